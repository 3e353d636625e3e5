package org.loomap.engine.result;

import org.jspecify.annotations.Nullable;

/**
 * One area's answer.
 *
 * @param test null where the count is missing or suppressed
 * @param predictive null while the result is provisional
 */
public record AreaResult(
        Risk risk, @Nullable LooTest test, @Nullable Predictive predictive) {}
