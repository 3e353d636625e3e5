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
    static double poissonDeviance(double count, double mean) {
        return count > 0 ? count * PlainMath.log(count / Math.max(mean, 1e-200)) - count + mean : mean;
    }
}
