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
    /** What the two standard deviations decide for all sites of one kind. */
    private static final class Kind {
        /** The mean of t is {@code ofRoughness roughness - ofOthers others}. */
        double ofRoughness;

        double ofOthers;

        /** Of the effect. */
        double precision;

        /** Of t given the new effect: how its mean follows that effect, and its standard deviation. */
        double gain;

        double riseSd;
    }

    final Bym2Structure structure;
    final ChainState state;
    final Bym2Parameters parameters;

    /** Plus its component's {@link #pending} during a sweep. */
    final double[] structured;

    /** Per component: the sum of the unstructured parts, and the lowering not yet applied. */
    final double[] unstructuredSums;

    private final double[] pending;
    private final Kind[] kinds;
    private final int[] kindOfSite;
    private final double[] riseNoise;

    Bym2Field(Bym2Structure structure, ChainState state) {
        this.structure = structure;
        this.state = state;
        this.structured = state.design.newField();
        this.parameters = new Bym2Parameters(structure, state, structured);
        this.unstructuredSums = new double[structure.components];
        this.pending = new double[structure.components];
        this.kinds = new Kind[structure.varianceKinds().examples.length];
        Arrays.setAll(kinds, kind -> new Kind());
        this.kindOfSite = structure.varianceKinds().kindOfSite;
        this.riseNoise = new double[state.design.size];
    }

    @Override
    public void initialise() {
        parameters.initialise();
        refresh();
    }

    @Override
    public void copyFrom(Field source) {
        Bym2Field start = (Bym2Field) source;
        Loops.copy(start.structured, structured);
        Loops.copy(start.parameters.sds, parameters.sds);
        refresh();
    }

    @Override
    public void updateSites(SiteProposal proposal) {
        state.noise.fillNormal(riseNoise);
        raiseEach(proposal);
        structure.centre(structured, structured, pending);
        Arrays.fill(pending, 0);
    }

    /** The lowering stays pending until the end of the next sweep. */
    @Override
    public void updateSite(int site, SiteProposal proposal) {
        raise(site, proposal, state.noise.normal());
    }

    @Override
    public void updateParameters(boolean cautious, boolean tuning) {
        parameters.update(cautious);
        refresh();
    }

    @Override
    public double conditionalMean(int site) {
        double smooth = smooth(site);
        return smooth + riseMean(site, smooth) * (1 - structure.share[site]);
    }

    @Override
    public double conditionalVariance(int site) {
        return 1 / kinds[kindOfSite[site]].precision;
    }

    @Override
    public CommonShift commonShift(BitSet sites) {
        return new Bym2Shift(this, sites);
    }

    @Override
    public double logDensity(double[] deviations, double stretch) {
        Loops.addScaled(deviations, -stretch, structured, deviations);
        return parameters.logDensity(Loops.dot(deviations, deviations), stretch);
    }

    @Override
    public void stretch(double stretch) {
        Loops.addScaled(structured, stretch - 1, structured, structured);
        Arrays.setAll(parameters.sds, part -> stretch * parameters.sds[part]);
        refresh();
    }

    @Override
    public void parameters(double[] out, int first) {
        double variance = 1 / parameters.structuredPrecision() + 1 / parameters.unstructuredPrecision();
        out[first] = Math.sqrt(variance);
        out[first + 1] = 1 / parameters.structuredPrecision() / variance;
    }

    private void raiseEach(SiteProposal proposal) {
        for (int site = 0; site < kindOfSite.length; site++) {
            raise(site, proposal, riseNoise[site]);
        }
    }

    /** Updates an effect, and then draws how much of it is structured. */
    private void raise(int site, SiteProposal proposal, double noise) {
        Sites sites = state.sites;
        Kind kind = kinds[kindOfSite[site]];
        double before = sites.now.effect[site];
        double smooth = smooth(site);
        double riseMean = riseMean(site, smooth);
        double mean = smooth + riseMean * (1 - structure.share[site]);
        sites.priorPrecision[site] = kind.precision;
        sites.priorPull[site] = kind.precision * mean;
        sites.update(site, proposal);
        double effect = sites.now.effect[site];
        double rise = riseMean + kind.gain * (effect - mean) + kind.riseSd * noise;
        structured[site] += rise;
        pending[structure.component[site]] += rise * structure.share[site];
        unstructuredSums[structure.component[site]] += effect - before;
    }

    private double smooth(int site) {
        return state.trend[site] + (structured[site] - pending[structure.component[site]]);
    }

    private double riseMean(int site, double smooth) {
        Kind kind = kinds[kindOfSite[site]];
        double others = unstructuredSums[structure.component[site]] - (state.sites.now.effect[site] - smooth);
        double roughness = state.design.neighbourSum(structured, site) + structured[site] * structure.own[site];
        return kind.ofRoughness * roughness - kind.ofOthers * others;
    }

    private void refresh() {
        structure.sum(parameters.unstructured(), unstructuredSums);
        double ofStructured = parameters.structuredPrecision();
        double ofUnstructured = parameters.unstructuredPrecision();
        for (int index = 0; index < kinds.length; index++) {
            int site = structure.varianceKinds().examples[index];
            double kept = 1 - structure.share[site];
            double held = ofStructured * structure.stiffness[site];
            double shared = ofUnstructured * structure.share[site];
            double riseVariance = 1 / (shared * kept - held * structure.own[site]);
            Kind kind = kinds[index];
            kind.ofRoughness = held * riseVariance;
            kind.ofOthers = shared * riseVariance;
            kind.precision = 1 / (riseVariance * kept * kept + 1 / ofUnstructured);
            kind.gain = riseVariance * kind.precision * kept;
            kind.riseSd = Math.sqrt(riseVariance * kind.precision / ofUnstructured);
        }
    }
}
