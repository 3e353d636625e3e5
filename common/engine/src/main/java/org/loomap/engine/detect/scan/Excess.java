package org.loomap.engine.detect.scan;

import java.util.BitSet;
import org.loomap.engine.detect.baseline.Sums;
import org.loomap.engine.detect.count.Surprise;
import org.loomap.engine.detect.count.Variation;

/**
 * The map over one duration, with each count weighted so that its variance is its mean. Real and simulated maps are
 * then scored alike. Arrays are by area, and are 0 for one that is missing or left out.
 */
final class Excess {
    static final Variation POISSON = new Variation(1, 0, 0, Double.POSITIVE_INFINITY);

    final double[] mean;
    final double[] surplus;

    /** What an area adds to a window of several: no more than an outlier would, so that a lone outbreak makes no cluster. */
    final double[] capped;

    /** The part of the variance that comes from the area's risk, and not from chance. */
    final double[] ofRisk;

    /** Not weighted. */
    final double[] cases;

    final double fromMap;

    /** So many deviations, at which {@link #capped} is cut. */
    final double cap;

    private final Variation variation;
    private final double[] inflation;

    /** The share of a window's surplus that fitting the level takes up, for each unit of its mean. */
    double leverage;

    Excess(Sums sums, Variation variation, BitSet leftOut, double cap) {
        this(new double[sums.areas()], sums.cases(), sums.fromMap(), variation, cap);
        double total = 0;
        for (int area = 0; area < mean.length; area++) {
            double information = sums.information()[area];
            if (information > 0 && !leftOut.get(area)) {
                double uncertainty = sums.uncertainty()[area];
                double weight = variation.weight(information, uncertainty);
                mean[area] = weight * information;
                surplus[area] = weight * sums.surplus(area);
                capped[area] = Math.min(surplus[area], weight * variation.limit(information, uncertainty, cap));
                ofRisk[area] = mean[area] * mean[area] * (variation.spread() + uncertainty);
                total += mean[area];
            }
        }
        leverage = fromMap / total;
    }

    /** For simulated Poisson counts, which are written to {@link #cases}. */
    Excess(int areas, double fromMap, double cap) {
        this(new double[areas], new double[areas], fromMap, POISSON, cap);
    }

    private Excess(double[] mean, double[] cases, double fromMap, Variation variation, double cap) {
        this.cap = cap;
        this.mean = mean;
        this.cases = cases;
        this.fromMap = fromMap;
        surplus = new double[mean.length];
        capped = new double[mean.length];
        ofRisk = new double[mean.length];
        inflation = new double[mean.length + 1];
        this.variation = variation;
    }

    /** Holds simulated cases against these means, at the level that they would be given. */
    void compare(double[] usual) {
        double expected = 0;
        double total = 0;
        for (int area = 0; area < mean.length; area++) {
            expected += usual[area];
            total += cases[area];
        }
        double level = expected > 0 ? 1 + fromMap * (total / expected - 1) : 0;
        for (int area = 0; area < mean.length; area++) {
            mean[area] = level * usual[area];
            surplus[area] = cases[area] - mean[area];
            capped[area] =
                    surplus[area] > 1 ? Math.min(surplus[area], POISSON.limit(mean[area], 0, cap)) : surplus[area];
        }
        leverage = fromMap / (level * expected);
    }

    /**
     * The score of a window with these sums: its log likelihood ratio. Where that cannot be above the floor, 0.
     *
     * @param areas how many neighbouring areas it has
     */
    double score(double windowSurplus, double windowMean, double windowOfRisk, int areas, double floor) {
        double free = 1 - leverage * windowMean;
        if (!(windowSurplus > 0 && free > 1e-6)) {
            return 0;
        }
        double shared = windowOfRisk > 0 ? windowOfRisk * inflation(areas) : 0;
        double byChance = Math.max(windowMean - windowOfRisk, 1e-9 * windowMean);
        // Pearson's statistic bounds the deviance, and rules out nearly all windows without a logarithm.
        double bound = windowSurplus * windowSurplus / (2 * (byChance + shared) * free);
        if (bound <= floor) {
            return 0;
        }
        double scale = windowMean / byChance;
        double deviance = Math.min(
                bound,
                Surprise.ofExcess(
                                scale * (windowMean + windowSurplus),
                                scale * windowMean,
                                shared / (windowMean * windowMean))
                        / free);
        double degrees = variation.degrees();
        return degrees < Double.POSITIVE_INFINITY ? Surprise.studentised(deviance, degrees) : deviance;
    }

    /** The score of these areas' whole counts. */
    double uncapped(int[] areas) {
        int size = areas.length;
        return score(
                Scan.sum(surplus, areas, 0, size),
                Scan.sum(mean, areas, 0, size),
                Scan.sum(ofRisk, areas, 0, size),
                size,
                0);
    }

    /** The weighted count, less what a varying risk adds to its skew: as rare as this, a Poisson count would be so high. */
    double asPoisson(int area) {
        if (ofRisk[area] == 0 || surplus[area] <= 0) {
            return mean[area] + surplus[area];
        }
        // The third cumulant is the mean times 1 + share + share^2; Cornish and Fisher give the quantile's shift.
        double share = ofRisk[area] / mean[area];
        double shift = (share + share * share) / (6 * mean[area]);
        return mean[area] + surplus[area] / (1 + shift * Math.min(surplus[area], capped[area]));
    }

    /** The log likelihood ratio of this risk in one area. */
    double support(int area, double risk) {
        return Surprise.support(mean[area] + surplus[area], mean[area], risk);
    }

    private double inflation(int areas) {
        if (inflation[areas] == 0) {
            inflation[areas] = variation.inflation(areas);
        }
        return inflation[areas];
    }
}
