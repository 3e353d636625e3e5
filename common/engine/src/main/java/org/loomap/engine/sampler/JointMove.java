package org.loomap.engine.sampler;

import java.util.Arrays;
import org.loomap.engine.numeric.SmallCholesky;

/**
 * Moves the coefficients and the field's scales together with the effects, holding the standardised field still: the
 * non-centred half of interweaving (Yu and Meng 2011). Given that field the model is a GLM, so the proposal is a Newton
 * step with noise. Its curvature comes from warm-up, and so is the same for the move and its reverse.
 */
final class JointMove {
    /** The log prior density of the scales, in the order of the parts. */
    interface ScalesPrior {
        double logDensity(double[] scales);
    }

    /** In Newton steps: a move overshoots, like a {@link SiteProposal#OVERRELAXED} one. */
    private static final double REACH = 1.5;

    /** For posteriors that are far from normal. */
    private static final double CAUTIOUS_REACH = 0.15;

    private final ChainState state;
    private final Sites sites;
    private final int columns;

    /** The design's columns and then the parts: what the effects move along. */
    private final double[][] directions;

    private final double[] scales;
    private final ScalesPrior prior;

    /** The lower triangle, with a row for each direction. */
    private final double[][] curvature;

    private final SmallCholesky factor;
    private final double[] step;

    /** The step, premultiplied by the transposed factor. */
    private final double[] whitened;

    private final double[] gradient;
    private final double[] nextScales;
    private int measuredAtRevision = -1;

    /**
     * @param parts fields that add up to the effects less the trend; the caller fills them before each move
     * @param scales each part's scale; a move updates them
     */
    JointMove(ChainState state, double[][] parts, double[] scales, ScalesPrior prior) {
        int size = state.coefficients.length + parts.length;
        this.state = state;
        this.sites = state.sites;
        this.columns = state.coefficients.length;
        this.directions = Arrays.copyOf(state.design.columns, size);
        System.arraycopy(parts, 0, directions, columns, parts.length);
        this.scales = scales;
        this.prior = prior;
        this.curvature = new double[size][size];
        this.factor = new SmallCholesky(size);
        this.step = new double[size];
        this.whitened = new double[size];
        this.gradient = new double[size];
        this.nextScales = new double[parts.length];
    }

    /** The share by which the last move stretched a part; 0 if it was refused. */
    double growth(int part) {
        return step[columns + part];
    }

    void move(boolean cautious) {
        double reach = cautious ? CAUTIOUS_REACH : REACH;
        double noiseVariance = reach * (2 - reach);
        Arrays.fill(step, 0);
        if (!factorCurvature()) {
            return;
        }
        whitenGradient(sites.residuals(sites.now));
        double logRatio = -logPrior();
        for (int j = 0; j < step.length; j++) {
            double noise = state.noise.normal();
            logRatio += 0.5 * noise * noise;
            whitened[j] = reach * gradient[j] + Math.sqrt(noiseVariance) * noise;
            step[j] = whitened[j];
        }
        factor.solveUpper(step);
        Loops.addColumns(sites.now.effect, step, directions, sites.proposed.effect);
        logRatio += sites.evaluateProposed() + logPrior();
        whitenGradient(sites.residuals(sites.proposed));
        for (int j = 0; j < step.length; j++) {
            double reverse = whitened[j] + reach * gradient[j];
            logRatio -= 0.5 * reverse * reverse / noiseVariance;
        }
        if (state.noise.accepts(logRatio)) {
            accept();
        } else {
            Arrays.fill(step, 0);
        }
    }

    private void accept() {
        sites.acceptProposed();
        for (int j = 0; j < columns; j++) {
            state.coefficients[j] += step[j];
        }
        Loops.copy(nextScales, scales);
        state.refreshTrend();
    }

    private boolean factorCurvature() {
        double[] weighted = sites.proposed.effect;
        int firstStale = measuredAtRevision == sites.revision() ? columns : 0;
        measuredAtRevision = sites.revision();
        for (int j = 0; j < directions.length; j++) {
            if (j >= firstStale) {
                Loops.multiply(sites.information, directions[j], weighted);
                for (int k = 0; k <= j; k++) {
                    curvature[j][k] = Loops.dot(directions[k], weighted);
                }
            }
            for (int k = 0; k < j; k++) {
                factor.set(j, k, curvature[j][k]);
            }
            // For a scale, a ridge that keeps its steps under about 1 where the data say nothing.
            double ridge = j < columns ? state.coefficientPrecision : scales[j - columns] * scales[j - columns];
            factor.set(j, j, curvature[j][j] + ridge);
        }
        return factor.factor();
    }

    /** After the step: the gradient, with the coefficients' prior, premultiplied by the inverse factor. */
    private void whitenGradient(double[] residual) {
        Loops.dots(directions, residual, gradient);
        for (int j = 0; j < columns; j++) {
            gradient[j] -= state.coefficientPrecision * (state.coefficients[j] + step[j]);
        }
        factor.solveLower(gradient);
    }

    /** After the step. A scale may pass through zero, because the standardised field's prior is symmetric. */
    private double logPrior() {
        double squares = 0;
        for (int j = 0; j < columns; j++) {
            double coefficient = state.coefficients[j] + step[j];
            squares += coefficient * coefficient;
        }
        for (int part = 0; part < scales.length; part++) {
            nextScales[part] = scales[part] * Math.abs(1 + growth(part));
        }
        return prior.logDensity(nextScales) - 0.5 * state.coefficientPrecision * squares;
    }
}
