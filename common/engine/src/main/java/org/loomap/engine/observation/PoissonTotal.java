package org.loomap.engine.observation;

import org.loomap.engine.integral.CountTable;
import org.loomap.engine.integral.Integrals;
import org.loomap.engine.numeric.PlainMath;

/** A sum of Poisson counts is one too, and the shift adds to the log of its mean. */
final class PoissonTotal implements TotalLaw {
    private final CountTable table;
    private final double[] expected;

    PoissonTotal(double total, double[] expected) {
        this.table = CountTable.of(new PoissonLaw(total));
        this.expected = expected;
    }

    @Override
    public void integrate(double[] effects, double shiftMean, double shiftVariance, Integrals out) {
        table.integrate(PlainMath.log(mean(effects)) + shiftMean, shiftVariance, out);
    }

    @Override
    public double predicted(double[] effects, double shiftMean, double shiftVariance) {
        return mean(effects) * PlainMath.exp(shiftMean + shiftVariance / 2);
    }

    private double mean(double[] effects) {
        double sum = 0;
        for (int k = 0; k < effects.length; k++) {
            sum += expected[k] * PlainMath.exp(effects[k]);
        }
        return Math.max(Double.MIN_NORMAL, Math.min(sum, Double.MAX_VALUE));
    }
}
