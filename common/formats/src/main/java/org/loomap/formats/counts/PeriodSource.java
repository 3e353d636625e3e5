package org.loomap.formats.counts;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Findings;

/**
 * Where one period's numbers came from, for messages.
 *
 * @param rowOfArea 0 for an area without a row
 */
public record PeriodSource(
        @Nullable String file,
        @Nullable String period,
        @Nullable String observedColumn,
        @Nullable String exposureColumn,
        IntUnaryOperator rowOfArea) {

    public void problem(Findings findings, int area, @Nullable String column, String cause, String remedy) {
        findings.problem(file, rowOfArea.applyAsInt(area), column, cause, remedy);
    }

    public void problem(Findings findings, @Nullable String column, String cause, String remedy) {
        findings.problem(file, 0, column, period == null ? cause : "in period " + period + " " + cause, remedy);
    }
}
