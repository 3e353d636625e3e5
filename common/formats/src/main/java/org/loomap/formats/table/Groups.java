package org.loomap.formats.table;

import java.util.Arrays;
import java.util.List;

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
            groups = groups.split(column);
        }
        return groups;
    }

    /** Each group divided by its rows' values in one more column. */
    public Groups split(Column column) {
        return count == 1
                ? new Groups(column.codes(), column.values().size())
                : split(column.codes(), column.values().size());
    }

    public int[] firstRows() {
        int[] first = new int[count];
        for (int row = ofRow.length - 1; row >= 0; row--) {
            first[ofRow[row]] = row;
        }
        return first;
    }

    /** By chaining each group's rows, since a hash table of millions of pairs would take ten times the memory. */
    private Groups split(int[] codes, int values) {
        int[] firstOfGroup = new int[count];
        Arrays.fill(firstOfGroup, -1);
        int[] nextInGroup = new int[ofRow.length];
        for (int row = ofRow.length - 1; row >= 0; row--) {
            nextInGroup[row] = firstOfGroup[ofRow[row]];
            firstOfGroup[ofRow[row]] = row;
        }
        // First each row gets the first row that has both its group and its code, and then that row's number.
        int[] finer = new int[ofRow.length];
        int[] firstWithCode = new int[values];
        Arrays.fill(firstWithCode, -1);
        for (int first : firstOfGroup) {
            for (int row = first; row >= 0; row = nextInGroup[row]) {
                int earlier = firstWithCode[codes[row]];
                finer[row] = earlier >= 0 && ofRow[earlier] == ofRow[row] ? earlier : row;
                firstWithCode[codes[row]] = finer[row];
            }
        }
        int found = 0;
        for (int row = 0; row < finer.length; row++) {
            finer[row] = finer[row] == row ? found++ : finer[finer[row]];
        }
        return new Groups(finer, found);
    }
}
