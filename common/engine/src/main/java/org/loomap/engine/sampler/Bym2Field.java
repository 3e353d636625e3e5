package org.loomap.engine.sampler;

import java.util.Arrays;
import java.util.BitSet;

/**
 * BYM2: {@code effect = trend + structured + unstructured}, with a standard deviation for each part.
 *
 * <p>An area's two parts move together. Raising its structured part by t lowers its whole component's by t / size, to
 * keep the sum at zero; with the other areas' effects fixed, their unstructured parts take that up. So t is normal
 * given the rest, and so is the effect with t integrated out: the conditional that the estimators get, exact under the
 * constraint. The lowering is kept as one pending number per component, so an update costs only the area's neighbours.
 */
final class Bym2Field implements Field {

    private final Lanes lanes;
    private final Bym2State state;
    private final Bym2Loops loops;
    private final Bym2Parameters parameters;

    Bym2Field(Bym2Structure structure, Lanes lanes) {

        this.lanes = lanes;

        this.state = new Bym2State(structure, lanes);
        this.loops = lanes.kernel.loops(Bym2Loops.class, new Bym2Loops());
        this.parameters = new Bym2Parameters(structure, lanes, state.structured);
    }

    @Override
    public void initialise() {
        parameters.initialise();
        refresh();
    }

    @Override
    public void copyFrom(Field source) {
        Bym2Field start = (Bym2Field) source;
        Sites.toEveryLane(start.state.structured, state.structured);
        Arrays.fill(parameters.structuredSd, start.parameters.structuredSd[0]);
        Arrays.fill(parameters.unstructuredSd, start.parameters.unstructuredSd[0]);
        refresh();
    }

    @Override
    public void updateSites(SiteProposal proposal) {
        Kernel kernel = lanes.kernel;
        for (int lane : lanes.active) {
            lanes.noise[lane].fillNormal(state.riseNoise, lane, lanes.count);
        }
        for (int site = 0; site < state.design.size; site++) {
            loops.conditional(state, lanes.sites, site);
            kernel.updateSites(lanes.sites, proposal, site, site + 1);
            loops.raise(state, lanes.sites, site);
        }
        state.structure.centre(state.structured, state.structured, state.pending, lanes.count);
        Arrays.fill(state.pending, 0);
    }

    @Override
    public void updateParameters(boolean cautious, boolean tuning) {
        parameters.update(cautious);
        refresh();
    }

    @Override
    public void conditionals(int from, int to) {
        for (int site = from; site < to; site++) {
            loops.conditional(state, lanes.sites, site);
        }
    }

    @Override
    public CommonShift commonShift(BitSet sites) {
        return new Bym2Shift(state, lanes, sites);
    }

    @Override
    public void parameters(int lane, double[] out, int first) {
        double variance = 1 / state.structuredPrecision[lane] + 1 / state.unstructuredPrecision[lane];
        out[first] = Math.sqrt(variance);
        out[first + 1] = 1 / state.structuredPrecision[lane] / variance;
    }

    private void refresh() {
        state.structure.sum(parameters.unstructured(), state.unstructuredSums, lanes.count);
        for (int lane : lanes.active) {
            state.structuredPrecision[lane] = 1 / (parameters.structuredSd[lane] * parameters.structuredSd[lane]);
            state.unstructuredPrecision[lane] = 1 / (parameters.unstructuredSd[lane] * parameters.unstructuredSd[lane]);
        }
    }
}
