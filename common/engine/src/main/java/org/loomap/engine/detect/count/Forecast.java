package org.loomap.engine.detect.count;

import org.loomap.engine.numeric.PlainMath;

/** A lognormal forecast of the map's level. */
public record Forecast(double median, double logVariance) {
    public static final Forecast NONE = new Forecast(Double.NaN, Double.POSITIVE_INFINITY);

    /** In standard deviations of the pull (Huber's constant). */
    private static final double GREATEST_PULL = 1.5;

    public boolean isKnown() {
        return !Double.isNaN(median);
    }

    /** Its share, beside a period's own counts, of what is then known of the level. */
    public double weight(Tally tally) {
        return isKnown() ? 1 / (1 + logVariance * tally.size() * median) : 0;
    }

    /** The level by both. The forecast pulls no further than chance would put it: a rise everywhere is no local one. */
    public double joined(Tally tally) {
        if (!isKnown() || tally.size() == 0) {
            return isKnown() ? median : tally.level();
        }
        double weight = weight(tally);
        double greatest = GREATEST_PULL * Math.sqrt(weight * Math.max(1, tally.cases()));
        double pull = weight * (tally.size() * median - tally.cases());
        return tally.plus(Math.max(-greatest, Math.min(greatest, pull)), 0).level();
    }

    /** The mean of a very wide forecast lies far above what is likely, so its variance counts only up to 1. */
    public double mean() {
        return median * PlainMath.exp(Math.min(1, logVariance) / 2);
    }
}
