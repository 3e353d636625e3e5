package org.loomap.engine.nowcast;

import java.util.Arrays;
import org.loomap.engine.numeric.PlainMath;

/**
 * The cases that came with each delay, beside all that were known once they had come. Both are summed over the periods
 * that are old enough, and weigh less the longer ago they came. Arrays are by phase and delay. One thread's own.
 */
final class Flows {
    /** After so many memories a report weighs a fiftieth, and is dropped. */
    static final int MEMORIES = 4;

    final double[][] came;

    /** The corrections downwards among them, as a positive number. */
    final double[][] withdrawn;

    final double[][] known;

    private final Arrivals arrivals;
    private final Lulls lulls;
    private final long now;
    private final int longest;
    private final double[] weights;
    private final int firstPeriod;

    /** @param memory the ticks after which a report weighs 1 / e */
    Flows(Arrivals arrivals, Lulls lulls, long now, int longest, double memory) {
        this.lulls = lulls;
        this.arrivals = arrivals;
        this.now = now;
        this.longest = longest;
        came = new double[arrivals.phases()][longest + 1];
        withdrawn = new double[came.length][longest + 1];
        known = new double[came.length][longest + 1];
        weights = new double[(int) (MEMORIES * memory) + longest + 2];
        weights[0] = 1;
        double decay = PlainMath.exp(-1 / memory);
        for (int age = 1; age < weights.length; age++) {
            weights[age] = weights[age - 1] * decay;
        }
        firstPeriod = arrivals.begun(now - weights.length + 1);
    }

    /** Replaces the sums by those of the areas in this range. */
    Flows of(int firstArea, int endArea) {
        for (int phase = 0; phase < came.length; phase++) {
            Arrays.fill(came[phase], 0);
            Arrays.fill(withdrawn[phase], 0);
            Arrays.fill(known[phase], 0);
        }
        for (int area = firstArea; area < endArea; area++) {
            long[] ordinary = lulls.ordinary(area);
            arrivals.visit(area, firstPeriod, (period, delay, cases) -> add(period, delay, cases, ordinary));
        }
        for (double[] sums : known) {
            for (int delay = longest - 1; delay >= 0; delay--) {
                sums[delay] += sums[delay + 1] * weights[1];
            }
        }
        return this;
    }

    /** A part is known at every later delay. Only the ends of each run are marked here, and filled in afterwards. */
    private void add(int period, int delay, double cases, long[] ordinary) {
        long start = arrivals.start(period);
        int phase = arrivals.phase(period);
        int age = (int) (now - start);
        long end = start + Math.min(longest, arrivals.age(period, now));
        for (int run = 0; run < ordinary.length && ordinary[run] <= end; run += 2) {
            long from = Math.max(start + delay, ordinary[run]);
            long to = Math.min(end, ordinary[run + 1]);
            if (from <= to) {
                int first = (int) (from - start);
                int last = (int) (to - start);
                known[phase][last] += cases * weights[age - last];
                if (first > 0) {
                    known[phase][first - 1] -= cases * weights[age - first + 1];
                }
                if (first == delay) {
                    came[phase][delay] += cases * weights[age - delay];
                    withdrawn[phase][delay] -= Math.min(0, cases) * weights[age - delay];
                }
            }
        }
    }
}
