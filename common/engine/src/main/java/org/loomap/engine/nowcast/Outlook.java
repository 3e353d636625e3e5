package org.loomap.engine.nowcast;

import java.util.Arrays;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Period;

/**
 * The recent periods as they looked at one tick: what was known, and what was expected by a later tick. Rows are the
 * areas and then the total. Immutable.
 */
final class Outlook {
    /** So many earlier periods set the level, or four weeks of days. */
    private static final int LEAD_IN = 28;

    /** A weekday's share of the cases is shrunk to a seventh, by this many cases of each. */
    private static final double WEEKDAY_PRIOR = 20;

    final int end;

    private final int first;

    /** How many periods from the first are final, and not needed for the level. */
    private final int lead;

    /** By row, and period from the first. NaN where the count is missing. */
    private final double[][] known;

    private final double[][] share;
    private final double[][] laterShare;
    private final Remainder[][] remainder;

    /** By period, and the same for all rows: see {@link Ladder#doubt} and {@link Ladder#withdrawn}. */
    private final double[] doubts;

    private final double[] laterDoubts;
    private final double[] withdrawals;

    /** From a period on, to the last that had begun. */
    Outlook(Ladder ladder, int firstWanted, long later) {
        Arrivals arrivals = ladder.arrivals;
        int areas = arrivals.areas;
        // Where the level starts must not depend on what is wanted.
        int firstOfLevel = Math.max(0, ladder.firstOpen(ladder.now) - LEAD_IN);
        first = Math.max(0, Math.min(firstWanted, firstOfLevel));
        lead = firstOfLevel - first;
        end = arrivals.begun(ladder.now);
        int periods = end - first;
        known = new double[areas + 1][periods];
        share = new double[areas + 1][periods];
        laterShare = new double[areas + 1][periods];
        remainder = new Remainder[areas + 1][periods];
        doubts = new double[periods];
        laterDoubts = new double[periods];
        withdrawals = new double[periods];
        Arrays.setAll(doubts, k -> Math.min(1, ladder.doubt(first + k, Long.MAX_VALUE)));
        Arrays.setAll(laterDoubts, k -> Math.min(1, ladder.doubt(first + k, later)));
        Arrays.setAll(withdrawals, k -> ladder.withdrawn(first + k, later));
        double[] exposure = new double[periods];
        for (int area = 0; area < areas; area++) {
            known[area] = Arrays.copyOf(arrivals.known(area, first, ladder.now), periods);
            for (int k = 0; k < periods; k++) {
                if (!Double.isNaN(known[area][k])) {
                    known[areas][k] += known[area][k];
                    exposure[k] += arrivals.periods.get(first + k).exposure(area);
                }
            }
        }
        Arrays.setAll(known[areas], k -> exposure[k] > 0 ? known[areas][k] : Double.NaN);
        shares(ladder, ladder.ofMap(), areas, later);
        double[] weekdays = weekdays(arrivals, known[areas], share[areas]);
        double[] sizes = new double[periods];
        Arrays.setAll(sizes, k -> exposure[k] * weekdays[k]);
        double[] levels = remainders(ladder, areas, sizes, later);
        Remainder[] sums = new Remainder[periods];
        Arrays.fill(sums, Remainder.NONE);
        for (int area = 0; area < areas && areas > 1; area++) {
            shares(ladder, ladder.ofArea(area), area, later);
            for (int k = 0; k < periods; k++) {
                Period period = arrivals.periods.get(first + k);
                sizes[k] = levels[k] * period.exposure(area) / exposure[k];
            }
            remainders(ladder, area, sizes, later);
            for (int k = 0; k < periods; k++) {
                sums[k] = sums[k].plus(remainder[area][k]);
            }
        }
        if (areas == 1) {
            share[0] = share[1];
            laterShare[0] = laterShare[1];
            remainder[0] = remainder[1];
        } else {
            Arrays.setAll(
                    remainder[areas],
                    k -> new Remainder(sums[k].added(), sums[k].withdrawn(), remainder[areas][k].error()));
        }
    }

    double known(int row, int period) {
        return known[row][period - first];
    }

    /** Of the final count. */
    double share(int row, int period) {
        return share[row][period - first];
    }

    double laterShare(int row, int period) {
        return laterShare[row][period - first];
    }

    /** Until the later tick. */
    Remainder remainder(int row, int period) {
        return remainder[row][period - first];
    }

    private void shares(Ladder ladder, Pace pace, int row, long later) {
        Arrays.setAll(share[row], k -> pace.share(first + k, ladder.now));
        Arrays.setAll(laterShare[row], k -> pace.share(first + k, later));
    }

    /** Returns the mean final counts. */
    private double[] remainders(Ladder ladder, int row, double[] sizes, long later) {
        Arrivals arrivals = ladder.arrivals;
        Level level = new Level(Interval.WEEK.perYear() / arrivals.interval.perYear());
        double[] means = new double[sizes.length];
        Arrays.fill(remainder[row], Remainder.NONE);
        for (int k = lead; k < sizes.length; k++) {
            if (!Double.isNaN(known[row][k])) {
                level.learn(known[row][k], share[row][k], doubts[k], sizes[k]);
                means[k] = level.mean();
                int age = arrivals.age(first + k, ladder.now);
                int laterAge = arrivals.age(first + k, later);
                if (age < Math.min(laterAge, ladder.longest)) {
                    double net = means[k] * (laterShare[row][k] - share[row][k]);
                    double withdrawn = Math.max(-net, means[k] * withdrawals[k]);
                    double variance = net * net * level.relativeVariance() + means[k] * means[k] * laterDoubts[k];
                    remainder[row][k] = new Remainder(net + withdrawn, withdrawn, Math.sqrt(variance));
                }
            }
        }
        return means;
    }

    /** For each period, the factor of its weekday; 1 unless periods are days. */
    private double[] weekdays(Arrivals arrivals, double[] counts, double[] shares) {
        double[] cases = new double[7];
        double[] days = new double[7];
        for (int k = lead; k < counts.length && arrivals.interval == Interval.DAY; k++) {
            if (!Double.isNaN(counts[k])) {
                cases[weekday(arrivals, k)] += Math.max(0, counts[k]);
                days[weekday(arrivals, k)] += shares[k];
            }
        }
        double daily = Arrays.stream(cases).sum() / Arrays.stream(days).sum();
        double[] factors = new double[counts.length];
        Arrays.setAll(factors, k -> {
            int day = weekday(arrivals, k);
            return daily > 0 ? (cases[day] + WEEKDAY_PRIOR) / (daily * days[day] + WEEKDAY_PRIOR) : 1;
        });
        return factors;
    }

    private int weekday(Arrivals arrivals, int k) {
        return Math.floorMod(arrivals.periods.get(first + k).step(), 7);
    }
}
