package org.loomap.engine.observation;

import org.apache.commons.numbers.gamma.LogBeta;
import org.loomap.engine.integral.CountLaw;
import org.loomap.engine.numeric.PlainMath;

/** {@code Y ~ Binomial(trials, 1 / (1 + exp(-eta)))}. */
final class BinomialLaw extends CountLaw {
    private final double trials;
    private final double centre;
    private final double logChoices;

    BinomialLaw(double count, double trials) {
        super(count);
        this.trials = trials;
        this.centre = PlainMath.log((count + 1.0 / 6) / (trials - count + 1.0 / 6));
        this.logChoices = -PlainMath.log(trials + 1) - LogBeta.value(count + 1, trials - count + 1);
    }

    @Override
    protected double parameter() {
        return trials;
    }

    @Override
    protected double most() {
        return trials;
    }

    @Override
    protected double centre() {
        return centre;
    }

    @Override
    protected double spread() {
        return 1 / (count + 1) + 1 / (trials - count + 1);
    }

    // log1p, since a rare outcome in millions of trials multiplies any rounding of 1 + odds.
    @Override
    protected double logMass(double eta) {
        double linear = eta < 0 ? count * eta : (count - trials) * eta;
        return logChoices + linear - trials * StrictMath.log1p(PlainMath.exp(-Math.abs(eta)));
    }

    @Override
    protected double mean(double eta) {
        return trials * chance(eta);
    }

    @Override
    protected double variance(double eta) {
        return trials * chance(eta) * chance(-eta);
    }

    @Override
    protected double tailSlope(double eta) {
        return 0.5 * (count * chance(-eta) + (trials - count) * chance(eta));
    }

    @Override
    protected double massRatio(double k) {
        return (trials - k) / (k + 1);
    }

    private static double chance(double eta) {
        return 1 / (1 + PlainMath.exp(-eta));
    }
}
