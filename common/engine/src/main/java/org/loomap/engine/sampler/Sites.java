package org.loomap.engine.sampler;

import java.util.Arrays;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Family;
import org.loomap.engine.observation.ObservationModel;

/**
 * The counts and their effects: the half of the state that does not depend on the spatial model. A site's log-likelihood is
 * {@code count effect - cumulant}; where the count is missing or held out, count and exposure are 0.
 */
final class Sites {
    /** Effects with what follows from them. A residual is the count less its fitted mean. */
    static final class State {
        final double[] effect;
        final double[] cumulant;
        final double[] residual;

        State(int length) {
            this.effect = new double[length];
            this.cumulant = new double[length];
            this.residual = new double[length];
        }
    }

    final Family family;
    final ObservationModel observations;

    /** Added to an effect, it gives the predictor that the cumulant takes. */
    final double baseline;

    final double[] count;
    final double[] exposure;
    final State now;

    /** Scratch for whichever move is under way. */
    final State proposed;

    /** Proposals take the log-likelihood for {@code pull effect - curvature effect^2 / 2}, tuned in warm-up. */
    final double[] curvature;

    final double[] pull;

    /** Of each effect given the others, written by the field. */
    final double[] priorMean;

    final double[] priorPrecision;

    /** This sweep's noise for the proposals. */
    final double[] normals;

    /**
     * The log density that each site may still lose: an Exp(1) variable that a move pays from or into (Creutz 1983).
     * That is the Metropolis test without a new random number for every move.
     */
    final double[] slack;

    private final int lanes;
    private final double[] effectSums;
    private final double[] residualSums;
    private int summed;
    private int revision;

    Sites(Design design, int lanes) {
        Dataset data = design.data;
        int length = design.size * lanes;
        this.lanes = lanes;
        this.family = data.family();
        this.observations = family.observations();
        this.baseline = observations.baselinePredictor(data.baselineRate());
        this.count = new double[length];
        this.exposure = new double[length];
        this.now = new State(length);
        this.proposed = new State(length);
        this.curvature = new double[length];
        this.pull = new double[length];
        this.priorMean = new double[length];
        this.priorPrecision = new double[length];
        this.normals = new double[length];
        this.slack = new double[length];
        this.effectSums = new double[length];
        this.residualSums = new double[length];
        for (int k = 0; k < length; k++) {
            int area = design.areaOfSite[k / lanes];
            if (data.hasCount(area) || data.hasRange(area)) {
                count[k] = Math.ceil((data.least(area) + data.most(area)) / 2);
                exposure[k] = data.exposure(area);
            }
        }
    }

    /** Starts each effect near its own count, the rough side from which a chain cannot miss an outlier. */
    void initialise(Kernel kernel, Noise[] noise) {
        double cases = 0;
        double exposed = 0;
        for (int k = 0; k < count.length; k += lanes) {
            cases += count[k];
            exposed += exposure[k];
        }
        double rate = cases / exposed;
        for (int k = 0; k < count.length; k++) {
            double own = observations.roughPredictor(count[k], exposure[k], rate) - baseline;
            double variance = observations.roughVariance(count[k], exposure[k]);
            now.effect[k] = own + 0.5 * Math.sqrt(variance) * noise[k % lanes].normal();
        }
        kernel.evaluate(this, now, new double[lanes]);
        collect();
        tune();
    }

    /** Starts every lane where a one-lane chain stands. */
    void copyFrom(Sites source) {
        toEveryLane(source.count, count);
        toEveryLane(source.now.effect, now.effect);
        toEveryLane(source.now.cumulant, now.cumulant);
        toEveryLane(source.now.residual, now.residual);
        toEveryLane(source.curvature, curvature);
        toEveryLane(source.pull, pull);
    }

    static void toEveryLane(double[] oneLane, double[] field) {
        int lanes = field.length / oneLane.length;
        for (int site = 0; site < oneLane.length; site++) {
            Arrays.fill(field, site * lanes, (site + 1) * lanes, oneLane[site]);
        }
    }

    void holdOut(int site, int lane) {
        int k = site * lanes + lane;
        count[k] = 0;
        exposure[k] = 0;
        now.cumulant[k] = 0;
        now.residual[k] = 0;
        curvature[k] = 0;
        pull[k] = 0;
        revision++;
    }

    /** The count enters the slope of the log-likelihood as a plain term, so all that holds a slope moves with it. */
    void replaceCount(int k, double value) {
        double change = value - count[k];
        count[k] = value;
        now.residual[k] += change;
        pull[k] += change;
        residualSums[k] += change * summed;
    }

    /** Notes the state for the next {@link #tune}. */
    void collect() {
        for (int k = 0; k < effectSums.length; k++) {
            effectSums[k] += now.effect[k];
            residualSums[k] += now.residual[k];
        }
        summed++;
    }

    /** Gives each quadratic the log-likelihood's average slope and curvature over the collected states. */
    void tune() {
        for (int k = 0; k < effectSums.length; k++) {
            double residual = residualSums[k] / summed;
            double fitted = count[k] - residual;
            curvature[k] = Math.max(observations.variance(exposure[k], fitted), 0);
            pull[k] = residual + curvature[k] * effectSums[k] / summed;
        }
        Arrays.fill(effectSums, 0);
        Arrays.fill(residualSums, 0);
        summed = 0;
        revision++;
    }

    /** Changes whenever the curvatures do. */
    int revision() {
        return revision;
    }
}
