package org.loomap.engine.nowcast;

import org.jspecify.annotations.Nullable;

/**
 * How some areas report: their usual delays, and a lull of the last few ticks in which next to nothing came, as on a holiday
 * or while a laboratory is down. No calendar is needed for that.
 *
 * @param since the last tick before the lull
 * @param rate the share of the usual reports that came in it
 */
record Pace(Arrivals arrivals, Hazards hazards, long now, long since, double rate) {
    private static final int WEEK = 7;

    /** In weeks, or in periods where no days are known. */
    private static final int LONGEST_LULL = 8;

    /** A lull is held against the least of so many spans before it, since an outbreak that ends is none. */
    private static final int SPANS = 3;

    /** A milder dip can as well be a fall in cases, and on real counts allowing for it did harm. */
    private static final double GREATEST_RATE = 0.1;

    /** With fewer usual reports, none can come by chance. */
    private static final double LEAST_USUAL = 8;

    static Pace steady(Arrivals arrivals, Hazards hazards, long now) {
        return new Pace(arrivals, hazards, now, now, 1);
    }

    /**
     * The lull in which the areas of this range missed most; null if there is none.
     *
     * @param first the first period that can still change
     */
    static @Nullable Pace lull(Arrivals arrivals, Hazards hazards, long now, int firstArea, int endArea, int first) {
        int cycle = arrivals.reporting.weekStart() == null ? 1 : WEEK;
        // How many came within so many ticks.
        double[] came = new double[(SPANS + 1) * LONGEST_LULL * cycle + 1];
        for (int area = firstArea; area < endArea; area++) {
            arrivals.visit(area, first - (int) Math.ceil(came.length / arrivals.length), (period, delay, cases) -> {
                long within = now + 1 - arrivals.start(period) - delay;
                if (within > 0 && within < came.length) {
                    came[(int) within] += Math.max(0, cases);
                }
            });
        }
        for (int within = 1; within < came.length; within++) {
            came[within] += came[within - 1];
        }
        Pace lull = null;
        double mostMissed = 0;
        for (int length = 1; length <= LONGEST_LULL * cycle; length++) {
            int shift = (length + cycle - 1) / cycle * cycle;
            double usual = Double.POSITIVE_INFINITY;
            for (int span = 1; span <= SPANS; span++) {
                usual = Math.min(usual, came[span * shift + length] - came[span * shift]);
            }
            // A tick that brought half its usual reports or more adds nothing, and so stays outside.
            double missed = usual - 2 * came[length];
            if (usual >= LEAST_USUAL && came[length] <= GREATEST_RATE * usual && missed > mostMissed) {
                mostMissed = missed;
                lull = new Pace(arrivals, hazards, now, now - length, came[length] / usual);
            }
        }
        return lull;
    }

    /** The same lull with other delays. */
    Pace with(Hazards others) {
        return new Pace(arrivals, others, now, since, rate);
    }

    /** The share of a period's final count that should be known at a tick. What a lull held back comes straight after now. */
    double share(int period, long tick) {
        double usual = usualShare(period, tick);
        return tick > since && tick <= now ? rate * usual + (1 - rate) * usualShare(period, since) : usual;
    }

    private double usualShare(int period, long tick) {
        return hazards.share(arrivals.phase(period), arrivals.age(period, tick), arrivals.age(period, Long.MAX_VALUE));
    }
}
