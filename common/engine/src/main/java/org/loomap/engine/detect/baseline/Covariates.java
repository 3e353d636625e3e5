package org.loomap.engine.detect.baseline;

import java.util.Arrays;
import java.util.BitSet;
import org.loomap.engine.detect.count.Forecast;
import org.loomap.engine.detect.count.Variation;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.numeric.SmallCholesky;

/** The covariates' effects, by quasi-likelihood regression within each period. Outliers pull no harder than at their limit. */
final class Covariates {
    private static final int ROUNDS = 10;

    /** No round changes the log odds by more than this for a standard deviation of a covariate. */
    private static final double LONGEST_STEP = 0.5;

    private final History history;

    /** By period, covariate and area; with mean 0 and variance 1. */
    private final double[][][] values;

    private final double[] coefficients;

    private Covariates(History history, Cells[] cells) {
        this.history = history;
        coefficients = new double[history.covariates()];
        values = new double[cells.length][coefficients.length][];
        for (int covariate = 0; covariate < coefficients.length; covariate++) {
            standardise(covariate, cells);
        }
    }

    /** The cells with the covariates' factors. */
    static Cells[] applied(History history, Cells[] cells, Variation variation) {
        if (history.covariates() == 0) {
            return cells;
        }
        Covariates covariates = new Covariates(history, cells);
        Cells[] fitted = cells.clone();
        for (int round = 0; round < ROUNDS; round++) {
            covariates.improve(fitted, variation);
            Arrays.setAll(fitted, period -> cells[period].times(covariates.factors(period)));
        }
        return fitted;
    }

    private void standardise(int covariate, Cells[] cells) {
        double count = 0;
        double mean = 0;
        double squares = 0;
        for (int period = 0; period < cells.length; period++) {
            values[period][covariate] = history.covariate(period, covariate);
            for (int area = 0; area < history.areas(); area++) {
                if (cells[period].has(area)) {
                    double distance = values[period][covariate][area] - mean;
                    mean += distance / ++count;
                    squares += distance * (values[period][covariate][area] - mean);
                }
            }
        }
        for (int period = 0; period < cells.length; period++) {
            double[] row = values[period][covariate];
            for (int area = 0; area < row.length; area++) {
                row[area] =
                        squares > 0 && cells[period].has(area) ? (row[area] - mean) / Math.sqrt(squares / count) : 0;
            }
        }
    }

    private double[] factors(int period) {
        double[] factors = new double[history.areas()];
        for (int area = 0; area < factors.length; area++) {
            double effect = 0;
            for (int covariate = 0; covariate < coefficients.length; covariate++) {
                effect += coefficients[covariate] * values[period][covariate][area];
            }
            factors[area] = PlainMath.exp(effect);
        }
        return factors;
    }

    /** A Newton step, under a standard normal prior that keeps it defined where a covariate says nothing. */
    private void improve(Cells[] cells, Variation variation) {
        int size = coefficients.length;
        double[] slope = new double[size];
        double[][] curvature = new double[size][size];
        Risks alike = Risks.unknown(history.areas(), 0);
        for (int period = 0; period < cells.length; period++) {
            add(
                    period,
                    cells[period],
                    cells[period]
                            .tally(alike, variation, new BitSet(), Forecast.NONE)
                            .level(),
                    variation,
                    slope,
                    curvature);
        }
        SmallCholesky factor = new SmallCholesky(size);
        for (int row = 0; row < size; row++) {
            slope[row] -= coefficients[row];
            for (int column = 0; column <= row; column++) {
                factor.set(row, column, curvature[row][column] + (row == column ? 1 : 0));
            }
        }
        if (factor.factor()) {
            factor.solveLower(slope);
            factor.solveUpper(slope);
            double longest = Arrays.stream(slope).map(Math::abs).reduce(LONGEST_STEP, Math::max);
            Arrays.setAll(coefficients, row -> coefficients[row] + slope[row] * LONGEST_STEP / longest);
        }
    }

    private void add(int period, Cells cells, double level, Variation variation, double[] slope, double[][] curvature) {
        double[] weighted = new double[history.areas()];
        double[] surplus = new double[weighted.length];
        for (int area = 0; area < weighted.length; area++) {
            if (cells.has(area) && !history.isKnownOutbreak(period, area)) {
                double mean = cells.mean(area, level);
                double information = cells.information(area, mean);
                double weight = variation.weight(information, 0);
                weighted[area] = weight * information;
                surplus[area] =
                        weight * Math.min(cells.count()[area] - mean, variation.limit(information, 0, Dispersion.TRIM));
            }
        }
        double total = Arrays.stream(weighted).sum();
        double[] centre = new double[slope.length];
        for (int row = 0; row < slope.length && total > 0; row++) {
            for (int area = 0; area < weighted.length; area++) {
                centre[row] += weighted[area] * values[period][row][area] / total;
            }
            for (int area = 0; area < weighted.length; area++) {
                double distance = values[period][row][area] - centre[row];
                slope[row] += surplus[area] * distance;
                for (int column = 0; column <= row; column++) {
                    curvature[row][column] +=
                            weighted[area] * distance * (values[period][column][area] - centre[column]);
                }
            }
        }
    }
}
