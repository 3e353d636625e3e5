package org.loomap.engine.detect;

import org.loomap.engine.detect.fit.CountModel;
import org.loomap.engine.detect.level.Tally;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.result.Total;

/** The 95% band of a curve, from the negative binomial distribution with a count's mean and variance. */
final class Band {
    private static final double TAIL = 0.025;
    private static final double Z = 1.959963984540054;

    /** Above this mean, Wilson and Hilferty's cube stands in for the sum of the masses. */
    private static final double LARGE = 40;

    private Band() {}

    /** @param variance of the log odds */
    static Total round(String period, CountModel model, Tally tally, double variance) {
        if (tally.cells() == 0) {
            return none(period, tally);
        }
        double mean = tally.mean();
        double information = model.variance(mean, tally.size());
        double total = information + information * information * (PlainMath.exp(Math.min(variance, 4)) - 1);
        double most = model.form.largestCount(tally.size());
        // Where most trials are cases, it is the others that are skewed.
        boolean mirrored = mean > most / 2;
        double lower = mirrored ? most - quantile(most - mean, total, false) : quantile(mean, total, true);
        double upper = mirrored ? most - quantile(most - mean, total, true) : quantile(mean, total, false);
        return new Total(
                period, tally.cells(), Math.rint(tally.count()), mean, Math.max(0, lower), Math.min(most, upper));
    }

    static Total none(String period, Tally tally) {
        return new Total(period, tally.cells(), Math.rint(tally.count()), Double.NaN, Double.NaN, Double.NaN);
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
