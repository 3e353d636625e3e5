package org.loomap.engine.sampler;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.loomap.engine.numeric.PlainMath;

/**
 * BYM2's coefficients and its two standard deviations, {@code sigma sqrt(mix)} and {@code sigma sqrt(1 - mix)}. Each
 * is moved in three ways, as the structured part, the unstructured part or the effects take up the change: whichever
 * of those the data leave loose keeps the chain mixing.
 */
final class Bym2Parameters {
    final double[] structuredSd;
    final double[] unstructuredSd;

    private final Bym2Structure structure;
    private final Lanes lanes;
    private final Kernel kernel;
    private final int size;
    private final double[] structured;
    private final double[] unstructured;
    private final double[] centred;
    private final double[] stiff;
    private final double[] componentSums;
    private final ContinuousSampler[] structuredChiSquared;
    private final ContinuousSampler[] unstructuredChiSquared;
    private final JointMove jointMove;
    private final Lanes.Quadratic ofStructured;
    private final Lanes.Quadratic ofLevels;
    private final Lanes.Quadratic ofUnstructured;
    private final double[][] shift;

    /** Sums over sites, and factors for fields, per lane. */
    private final double[] squares;

    private final double[] otherSquares;
    private final double[] products;
    private final double[] levelSquares;
    private final double[] factors;
    private final double[] minusOne;

    Bym2Parameters(Bym2Structure structure, Lanes lanes, double[] structured) {
        this.structure = structure;
        this.lanes = lanes;
        this.kernel = lanes.kernel;
        this.size = lanes.design.size;
        this.structured = structured;
        this.unstructured = lanes.newField();
        this.centred = lanes.newField();
        this.stiff = lanes.newField();
        this.componentSums = new double[structure.components * lanes.count];
        this.structuredSd = new double[lanes.count];
        this.unstructuredSd = new double[lanes.count];
        this.squares = new double[lanes.count];
        this.otherSquares = new double[lanes.count];
        this.products = new double[lanes.count];
        this.levelSquares = new double[lanes.count];
        this.factors = new double[lanes.count];
        this.minusOne = new double[lanes.count];
        Arrays.fill(minusOne, -1);
        this.structuredChiSquared = new ContinuousSampler[lanes.count];
        this.unstructuredChiSquared = new ContinuousSampler[lanes.count];
        Arrays.setAll(structuredChiSquared, lane -> lanes.noise[lane].chiSquared(size - structure.constraints));
        Arrays.setAll(unstructuredChiSquared, lane -> lanes.noise[lane].chiSquared(size));
        this.ofStructured = new Lanes.Quadratic(structure.stiffSquares, lanes.count);
        this.ofLevels = new Lanes.Quadratic(structure.levelSquares, lanes.count);
        this.ofUnstructured = new Lanes.Quadratic(structure.squares, lanes.count);
        this.shift = lanes.newPerColumn();
        this.jointMove = new JointMove(
                lanes,
                new double[][] {structured, unstructured},
                new double[][] {structuredSd, unstructuredSd},
                scales -> logPrior(scales[0], scales[1]));
    }

    /** Splits the effects evenly between the two parts. */
    void initialise() {
        Arrays.fill(structuredSd, 1);
        Arrays.fill(unstructuredSd, 1);
        moveCoefficientsAgainstUnstructured();
        structure.centre(unstructured(), centred, componentSums, lanes.count);
        Arrays.fill(factors, 0.5);
        kernel.addField(structured, factors, centred, structured);
        measureParts();
        for (int lane : lanes.active) {
            structuredSd[lane] = Math.sqrt(squares[lane] / size);
            unstructuredSd[lane] = Math.sqrt(otherSquares[lane] / size);
        }
    }

    void update(boolean cautious) {
        moveCoefficientsAgainstUnstructured();
        moveCoefficientsAgainstStructured();
        drawSds();
        stretchStructured();
        stretchUnstructured();
        unstructured();
        jointMove.move(cautious);
        kernel.addField(structured, jointMove.growth(0), structured, structured);
    }

    /** Recomputes and returns the unstructured part. */
    double[] unstructured() {
        kernel.weightedDifference(lanes.ones, lanes.sites.now.effect, lanes.trend, unstructured, 0, size);
        kernel.addField(unstructured, minusOne, structured, unstructured);
        return unstructured;
    }

    private void moveCoefficientsAgainstUnstructured() {
        lanes.dotColumns(lanes.design.columns, unstructured(), ofUnstructured.slope);
        for (int lane : lanes.active) {
            lanes.drawCoefficients(lane, ofUnstructured, precision(unstructuredSd[lane]), ofUnstructured, 0, shift);
        }
        lanes.refreshTrend();
    }

    /** A covariate that is smooth in space can move only this way. */
    private void moveCoefficientsAgainstStructured() {
        lanes.dotColumns(structure.stiffColumns, structured, ofStructured.slope);
        lanes.dotColumns(structure.levelColumns, unstructured(), ofLevels.slope);
        for (int lane : lanes.active) {
            lanes.drawCoefficients(
                    lane,
                    ofStructured,
                    precision(structuredSd[lane]),
                    ofLevels,
                    precision(unstructuredSd[lane]),
                    shift);
            for (double[] ofColumn : shift) {
                ofColumn[lane] = -ofColumn[lane];
            }
        }
        lanes.addColumns(structured, shift, structure.centredColumns, structured);
        lanes.refreshTrend();
    }

    /** Each from its posterior under the prior 1 / sd, corrected for the real prior. */
    private void drawSds() {
        measureParts();
        for (int lane : lanes.active) {
            double next = Math.sqrt(squares[lane] / structuredChiSquared[lane].sample());
            offer(lane, next, unstructuredSd[lane], PlainMath.log(next / structuredSd[lane]));
            next = Math.sqrt(otherSquares[lane] / unstructuredChiSquared[lane].sample());
            offer(lane, structuredSd[lane], next, PlainMath.log(next / unstructuredSd[lane]));
        }
    }

    /** Stretches the structured part and its sd at the unstructured part's expense: a regression of one on the other. */
    private void stretchStructured() {
        kernel.dot(structured, structured, squares);
        kernel.dot(structured, unstructured, products);
        for (int lane : lanes.active) {
            double growth = drawGrowth(lane, unstructuredSd[lane]);
            boolean accept = offer(lane, structuredSd[lane] * Math.abs(1 + growth), unstructuredSd[lane], 0);
            factors[lane] = accept ? growth : 0;
        }
        kernel.addField(structured, factors, structured, structured);
    }

    /** The other way round. The components' means cannot be passed to the structured part, so they stay. */
    private void stretchUnstructured() {
        structure.centre(unstructured(), centred, componentSums, lanes.count);
        applyPrecision(centred);
        kernel.dot(stiff, centred, squares);
        kernel.dot(stiff, structured, products);
        kernel.weightedDifference(lanes.ones, unstructured, centred, stiff, 0, size);
        kernel.dot(stiff, stiff, levelSquares);
        for (int lane : lanes.active) {
            double growth = drawGrowth(lane, structuredSd[lane]);
            double sd = unstructuredSd[lane];
            double next = sd * Math.abs(1 + growth);
            double levels = -structure.constraints * PlainMath.log(next / sd)
                    - 0.5 * levelSquares[lane] * (precision(next) - precision(sd));
            factors[lane] = offer(lane, structuredSd[lane], next, levels) ? -growth : 0;
        }
        kernel.addField(structured, factors, centred, structured);
    }

    private double drawGrowth(int lane, double sdOfAbsorber) {
        return products[lane] / squares[lane] + sdOfAbsorber / Math.sqrt(squares[lane]) * lanes.noise[lane].normal();
    }

    private void measureParts() {
        applyPrecision(structured);
        kernel.dot(stiff, structured, squares);
        kernel.dot(unstructured(), unstructured, otherSquares);
    }

    /** {@code stiff = Q field}. */
    private void applyPrecision(double[] field) {
        kernel.applyAdjacency(lanes.design, structure.own, field, stiff);
        kernel.scale(structure.negatedStiffness, stiff, stiff);
    }

    private boolean offer(int lane, double nextStructured, double nextUnstructured, double logRatioBesidesPrior) {
        boolean accept = lanes.noise[lane].accepts(logRatioBesidesPrior
                + logPrior(nextStructured, nextUnstructured)
                - logPrior(structuredSd[lane], unstructuredSd[lane]));
        if (accept) {
            structuredSd[lane] = nextStructured;
            unstructuredSd[lane] = nextUnstructured;
        }
        return accept;
    }

    /** The prior of sigma and a uniform mix, carried over to the two standard deviations a and b. */
    private double logPrior(double a, double b) {
        if (!(a > MarkovField.LEAST_SCALE && b > MarkovField.LEAST_SCALE)) {
            return Double.NEGATIVE_INFINITY;
        }
        double sigma = Math.sqrt(a * a + b * b);
        return lanes.priors.scale().logDensity(sigma) + PlainMath.log(a * b / (sigma * sigma * sigma));
    }

    private static double precision(double sd) {
        return 1 / (sd * sd);
    }
}
