package org.loomap.engine.nowcast;

import org.jspecify.annotations.Nullable;

/** How some areas are reporting now: their usual delays, and the lull that they are in, if any. */
record Pace(
        Arrivals arrivals,
        Hazards hazards,
        long now,
        @Nullable Lull lull) {
    /** The share of a period's final count that should be known at a tick. What a lull held back comes straight after now. */
    double share(int period, long tick) {
        double usual = usualShare(period, tick);
        return lull == null || tick < lull.first() || tick > now
                ? usual
                : lull.rate() * usual + (1 - lull.rate()) * usualShare(period, lull.first() - 1);
    }

    private double usualShare(int period, long tick) {
        return hazards.share(arrivals.phase(period), arrivals.age(period, tick), arrivals.age(period, Long.MAX_VALUE));
    }
}
