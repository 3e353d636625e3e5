package org.loomap.formats.output;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.AreaResult;
import org.loomap.engine.result.Flag;
import org.loomap.engine.result.Method;
import org.loomap.formats.Text;
import org.loomap.formats.study.AreaTable;

/** One area's result, rounded as it is shown. */
public final class AreaRow {
    private static final List<AreaColumn> COLUMNS = List.of(AreaColumn.values());

    private final Map<AreaColumn, Object> cells = new EnumMap<>(AreaColumn.class);

    private AreaRow() {}

    /** In the table's order. The results are in the data set's. */
    public static List<AreaRow> of(AreaTable table, List<AreaResult> results) {
        return table.rows().stream()
                .map(row -> of(new AreaColumn.Source(table.period(), row, results.get(row.area()))))
                .toList();
    }

    private static AreaRow of(AreaColumn.Source source) {
        AreaRow area = new AreaRow();
        COLUMNS.forEach(column -> area.set(column, column.valueFor(source)));
        return area;
    }

    /** Reads what {@link #members} gave. A column that an earlier release did not have is empty. */
    static AreaRow read(Map<String, @Nullable Object> members) {
        AreaRow area = new AreaRow();
        COLUMNS.forEach(column -> area.set(column, members.get(column.key())));
        return area;
    }

    public boolean has(AreaColumn column) {
        return cells.containsKey(column);
    }

    /** Null where it was not computed. */
    public @Nullable BigDecimal decimal(AreaColumn column) {
        return (BigDecimal) cell(column, AreaColumn.Kind.NUMBER);
    }

    /** NaN where it was not computed. */
    public double number(AreaColumn column) {
        return Digits.value(decimal(column));
    }

    /** False for either value where it was not computed. */
    public boolean is(AreaColumn column, boolean value) {
        return Objects.equals(cell(column, AreaColumn.Kind.BOOLEAN), value);
    }

    public boolean is(Flag flag) {
        return text(AreaColumn.FLAG).equals(Text.label(flag));
    }

    public boolean is(Method method) {
        return text(AreaColumn.METHOD).equals(Text.label(method));
    }

    /** Any column as it is printed; empty where it was not computed. */
    public String text(AreaColumn column) {
        return Objects.toString(cells.get(column), "");
    }

    /** Every column by its key, as JSON values. */
    public Map<String, @Nullable Object> members() {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        for (AreaColumn column : COLUMNS) {
            if (column != AreaColumn.PERIOD || has(column)) {
                members.put(column.key(), cells.get(column));
            }
        }
        return members;
    }

    private void set(AreaColumn column, @Nullable Object value) {
        if (value != null) {
            cells.put(column, JsonRecords.as(column.kind().type, column.key(), value));
        }
    }

    private @Nullable Object cell(AreaColumn column, AreaColumn.Kind kind) {
        if (column.kind() != kind) {
            throw new IllegalArgumentException(column.key() + " is no " + Text.label(kind));
        }
        return cells.get(column);
    }
}
