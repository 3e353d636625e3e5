package org.loomap.engine.observation;

import org.loomap.engine.numeric.PlainMath;

/**
 * A count's distribution in terms of its odds, the exponential of its linear predictor; for a Poisson count they are its
 * rate. Detection multiplies odds where the sampler adds effects, which saves it an exponential for each cell.
 */
public interface OddsForm {
    double mean(double exposure, double odds);

    /** The variance of a count over its mean. */
    double shareOfNonCases(double mean, double exposure);

    /** Half the usual deviance: how much likelier a count is, on the log scale, at its own value than at this mean. */
    double deviance(double count, double mean, double exposure);

    /** Times {@code (count - mean)^2 / (2 mean)}, this is at least the deviance of a count above the mean. */
    double chiSquareBound(double mean, double exposure);

    /** An estimate of a count's variance from the count alone; NaN where there is none. */
    double unbiasedVariance(double count, double exposure);

    /** The mass of {@code count + 1} over that of {@code count}. */
    double massRatio(int count, double exposure, double odds);

    static double poissonDeviance(double count, double mean) {
        return count > 0 ? count * PlainMath.log(count / Math.max(mean, 1e-200)) - count + mean : mean;
    }
}
