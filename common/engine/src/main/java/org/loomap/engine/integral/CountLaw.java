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

    /**
     * Draws a count that is known to lie in a range, by inverting its distribution function. The law's own count plays no
     * part. Masses are taken relative to the largest in the range, so none underflows however far off the predictor is.
     */
    public final double drawBetween(double least, double most, double eta, double uniform) {
        double odds = PlainMath.exp(eta);
        double peak = Math.max(least, Math.min(most, Math.floor(mean(eta))));
        double total = 1;
        double first = peak;
        double firstMass = 1;
        for (; first > least && firstMass > 1e-14 * total; first--) {
            double lower = firstMass / (odds * massRatio(first - 1));
            if (!(lower > 1e-300)) {
                break;
            }
            firstMass = lower;
            total += lower;
        }
        double last = peak;
        for (double mass = 1; last < most && mass > 1e-14 * total; last++) {
            mass *= odds * massRatio(last);
            total += mass;
        }
        double drawn = first;
        double mass = firstMass;
        for (double rest = uniform * total - mass; rest > 0 && drawn < last; rest -= mass) {
            mass *= odds * massRatio(drawn++);
        }
        return drawn;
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
