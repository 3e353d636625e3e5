package org.loomap.engine.detect;

import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.baseline.Sums;
import org.loomap.engine.detect.count.Variation;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.result.Total;

/** The cases of some areas in a period, beside their prediction and its band. */
final class Curves {
    /** A band of a level that is more uncertain than this, as a variance of its log, is no wider. */
    private static final double WIDEST = 4;

    private final History history;
    private final Variation variation;

    Curves(History history, Variation variation) {
        this.history = history;
        this.variation = variation;
    }

    Total total(int period, Sums sums, int[] areas) {
        return total(period, sums, areas, 0, 0);
    }

    /**
     * @param unplaced further cases, which the means allow for
     * @param logVariance of the level that the areas share
     */
    Total total(int period, Sums sums, int[] areas, double unplaced, double logVariance) {
        int reported = 0;
        double cases = unplaced;
        double mean = 0;
        double information = 0;
        double ofRisk = 0;
        double most = 0;
        double sizes = 0;
        double wholeSizes = 0;
        for (int area : areas) {
            if (history.has(period, area)) {
                reported++;
                cases += sums.cases()[area];
                mean += sums.mean()[area];
                double own = sums.information()[area];
                information += own;
                ofRisk += own * own * (variation.spread() + sums.uncertainty()[area]);
                // Without any forecast, areas count by their sizes.
                double size = sums.mean()[area] > 0 ? sums.mean()[area] : history.size(period, area);
                sizes += size;
                wholeSizes += size / history.share(period, area);
                most += history.model.largestCount(history.size(period, area));
            }
        }
        double variance = variation.clumping() * information
                + ofRisk * (areas.length == history.areas() ? 1 : variation.inflation(reported))
                + information * information * (PlainMath.exp(Math.min(logVariance, WIDEST)) - 1);
        return Band.round(
                history.label(period), reported, cases, mean, variance, most, reported == 0 ? 1 : sizes / wholeSizes);
    }
}
