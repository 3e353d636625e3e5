package org.loomap.engine.sampler;

import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One Markov chain. What it draws depends on its seed alone. */
public final class Chain {
    /** Sweeps between the rarer moves. The three share no factor, so that no two always coincide. */
    private static final int RANDOM_WALK_PERIOD = 13;

    private static final int CAUTIOUS_PERIOD = 5;
    private static final int SLACK_PERIOD = 4;

    private final ChainState state;
    private final Design design;
    private final Sites sites;
    private final Field field;
    private final SuppressedCounts suppressed;
    private final @Nullable SparseMoves sparseMoves;
    private long sweeps;

    Chain(ChainState state, Field field) {
        this.state = state;
        this.design = state.design;
        this.sites = state.sites;
        this.field = field;
        this.suppressed = new SuppressedCounts(design);
        this.sparseMoves = Sampler.hasFewCases(design.data) ? new SparseMoves(state, field) : null;
    }

    /** Starts from a rough guess of its own. */
    public void initialise() {
        sites.initialise(state.noise);
        field.initialise();
    }

    /** Starts where another chain stands, which is left as it is. */
    public void startFrom(Chain other) {
        state.copyFrom(other.state);
        field.copyFrom(other.field);
        if (sparseMoves != null && other.sparseMoves != null) {
            sparseMoves.copyFrom(other.sparseMoves);
        }
    }

    /** Takes these areas' counts out of the likelihood. The areas stay in the graph. */
    public void holdOut(List<Integer> areas) {
        areas.forEach(area -> sites.holdOut(design.siteOfArea[area]));
    }

    /**
     * Sweeps while tuning the proposals, in windows that double; they are fixed from then on.
     *
     * @throws CancellationException once {@code cancelled}, which is asked at every sweep, answers true
     */
    public void warmUp(long length, long firstWindow, BooleanSupplier cancelled) {
        long windowEnd = firstWindow;
        for (long sweep = 1; sweep <= length; sweep++) {
            sweep(true, cancelled);
            sites.collect();
            if (sweep == length || (sweep == windowEnd && 3 * sweep <= 2 * length)) {
                sites.tune();
                windowEnd *= 2;
            }
        }
    }

    public void advance(long length, BooleanSupplier cancelled) {
        for (long sweep = 0; sweep < length; sweep++) {
            sweep(false, cancelled);
        }
    }

    /** How many neighbours the model gives an area. */
    public int neighbours(int area) {
        return design.graph.degree(design.siteOfArea[area]);
    }

    /** Updates only the effects of an area and its neighbours, which costs next to nothing on a large map. */
    public void advanceAround(int area) {
        int centre = design.siteOfArea[area];
        for (int k = -1; k < design.graph.degree(centre); k++) {
            int site = k < 0 ? centre : design.graph.neighbour(centre, k);
            sites.normals[site] = state.noise.normal();
            field.updateSite(site, SiteProposal.OVERRELAXED);
        }
    }

    /** Writes, by area, every effect and its {@link #conditionalMean}. */
    public void snapshot(float[] effects, float[] means) {
        for (int site = 0; site < design.size; site++) {
            int area = design.areaOfSite[site];
            effects[area] = (float) sites.now.effect[site];
            means[area] = (float) field.conditionalMean(site);
        }
    }

    /** Of the area's effect given the other effects and the parameters, without its own count. */
    public double conditionalMean(int area) {
        return field.conditionalMean(design.siteOfArea[area]);
    }

    public double conditionalVariance(int area) {
        return field.conditionalVariance(design.siteOfArea[area]);
    }

    public double effect(int area) {
        return sites.now.effect[design.siteOfArea[area]];
    }

    /** Prepares to follow the common level of these areas' effects. */
    public CommonShift commonShift(List<Integer> areas) {
        BitSet members = new BitSet();
        areas.forEach(area -> members.set(design.siteOfArea[area]));
        return field.commonShift(members);
    }

    /** For a chain that has held out every case. */
    public CaselessLevel caselessLevel() {
        return new CaselessLevel(state);
    }

    /** Writes the parameters on the user's scale, in the order of {@link Sampler#parameterNames}. */
    public void parameters(double[] out) {
        design.toUserScale(state.coefficients, out);
        out[0] += sites.baseline;
        field.parameters(out, state.coefficients.length);
    }

    private void sweep(boolean tuning, BooleanSupplier cancelled) {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException("the analysis was cancelled");
        }
        state.noise.fillNormal(sites.normals);
        if (sweeps % SLACK_PERIOD == 0) {
            state.noise.fillExponential(sites.slack);
        }
        sweeps++;
        suppressed.redraw(sites, state.noise);
        field.updateSites(sweeps % RANDOM_WALK_PERIOD == 0 ? SiteProposal.RANDOM_WALK : SiteProposal.OVERRELAXED);
        field.updateParameters(sweeps % CAUTIOUS_PERIOD == 0, tuning);
        if (sparseMoves != null) {
            sparseMoves.move(tuning);
        }
    }
}
