package org.loomap.engine.sampler;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link Bym2Loops}, operation for operation, in vector registers. */
final class VectorBym2Loops extends Bym2Loops {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    void conditional(Bym2State state, Sites sites, int site) {
        int k = site * LANES;
        VectorKernel.neighbourSums(state.design, state.structured, sites.priorMean, site, site + 1);
        Bym2Structure structure = state.structure;
        int component = structure.component[site] * LANES;
        double kept = 1 - structure.share[site];
        DoubleVector own = broadcast(SPECIES, structure.own[site]);
        DoubleVector structured = fromArray(SPECIES, state.structured, k);
        DoubleVector precision = fromArray(SPECIES, state.unstructuredPrecision, 0);
        DoubleVector held = fromArray(SPECIES, state.structuredPrecision, 0).mul(structure.stiffness[site]);
        DoubleVector shared = precision.mul(structure.share[site]);
        DoubleVector variance = broadcast(SPECIES, 1.0).div(shared.mul(kept).sub(held.mul(own)));
        DoubleVector smooth =
                fromArray(SPECIES, state.trend, k).add(structured.sub(fromArray(SPECIES, state.pending, component)));
        DoubleVector effect = fromArray(SPECIES, sites.now.effect, k);
        DoubleVector others =
                fromArray(SPECIES, state.unstructuredSums, component).sub(effect.sub(smooth));
        DoubleVector roughness = fromArray(SPECIES, sites.priorMean, k).add(structured.mul(own));
        DoubleVector mean = held.mul(roughness).sub(shared.mul(others)).mul(variance);
        mean.intoArray(state.riseMean, 0);
        variance.intoArray(state.riseVariance, 0);
        effect.intoArray(state.effectBefore, 0);
        smooth.add(mean.mul(kept)).intoArray(sites.priorMean, k);
        broadcast(SPECIES, 1.0)
                .div(variance.mul(kept * kept).add(broadcast(SPECIES, 1.0).div(precision)))
                .intoArray(sites.priorPrecision, k);
    }

    @Override
    void raise(Bym2State state, Sites sites, int site) {
        int k = site * LANES;
        int component = state.structure.component[site] * LANES;
        double share = state.structure.share[site];
        DoubleVector effect = fromArray(SPECIES, sites.now.effect, k);
        DoubleVector gain = fromArray(SPECIES, state.riseVariance, 0).mul(fromArray(SPECIES, sites.priorPrecision, k));
        DoubleVector rise = fromArray(SPECIES, state.riseMean, 0)
                .add(gain.mul(1 - share).mul(effect.sub(fromArray(SPECIES, sites.priorMean, k))))
                .add(gain.div(fromArray(SPECIES, state.unstructuredPrecision, 0))
                        .sqrt()
                        .mul(fromArray(SPECIES, state.riseNoise, k)));
        fromArray(SPECIES, state.structured, k).add(rise).intoArray(state.structured, k);
        fromArray(SPECIES, state.pending, component).add(rise.mul(share)).intoArray(state.pending, component);
        fromArray(SPECIES, state.unstructuredSums, component)
                .add(effect.sub(fromArray(SPECIES, state.effectBefore, 0)))
                .intoArray(state.unstructuredSums, component);
    }
}
