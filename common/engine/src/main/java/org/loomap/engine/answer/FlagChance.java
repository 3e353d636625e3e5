package org.loomap.engine.answer;

import java.util.List;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.result.AreaResult;
import org.loomap.engine.result.Predictive;

/**
 * The chance that an area is flagged if the model is right. For a large count that is twice the threshold. A small
 * one takes few values, and may be unable to be flagged low at all, so its chance is summed from its predictions.
 */
final class FlagChance {
    /** Above this mean count, the steps of the distribution are too fine to matter in a sum over areas. */
    private static final double SMALL_COUNT = 5;

    private static final int MOST_SUMMED = 50;

    private FlagChance() {}

    static double of(Dataset data, int area, AreaResult result, double threshold) {
        Predictive predictive = result.predictive();
        if (predictive == null
                || (data.hasCount(area) && data.expected(area) * result.risk().mean() > SMALL_COUNT)) {
            return 2 * threshold;
        }
        CountDistributions counts = new CountDistributions(data.family(), data.baselineRate(), data.exposure(area));
        List<Predictive.Component> effect = predictive.leaveOneOut();
        double low = 0;
        double below = 0;
        for (long count = 0; count <= Math.min(counts.most(), MOST_SUMMED); count++) {
            double mass = counts.tabulatedMass(count, effect);
            if (below + mass / 2 > 1 - threshold) {
                // A count inside the suppressed range is never shown, and so never flagged.
                boolean hiddenAbove = data.hasRange(area) && count <= data.most(area);
                return low + 1 - (hiddenAbove ? counts.tabulatedAtMost((long) data.most(area), effect) : below);
            }
            boolean hidden = data.hasRange(area) && count >= data.least(area) && count <= data.most(area);
            low += !hidden && below + mass / 2 < threshold ? mass : 0;
            below += mass;
        }
        return low + Math.min(threshold, Math.max(0, 1 - below));
    }
}
