package org.loomap.engine.nowcast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Ticks in which next to nothing was reported, as on a holiday or while a laboratory is down. No calendar is needed to
 * see that. A milder dip can as well be a fall in cases, and on real counts allowing for it did harm.
 *
 * @param rate the share of the usual reports that came in it
 */
record Lull(long first, long last, double rate) {
    private static final double GREATEST_RATE = 0.1;

    /** With fewer usual reports in all, or in a cycle, none can come by chance. */
    private static final double LEAST_MISSED = 8;

    private static final double LEAST_IN_A_CYCLE = 2;

    /** What is usual is the least of the last cycle and of three spans of so many, since an outbreak that ends is no lull. */
    private static final int SPAN = 4;

    private static final int CYCLES = 3 * SPAN;

    /**
     * @param came the reports of each tick from the origin to now
     * @param cycle the ticks after which the pattern of reports repeats: a week of days, or one period
     */
    static List<Lull> in(double[] came, long origin, int cycle) {
        double[] before = new double[came.length + 1];
        for (int tick = 0; tick < came.length; tick++) {
            before[tick + 1] = before[tick] + came[tick];
        }
        List<Lull> lulls = new ArrayList<>();
        for (int first = CYCLES * cycle; first < came.length; first++) {
            double volume = before[first] - before[first - cycle];
            for (int end = first; end > first - CYCLES * cycle; end -= SPAN * cycle) {
                volume = Math.min(volume, (before[end] - before[end - SPAN * cycle]) / SPAN);
            }
            if (volume < LEAST_IN_A_CYCLE) {
                continue;
            }
            double scale = volume / (before[first] - before[first - CYCLES * cycle]);
            double usual = 0;
            int end = first;
            for (; end < came.length; end++) {
                double more = scale * sameWeekday(came, first + (end - first) % cycle, cycle);
                if (came[end] > GREATEST_RATE * more) {
                    break;
                }
                usual += more;
            }
            if (usual >= LEAST_MISSED) {
                lulls.add(new Lull(origin + first, origin + end - 1, (before[end] - before[first]) / usual));
            }
            first = end;
        }
        return lulls;
    }

    /** Gaps between deliveries that are far longer than usual. What came after one shows no delay. */
    static List<Lull> between(long[] deliveries, int cycle) {
        long[] gaps = new long[Math.max(0, deliveries.length - 1)];
        Arrays.setAll(gaps, k -> deliveries[k + 1] - deliveries[k]);
        long usual = Arrays.stream(gaps)
                .sorted()
                .skip(Math.max(0, gaps.length - 1) / 2)
                .findFirst()
                .orElse(0);
        List<Lull> lulls = new ArrayList<>();
        for (int k = 0; k < gaps.length; k++) {
            if (gaps[k] > Math.max(cycle, 1.5 * (double) usual)) {
                lulls.add(new Lull(deliveries[k] + 1, deliveries[k + 1] - 1, 1));
            }
        }
        return lulls;
    }

    private static double sameWeekday(double[] came, int tick, int cycle) {
        double sum = 0;
        for (int back = 1; back <= CYCLES; back++) {
            sum += came[tick - back * cycle];
        }
        return sum;
    }
}
