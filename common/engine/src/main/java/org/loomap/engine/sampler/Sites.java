package org.loomap.engine.sampler;

import java.util.Arrays;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.observation.ObservationModel;

/**
 * The counts and their effects: the half of the state that does not depend on the spatial model. A site's log-likelihood is
 * {@code count effect - cumulant}; where the count is missing or held out, count and exposure are 0.
 */
final class Sites {
    static final class State {
        final double[] effect;
        final double[] cumulant;

        State(Design design) {
            this.effect = design.newField();
            this.cumulant = design.newField();
        }

        void copyFrom(State source) {
            Loops.copy(source.effect, effect);
            Loops.copy(source.cumulant, cumulant);
        }
    }

    /**
     * Without a case, and with fewer than this expected, the likelihood is flat up to a wall. A quadratic would pass for
     * information that is not there, and keep a wide prior's effects from moving.
     */
    private static final double FLAT_BELOW = 0.1;

    /** Added to an effect, it gives the predictor that the cumulant takes. */
    final double baseline;

    final double[] count;
    final double[] exposure;
    State now;

    /** Scratch for whichever move is under way. */
    State proposed;

    /** The log-likelihood's average curvature, tuned in warm-up. */
    final double[] information;

    /** This sweep's noise for the proposals. */
    final double[] normals;

    /**
     * The log density that each site may still lose: an Exp(1) variable that a move pays from or into (Creutz 1983).
     * That is the Metropolis test without a new random number for every move.
     */
    final double[] slack;

    /** The field writes each site's log prior given the others here: {@code pull effect - precision effect^2 / 2}. */
    final double[] priorPrecision;

    final double[] priorPull;

    private final int size;
    private final ObservationModel observations;

    /** A site's own proposal takes the log-likelihood for {@code pull effect - curvature effect^2 / 2}. */
    private final double[] curvature;

    private final double[] pull;
    private final double[] ones;
    private final double[] scratch;
    private final double[] effectSums;
    private final double[] residualSums;
    private int summed;
    private int revision;

    Sites(Design design) {
        Dataset data = design.data;
        this.size = design.size;
        this.observations = data.family().observations();
        this.baseline = observations.baselinePredictor(data.baselineRate());
        this.count = design.newField();
        this.exposure = design.newField();
        this.now = new State(design);
        this.proposed = new State(design);
        this.information = design.newField();
        this.curvature = design.newField();
        this.pull = design.newField();
        this.normals = new double[size];
        this.slack = new double[size];
        this.priorPrecision = new double[size];
        this.priorPull = new double[size];
        this.ones = design.columns[0];
        this.scratch = design.newField();
        this.effectSums = design.newField();
        this.residualSums = design.newField();
        for (int site = 0; site < size; site++) {
            int area = design.areaOfSite[site];
            if (data.hasCount(area) || data.hasRange(area)) {
                count[site] = Math.ceil((data.least(area) + data.most(area)) / 2);
                exposure[site] = data.exposure(area);
            }
        }
    }

    /** Starts each effect near its own count, the rough side from which a chain cannot miss an outlier. */
    void initialise(Noise noise) {
        double cases = 0;
        double exposed = 0;
        for (int site = 0; site < size; site++) {
            cases += count[site];
            exposed += exposure[site];
        }
        double rate = cases / exposed;
        for (int site = 0; site < size; site++) {
            double own = observations.roughPredictor(count[site], exposure[site], rate) - baseline;
            double variance = observations.roughVariance(count[site], exposure[site]);
            proposed.effect[site] = own + 0.5 * Math.sqrt(variance) * noise.normal();
        }
        evaluateProposed();
        acceptProposed();
        collect();
        tune();
    }

    void copyFrom(Sites source) {
        now.copyFrom(source.now);
        Loops.copy(source.count, count);
        Loops.copy(source.information, information);
        Loops.copy(source.curvature, curvature);
        Loops.copy(source.pull, pull);
    }

    /** One Metropolis-Hastings update of a site, from its prior and its noise. */
    void update(int site, SiteProposal proposal) {
        double variance = variance(site);
        proposed.effect[site] =
                withoutNoise(site, variance, proposal) + normals[site] * proposal.noise() * Math.sqrt(variance);
        proposed.cumulant[site] = observations.cumulant(exposure[site], proposed.effect[site] + baseline);
        decide(site, proposal);
    }

    /** The same for sites of which none depends on another. In short loops the processor works on several at once. */
    void update(int from, int to, SiteProposal proposal) {
        proposeEach(from, to, proposal);
        observations.cumulants(exposure, proposed.effect, baseline, proposed.cumulant, from, to);
        decideEach(from, to, proposal);
    }

    /** Fills in the likelihood at the proposed effects, and returns its log ratio to the likelihood now. */
    double evaluateProposed() {
        observations.cumulants(exposure, proposed.effect, baseline, proposed.cumulant, 0, size);
        return logLikelihoodRatio();
    }

    /** Each count less its fitted mean, in an array that later calls overwrite. */
    double[] residuals(State state) {
        for (int site = 0; site < size; site++) {
            scratch[site] = count[site]
                    - observations.fitted(exposure[site], state.effect[site] + baseline, state.cumulant[site]);
        }
        return scratch;
    }

    /** Shifts the proposed effects so that they expect as many rare cases in all as those now, and returns the shift. */
    double keepTheTotal() {
        double shift = logTotal(now.effect) - logTotal(proposed.effect);
        Loops.addScaled(proposed.effect, shift, ones, proposed.effect);
        return shift;
    }

    /** The log of the cases that the effects expect in all, if cases are rare. */
    double logRareTotal() {
        return logTotal(now.effect) + baseline;
    }

    /** The sum of the cumulants, were every effect shifted by this. */
    double cumulantAfter(double shift) {
        Loops.addScaled(now.effect, shift, ones, scratch);
        observations.cumulants(exposure, scratch, baseline, scratch, 0, size);
        return Loops.dot(scratch, ones);
    }

    void acceptProposed() {
        State before = now;
        now = proposed;
        proposed = before;
    }

    void holdOut(int site) {
        count[site] = 0;
        exposure[site] = 0;
        now.cumulant[site] = 0;
        information[site] = 0;
        curvature[site] = 0;
        pull[site] = 0;
        revision++;
    }

    /** The count enters the slope of the log-likelihood as a plain term, so all that holds a slope moves with it. */
    void replaceCount(int site, double value) {
        double change = value - count[site];
        count[site] = value;
        pull[site] += change;
        residualSums[site] += change * summed;
    }

    /** Notes the state for the next {@link #tune}. */
    void collect() {
        Loops.addScaled(effectSums, 1, now.effect, effectSums);
        Loops.addScaled(residualSums, 1, residuals(now), residualSums);
        summed++;
    }

    /** Gives each quadratic the log-likelihood's average slope and curvature over the collected states. */
    void tune() {
        for (int site = 0; site < size; site++) {
            double residual = residualSums[site] / summed;
            double fitted = count[site] - residual;
            boolean flat = count[site] == 0 && fitted < FLAT_BELOW;
            information[site] = Math.max(observations.variance(exposure[site], fitted), 0);
            curvature[site] = flat ? 0 : information[site];
            pull[site] = flat ? 0 : residual + information[site] * effectSums[site] / summed;
        }
        Arrays.fill(effectSums, 0);
        Arrays.fill(residualSums, 0);
        summed = 0;
        revision++;
    }

    /** Changes whenever the information does. */
    int revision() {
        return revision;
    }

    /** The log of the sum of {@code exposure exp(effect)}. */
    private double logTotal(double[] effects) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int site = 0; site < size; site++) {
            largest = exposure[site] > 0 && effects[site] > largest ? effects[site] : largest;
        }
        Loops.addScaled(effects, -largest, ones, scratch);
        PlainMath.scaledExps(exposure, scratch, scratch, 0, size);
        return largest + PlainMath.log(Loops.dot(scratch, ones));
    }

    /** In two loops, each small enough for the JIT to turn into vector instructions. */
    private void proposeEach(int from, int to, SiteProposal proposal) {
        for (int site = from; site < to; site++) {
            scratch[site] = variance(site);
            normals[site] *= proposal.noise() * Math.sqrt(scratch[site]);
        }
        for (int site = from; site < to; site++) {
            proposed.effect[site] = withoutNoise(site, scratch[site], proposal) + normals[site];
        }
    }

    private void decideEach(int from, int to, SiteProposal proposal) {
        for (int site = from; site < to; site++) {
            decide(site, proposal);
        }
    }

    /** Of the normal approximation to the site's conditional posterior. */
    private double variance(int site) {
        return 1 / (priorPrecision[site] + curvature[site]);
    }

    private double withoutNoise(int site, double variance, SiteProposal proposal) {
        return now.effect[site] * proposal.keep() + (priorPull[site] + pull[site]) * variance * (1 - proposal.keep());
    }

    /** A proposal that leaves the normal approximation invariant is judged by that approximation's error alone. */
    private void decide(int site, SiteProposal proposal) {
        double next = proposed.effect[site];
        double step = next - now.effect[site];
        double middle = next - 0.5 * step;
        double slope = proposal.isSymmetric()
                ? priorPull[site] - priorPrecision[site] * middle
                : curvature[site] * middle - pull[site];
        double left = (count[site] + slope) * step + slack[site] - (proposed.cumulant[site] - now.cumulant[site]);
        if (left > 0) {
            slack[site] = left;
            now.effect[site] = next;
            now.cumulant[site] = proposed.cumulant[site];
        }
    }

    private double logLikelihoodRatio() {
        double sum = 0;
        for (int site = 0; site < size; site++) {
            sum += count[site] * (proposed.effect[site] - now.effect[site])
                    - (proposed.cumulant[site] - now.cumulant[site]);
        }
        return sum;
    }
}
