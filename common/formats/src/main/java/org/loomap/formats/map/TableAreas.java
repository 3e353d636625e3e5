package org.loomap.formats.map;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.loomap.formats.Findings;
import org.loomap.formats.Limit;
import org.loomap.formats.Spelling;
import org.loomap.formats.column.Columns;
import org.loomap.formats.table.Column;
import org.loomap.formats.table.Groups;
import org.loomap.formats.table.Table;

/** The distinct areas of a table in the order in which they first appear, and then those that only another file has. */
public final class TableAreas {
    /** The id of the place that a table without ids is about. */
    public static final String ONE_AREA = "all";

    private static final int NO_ROW = -1;

    final List<String> ids = new ArrayList<>();
    final List<String> names = new ArrayList<>();

    /** Whether one that is not on the map is {@link Unplaced}, and no mistake. */
    final boolean mayBeUnplaced;

    private final Table table;
    private final List<Integer> firstRows = new ArrayList<>();
    private final int[] codeOfRow;
    private final int[] areaOfCode;

    /** The given names, by id, serve where the table has no column of them. */
    public TableAreas(
            Table table, Columns columns, Map<String, String> givenNames, boolean mayBeUnplaced, Findings findings) {
        this.mayBeUnplaced = mayBeUnplaced;
        this.table = table;
        Column cells = columns.id == Columns.NONE
                ? Column.of(table.size(), row -> columns.oneArea ? ONE_AREA : Integer.toString(row + 1))
                : table.coded(columns.id);
        Limit.AREAS.require(table.file(), cells.values().size());
        int[] first = Groups.of(table.size(), List.of(cells)).firstRows();
        areaOfCode = new int[first.length];
        for (int code = 0; code < first.length; code++) {
            String id = cells.values().get(code);
            areaOfCode[code] = id.isEmpty() || id.equals(Unplaced.WRITTEN_ID) ? -1 : ids.size();
            if (areaOfCode[code] >= 0) {
                String name = columns.name == Columns.NONE ? "" : table.cell(first[code], columns.name);
                add(
                        id,
                        columns.name == Columns.NONE || columns.name == columns.id
                                ? givenNames.getOrDefault(id, name)
                                : name,
                        first[code]);
            }
        }
        codeOfRow = cells.codes();
        Spelling.warnOfLookAlikes(table.file(), ids, findings);
    }

    public List<String> ids() {
        return Collections.unmodifiableList(ids);
    }

    /** -1 for a row without an id. */
    int areaOfRow(int row) {
        return areaOfCode[codeOfRow[row]];
    }

    /** For each row, its area's number among these; -1 for a row without an id. */
    public int[] ofRows(int[] ofArea) {
        int[] numbers = new int[codeOfRow.length];
        for (int row = 0; row < numbers.length; row++) {
            int area = areaOfRow(row);
            numbers[row] = area < 0 ? -1 : ofArea[area];
        }
        return numbers;
    }

    public void addWithoutRows(String id) {
        add(id, "", NO_ROW);
    }

    /** Each area's cell in a column, from its first row. */
    List<String> column(int column) {
        return firstRows.stream()
                .map(row -> row == NO_ROW ? "" : table.cell(row, column))
                .toList();
    }

    int line(int area) {
        return firstRows.get(area) == NO_ROW ? 0 : table.line(firstRows.get(area));
    }

    private void add(String id, String name, int row) {
        ids.add(id);
        names.add(name);
        firstRows.add(row);
    }
}
