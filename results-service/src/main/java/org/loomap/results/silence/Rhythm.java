package org.loomap.results.silence;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How long a feed usually pauses.
 *
 * @param longestPause weekends included, and a single outage not
 */
record Rhythm(Instant last, Duration longestPause) {
    /** The days with counts that it is learnt from. */
    static final int DAYS = 30;

    /** Among fewer pauses, an outage cannot be told from the rule. */
    private static final int ENOUGH = 6;

    /**
     * Empty for a study that got all its counts on one day, which has no feed.
     *
     * @param arrivals the last of each day, the newest first
     * @param period the length of the study's periods, which stands in while the feed is new
     */
    static Optional<Rhythm> of(List<Instant> arrivals, Duration period) {
        List<Duration> pauses = IntStream.range(1, arrivals.size())
                .mapToObj(k -> Duration.between(arrivals.get(k), arrivals.get(k - 1)))
                .sorted()
                .toList();
        if (pauses.isEmpty()) {
            return Optional.empty();
        }
        Duration longest = pauses.get(pauses.size() - (pauses.size() < ENOUGH ? 1 : 2));
        // A new daily feed has yet to show whether it rests at weekends.
        Duration assumed = pauses.size() < ENOUGH ? max(period, Duration.ofDays(3)) : Duration.ZERO;
        return Optional.of(new Rhythm(arrivals.get(0), max(longest, assumed)));
    }

    /** The margin lets a holiday pass. */
    Instant due() {
        return last.plus(longestPause.multipliedBy(5).dividedBy(4)).plus(Duration.ofDays(1));
    }

    private static Duration max(Duration one, Duration other) {
        return one.compareTo(other) > 0 ? one : other;
    }
}
