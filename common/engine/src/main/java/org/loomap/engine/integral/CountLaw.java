package org.loomap.engine.integral;

import org.loomap.engine.numeric.PlainMath;

/**
 * One observed count, seen as a function of its linear predictor {@code eta}: the log of a Poisson mean, or the log
 * odds of a trial.
 */
public abstract class CountLaw {
    protected final double count;

    protected CountLaw(double count) {
        this.count = count;
    }

    /** The number, besides the count, that tells this law from others of its class; 0 if there is none. */
    protected abstract double parameter();

    /** The largest count possible. */
    protected abstract double most();

    /** About where the mass peaks. */
    protected abstract double centre();

    /** About the squared width of that peak. */
    protected abstract double spread();

    protected abstract double logMass(double eta);

    protected abstract double mean(double eta);

    protected abstract double variance(double eta);

    /** The derivative of the upper mid-p in {@code eta}, over the mass. */
    protected abstract double tailSlope(double eta);

    /** {@code P(Y = k + 1) / P(Y = k)}, over {@code exp(eta)}. */
    protected abstract double massRatio(double k);

    /** Whether the upper tail is the one to compute: the other may be too near 1 to give it back. */
    final boolean upperIsSmaller(double eta) {
        return count == most() || (count > 0 && eta < centre());
    }

    /**
     * The log of the upper mid-p over the lower. The smaller tail is summed outward from the count as a multiple of its
     * mass, because the libraries' incomplete gamma and beta functions have no log form and underflow.
     */
    final double logOdds(double eta) {
        boolean upper = upperIsSmaller(eta);
        double odds = PlainMath.exp(eta);
        double sum = 0.5;
        double term = 1;
        if (upper) {
            for (double k = count; k < most() && term > 1e-14 * sum; k++) {
                term *= odds * massRatio(k);
                sum += term;
            }
        } else {
            for (double k = count - 1; k >= 0 && term > 1e-14 * sum; k--) {
                term /= odds * massRatio(k);
                sum += term;
            }
        }
        return logOddsOf(logMass(eta) + PlainMath.log(sum), upper);
    }

    static double logOddsOf(double logTail, boolean upper) {
        double logOdds = logTail - PlainMath.log(1 - PlainMath.exp(logTail));
        return upper ? logOdds : -logOdds;
    }

    /** {@code log(1 + exp(x))}. */
    static double softPlus(double x) {
        return Math.max(x, 0) + PlainMath.log(1 + PlainMath.exp(-Math.abs(x)));
    }
}
