package org.loomap.engine.sampler;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.loomap.engine.input.Priors;
import org.loomap.engine.numeric.SmallCholesky;

/**
 * What every model's moves work on: the sites, coefficients and random streams of chains that run side by side. A lane is
 * one chain's place in a vector register.
 */
final class Lanes {
    final Design design;
    final Priors priors;
    final Kernel kernel;
    final int count;
    final Noise[] noise;

    /** The lanes in use. The kernel computes the others too, from stale numbers that nobody reads. */
    int[] active;

    final Sites sites;

    /** Of the standardised columns, as {@code [column][lane]}. */
    final double[][] coefficients;

    /** {@code X beta}. Whoever changes the coefficients calls {@link #refreshTrend}. */
    final double[] trend;

    final double coefficientPrecision;

    /** A 1 for each site, for loops that take a weight where none is wanted. */
    final double[] ones;

    private final SmallCholesky cholesky;
    private final double[] draw;

    Lanes(Design design, Priors priors, Kernel kernel, long[] seeds) {
        this.design = design;
        this.priors = priors;
        this.kernel = kernel;
        this.count = kernel.lanes();
        this.noise = new Noise[count];
        this.active = IntStream.range(0, seeds.length).toArray();
        Arrays.setAll(noise, lane -> new Noise(lane < seeds.length ? seeds[lane] : 0));
        this.sites = new Sites(design, count);
        this.coefficients = new double[design.columns.length][count];
        this.trend = new double[design.size * count];
        this.coefficientPrecision = 1 / (priors.coefficientSd() * priors.coefficientSd());
        this.ones = design.columns[0];
        this.cholesky = new SmallCholesky(design.columns.length);
        this.draw = new double[design.columns.length];
    }

    double[] newField() {
        return new double[design.size * count];
    }

    /** An array {@code [column][lane]}. */
    double[][] newPerColumn() {
        return new double[design.columns.length][count];
    }

    void copyFrom(Lanes source) {
        sites.copyFrom(source.sites);
        for (int j = 0; j < coefficients.length; j++) {
            Arrays.fill(coefficients[j], source.coefficients[j][0]);
        }
        refreshTrend();
    }

    void refreshTrend() {
        Arrays.fill(trend, 0);
        addColumns(trend, coefficients, design.columns, trend);
    }

    /** {@code out = base + columns factors}. */
    void addColumns(double[] base, double[][] factors, double[][] columns, double[] out) {
        for (int j = 0; j < columns.length; j++) {
            kernel.addColumn(j == 0 ? base : out, factors[j], columns[j], out);
        }
    }

    /** {@code sums = columns' field}. */
    void dotColumns(double[][] columns, double[] field, double[][] sums) {
        for (int j = 0; j < columns.length; j++) {
            kernel.dotColumn(columns[j], field, sums[j]);
        }
    }

    /** One term {@code -weight (d' matrix d - 2 d' slope) / 2} of the log density of a shift d of the coefficients. */
    static final class Quadratic {
        final double[][] matrix;

        /** As {@code [column][lane]}. */
        final double[][] slope;

        Quadratic(double[][] matrix, int lanes) {
            this.matrix = matrix;
            this.slope = new double[matrix.length][lanes];
        }

        /** {@code d' matrix d - 2 d' slope}. */
        double change(double[][] shift, int lane) {
            double change = 0;
            for (int j = 0; j < matrix.length; j++) {
                double row = -2 * slope[j][lane];
                for (int k = 0; k < matrix.length; k++) {
                    row += matrix[j][k] * shift[k][lane];
                }
                change += row * shift[j][lane];
            }
            return change;
        }
    }

    /** A Gibbs step for one lane's coefficients, under their prior and two quadratics. Writes how far they moved. */
    void drawCoefficients(int lane, Quadratic a, double weightOfA, Quadratic b, double weightOfB, double[][] shift) {
        for (int j = 0; j < draw.length; j++) {
            for (int k = 0; k <= j; k++) {
                double prior = j == k ? coefficientPrecision : 0;
                cholesky.set(j, k, weightOfA * a.matrix[j][k] + weightOfB * b.matrix[j][k] + prior);
            }
            draw[j] = weightOfA * a.slope[j][lane]
                    + weightOfB * b.slope[j][lane]
                    - coefficientPrecision * coefficients[j][lane];
        }
        if (cholesky.factor()) {
            cholesky.solveLower(draw);
            for (int j = 0; j < draw.length; j++) {
                draw[j] += noise[lane].normal();
            }
            cholesky.solveUpper(draw);
        } else {
            Arrays.fill(draw, 0);
        }
        for (int j = 0; j < draw.length; j++) {
            shift[j][lane] = draw[j];
            coefficients[j][lane] += draw[j];
        }
    }
}
