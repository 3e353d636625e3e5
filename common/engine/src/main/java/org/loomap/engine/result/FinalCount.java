package org.loomap.engine.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a count will be once all its reports are in. The numbers are NaN where the count is missing.
 *
 * @param area its id; null for the total of the areas that have a count
 * @param observed known so far
 * @param complete the share of the final count that should be known by now; above 1 where corrections outweigh late cases
 * @param predicted the mean of the final count
 * @param quantiles of the final count, at {@link #LEVELS}
 */
public record FinalCount(
        @Nullable String area,
        String period,
        double observed,
        double complete,
        double predicted,
        List<Double> quantiles) {
    public static final List<Double> LEVELS = List.of(0.025, 0.1, 0.25, 0.5, 0.75, 0.9, 0.975);

    public FinalCount {
        quantiles = List.copyOf(quantiles);
    }
}
