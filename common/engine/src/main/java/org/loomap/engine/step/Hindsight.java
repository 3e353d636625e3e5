package org.loomap.engine.step;

import java.util.List;
import java.util.Map;
import org.loomap.engine.result.Total;

/**
 * An outbreak's cases as they are known now, beside what would be usual without it. The lists have an entry for each period.
 *
 * @param curve of its areas together; for the whole map, with the cases that have no area
 * @param observed by area of the atlas; NaN, like the prediction, where there is no count
 */
public record Hindsight(List<Total> curve, List<double[]> observed, List<double[]> predicted) {
    /**
     * Where and when to look.
     *
     * @param areas none for the whole map
     * @param within none for all cases
     * @param since the step from which nothing more is learnt of what is usual
     * @param last the index of the last period, which has a count
     * @param elsewhere the areas of other outbreaks, which say nothing of the map's level either
     */
    public record View(
            List<String> areas, Map<String, List<String>> within, long since, int last, List<String> elsewhere) {}
}
