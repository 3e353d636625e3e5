package org.loomap.engine.result;

import java.util.List;

/**
 * How surprising a group's total is to the model fitted without any of its areas. The numbers after {@code expected} are
 * NaN where the group holds no count, or leaves too few to fit.
 *
 * @param areas ids
 * @param observed summed, like the next two, over those of the areas whose count is known
 * @param predicted the mean of the total under that model
 * @param p the upper mid-p
 * @param reliable whether the refit passed its checks
 */
public record GroupTest(
        String name,
        List<String> areas,
        double observed,
        double expected,
        double predicted,
        double p,
        double pLower,
        double mcse,
        boolean reliable) {
    public GroupTest {
        areas = List.copyOf(areas);
    }
}
