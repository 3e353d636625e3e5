package org.loomap.engine.detect.baseline;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.detect.count.Variation;

/**
 * Learns each area's risk period by period: a gamma distribution that each count updates and that time widens again
 * (Harvey and Fernandes 1989). So an area with many cases forgets soon, and one with few remembers for years.
 */
final class RiskFilter {
    /** The relative variance by which a risk drifts in a step: about a seventh in a year of weeks. */
    private static final double DRIFT = 4e-4;

    private final History history;
    private final Variation variation;
    private final double differences;

    private final @Nullable UnknownSizes sizes;

    /** For how many periods each area has been an outlier. */
    private final int[] runs;

    /** @param differences the relative variance between the areas' risks */
    RiskFilter(History history, Variation variation, double differences) {
        this.history = history;
        this.variation = variation;
        this.differences = differences;
        runs = new int[history.areas()];
        sizes = history.hasSizes ? null : new UnknownSizes(history, differences);
    }

    /** The risks before the next period, from those before this one. */
    Risks after(int period, Risks before, Cells cells, double level) {
        double[] risk = before.risk().clone();
        double[] uncertainty = before.uncertainty().clone();
        double drift = DRIFT * (double) (history.step(period + 1) - history.step(period));
        double change = 0;
        double held = 0;
        for (int area = 0; area < risk.length; area++) {
            if (cells.has(area) && !history.isKnownOutbreak(period, area)) {
                double mean = cells.mean(area, level * risk[area]);
                double count = cells.count()[area] + (sizes == null ? 0 : sizes.correction(period, area));
                double information = cells.information(area, mean);
                double limit = variation.limit(information, uncertainty[area], Variation.OUTLIER);
                double weight = variation.weight(information, 0);
                runs[area] = count - mean > limit ? runs[area] + 1 : 0;
                if (runs[area] > history.patience()) {
                    uncertainty[area] = Math.max(
                            uncertainty[area], variation.variance(information, 0) / (information * information));
                    if (sizes != null) {
                        sizes.doubt(area, uncertainty[area]);
                    }
                } else if (runs[area] > 0) {
                    // As in Farrington's method, an outlier weighs by the inverse square of its residual.
                    weight *= limit * limit / ((count - mean) * (count - mean));
                }
                double shape = 1 / uncertainty[area] + weight * count * information / mean;
                double factor = shape / (1 / uncertainty[area] + weight * mean * cells.nonCases(area, count));
                if (sizes == null) {
                    risk[area] *= factor;
                    uncertainty[area] = 1 / shape;
                } else {
                    // An area's first counts can be far from the mean by which they were weighted.
                    weight *= variation.weight(information * factor, 0) / variation.weight(information, 0);
                    sizes.learn(area, weight * count, weight * mean / risk[area], risk, uncertainty);
                }
            }
            uncertainty[area] = Math.min(sizes == null ? differences : UnknownSizes.UNSEEN, uncertainty[area] + drift);
            held += cells.size()[area] * before.risk()[area];
            change += cells.size()[area] * risk[area];
        }
        // What all areas share belongs to the map's level.
        double scale = held / change;
        Arrays.setAll(risk, area -> cells.has(area) ? risk[area] * scale : risk[area]);
        if (sizes != null && change > 0) {
            sizes.age(scale, drift);
        }
        return new Risks(risk, uncertainty);
    }
}
