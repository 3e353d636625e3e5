package org.loomap.engine.detect;

import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.result.Total;

/** The 95% band of a curve, from the negative binomial distribution with a count's mean and variance. */
final class Band {
    private static final double TAIL = 0.025;
    private static final double Z = 1.959963984540054;

    /** Above this mean, Wilson and Hilferty's cube stands in for the sum of the masses. */
    private static final double LARGE = 40;

    private Band() {}

    /** @param most the largest count that there can be */
    static Total round(
            String period, int reported, double cases, double mean, double variance, double most, double complete) {
        if (reported == 0 || Double.isNaN(mean)) {
            return new Total(period, reported, Math.rint(cases), Double.NaN, Double.NaN, Double.NaN, complete);
        }
        // Where most trials are cases, it is the others that are skewed.
        boolean mirrored = mean > most / 2;
        double lower = mirrored ? most - quantile(most - mean, variance, false) : quantile(mean, variance, true);
        double upper = mirrored ? most - quantile(most - mean, variance, true) : quantile(mean, variance, false);
        return new Total(period, reported, Math.rint(cases), mean, Math.max(0, lower), Math.min(most, upper), complete);
    }

    /** Of areas without any count. */
    static Total none(String period) {
        return new Total(period, 0, 0, Double.NaN, Double.NaN, Double.NaN);
    }

    private static double quantile(double mean, double variance, boolean lower) {
        if (mean > LARGE) {
            double ninth = variance / (9 * mean * mean);
            double root = Math.max(0, 1 - ninth + (lower ? -Z : Z) * Math.sqrt(ninth));
            return Math.rint(mean * root * root * root);
        }
        double dispersion = Math.max(1e-6, variance / Math.max(mean, 1e-100) - 1);
        double shape = mean / dispersion;
        double mass = PlainMath.exp(-shape * PlainMath.log(1 + dispersion));
        int count = 0;
        for (double sum = mass; sum < (lower ? TAIL : 1 - TAIL); sum += mass) {
            mass *= (shape + count) / ++count * dispersion / (1 + dispersion);
        }
        return count;
    }
}
