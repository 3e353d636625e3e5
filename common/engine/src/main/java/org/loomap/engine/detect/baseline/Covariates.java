package org.loomap.engine.detect.baseline;

import java.util.ArrayList;
import java.util.List;
import org.loomap.engine.detect.fit.Cells;
import org.loomap.engine.detect.fit.Sums;

/**
 * Each covariate in standard deviations, split into the area's mean, the period's mean and the rest. Areas and periods
 * have effects of their own, so each part belongs in another fit. Parts that do not vary are dropped.
 */
final class Covariates {
    /** A standard deviation of a covariate rarely multiplies a risk by more than 7. */
    private static final double PRIOR_SD = 1;

    /** A part with less than this share of its covariate's variance is rounding. */
    private static final double LEAST_SHARE = 1e-12;

    final List<Cells.Column> byArea = new ArrayList<>();
    final List<Cells.Column> byPeriod = new ArrayList<>();
    final List<double[][]> byCell = new ArrayList<>();

    Covariates(History history) {
        for (int index = 0; index < history.covariates(); index++) {
            double[][] values = new double[history.periods()][];
            for (int period = 0; period < values.length; period++) {
                values[period] = history.covariate(index, period);
            }
            if (standardise(history, values)) {
                split(history, values);
            }
        }
    }

    /** Cells without a count become 0. False if the others are all equal. */
    private static boolean standardise(History history, double[][] values) {
        double mean = 0;
        double squares = 0;
        int cells = 0;
        for (int period = 0; period < values.length; period++) {
            for (int area = 0; area < history.areas(); area++) {
                if (history.has(period, area)) {
                    double distance = values[period][area] - mean;
                    mean += distance / ++cells;
                    squares += distance * (values[period][area] - mean);
                }
            }
        }
        if (!(squares > 0)) {
            return false;
        }
        double sd = Math.sqrt(squares / cells);
        for (int period = 0; period < values.length; period++) {
            for (int area = 0; area < history.areas(); area++) {
                values[period][area] = history.has(period, area) ? (values[period][area] - mean) / sd : 0;
            }
        }
        return true;
    }

    private void split(History history, double[][] values) {
        double[] ofArea = new double[history.areas()];
        for (int area = 0; area < ofArea.length; area++) {
            int cells = 0;
            // Recent periods count only for an area that has no past.
            for (int period = 0; period < values.length && (period < history.past || cells == 0); period++) {
                cells += history.has(period, area) ? 1 : 0;
                ofArea[area] += values[period][area];
            }
            ofArea[area] /= Math.max(1, cells);
        }
        double[] ofPeriod = new double[values.length];
        double rest = 0;
        for (int period = 0; period < values.length; period++) {
            int cells = 0;
            for (int area = 0; area < ofArea.length; area++) {
                if (history.has(period, area)) {
                    cells++;
                    ofPeriod[period] += values[period][area] - ofArea[area];
                }
            }
            ofPeriod[period] /= Math.max(1, cells);
            for (int area = 0; area < ofArea.length; area++) {
                values[period][area] -= history.has(period, area) ? ofArea[area] + ofPeriod[period] : 0;
            }
            rest += Sums.dot(values[period], values[period]) / ofArea.length;
        }
        if (Sums.dot(ofArea, ofArea) > LEAST_SHARE * ofArea.length) {
            byArea.add(new Cells.Column(ofArea, PRIOR_SD));
        }
        if (Sums.dot(ofPeriod, ofPeriod) > LEAST_SHARE * ofPeriod.length) {
            byPeriod.add(new Cells.Column(ofPeriod, PRIOR_SD));
        }
        if (rest > LEAST_SHARE * values.length) {
            byCell.add(values);
        }
    }
}
