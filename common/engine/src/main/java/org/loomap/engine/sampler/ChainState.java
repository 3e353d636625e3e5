package org.loomap.engine.sampler;

import java.util.Arrays;
import org.loomap.engine.input.Priors;
import org.loomap.engine.numeric.SmallCholesky;

/** What every model's moves work on: one chain's sites, coefficients and random stream. */
final class ChainState {
    /** The correlation of the coefficients before and after their step: overrelaxed, like the effects. */
    private static final double KEEP = -0.7;

    final Design design;
    final Priors priors;
    final Noise noise;
    final Sites sites;

    /** Of the standardised columns. */
    final double[] coefficients;

    /** {@code X beta}. Whoever changes the coefficients calls {@link #refreshTrend}. */
    final double[] trend;

    final double coefficientPrecision;

    private final SmallCholesky cholesky;

    ChainState(Design design, Priors priors, long seed) {
        this.design = design;
        this.priors = priors;
        this.noise = new Noise(seed);
        this.sites = new Sites(design);
        this.coefficients = new double[design.columns.length];
        this.trend = design.newField();
        this.coefficientPrecision = 1 / (priors.coefficientSd() * priors.coefficientSd());
        this.cholesky = new SmallCholesky(coefficients.length);
    }

    void copyFrom(ChainState source) {
        sites.copyFrom(source.sites);
        Loops.copy(source.coefficients, coefficients);
        refreshTrend();
    }

    void refreshTrend() {
        writeTrend(coefficients, trend);
    }

    void writeTrend(double[] ofCoefficients, double[] out) {
        Arrays.fill(out, 0, design.size, ofCoefficients[0]);
        for (int j = 1; j < design.columns.length; j++) {
            Loops.addScaled(out, ofCoefficients[j], design.columns[j], out);
        }
    }

    /** One term {@code -weight (d' matrix d - 2 d' slope) / 2} of the log density of a shift d of the coefficients. */
    static final class Quadratic {
        final double[][] matrix;
        final double[] slope;

        Quadratic(double[][] matrix) {
            this.matrix = matrix;
            this.slope = new double[matrix.length];
        }

        /** {@code d' matrix d - 2 d' slope}. */
        double change(double[] shift) {
            double change = 0;
            for (int j = 0; j < matrix.length; j++) {
                double row = -2 * slope[j];
                for (int k = 0; k < matrix.length; k++) {
                    row += matrix[j][k] * shift[k];
                }
                change += row * shift[j];
            }
            return change;
        }
    }

    /** An overrelaxed Gibbs step for the coefficients, under their prior and two quadratics. Writes how far they moved. */
    void drawCoefficients(Quadratic a, double weightOfA, Quadratic b, double weightOfB, double[] shift) {
        for (int j = 0; j < shift.length; j++) {
            for (int k = 0; k <= j; k++) {
                double prior = j == k ? coefficientPrecision : 0;
                cholesky.set(j, k, weightOfA * a.matrix[j][k] + weightOfB * b.matrix[j][k] + prior);
            }
            shift[j] = weightOfA * a.slope[j] + weightOfB * b.slope[j] - coefficientPrecision * coefficients[j];
        }
        if (!cholesky.factor()) {
            Arrays.fill(shift, 0);
            return;
        }
        cholesky.solveLower(shift);
        for (int j = 0; j < shift.length; j++) {
            shift[j] = (1 - KEEP) * shift[j] + Math.sqrt(1 - KEEP * KEEP) * noise.normal();
        }
        cholesky.solveUpper(shift);
        for (int j = 0; j < shift.length; j++) {
            coefficients[j] += shift[j];
        }
    }
}
