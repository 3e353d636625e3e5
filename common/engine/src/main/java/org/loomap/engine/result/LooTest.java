package org.loomap.engine.result;

import org.jspecify.annotations.Nullable;

/**
 * How surprising an area's count is to the model fitted without it. Every p is the upper mid-p.
 *
 * @param pLoocv NaN unless the area was refitted
 * @param p the answer: {@code pLoocv} where there is one, else {@code pIis}
 * @param pLower the answer's other tail, with its own digits
 * @param mcse the Monte Carlo standard error of {@code p}
 * @param paretoK the tail shape of the iIS weights
 * @param reliable false where the weights failed their checks and no refit was made, or the refit failed its own
 * @param logPred the LOO log predictive mass of the count
 * @param z the quantile residual, positive when the count is high
 * @param q the two-sided Benjamini-Hochberg q-value
 * @param borderline whether the flag could flip within Monte Carlo error
 * @param disputed of an area that stands out, whether the second opinion finds it ordinary; null for the others, and
 *     until that opinion is in
 */
public record LooTest(
        double pPch,
        double pNis,
        double pGhost,
        double pIis,
        double pLoocv,
        double p,
        double pLower,
        Method method,
        double mcse,
        double paretoK,
        boolean reliable,
        double logPred,
        double z,
        double q,
        Flag flag,
        boolean borderline,
        @Nullable Boolean disputed) {
    /** An area stands out when its q is below this. */
    public static final double STANDS_OUT = 0.1;

    public boolean standsOut() {
        return q < STANDS_OUT;
    }

    public boolean isDisputed() {
        return Boolean.TRUE.equals(disputed);
    }

    public LooTest withDisputed(boolean value) {
        return new LooTest(
                pPch,
                pNis,
                pGhost,
                pIis,
                pLoocv,
                p,
                pLower,
                method,
                mcse,
                paretoK,
                reliable,
                logPred,
                z,
                q,
                flag,
                borderline,
                value);
    }
}
