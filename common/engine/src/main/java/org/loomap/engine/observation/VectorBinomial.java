package org.loomap.engine.observation;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link Binomial} in vector registers. */
public final class VectorBinomial implements VectorLikelihood {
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
        DoubleVector logOdds = broadcast(SPECIES, baseline);
        for (int k = from; k < to; k += LANES) {
            DoubleVector eta = fromArray(SPECIES, effect, k).add(logOdds);
            eta.abs().neg().intoArray(cumulant, k);
            eta.neg().intoArray(residual, k);
        }
        VectorMath.exp(cumulant, cumulant, from, to);
        VectorMath.exp(residual, residual, from, to);
        for (int k = from; k < to; k += LANES) {
            fromArray(SPECIES, cumulant, k).add(1).intoArray(cumulant, k);
            fromArray(SPECIES, count, k)
                    .sub(fromArray(SPECIES, exposure, k)
                            .div(fromArray(SPECIES, residual, k).add(1)))
                    .intoArray(residual, k);
        }
        VectorMath.log(cumulant, cumulant, from, to);
        for (int k = from; k < to; k += LANES) {
            DoubleVector positive = fromArray(SPECIES, effect, k).add(logOdds).max(0);
            fromArray(SPECIES, exposure, k)
                    .mul(fromArray(SPECIES, cumulant, k).add(positive))
                    .intoArray(cumulant, k);
        }
    }
}
