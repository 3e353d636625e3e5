package org.loomap.engine.detect.baseline;

import org.loomap.engine.detect.count.Variation;
import org.loomap.engine.numeric.PlainMath;

/** Gives each suppressed count its mean and variance within its range, under a negative binomial distribution. */
final class Suppressed {
    /** A wider range is summed only over so many counts, round the one nearest to the mean. */
    private static final int MOST_TERMS = 1000;

    private Suppressed() {}

    static Cells estimated(History history, int period, Cells cells, Risks risks, double level, Variation variation) {
        double[] count = cells.count().clone();
        double[] hidden = new double[count.length];
        for (int area = 0; area < count.length; area++) {
            double least = history.least(period, area);
            double most = Math.min(history.most(period, area), history.model.largestCount(cells.size()[area]));
            if (most > least) {
                double mean = cells.mean(area, level * risks.risk()[area]);
                double extra = Math.max(
                        0, variation.variance(cells.information(area, mean), risks.uncertainty()[area]) / mean - 1);
                double first = Math.max(least, Math.min(most - MOST_TERMS, Math.rint(mean - MOST_TERMS / 2.0)));
                double[] logMasses = new double[(int) Math.min(most - first, MOST_TERMS) + 1];
                double top = 0;
                for (int k = 1; k < logMasses.length; k++) {
                    logMasses[k] = logMasses[k - 1]
                            + PlainMath.log((mean + extra * (first + k - 1)) / ((first + k) * (1 + extra)));
                    top = Math.max(top, logMasses[k]);
                }
                double masses = 0;
                double sum = 0;
                double squares = 0;
                for (int k = 0; k < logMasses.length; k++) {
                    double mass = PlainMath.exp(logMasses[k] - top);
                    masses += mass;
                    sum += mass * k;
                    squares += mass * k * k;
                }
                count[area] = first + sum / masses;
                hidden[area] = Math.max(0, squares / masses - sum * sum / (masses * masses));
            }
        }
        return new Cells(cells.model(), count, hidden, cells.size(), cells.factor());
    }
}
