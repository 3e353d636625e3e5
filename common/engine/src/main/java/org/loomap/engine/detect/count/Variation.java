package org.loomap.engine.detect.count;

import org.loomap.engine.numeric.PlainMath;

/**
 * How counts vary without an outbreak. One with the mean m has the variance {@code clumping m + (spread + u) m^2}, where
 * u is the relative variance of that mean's estimate. For a proportion, m is the binomial variance.
 *
 * @param clumping at least 1; more where cases come in households or batches
 * @param spread the relative variance of an area's true risk
 * @param correlation of that risk between neighbours
 * @param degrees how many counts it was estimated from
 */
public record Variation(double clumping, double spread, double correlation, double degrees) {
    /** A count so many deviations high is not learnt from as the others are. One in 700 ordinary counts is. */
    public static final double OUTLIER = 3;

    public double variance(double mean, double uncertainty) {
        return mean * (clumping + mean * (spread + uncertainty));
    }

    /** Of a share of the cases, drawn at random. */
    public Variation thinned(double share) {
        return new Variation(1 + (clumping - 1) * share, spread, correlation, degrees);
    }

    /** The quasi-likelihood weight: a count times this has its own mean as its variance, as a Poisson count has. */
    public double weight(double mean, double uncertainty) {
        return 1 / (clumping + mean * (spread + uncertainty));
    }

    /**
     * How much more the risks of k neighbouring areas vary in sum than those of k separate ones: a power of k, by
     * Fairfield Smith's (1938) law, with the exponent that pairs of neighbours show.
     */
    public double inflation(int areas) {
        return PlainMath.exp(PlainMath.log(Math.max(1, areas)) * PlainMath.log(1 + correlation) / PlainMath.log(2));
    }

    /** The surplus over the mean that is as rare as z normal deviations, by Cornish and Fisher's correction for skew. */
    public double limit(double mean, double uncertainty, double z) {
        return z * Math.sqrt(variance(mean, uncertainty))
                + (z * z - 1) / 6 * (clumping + 3 * mean * (spread + uncertainty));
    }
}
