package org.loomap.engine.result;

import java.util.List;

/**
 * The nowcast of one series.
 *
 * @param counts the total and then each area in the order of the atlas, each by period
 */
public record NowcastResult(List<FinalCount> counts, List<Warning> warnings) {
    public NowcastResult {
        counts = List.copyOf(counts);
        warnings = List.copyOf(warnings);
    }
}
