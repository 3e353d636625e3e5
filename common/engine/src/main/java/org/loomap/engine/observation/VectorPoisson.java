package org.loomap.engine.observation;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link Poisson} in vector registers. */
public final class VectorPoisson implements VectorLikelihood {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    public void evaluate(
            double[] count,
            double[] exposure,
            double baseline,
            double[] effect,
            double[] cumulant,
            double[] residual,
            int from,
            int to) {
        VectorMath.exp(effect, cumulant, from, to);
        for (int k = from; k < to; k += LANES) {
            DoubleVector mean = fromArray(SPECIES, exposure, k).mul(fromArray(SPECIES, cumulant, k));
            mean.intoArray(cumulant, k);
            fromArray(SPECIES, count, k).sub(mean).intoArray(residual, k);
        }
    }
}
