package org.loomap.engine.detect.scan;

import org.loomap.engine.detect.fit.Cells;
import org.loomap.engine.detect.fit.CountModel;
import org.loomap.engine.detect.fit.Fit;
import org.loomap.engine.numeric.PlainMath;

/**
 * A set of areas taken as one count, against what the rest of the map predicts for it. No refit is needed: the fit to
 * all areas was pulled toward the set's count by {@code looseness * (count - fitted)}, which is taken back.
 *
 * @param fitted by the fit to all areas
 * @param looseness the variance of the set's log odds, given the other areas
 */
record Excess(CountModel model, double count, double fitted, double size, double looseness) {
    /** An outbreak's log relative risk is Student's t: typically a doubling, but it may be far more. */
    private static final double TYPICAL_RISE = 0.7;

    private static final double RISE_VARIANCE = 0.3;
    private static final double RISE_DEGREES = 4;

    /** Areas without a count add nothing. */
    static Excess of(Fit fit, int[] areas) {
        Cells cells = fit.cells();
        double[] weights = new double[cells.length()];
        double count = 0;
        double fitted = 0;
        double size = 0;
        double weight = 0;
        double information = 0;
        for (int area : areas) {
            if (cells.has(area)) {
                count += fit.counts()[area];
                fitted += fit.means()[area];
                size += cells.size()[area];
                weights[area] = fit.weight(area);
                weight += fit.weight(area);
                information += fit.information(area);
            }
        }
        return new Excess(
                cells.model(),
                count,
                fitted,
                size,
                looseness(information, weight, fit.precision().variance(weights)));
    }

    /** @param explained the posterior variance of the weighted sum of the set's shared effects */
    static double looseness(double information, double weight, double explained) {
        return information > 1e-150
                ? Math.max(0, 1 / Math.max(weight - explained, 1e-9 * weight) - 1 / information)
                : 0;
    }

    /** The log odds that the other areas predict. */
    double predictedLogOdds() {
        return model.logOdds(fitted, size) - looseness * (count - fitted);
    }

    /** The log relative risk. */
    double rise() {
        return model.logOdds(model.interior(count, size), size) - predictedLogOdds();
    }

    /** The log Bayes factor of an outbreak in these areas against none. */
    double evidence() {
        if (size == 0) {
            return 0;
        }
        double surplus = Math.max(0, count - fitted);
        double logRatio =
                surplus > 0 ? model.form.deviance(count, fitted, size) + looseness * surplus * surplus / 2 : 0;
        double ofCount = model.variance(model.interior(count, size), size);
        double variance = looseness + 1 / ofCount + RISE_VARIANCE;
        double distance = rise() - TYPICAL_RISE;
        // Laplace's determinants under the two hypotheses, and then the prior's density at the estimated rise.
        return logRatio
                + PlainMath.log((1 + looseness * model.variance(fitted, size)) / (ofCount * variance)) / 2
                - (RISE_DEGREES + 1) / 2 * PlainMath.log(1 + distance * distance / (RISE_DEGREES * variance));
    }

    /** The log likelihood ratio of a given rise against none. */
    double support(double rise) {
        return size == 0
                ? 0
                : model.surprise(count, size, predictedLogOdds(), looseness)
                        - model.surprise(count, size, predictedLogOdds() + rise, looseness);
    }
}
