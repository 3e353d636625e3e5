package org.loomap.engine.sampler;

/** A {@link Bym2Field}'s own steps, for one lane. */
class Bym2Loops {
    /** Writes a site's prior mean and precision given the other sites, and notes what {@link #raise} needs. */
    void conditional(Bym2State state, Sites sites, int site) {
        Bym2Structure structure = state.structure;
        int component = structure.component[site];
        double share = structure.share[site];
        double kept = 1 - share;
        double structured = state.structured[site];
        double held = state.structuredPrecision[0] * structure.stiffness[site];
        double shared = state.unstructuredPrecision[0] * share;
        double variance = 1 / (shared * kept - held * structure.own[site]);
        double smooth = state.trend[site] + (structured - state.pending[component]);
        double effect = sites.now.effect[site];
        double others = state.unstructuredSums[component] - (effect - smooth);
        double roughness =
                ScalarKernel.neighbourSum(state.design, state.structured, site) + structured * structure.own[site];
        double mean = (held * roughness - shared * others) * variance;
        state.riseMean[0] = mean;
        state.riseVariance[0] = variance;
        state.effectBefore[0] = effect;
        sites.priorMean[site] = smooth + mean * kept;
        sites.priorPrecision[site] = 1 / (variance * (kept * kept) + 1 / state.unstructuredPrecision[0]);
    }

    /** Draws how much of a site's new effect is structured. */
    void raise(Bym2State state, Sites sites, int site) {
        int component = state.structure.component[site];
        double share = state.structure.share[site];
        double effect = sites.now.effect[site];
        double gain = state.riseVariance[0] * sites.priorPrecision[site];
        double rise = state.riseMean[0]
                + gain * (1 - share) * (effect - sites.priorMean[site])
                + Math.sqrt(gain / state.unstructuredPrecision[0]) * state.riseNoise[site];
        state.structured[site] += rise;
        state.pending[component] += rise * share;
        state.unstructuredSums[component] += effect - state.effectBefore[0];
    }
}
