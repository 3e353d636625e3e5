package org.loomap.engine.sampler;

import java.util.BitSet;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.sparse.Dependence;

/**
 * The models in which {@code u = weight (effect - trend)} has precision {@code (I - rho B) / scale^2}, with
 * {@code B = W + diag(own)}: the paper's proper CAR, Leroux's, and independent effects, where rho is 0.
 */
final class MarkovField implements Field {
    private static final int DEPENDENCE_STEPS = 3;
    private static final double WANTED_ACCEPTANCE = 0.44;

    /** Below this the effects' own rounding would pass for the field. No prior puts noticeable mass there. */
    static final double LEAST_SCALE = 1e-9;

    private final MarkovStructure structure;
    private final ChainState state;
    private final Design design;
    private final Sites sites;
    private final Noise noise;
    private final ContinuousSampler chiSquared;
    private final JointMove jointMove;
    private final @Nullable DependenceMove dependenceMove;

    /** The field u. */
    private final double[] weighted;

    private final double[] scratch;

    /** One number, in the array that {@link JointMove} updates. */
    private final double[] scale = new double[1];

    private double rho;
    private double logit;
    private double logitStep;

    /** For {@code u'u} and {@code u'Bu}: their values, and how they change with the coefficients. */
    private double squares;

    private double crossings;
    private final ChainState.Quadratic ofSquares;
    private final ChainState.Quadratic ofCrossings;
    private final double[] shift;

    MarkovField(MarkovStructure structure, ChainState state) {
        this.structure = structure;
        this.state = state;
        this.design = state.design;
        this.sites = state.sites;
        this.noise = state.noise;
        this.weighted = design.newField();
        this.scratch = design.newField();
        this.ofSquares = new ChainState.Quadratic(structure.squares);
        this.ofCrossings = new ChainState.Quadratic(structure.crossings);
        this.shift = new double[state.coefficients.length];
        this.chiSquared = noise.chiSquared(design.size);
        this.jointMove = new JointMove(state, new double[][] {scratch}, scale, scales -> logScalePrior(scales[0]));
        this.dependenceMove =
                structure.dependence == null ? null : new DependenceMove(structure, structure.dependence, state);
    }

    @Override
    public void initialise() {
        refresh();
        measure();
        Dependence dependence = structure.dependence;
        if (dependence != null) {
            logit = 1 + 0.5 * noise.normal();
            logitStep = Math.min(1, 10 / Math.sqrt(design.size));
            rho = dependence.rho(logit);
        }
        scale[0] = Math.sqrt(quadratic(rho) / design.size);
        updateCoefficients();
        scale[0] = Math.sqrt(quadratic(rho) / design.size);
        refresh();
    }

    @Override
    public void copyFrom(Field source) {
        MarkovField start = (MarkovField) source;
        scale[0] = start.scale[0];
        rho = start.rho;
        logit = start.logit;
        logitStep = start.logitStep;
        refresh();
    }

    @Override
    public void updateSites(SiteProposal proposal) {
        double inverseVariance = 1 / (scale[0] * scale[0]);
        for (int colour = 0; colour + 1 < design.colourStarts.length; colour++) {
            int from = design.colourStarts[colour];
            int to = design.colourStarts[colour + 1];
            writePriors(from, to, inverseVariance);
            sites.update(from, to, proposal);
            weigh(from, to);
        }
    }

    @Override
    public void updateSite(int site, SiteProposal proposal) {
        writePrior(site, 1 / (scale[0] * scale[0]));
        sites.update(site, proposal);
        weigh(site);
    }

    @Override
    public void updateParameters(boolean cautious, boolean tuning) {
        measure();
        updateCoefficients();
        if (structure.dependence != null) {
            updateDependence(structure.dependence, tuning);
        }
        updateScale();
        Loops.subtract(sites.now.effect, state.trend, scratch);
        jointMove.move(cautious);
        if (dependenceMove != null && structure.dependence != null) {
            logit = dependenceMove.move(logit, scale[0]);
            rho = structure.dependence.rho(logit);
        }
        refresh();
    }

    @Override
    public double conditionalMean(int site) {
        double diagonal = (1 - rho * structure.own[site]) * structure.weights[site];
        return state.trend[site] + rho * design.neighbourSum(weighted, site) / diagonal;
    }

    @Override
    public double conditionalVariance(int site) {
        double sd = scale[0] / structure.weights[site];
        return sd * sd / (1 - rho * structure.own[site]);
    }

    /** Along a shift u moves by the members' weights w, so its exponent has slope {@code w'Pu} and curvature {@code w'Pw}. */
    @Override
    public CommonShift commonShift(BitSet members) {
        double[] along = design.newField();
        int[] listed = members.stream().toArray();
        for (int site : listed) {
            along[site] = structure.weights[site];
        }
        return () -> {
            double slope = 0;
            double curvature = 0;
            for (int site : listed) {
                double diagonal = 1 - rho * structure.own[site];
                slope += along[site] * (diagonal * weighted[site] - rho * design.neighbourSum(weighted, site));
                curvature += along[site] * (diagonal * along[site] - rho * design.neighbourSum(along, site));
            }
            return new CommonShift.Moments(-slope / curvature, scale[0] * scale[0] / curvature);
        };
    }

    @Override
    public double logDensity(double[] deviations, double stretch) {
        double next = scale[0] * stretch;
        Loops.multiply(structure.weights, deviations, deviations);
        double quadratic = Loops.dot(deviations, deviations) - rho * crossingsOf(deviations);
        return logScalePrior(next) - (design.size - 1) * PlainMath.log(next) - 0.5 * quadratic / (next * next);
    }

    @Override
    public void stretch(double stretch) {
        scale[0] *= stretch;
        refresh();
    }

    @Override
    public void parameters(double[] out, int first) {
        out[first] = scale[0];
        if (structure.dependence != null) {
            out[first + 1] = rho;
        }
    }

    private double logScalePrior(double value) {
        return value > LEAST_SCALE ? state.priors.scale().logDensity(value) : Double.NEGATIVE_INFINITY;
    }

    private void refresh() {
        weigh(0, design.size);
    }

    private void weigh(int from, int to) {
        for (int site = from; site < to; site++) {
            weigh(site);
        }
    }

    private void weigh(int site) {
        weighted[site] = structure.weights[site] * (sites.now.effect[site] - state.trend[site]);
    }

    private void writePriors(int from, int to, double inverseVariance) {
        for (int site = from; site < to; site++) {
            writePrior(site, inverseVariance);
        }
    }

    private void writePrior(int site, double inverseVariance) {
        double held = structure.weights[site] * inverseVariance;
        double precision = (1 - rho * structure.own[site]) * structure.weights[site] * held;
        sites.priorPrecision[site] = precision;
        sites.priorPull[site] = precision * state.trend[site] + rho * held * design.neighbourSum(weighted, site);
    }

    private void measure() {
        squares = Loops.dot(weighted, weighted);
        Loops.dots(structure.weightedColumns, weighted, ofSquares.slope);
        if (structure.dependence != null) {
            crossings = crossingsOf(weighted);
            Loops.dots(structure.adjacentColumns, weighted, ofCrossings.slope);
        }
    }

    private double crossingsOf(double[] field) {
        double overEdges = 2 * design.sumOverEdges(field);
        if (!structure.hasOwn) {
            return overEdges;
        }
        Loops.multiply(structure.own, field, scratch);
        return overEdges + Loops.dot(scratch, field);
    }

    private double quadratic(double atRho) {
        return squares - atRho * crossings;
    }

    private void updateCoefficients() {
        double weight = 1 / (scale[0] * scale[0]);
        state.drawCoefficients(ofSquares, weight, ofCrossings, -rho * weight, shift);
        state.refreshTrend();
        squares += ofSquares.change(shift);
        crossings += ofCrossings.change(shift);
    }

    /** A random walk in rho that takes the scale along their ridge, on which the field's exponent is constant. */
    private void updateDependence(Dependence dependence, boolean tuning) {
        double variancePerQuadratic = scale[0] * scale[0] / quadratic(rho);
        double density = ridgeDensity(dependence, logit, scale[0]);
        for (int step = 0; step < DEPENDENCE_STEPS; step++) {
            double nextLogit = logit + logitStep * noise.normal();
            double nextRho = dependence.rho(nextLogit);
            double nextScale = Math.sqrt(variancePerQuadratic * quadratic(nextRho));
            double nextDensity = ridgeDensity(dependence, nextLogit, nextScale);
            boolean accept = noise.accepts(nextDensity - density);
            if (accept) {
                logit = nextLogit;
                rho = nextRho;
                scale[0] = nextScale;
                density = nextDensity;
            }
            if (tuning) {
                logitStep *= 1 + 0.03 * ((accept ? 1 : 0) - WANTED_ACCEPTANCE);
            }
        }
    }

    private double ridgeDensity(Dependence dependence, double atLogit, double atScale) {
        if (!(Math.abs(atLogit) < Dependence.LOGIT_LIMIT && atScale > LEAST_SCALE)) {
            return Double.NEGATIVE_INFINITY;
        }
        return dependence.logWeight(atLogit) - (design.size - 1) * PlainMath.log(atScale) + logScalePrior(atScale);
    }

    /** Proposes from the posterior under the prior 1 / scale, and corrects for the real one. */
    private void updateScale() {
        double next = Math.sqrt(quadratic(rho) / chiSquared.sample());
        if (noise.accepts(logScalePrior(next) - logScalePrior(scale[0]) + PlainMath.log(next / scale[0]))) {
            scale[0] = next;
        }
    }
}
