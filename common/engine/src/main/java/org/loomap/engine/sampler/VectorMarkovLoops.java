package org.loomap.engine.sampler;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link MarkovLoops}, operation for operation, in vector registers. */
final class VectorMarkovLoops extends MarkovLoops {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    void conditionals(MarkovState state, Sites sites, int from, int to) {
        VectorKernel.neighbourSums(state.design, state.weighted, sites.priorMean, from, to);
        DoubleVector rho = fromArray(SPECIES, state.rho, 0);
        DoubleVector inverseVariance = fromArray(SPECIES, state.inverseVariance, 0);
        for (int i = from; i < to; i++) {
            int k = i * LANES;
            DoubleVector weight = broadcast(SPECIES, state.weights[i]);
            DoubleVector diagonal =
                    broadcast(SPECIES, 1.0).sub(rho.mul(state.own[i])).mul(weight);
            fromArray(SPECIES, state.trend, k)
                    .add(rho.mul(fromArray(SPECIES, sites.priorMean, k)).div(diagonal))
                    .intoArray(sites.priorMean, k);
            diagonal.mul(weight).mul(inverseVariance).intoArray(sites.priorPrecision, k);
        }
    }
}
