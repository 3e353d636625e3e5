package org.loomap.results.series;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.AreaResult;
import org.loomap.engine.result.LooTest;
import org.loomap.formats.output.AreaColumn;
import org.loomap.formats.output.AreaRow;
import org.loomap.formats.study.AreaTable;

/**
 * An area of a result.
 *
 * @param row with the digits that the API shows, which alerts and histories repeat
 * @param test with every digit, for decisions; null where the count is missing
 */
public record ShownArea(AreaRow row, @Nullable LooTest test) {
    /** In the table's order. The results are in the data set's. */
    public static List<ShownArea> of(AreaTable table, List<AreaResult> results) {
        List<AreaRow> rows = AreaRow.of(table, results);
        return IntStream.range(0, rows.size())
                .mapToObj(k -> new ShownArea(
                        rows.get(k), results.get(table.rows().get(k).area()).test()))
                .toList();
    }

    public String id() {
        return row.text(AreaColumn.ID);
    }
}
