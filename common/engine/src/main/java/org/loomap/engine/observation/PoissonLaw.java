package org.loomap.engine.observation;

import org.apache.commons.numbers.gamma.LogGamma;
import org.loomap.engine.integral.CountLaw;
import org.loomap.engine.numeric.PlainMath;

/** {@code Y ~ Poisson(exp(eta))}. */
final class PoissonLaw extends CountLaw {
    private final double centre;
    private final double logMassAtCentre;

    PoissonLaw(double count) {
        super(count);
        this.centre = PlainMath.log(count + 1.0 / 6);
        this.logMassAtCentre = count * centre - (count + 1.0 / 6) - LogGamma.value(count + 1);
    }

    @Override
    protected double parameter() {
        return 0;
    }

    @Override
    protected double most() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    protected double centre() {
        return centre;
    }

    @Override
    protected double spread() {
        return 1 / (count + 1);
    }

    // Taken from the centre so that a huge count keeps its digits.
    @Override
    protected double logMass(double eta) {
        double away = eta - centre;
        return logMassAtCentre + count * away - (count + 1.0 / 6) * (PlainMath.exp(Math.min(away, 600)) - 1);
    }

    @Override
    protected double mean(double eta) {
        return PlainMath.exp(eta);
    }

    @Override
    protected double variance(double eta) {
        return mean(eta);
    }

    @Override
    protected double tailSlope(double eta) {
        return 0.5 * (count + mean(eta));
    }

    @Override
    protected double massRatio(double k) {
        return 1 / (k + 1);
    }
}
