package org.loomap.engine.detect.baseline;

import java.util.ArrayList;
import java.util.List;
import org.loomap.engine.detect.fit.Cells;
import org.loomap.engine.detect.fit.Field;
import org.loomap.engine.detect.fit.Fit;
import org.loomap.engine.detect.fit.Posterior;
import org.loomap.engine.detect.fit.SpreadPrior;

/** Each area's lasting log odds: a Leroux field and the covariates, fitted to the past's counts summed over time. */
final class LastingEffects {
    /** The levels have been fitted already, so this has little left to do. */
    private static final double INTERCEPT_SD = 0.5;

    /** An area this far from what the others predict is fitted on its own, so that it is not pulled toward them. */
    private static final double OUTLYING = 3.2;

    private static final double OUTLIER_VARIANCE = 4;
    private static final int MOST_ROUNDS = 2;

    final Fit fit;
    final double[] mean;
    final double[] variance;

    LastingEffects(Rates rates, List<Field> fields, List<Cells.Column> covariates) {
        Posterior posterior = new Posterior(summed(rates, covariates), fields, SpreadPrior.VAGUE, null);
        Fit typical = posterior.typical();
        double[] variances = typical.variances();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double[] noise = typical.cells().noise().clone();
            if (!freeOutliers(typical, variances, noise)) {
                break;
            }
            posterior = posterior.on(typical.cells().withNoise(noise));
            typical = posterior.typical();
            variances = typical.variances();
        }
        fit = typical;
        variance = variances;
        mean = fit.meanEffects(variances);
    }

    private static Cells summed(Rates rates, List<Cells.Column> covariates) {
        History history = rates.history;
        int areas = history.areas();
        double[] count = new double[areas];
        double[] size = new double[areas];
        double[] offset = new double[areas];
        double[] hidden = new double[areas];
        for (int period = 0; period < history.past; period++) {
            for (int area = 0; rates.level[period] > 0 && area < areas; area++) {
                if (rates.used[period][area]) {
                    count[area] += history.count[period][area];
                    size[area] += history.size[period][area];
                    hidden[area] += history.hidden[period][area];
                    offset[area] += rates.meanWithoutArea(period, area);
                }
            }
        }
        for (int area = 0; area < areas; area++) {
            offset[area] = size[area] > 0 ? history.model.logOdds(offset[area], size[area]) : 0;
            if (hidden[area] > 0) {
                // Suppressed counts say less than their means would, so the area counts as a smaller one.
                double known = Math.max(0.05, 1 - hidden[area] / history.model.variance(count[area], size[area]));
                count[area] *= known;
                size[area] *= known;
            }
        }
        List<Cells.Column> columns = new ArrayList<>(List.of(Cells.Column.intercept(areas, INTERCEPT_SD)));
        columns.addAll(covariates);
        return new Cells(history.model, count, new double[areas], size, offset, new double[areas], columns);
    }

    private static boolean freeOutliers(Fit fit, double[] variances, double[] noise) {
        Cells cells = fit.cells();
        boolean any = false;
        for (int area = 0; area < noise.length; area++) {
            if (cells.has(area) && noise[area] == 0) {
                double residual = cells.model().residual(cells.count()[area], fit.means()[area], cells.size()[area]);
                double unexplained = Math.max(1e-9, 1 - fit.information(area) * variances[area]);
                if (Math.abs(residual) > OUTLYING * Math.sqrt(unexplained)) {
                    noise[area] = OUTLIER_VARIANCE;
                    any = true;
                }
            }
        }
        return any;
    }
}
