package org.loomap.results.watch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.NowcastSettings;
import org.loomap.engine.result.FinalCount;
import org.loomap.engine.result.Total;
import org.loomap.formats.signal.SignalFigures;
import org.loomap.formats.signal.Unfinished;

/** One series' nowcast, as the pages draw it over the totals of its latest test. */
public final class Finals {
    public static final Finals NONE = new Finals(List.of());

    /** A period is shown as final from this share on. */
    private static final double FINAL = 0.995;

    /** A band still fits a period whose known share has grown by less. */
    private static final double SAME_SHARE = 1.05;

    final Unfinished unfinished;
    private final Map<String, FinalCount> totals = new HashMap<>();

    Finals(List<FinalCount> counts) {
        counts.stream()
                .filter(count -> count.area() == null && !Double.isNaN(count.observed()))
                .forEach(count -> totals.put(count.period(), count));
        Set<String> open = totals.values().stream()
                .filter(count -> Math.abs(1 - count.complete()) > 1 - FINAL)
                .map(FinalCount::period)
                .collect(Collectors.toSet());
        unfinished = new Unfinished(
                counts.stream().filter(count -> open.contains(count.period())).toList());
    }

    /** How many periods a series is shown by at a glance, all of which the nowcast covers. */
    public static int recentPeriods(Interval interval) {
        return interval == Interval.DAY ? 28 : 12;
    }

    static NowcastSettings settings(Interval interval) {
        return NowcastSettings.defaults(interval).withLast(recentPeriods(interval));
    }

    /** The points of a curve that ends in the series' last tested period. */
    public List<?> curve(List<Total> tested, ToLongFunction<String> step) {
        List<Total> all = new ArrayList<>(tested);
        all.subList(0, all.size() - 1).replaceAll(this::asKnownNow);
        return SignalFigures.curve(all.stream(), step, period -> unfinished.in(period, List.of()));
    }

    /** A test of several periods has each as it was known at the time, without the late cases that have come since. */
    private Total asKnownNow(Total then) {
        FinalCount now = totals.get(then.period());
        if (now == null) {
            return then;
        }
        double growth = now.complete() / then.complete();
        boolean fits = growth < SAME_SHARE;
        return new Total(
                then.period(),
                then.reported(),
                now.observed(),
                fits ? then.predicted() : then.predicted() * growth,
                fits ? then.lower() : Double.NaN,
                fits ? then.upper() : Double.NaN,
                fits ? then.complete() : now.complete());
    }
}
