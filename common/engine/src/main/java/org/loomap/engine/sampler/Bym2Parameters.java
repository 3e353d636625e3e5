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
    private static final int STRUCTURED = 0;
    private static final int UNSTRUCTURED = 1;

    /** Of the structured part and of the unstructured. */
    final double[] sds = new double[2];

    private final Bym2Structure structure;
    private final ChainState state;
    private final Design design;
    private final double[] structured;
    private final double[] unstructured;
    private final double[] centred;
    private final double[] stiff;
    private final double[] componentSums;
    private final ContinuousSampler structuredChiSquared;
    private final ContinuousSampler unstructuredChiSquared;
    private final JointMove jointMove;
    private final ChainState.Quadratic ofStructured;
    private final ChainState.Quadratic ofLevels;
    private final ChainState.Quadratic ofUnstructured;
    private final double[] shift;

    Bym2Parameters(Bym2Structure structure, ChainState state, double[] structured) {
        this.structure = structure;
        this.state = state;
        this.design = state.design;
        this.structured = structured;
        this.unstructured = design.newField();
        this.centred = design.newField();
        this.stiff = design.newField();
        this.componentSums = new double[structure.components];
        this.structuredChiSquared = state.noise.chiSquared(design.size - structure.constraints);
        this.unstructuredChiSquared = state.noise.chiSquared(design.size);
        this.ofStructured = new ChainState.Quadratic(structure.stiffSquares);
        this.ofLevels = new ChainState.Quadratic(structure.levelSquares);
        this.ofUnstructured = new ChainState.Quadratic(structure.squares);
        this.shift = new double[state.coefficients.length];
        this.jointMove = new JointMove(
                state,
                new double[][] {structured, unstructured},
                sds,
                scales -> logPrior(scales[STRUCTURED], scales[UNSTRUCTURED]));
    }

    /** Splits the effects evenly between the two parts. */
    void initialise() {
        Arrays.fill(sds, 1);
        moveCoefficientsAgainstUnstructured();
        structure.centre(unstructured(), centred, componentSums);
        Loops.addScaled(structured, 0.5, centred, structured);
        sds[STRUCTURED] = Math.sqrt(roughness(structured) / design.size);
        sds[UNSTRUCTURED] = Math.sqrt(Loops.dot(unstructured(), unstructured) / design.size);
    }

    void update(boolean cautious) {
        moveCoefficientsAgainstUnstructured();
        moveCoefficientsAgainstStructured();
        drawSds();
        stretchStructured();
        stretchUnstructured();
        unstructured();
        jointMove.move(cautious);
        Loops.addScaled(structured, jointMove.growth(STRUCTURED), structured, structured);
    }

    /** Recomputes and returns the unstructured part. */
    double[] unstructured() {
        Loops.subtract(state.sites.now.effect, state.trend, unstructured);
        Loops.subtract(unstructured, structured, unstructured);
        return unstructured;
    }

    double structuredPrecision() {
        return precision(sds[STRUCTURED]);
    }

    double unstructuredPrecision() {
        return precision(sds[UNSTRUCTURED]);
    }

    /** For {@link Field#logDensity}. The structured part keeps its standardised values, and so adds a constant. */
    double logDensity(double unstructuredSquares, double stretch) {
        double a = stretch * sds[STRUCTURED];
        double b = stretch * sds[UNSTRUCTURED];
        return logPrior(a, b)
                + PlainMath.log(a)
                - (design.size - 1) * PlainMath.log(b)
                - 0.5 * unstructuredSquares * precision(b);
    }

    private void moveCoefficientsAgainstUnstructured() {
        Loops.dots(design.columns, unstructured(), ofUnstructured.slope);
        state.drawCoefficients(ofUnstructured, unstructuredPrecision(), ofUnstructured, 0, shift);
        state.refreshTrend();
    }

    /** A covariate that is smooth in space can move only this way. */
    private void moveCoefficientsAgainstStructured() {
        Loops.dots(structure.stiffColumns, structured, ofStructured.slope);
        Loops.dots(structure.levelColumns, unstructured(), ofLevels.slope);
        state.drawCoefficients(ofStructured, structuredPrecision(), ofLevels, unstructuredPrecision(), shift);
        for (int j = 0; j < shift.length; j++) {
            Loops.addScaled(structured, -shift[j], structure.centredColumns[j], structured);
        }
        state.refreshTrend();
    }

    /** Each from its posterior under the prior 1 / sd, corrected for the real prior. */
    private void drawSds() {
        double next = Math.sqrt(roughness(structured) / structuredChiSquared.sample());
        offer(next, sds[UNSTRUCTURED], PlainMath.log(next / sds[STRUCTURED]));
        next = Math.sqrt(Loops.dot(unstructured(), unstructured) / unstructuredChiSquared.sample());
        offer(sds[STRUCTURED], next, PlainMath.log(next / sds[UNSTRUCTURED]));
    }

    /** Stretches the structured part and its sd at the unstructured part's expense: a regression of one on the other. */
    private void stretchStructured() {
        double growth =
                drawGrowth(Loops.dot(structured, structured), Loops.dot(structured, unstructured), sds[UNSTRUCTURED]);
        if (offer(sds[STRUCTURED] * Math.abs(1 + growth), sds[UNSTRUCTURED], 0)) {
            Loops.addScaled(structured, growth, structured, structured);
        }
    }

    /** The other way round. The components' means cannot be passed to the structured part, so they stay. */
    private void stretchUnstructured() {
        structure.centre(unstructured(), centred, componentSums);
        double squares = roughness(centred);
        double growth = drawGrowth(squares, Loops.dot(stiff, structured), sds[STRUCTURED]);
        Loops.subtract(unstructured, centred, stiff);
        double sd = sds[UNSTRUCTURED];
        double next = sd * Math.abs(1 + growth);
        double levels = -structure.constraints * PlainMath.log(next / sd)
                - 0.5 * Loops.dot(stiff, stiff) * (precision(next) - precision(sd));
        if (offer(sds[STRUCTURED], next, levels)) {
            Loops.addScaled(structured, -growth, centred, structured);
        }
    }

    private double drawGrowth(double squares, double products, double sdOfAbsorber) {
        return products / squares + sdOfAbsorber / Math.sqrt(squares) * state.noise.normal();
    }

    /** {@code field' Q field}. Leaves {@code Q field} in {@code stiff}. */
    private double roughness(double[] field) {
        structure.applyPrecision(field, stiff);
        return Loops.dot(stiff, field);
    }

    private boolean offer(double nextStructured, double nextUnstructured, double logRatioBesidesPrior) {
        boolean accept = state.noise.accepts(logRatioBesidesPrior
                + logPrior(nextStructured, nextUnstructured)
                - logPrior(sds[STRUCTURED], sds[UNSTRUCTURED]));
        if (accept) {
            sds[STRUCTURED] = nextStructured;
            sds[UNSTRUCTURED] = nextUnstructured;
        }
        return accept;
    }

    /** The prior of sigma and a uniform mix, carried over to the two standard deviations a and b. */
    private double logPrior(double a, double b) {
        if (!(a > MarkovField.LEAST_SCALE && b > MarkovField.LEAST_SCALE)) {
            return Double.NEGATIVE_INFINITY;
        }
        double sigma = Math.sqrt(a * a + b * b);
        return state.priors.scale().logDensity(sigma) + PlainMath.log(a * b / (sigma * sigma * sigma));
    }

    private static double precision(double sd) {
        return 1 / (sd * sd);
    }
}
