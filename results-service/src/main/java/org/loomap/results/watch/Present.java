package org.loomap.results.watch;

import java.util.List;
import org.loomap.engine.input.Interval;

/** Which periods of a series are its present, and so raise alerts. Each series has its own, since some report later. */
final class Present {
    /** Further behind the study's last period than a quarter of a year, and than this many periods, a series has ended. */
    private static final int LEAST_LAG_ALLOWED = 2;

    private Present() {}

    static boolean isRecent(int periodsBehind, Interval interval) {
        return periodsBehind <= Math.max(LEAST_LAG_ALLOWED, interval.perYear() / 4);
    }

    /**
     * Whether the series has left a period behind. A few reports that come early, or name the wrong period, must not turn
     * everyone else's into history.
     *
     * @param reported the areas with a count in that period
     * @param later the same for each later period of the series
     */
    static boolean isPast(int reported, List<Integer> later, int areas) {
        boolean mostHaveMovedOn = later.stream().anyMatch(reports -> 2 * reports > areas);
        // In a feed that names only the areas with cases, most areas never report.
        boolean outweighed = later.stream().filter(reports -> reports > 0).count() > 1
                && later.stream().mapToInt(Integer::intValue).sum() >= reported;
        return mostHaveMovedOn || outweighed;
    }
}
