package org.loomap.engine.nowcast;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.loomap.engine.input.NowcastSettings;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.FinalCount;
import org.loomap.engine.result.NowcastResult;

/** Predicts the final counts of a series, with intervals as wide as its own past errors were. */
public final class FinalCounts {
    private final Series series;
    private final Arrivals arrivals;
    private final int sum;
    private final Hindsight hindsight;
    private final Outlook today;

    private FinalCounts(Series series, Ladder ladder, int last, int sum) {
        this.series = series;
        this.sum = sum;
        arrivals = ladder.arrivals;
        hindsight = new Hindsight(ladder, (int) Math.min(arrivals.periods(), (long) last + sum));
        today = hindsight.today;
    }

    /** Of a series that has been cut to what is known. */
    public static NowcastResult of(Series series, NowcastSettings settings) {
        Ladder ladder = Ladder.of(new Arrivals(series));
        int last = Math.min(settings.last(), series.periods().size());
        return new NowcastResult(new FinalCounts(series, ladder, last, settings.sum()).counts(last), ladder.warnings());
    }

    private List<FinalCount> counts(int last) {
        int areas = arrivals.areas;
        FinalCount[] counts = new FinalCount[(areas + 1) * last];
        for (int back = 0; back < last; back++) {
            Width ofAreas = Width.of(misses(0, areas, back));
            Width ofTotal = Width.of(misses(areas, areas + 1, back));
            for (int row = 0; row <= areas; row++) {
                counts[((row + 1) % (areas + 1) + 1) * last - 1 - back] =
                        count(row, today.end - 1 - back, row < areas ? ofAreas : ofTotal);
            }
        }
        return List.of(counts).subList(0, (series.atlas().placed().size() + 1) * last);
    }

    private FinalCount count(int row, int period, Width width) {
        String area = row < arrivals.areas ? series.atlas().ids().get(row) : null;
        String label = arrivals.periods.get(period).label();
        double known = known(today, row, period);
        if (Double.isNaN(known)) {
            return new FinalCount(
                    area, label, known, known, known, Collections.nCopies(FinalCount.LEVELS.size(), known));
        }
        Remainder remainder = remainder(today, row, period);
        double share = 0;
        for (int each = firstOfSum(period); each <= period; each++) {
            share += today.share(row, each) / (period + 1 - firstOfSum(period));
        }
        return new FinalCount(
                area,
                label,
                known,
                share,
                Math.max(0, known + remainder.net()),
                FinalCount.LEVELS.stream()
                        .map(level -> Math.max(0, Math.rint(known + width.quantile(remainder, level))))
                        .toList());
    }

    /** The past errors in these rows, of the period that lay so many before the last. */
    private List<Width.Miss> misses(int firstRow, int endRow, int back) {
        List<Width.Miss> misses = new ArrayList<>();
        hindsight.visit(firstRow, endRow, back, (then, row, period) -> {
            double came = known(today, row, period) - known(then, row, period);
            Remainder predicted = remainder(then, row, period);
            if (!Double.isNaN(came) && predicted.added() + predicted.withdrawn() > 0) {
                misses.add(new Width.Miss(predicted, came));
            }
        });
        return misses;
    }

    private double known(Outlook outlook, int row, int period) {
        double known = 0;
        for (int each = firstOfSum(period); each <= period; each++) {
            known += outlook.known(row, each);
        }
        return known;
    }

    private Remainder remainder(Outlook outlook, int row, int period) {
        Remainder remainder = Remainder.NONE;
        for (int each = firstOfSum(period); each <= period; each++) {
            remainder = remainder.plus(outlook.remainder(row, each));
        }
        return remainder;
    }

    private int firstOfSum(int period) {
        int first = period;
        long step = arrivals.periods.get(period).step();
        while (first > 0 && step - arrivals.periods.get(first - 1).step() < sum) {
            first--;
        }
        return first;
    }
}
