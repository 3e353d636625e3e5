package org.loomap.engine.detect.level;

import java.util.function.IntPredicate;
import org.loomap.engine.detect.baseline.Baseline;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.fit.Cells;
import org.loomap.engine.detect.fit.Posterior;

/**
 * Tests the map's total, in the tested period and over all recent ones. The areas of local signals are left out, so that
 * one large outbreak is not also told as a rise everywhere.
 */
public final class TotalTest {
    /** A recent total less likely than this, on either side, is not learnt from. */
    private static final double UNUSUAL = 0.01;

    /** The tested period's share of the false alarms, where several recent periods are tested together as well. */
    private static final double SHARE_OF_ONE_PERIOD = 0.85;

    /** A rise over several periods must still show in the last. */
    private static final double STILL_HIGH = 0.2;

    private final Levels levels;
    private final History history;
    private final Posterior upToDate;
    private final boolean[] high;
    private Posterior withoutRise;
    private double p = 1;
    private int since;

    /** The predicate holds for the areas of no local signal. */
    public TotalTest(Baseline baseline, Levels levels, IntPredicate outsideSignals) {
        this.levels = levels;
        history = baseline.history;
        high = new boolean[history.periods()];
        upToDate = withRecentPeriods(baseline, outsideSignals);
        withoutRise = upToDate;
        int tested = history.tested();
        since = tested;
        if (levels.totals().tally(tested, 1, outsideSignals).cells() == 0) {
            return;
        }
        p = upperTail(upToDate, tested, outsideSignals);
        if (history.past < tested) {
            p /= SHARE_OF_ONE_PERIOD;
            double pooled = upperTail(levels.fromPast(), history.past, outsideSignals) / (1 - SHARE_OF_ONE_PERIOD);
            if (pooled < p && upperTail(levels.fromPast(), tested, outsideSignals) < STILL_HIGH) {
                p = pooled;
                withoutRise = levels.fromPast();
                since = firstHighRecent();
            }
        }
        while (since > 0 && (high[since - 1] || levels.wasHigh(since - 1))) {
            since--;
        }
    }

    /** The chance of so high a total without an outbreak; it may exceed 1. */
    public double p() {
        return p;
    }

    /** The first period of the rise, if there is one. */
    public int since() {
        return since;
    }

    /** The tested period's total, from all before it. */
    public Forecast forecast() {
        return levels.forecast(upToDate, history.tested(), history.tested(), area -> true);
    }

    /** The total of a period of the rise, from the periods outside it. */
    public Forecast forecastWithoutRise(int period) {
        return levels.forecast(withoutRise, period, period, area -> true);
    }

    private Posterior withRecentPeriods(Baseline baseline, IntPredicate outsideSignals) {
        Posterior fromPast = levels.fromPast();
        Cells cells = fromPast.cells();
        boolean any = false;
        for (int recent = history.past; recent < history.tested(); recent++) {
            int period = recent;
            IntPredicate ordinary = area -> outsideSignals.test(area) && baseline.isOrdinary(period, area);
            if (levels.totals().tally(period, 1, ordinary).cells() > 0) {
                Forecast forecast = levels.forecast(fromPast, period, period, ordinary);
                high[period] = forecast.upperTail() < UNUSUAL;
                if (!high[period] && forecast.lowerTail() >= UNUSUAL) {
                    cells = levels.totals().with(cells, period, ordinary);
                    any = true;
                }
            }
        }
        return any ? fromPast.on(cells) : fromPast;
    }

    /** The total must be high both with and without the local signals. */
    private double upperTail(Posterior posterior, int first, IntPredicate outsideSignals) {
        return Math.max(
                levels.forecast(posterior, first, history.tested(), outsideSignals)
                        .upperTail(),
                levels.forecast(posterior, first, history.tested(), area -> true)
                        .upperTail());
    }

    private int firstHighRecent() {
        int first = history.past;
        while (first < history.tested() && forecastWithoutRise(first).upperTail() >= STILL_HIGH) {
            first++;
        }
        return first;
    }
}
