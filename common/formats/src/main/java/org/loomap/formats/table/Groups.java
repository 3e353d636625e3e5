package org.loomap.formats.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Rows grouped by their values in some columns. Groups are numbered in the order in which they first appear.
 *
 * @param ofRow each row's group
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Groups(int[] ofRow, int count) {
    /** Without columns, all rows are one group. */
    public static Groups of(int rows, List<Column> columns) {
        Groups groups = new Groups(new int[rows], Math.min(1, rows));
        for (Column column : columns) {
            groups = groups.count == 1
                    ? new Groups(column.codes(), column.values().size())
                    : groups.split(column.codes(), column.values().size());
        }
        return groups;
    }

    public int[] firstRows() {
        int[] first = new int[count];
        for (int row = ofRow.length - 1; row >= 0; row--) {
            first[ofRow[row]] = row;
        }
        return first;
    }

    private Groups split(int[] codes, int values) {
        Map<Long, Integer> known = new HashMap<>();
        int[] finer = new int[ofRow.length];
        for (int row = 0; row < finer.length; row++) {
            Integer group = known.putIfAbsent((long) ofRow[row] * values + codes[row], known.size());
            finer[row] = group == null ? known.size() - 1 : group;
        }
        return new Groups(finer, known.size());
    }
}
