package org.loomap.engine.detect.baseline;

import java.util.Arrays;
import java.util.BitSet;
import org.loomap.engine.detect.count.Forecast;
import org.loomap.engine.detect.count.Tally;
import org.loomap.engine.detect.count.Variation;
import org.loomap.engine.observation.ObservationModel;

/**
 * One period's counts, by area, and the factors of their odds that need no learning from it. Nobody changes the arrays.
 *
 * @param count for a suppressed one, its mean within its range
 * @param hidden the variance of a suppressed count within its range; 0 for the others
 * @param size 0 where the count is missing
 * @param factor of the covariates and the area's own season
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Cells(ObservationModel model, double[] count, double[] hidden, double[] size, double[] factor) {
    private enum Outliers {
        LEFT_OUT,
        CAPPED,
        KEPT
    }

    private static final int MOST_ROUNDS = 50;
    private static final double SETTLED = 0.01;

    /** A suppressed count starts in the middle of its range. */
    static Cells of(History history, int period) {
        double[] count = new double[history.areas()];
        double[] size = new double[count.length];
        double[] factor = new double[count.length];
        Arrays.fill(factor, 1);
        for (int area = 0; area < count.length; area++) {
            size[area] = history.size(period, area);
            count[area] = size[area] > 0 ? (history.least(period, area) + history.most(period, area)) / 2 : 0;
        }
        return new Cells(history.model, count, new double[count.length], size, factor);
    }

    Cells times(double[] factors) {
        double[] product = new double[factor.length];
        Arrays.setAll(product, area -> factor[area] * factors[area]);
        return new Cells(model, count, hidden, size, product);
    }

    boolean has(int area) {
        return size[area] > 0;
    }

    double mean(int area, double odds) {
        return model.mean(size[area], factor[area] * odds);
    }

    /** The cases of all areas at a level of 1. */
    double wholeSize(Risks risks) {
        double sum = 0;
        for (int area = 0; area < size.length; area++) {
            sum += has(area) ? mean(area, risks.risk()[area]) : 0;
        }
        return sum;
    }

    /** The variance that a count with this mean has by chance alone. */
    double information(int area, double mean) {
        return mean * model.shareOfNonCases(mean, size[area]);
    }

    /**
     * What the areas say of the map's level, without those that are left out or far too high: a local outbreak is no rise
     * everywhere. Which are too high is judged at the level of the winsorised counts, which the outbreak cannot move far.
     */
    Tally tally(Risks risks, Variation variation, BitSet leftOut, Forecast forecast) {
        double cases = 0;
        double sizes = 0;
        for (int area = leftOut.nextClearBit(0); area < count.length; area = leftOut.nextClearBit(area + 1)) {
            cases += count[area];
            sizes += size[area] * factor[area] * risks.risk()[area];
        }
        if (sizes == 0) {
            return Tally.NONE;
        }
        double level = forecast.joined(new Tally(cases, sizes));
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double before = level;
            level = forecast.joined(tallyAt(level, risks, variation, leftOut, Outliers.CAPPED));
            if (Math.abs(level - before) < SETTLED * before) {
                break;
            }
        }
        Tally trimmed = tallyAt(level, risks, variation, leftOut, Outliers.LEFT_OUT);
        return trimmed.size() > 0 ? trimmed : tallyAt(level, risks, variation, leftOut, Outliers.CAPPED);
    }

    /** The same with every count as it is. */
    Tally untrimmed(double level, Risks risks, Variation variation, BitSet leftOut) {
        return level > 0 ? tallyAt(level, risks, variation, leftOut, Outliers.KEPT) : Tally.NONE;
    }

    /** For proportions these are the sums of Mantel and Haenszel's estimator. */
    private Tally tallyAt(double level, Risks risks, Variation variation, BitSet leftOut, Outliers outliers) {
        double cases = 0;
        double sizes = 0;
        for (int area = leftOut.nextClearBit(0); area < count.length; area = leftOut.nextClearBit(area + 1)) {
            if (has(area)) {
                double mean = mean(area, level * risks.risk()[area]);
                double information = information(area, mean);
                double most = mean + variation.limit(information, risks.uncertainty()[area], Variation.OUTLIER);
                if (outliers != Outliers.LEFT_OUT || count[area] <= most) {
                    double weight = variation.weight(information, 0);
                    double capped = outliers == Outliers.KEPT ? count[area] : Math.min(count[area], most);
                    cases += weight * capped * information / mean;
                    sizes += weight * mean * nonCases(area, capped) / level;
                }
            }
        }
        return new Tally(cases, sizes);
    }

    /** The share of the trials that are no case; 1 for a Poisson count. Never quite 0, which keeps the odds finite. */
    double nonCases(int area, double cases) {
        return model.shareOfNonCases(Math.min(cases, model.largestCount(size[area]) - 1e-3), size[area]);
    }
}
