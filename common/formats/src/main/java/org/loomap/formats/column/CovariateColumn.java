package org.loomap.formats.column;

import java.util.List;
import org.loomap.formats.table.Numbers;

/**
 * A covariate as the table gave it, by row or by area.
 *
 * @param values NaN where unknown; for a text column, an index into {@code levels}
 * @param levels sorted; empty for a numeric column
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record CovariateColumn(String name, double[] values, List<String> levels) {
    /** Whether a cell of a text covariate holds a value: "None", "Unknown" and "<5" are ordinary categories. */
    public static boolean isCategory(String cell) {
        return !Numbers.isMissing(cell) || cell.matches("(?i)none|unknown|[<\u2264]=? ?\\d+|3 or fewer");
    }
}
