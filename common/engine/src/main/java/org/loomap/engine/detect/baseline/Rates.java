package org.loomap.engine.detect.baseline;

import java.util.Arrays;
import java.util.List;
import org.loomap.engine.detect.fit.CountModel;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.numeric.SmallCholesky;

/**
 * The odds of each past cell as its period's level times its area's factor times its covariates' factor. The levels
 * are free, so that no season, trend or map-wide epidemic disturbs what is learnt of the areas.
 */
final class Rates {
    final History history;

    /** The cells that are learnt from. */
    final boolean[][] used;

    /** 0 for a period without cases, which says nothing of the areas. */
    final double[] level;

    final double[] ofArea;

    private final CountModel model;
    private final List<double[][]> covariates;
    private final double[] coefficients;
    private final double[][] ofCovariates;

    Rates(History history, List<double[][]> covariates, boolean[][] leftOut) {
        this.history = history;
        this.covariates = covariates;
        model = history.model;
        used = new boolean[history.past][history.areas()];
        for (int period = 0; period < history.past; period++) {
            for (int area = 0; area < history.areas(); area++) {
                used[period][area] =
                        history.has(period, area) && !history.isKnownOutbreak(period, area) && !leftOut[period][area];
            }
        }
        level = new double[history.past];
        ofArea = new double[history.areas()];
        Arrays.fill(ofArea, 1);
        coefficients = new double[covariates.size()];
        ofCovariates = new double[history.periods()][];
        Arrays.fill(ofCovariates, ofArea.clone());
    }

    /** A cell's odds at a level of 1, in any period. */
    double relativeOdds(int period, int area) {
        return ofArea[area] * ofCovariates[period][area];
    }

    double mean(int period, int area) {
        return model.mean(history.size[period][area], level[period] * relativeOdds(period, area));
    }

    /** A past cell's mean if its area were like any other. */
    double meanWithoutArea(int period, int area) {
        return model.mean(history.size[period][area], level[period] * ofCovariates[period][area]);
    }

    /** Fits all three in turn. Each area is given about one more case, to keep its factor positive. */
    void fit() {
        for (int round = 0; round < (covariates.isEmpty() ? 2 : 6); round++) {
            fitLevels();
            fitAreas();
            fitCovariates();
        }
        fitLevels();
    }

    void fitLevels() {
        for (int period = 0; period < history.past; period++) {
            level[period] = level[period] > 0 ? level[period] : 1;
            for (int iteration = 0; iteration < 8 && level[period] > 0; iteration++) {
                double change = levelChange(period);
                level[period] *= change;
                // For Poisson counts the first change is exact.
                if (Math.abs(change - 1) < 1e-4 || Double.isInfinite(model.form.largestCount(1))) {
                    break;
                }
            }
        }
    }

    private double levelChange(int period) {
        double count = 0;
        double mean = 0;
        double size = 0;
        for (int area = 0; area < ofArea.length; area++) {
            if (used[period][area]) {
                count += history.count[period][area];
                mean += mean(period, area);
                size += history.size[period][area];
            }
        }
        return count > 0 ? model.odds(model.interior(count, size), size) / model.odds(mean, size) : 0;
    }

    private void fitAreas() {
        double[] count = new double[ofArea.length];
        double[] mean = new double[ofArea.length];
        double[] size = new double[ofArea.length];
        for (int period = 0; period < history.past; period++) {
            for (int area = 0; level[period] > 0 && area < ofArea.length; area++) {
                if (used[period][area]) {
                    count[area] += history.count[period][area];
                    mean[area] += mean(period, area);
                    size[area] += history.size[period][area];
                }
            }
        }
        for (int area = 0; area < ofArea.length; area++) {
            ofArea[area] *= model.odds(count[area] + 1, size[area] + 2)
                    / model.odds(mean[area] + 2 * ofArea[area] / (1 + ofArea[area]), size[area] + 2);
        }
    }

    /** One Newton step, under a standard normal prior. */
    private void fitCovariates() {
        int size = coefficients.length;
        if (size == 0) {
            return;
        }
        double[] step = new double[size];
        double[][] information = new double[size][size];
        for (int period = 0; period < history.past; period++) {
            for (int area = 0; area < ofArea.length; area++) {
                if (used[period][area]) {
                    double mean = mean(period, area);
                    double variance = model.variance(mean, history.size[period][area]);
                    for (int row = 0; row < size; row++) {
                        double value = covariates.get(row)[period][area];
                        step[row] += value * (history.count[period][area] - mean);
                        for (int column = 0; column <= row; column++) {
                            information[row][column] +=
                                    value * variance * covariates.get(column)[period][area];
                        }
                    }
                }
            }
        }
        SmallCholesky cholesky = new SmallCholesky(size);
        for (int row = 0; row < size; row++) {
            step[row] -= coefficients[row];
            information[row][row] += 1 + 1e-12 * information[row][row];
            for (int column = 0; column <= row; column++) {
                cholesky.set(row, column, information[row][column]);
            }
        }
        if (cholesky.factor()) {
            cholesky.solveLower(step);
            cholesky.solveUpper(step);
            move(step);
        }
    }

    private void move(double[] step) {
        for (int row = 0; row < step.length; row++) {
            coefficients[row] += Math.max(-1, Math.min(1, step[row]));
        }
        for (int period = 0; period < ofCovariates.length; period++) {
            ofCovariates[period] = new double[ofArea.length];
            for (int area = 0; area < ofArea.length; area++) {
                double sum = 0;
                for (int row = 0; row < step.length; row++) {
                    sum += coefficients[row] * covariates.get(row)[period][area];
                }
                ofCovariates[period][area] = PlainMath.exp(sum);
            }
        }
    }
}
