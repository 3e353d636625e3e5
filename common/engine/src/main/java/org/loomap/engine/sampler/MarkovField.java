package org.loomap.engine.sampler;

import java.util.Arrays;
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

    private final Design design;
    private final MarkovState state;
    private final MarkovLoops loops;

    private final Lanes lanes;
    private final Kernel kernel;
    private final Structure structure;
    private final double[] scale;
    private final double[] logit;
    private final double[] logitStep;
    private final ContinuousSampler[] chiSquared;
    private final double[] scratch;
    private final JointMove jointMove;

    /** For {@code u'u} and {@code u'Bu}: their values, and how they change with the coefficients. */
    private final double[] squares;

    private final double[] crossings;
    private final Lanes.Quadratic ofSquares;
    private final Lanes.Quadratic ofCrossings;
    private final double[][] shift;

    /** What the map and the covariates decide. */
    static final class Structure implements Field.Maker {
        private final double[] weights;
        private final double[] own;
        private final @Nullable Dependence dependence;
        private final double[][] weightedColumns;
        private final double[][] adjacentColumns;
        private final double[][] squares;
        private final double[][] crossings;

        Structure(Design design, double[] weights, @Nullable Dependence dependence) {
            this.weights = weights;
            this.own = dependence == null ? new double[design.size] : dependence.own();
            this.dependence = dependence;
            this.weightedColumns = new double[design.columns.length][design.size];
            this.adjacentColumns = new double[design.columns.length][];
            for (int j = 0; j < weightedColumns.length; j++) {
                new ScalarKernel().multiply(weights, design.columns[j], weightedColumns[j]);
                adjacentColumns[j] = design.applyAdjacency(own, weightedColumns[j]);
            }
            this.squares = Design.crossProduct(weightedColumns, weightedColumns);
            this.crossings = Design.crossProduct(weightedColumns, adjacentColumns);
        }

        @Override
        public Field make(Lanes lanes) {
            return new MarkovField(this, lanes);
        }
    }

    private MarkovField(Structure structure, Lanes lanes) {
        this.structure = structure;
        this.lanes = lanes;
        this.kernel = lanes.kernel;
        this.design = lanes.design;
        this.state = new MarkovState(lanes, structure.weights, structure.own);
        this.loops = kernel.loops(MarkovLoops.class, new MarkovLoops());
        this.scratch = lanes.newField();

        this.scale = new double[lanes.count];
        this.logit = new double[lanes.count];
        this.logitStep = new double[lanes.count];
        this.squares = new double[lanes.count];
        this.crossings = new double[lanes.count];
        this.ofSquares = new Lanes.Quadratic(structure.squares, lanes.count);
        this.ofCrossings = new Lanes.Quadratic(structure.crossings, lanes.count);
        this.shift = lanes.newPerColumn();
        this.chiSquared = new ContinuousSampler[lanes.count];
        Arrays.setAll(chiSquared, lane -> lanes.noise[lane].chiSquared(design.size));
        this.jointMove = new JointMove(
                lanes, new double[][] {scratch}, new double[][] {scale}, scales -> logScalePrior(lanes, scales[0]));
    }

    @Override
    public void initialise() {
        refresh();
        measure();
        for (int lane : lanes.active) {
            Dependence dependence = structure.dependence;
            if (dependence != null) {
                logit[lane] = 1 + 0.5 * lanes.noise[lane].normal();
                logitStep[lane] = Math.min(1, 10 / Math.sqrt(design.size));
                state.rho[lane] = dependence.rho(logit[lane]);
            }
            scale[lane] = Math.sqrt(quadratic(lane, state.rho[lane]) / design.size);
            updateCoefficients(lane);
            scale[lane] = Math.sqrt(quadratic(lane, state.rho[lane]) / design.size);
        }
        lanes.refreshTrend();
        refresh();
    }

    @Override
    public void copyFrom(Field source) {
        MarkovField start = (MarkovField) source;
        Arrays.fill(scale, start.scale[0]);
        Arrays.fill(state.rho, start.state.rho[0]);
        Arrays.fill(logit, start.logit[0]);
        Arrays.fill(logitStep, start.logitStep[0]);
        refresh();
    }

    @Override
    public void updateSites(SiteProposal proposal) {
        for (int colour = 0; colour + 1 < design.colourStarts.length; colour++) {
            int from = design.colourStarts[colour];
            int to = design.colourStarts[colour + 1];
            conditionals(from, to);
            kernel.updateSites(lanes.sites, proposal, from, to);
            kernel.weightedDifference(state.weights, lanes.sites.now.effect, state.trend, state.weighted, from, to);
        }
    }

    @Override
    public void updateParameters(boolean cautious, boolean tuning) {
        measure();
        for (int lane : lanes.active) {
            updateCoefficients(lane);
            if (structure.dependence != null) {
                updateDependence(structure.dependence, lane, tuning);
            }
            updateScale(lane);
        }
        lanes.refreshTrend();
        kernel.weightedDifference(lanes.ones, lanes.sites.now.effect, state.trend, scratch, 0, design.size);
        jointMove.move(cautious);
        refresh();
    }

    @Override
    public void conditionals(int from, int to) {
        loops.conditionals(state, lanes.sites, from, to);
    }

    /** Along a shift u moves by the members' weights w, so its exponent has slope {@code w'Pu} and curvature {@code w'Pw}. */
    @Override
    public CommonShift commonShift(BitSet sites) {
        int[] members = sites.stream().toArray();
        return lane -> {
            double rho = state.rho[lane];
            double slope = 0;
            double curvature = 0;
            for (int site : members) {
                double diagonal = 1 - rho * state.own[site];
                double ofField = diagonal * state.weighted[site * lanes.count + lane];
                double ofShift = diagonal * state.weights[site];
                for (int k = design.neighbourStarts[site]; k < design.neighbourStarts[site + 1]; k++) {
                    int neighbour = design.neighbours[k];
                    ofField -= rho * state.weighted[neighbour * lanes.count + lane];
                    ofShift -= sites.get(neighbour) ? rho * state.weights[neighbour] : 0;
                }
                slope += state.weights[site] * ofField;
                curvature += state.weights[site] * ofShift;
            }
            return new CommonShift.Moments(-slope / curvature, 1 / (curvature * state.inverseVariance[lane]));
        };
    }

    @Override
    public void parameters(int lane, double[] out, int first) {
        out[first] = scale[lane];
        if (structure.dependence != null) {
            out[first + 1] = state.rho[lane];
        }
    }

    static double logScalePrior(Lanes lanes, double scale) {
        return scale > LEAST_SCALE ? lanes.priors.scale().logDensity(scale) : Double.NEGATIVE_INFINITY;
    }

    private void refresh() {
        kernel.weightedDifference(state.weights, lanes.sites.now.effect, state.trend, state.weighted, 0, design.size);
        for (int lane : lanes.active) {
            state.inverseVariance[lane] = 1 / (scale[lane] * scale[lane]);
        }
    }

    private void measure() {
        kernel.dot(state.weighted, state.weighted, squares);
        lanes.dotColumns(structure.weightedColumns, state.weighted, ofSquares.slope);
        if (structure.dependence != null) {
            kernel.applyAdjacency(design, state.own, state.weighted, scratch);
            kernel.dot(state.weighted, scratch, crossings);
            lanes.dotColumns(structure.adjacentColumns, state.weighted, ofCrossings.slope);
        }
    }

    private double quadratic(int lane, double atRho) {
        return squares[lane] - atRho * crossings[lane];
    }

    private void updateCoefficients(int lane) {
        double weight = 1 / (scale[lane] * scale[lane]);
        lanes.drawCoefficients(lane, ofSquares, weight, ofCrossings, -state.rho[lane] * weight, shift);
        squares[lane] += ofSquares.change(shift, lane);
        crossings[lane] += ofCrossings.change(shift, lane);
    }

    /** A random walk in rho that takes the scale along their ridge, on which the field's exponent is constant. */
    private void updateDependence(Dependence dependence, int lane, boolean tuning) {
        Noise noise = lanes.noise[lane];
        double variancePerQuadratic = scale[lane] * scale[lane] / quadratic(lane, state.rho[lane]);
        double density = ridgeDensity(dependence, logit[lane], scale[lane]);
        for (int step = 0; step < DEPENDENCE_STEPS; step++) {
            double nextLogit = logit[lane] + logitStep[lane] * noise.normal();
            double nextRho = dependence.rho(nextLogit);
            double nextScale = Math.sqrt(variancePerQuadratic * quadratic(lane, nextRho));
            double nextDensity = ridgeDensity(dependence, nextLogit, nextScale);
            boolean accept = noise.accepts(nextDensity - density);
            if (accept) {
                logit[lane] = nextLogit;
                state.rho[lane] = nextRho;
                scale[lane] = nextScale;
                density = nextDensity;
            }
            if (tuning) {
                logitStep[lane] *= 1 + 0.03 * ((accept ? 1 : 0) - WANTED_ACCEPTANCE);
            }
        }
    }

    private double ridgeDensity(Dependence dependence, double atLogit, double atScale) {
        if (!(Math.abs(atLogit) < Dependence.LOGIT_LIMIT && atScale > LEAST_SCALE)) {
            return Double.NEGATIVE_INFINITY;
        }
        return dependence.logWeight(atLogit)
                - (design.size - 1) * PlainMath.log(atScale)
                + logScalePrior(lanes, atScale);
    }

    /** Proposes from the posterior under the prior 1 / scale, and corrects for the real one. */
    private void updateScale(int lane) {
        double next = Math.sqrt(quadratic(lane, state.rho[lane]) / chiSquared[lane].sample());
        double logRatio =
                logScalePrior(lanes, next) - logScalePrior(lanes, scale[lane]) + PlainMath.log(next / scale[lane]);
        if (lanes.noise[lane].accepts(logRatio)) {
            scale[lane] = next;
        }
    }
}
