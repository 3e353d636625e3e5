package org.loomap.engine.nowcast;

import java.util.ArrayList;
import java.util.List;
import org.loomap.engine.input.Interval;

/** Today's outlook, and earlier ones from only what was known then, so that their errors can be seen. Immutable. */
final class Hindsight {
    /** Takes a count as an earlier outlook saw it. */
    interface Visitor {
        void accept(Outlook then, int row, int period);
    }

    private static final int REPEATS = 30;

    /** Every second day reaches back two months, and meets each weekday. */
    private static final int DAYS_APART = 2;

    /** More past errors than these add time and no precision. */
    private static final int ENOUGH = 2000;

    final Outlook today;

    private final Arrivals arrivals;
    private final List<Outlook> earlier = new ArrayList<>();

    /** Each outlook is at the same point of its period as today's, and has so many periods. */
    Hindsight(Ladder ladder, int periods) {
        arrivals = ladder.arrivals;
        int last = arrivals.periods() - 1;
        int stride = arrivals.interval == Interval.DAY ? DAYS_APART : 1;
        int first = last + 1 - periods;
        for (int period = last - stride; period > 0 && earlier.size() < REPEATS; period -= stride) {
            long tick = arrivals.start(period) + ladder.now - arrivals.start(last);
            if (tick >= arrivals.firstSeen) {
                first = period + 1 - periods;
                earlier.add(new Outlook(ladder.at(tick), first, ladder.now));
            }
        }
        today = new Outlook(ladder, first, Long.MAX_VALUE);
    }

    /** In these rows, the counts that lay so many periods before the last of their outlook. Of many, an even sample. */
    void visit(int firstRow, int endRow, int back, Visitor visitor) {
        int stride = 1 + (endRow - firstRow) * earlier.size() / ENOUGH;
        for (int k = 0; k < earlier.size(); k++) {
            Outlook then = earlier.get(k);
            int period = then.end - 1 - back;
            for (int row = firstRow + k % stride; row < endRow && period >= 0; row += stride) {
                if (arrivals.isDated(period) && !Double.isNaN(then.known(row, period))) {
                    visitor.accept(then, row, period);
                }
            }
        }
    }
}
