package org.loomap.engine.sampler;

/** A {@link MarkovField}'s own loop, for one lane. */
class MarkovLoops {
    /** Writes each site's prior mean and precision given the other sites. */
    void conditionals(MarkovState state, Sites sites, int from, int to) {
        double rho = state.rho[0];
        double inverseVariance = state.inverseVariance[0];
        for (int i = from; i < to; i++) {
            double weight = state.weights[i];
            double diagonal = (1 - rho * state.own[i]) * weight;
            sites.priorMean[i] =
                    state.trend[i] + rho * ScalarKernel.neighbourSum(state.design, state.weighted, i) / diagonal;
            sites.priorPrecision[i] = diagonal * weight * inverseVariance;
        }
    }
}
