package org.loomap.engine.sampler;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Markov chains that run side by side, one in each lane of a vector register. What a lane draws depends on its own seed alone. */
public final class Chains {
    /** Sweeps between the rarer moves. The three share no factor, so that no two always coincide. */
    private static final int RANDOM_WALK_PERIOD = 7;

    private static final int CAUTIOUS_PERIOD = 5;
    private static final int SLACK_PERIOD = 4;

    private final Lanes lanes;
    private final Field field;
    private final SuppressedCounts suppressed;
    private final BooleanSupplier cancelled;
    private final double[] coefficients;
    private long sweeps;

    Chains(Lanes lanes, Field field, BooleanSupplier cancelled) {
        this.lanes = lanes;
        this.field = field;
        this.suppressed = new SuppressedCounts(lanes.design);
        this.cancelled = cancelled;
        this.coefficients = new double[lanes.coefficients.length];
    }

    /** Starts each lane from its own rough guess. */
    public void initialise() {
        lanes.sites.initialise(lanes.kernel, lanes.noise);
        field.initialise();
    }

    /** Starts every lane where a single chain stands, which is left as it is. */
    public void startFrom(Chains single) {
        lanes.copyFrom(single.lanes);
        field.copyFrom(single.field);
    }

    /** Takes these areas' counts out of one lane's likelihood. The areas stay in the graph. */
    public void holdOut(List<Integer> areas, int lane) {
        areas.forEach(area -> lanes.sites.holdOut(lanes.design.siteOfArea[area], lane));
    }

    /** Stops spending time on a lane whose work is done. */
    public void retire(int lane) {
        lanes.active =
                Arrays.stream(lanes.active).filter(other -> other != lane).toArray();
    }

    /** Sweeps while tuning the proposals, in windows that double; they are fixed from then on. */
    public void warmUp(long length, int firstWindow) {
        long windowEnd = firstWindow;
        for (long sweep = 1; sweep <= length; sweep++) {
            sweep(true);
            lanes.sites.collect();
            if (sweep == length || (sweep == windowEnd && 3 * sweep <= 2 * length)) {
                lanes.sites.tune();
                windowEnd *= 2;
            }
        }
    }

    public void advance(long length) {
        for (long sweep = 0; sweep < length; sweep++) {
            sweep(false);
        }
    }

    /** The length of a {@link #snapshot}'s arrays. */
    public int stateSize() {
        return lanes.trend.length;
    }

    /** Where a {@link #snapshot} holds an area's value for a lane. */
    public int place(int area, int lane) {
        return lanes.design.siteOfArea[area] * lanes.count + lane;
    }

    /** Writes every effect, with its mean and variance given the other effects and the parameters. */
    public void snapshot(float[] effects, float[] means, float[] variances) {
        field.conditionals(0, lanes.design.size);
        Sites sites = lanes.sites;
        for (int k = 0; k < effects.length; k++) {
            effects[k] = (float) sites.now.effect[k];
            means[k] = (float) sites.priorMean[k];
            variances[k] = (float) (1 / sites.priorPrecision[k]);
        }
    }

    /** Makes {@link #conditionalMean} and {@link #conditionalVariance} current for one area. */
    public void condition(int area) {
        int site = lanes.design.siteOfArea[area];
        field.conditionals(site, site + 1);
    }

    /** Of the area's effect given the other effects and the parameters, without its own count. */
    public double conditionalMean(int area, int lane) {
        return lanes.sites.priorMean[place(area, lane)];
    }

    public double conditionalVariance(int area, int lane) {
        return 1 / lanes.sites.priorPrecision[place(area, lane)];
    }

    public double effect(int area, int lane) {
        return lanes.sites.now.effect[place(area, lane)];
    }

    /** Prepares to follow the common level of these areas' effects, in any lane. */
    public CommonShift commonShift(List<Integer> areas) {
        BitSet sites = new BitSet();
        areas.forEach(area -> sites.set(lanes.design.siteOfArea[area]));
        return field.commonShift(sites);
    }

    /** Writes a lane's parameters on the user's scale, in the order of {@link Sampler#parameterNames}. */
    public void parameters(int lane, double[] out) {
        for (int j = 0; j < coefficients.length; j++) {
            coefficients[j] = lanes.coefficients[j][lane];
        }
        lanes.design.toUserScale(coefficients, out);
        out[0] += lanes.sites.baseline;
        field.parameters(lane, out, coefficients.length);
    }

    private void sweep(boolean tuning) {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException("the analysis was cancelled");
        }
        for (int lane : lanes.active) {
            lanes.noise[lane].fillNormal(lanes.sites.normals, lane, lanes.count);
            if (sweeps % SLACK_PERIOD == 0) {
                lanes.noise[lane].fillExponential(lanes.sites.slack, lane, lanes.count);
            }
        }
        sweeps++;
        suppressed.redraw(lanes);
        field.updateSites(sweeps % RANDOM_WALK_PERIOD == 0 ? SiteProposal.RANDOM_WALK : SiteProposal.OVERRELAXED);
        field.updateParameters(sweeps % CAUTIOUS_PERIOD == 0, tuning);
    }
}
