package org.loomap.formats.signal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.Nowcast;
import org.loomap.engine.input.NowcastSettings;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.FinalCount;
import org.loomap.formats.output.Digits;

/** The predicted final counts that a curve draws over its unfinished periods. See {@code Final} in signals.d.ts. */
public final class Unfinished {
    public static final Unfinished NONE = new Unfinished(List.of());

    private static final int DRAWN_DIGITS = 4;

    /** By period and id. */
    private final Map<List<String>, FinalCount> counts = new HashMap<>();

    public Unfinished(List<FinalCount> all) {
        all.forEach(count -> counts.put(List.of(count.period(), Objects.toString(count.area(), "")), count));
    }

    public static Unfinished of(Series series) {
        return series.reporting().isFinished()
                ? NONE
                : new Unfinished(Nowcast.nowcast(series, NowcastSettings.defaults(series.interval()))
                        .counts());
    }

    /**
     * The prediction and its 95% band; null where the count is as good as final. Of several areas, the band takes their
     * errors as independent.
     *
     * @param areas none for the total
     */
    public @Nullable List<@Nullable Object> in(String period, List<String> areas) {
        double known = 0;
        double predicted = 0;
        double below = 0;
        double above = 0;
        for (String area : areas.isEmpty() ? List.of("") : areas) {
            FinalCount count = counts.get(List.of(period, area));
            if (count != null && !Double.isNaN(count.observed())) {
                known += count.observed();
                predicted += count.predicted();
                below = Math.hypot(below, count.predicted() - count.quantiles().get(0));
                above = Math.hypot(above, count.quantiles().get(FinalCount.LEVELS.size() - 1) - count.predicted());
            }
        }
        double lower = Math.max(0, Math.rint(predicted - below));
        double upper = Math.rint(predicted + above);
        return lower == upper && Math.rint(predicted) == known
                ? null
                : Arrays.asList(Digits.of(predicted, DRAWN_DIGITS), Digits.given(lower), Digits.given(upper));
    }
}
