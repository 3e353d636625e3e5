package org.loomap.formats.column;

import java.util.List;
import java.util.stream.Stream;
import org.loomap.formats.table.Groups;
import org.loomap.formats.table.Table;

/** A row for each age may have that age's people, whereas a row for each serotype repeats the area's. */
final class GroupExposures {
    private GroupExposures() {}

    /** Whether most rows that differ in this column, and in no other of the keys, differ in their exposure too. */
    static boolean areTheirOwn(Table table, int column, Stream<Integer> keys, int exposure) {
        List<Integer> others =
                keys.filter(key -> key != column && key != Columns.NONE).toList();
        Groups cells = Groups.of(table.size(), others.stream().map(table::coded).toList());
        int[] first = cells.firstRows();
        int[] values = table.coded(column).codes();
        int[] exposures = table.coded(exposure).codes();
        int lead = 0;
        for (int row = 0; row < values.length; row++) {
            int other = first[cells.ofRow()[row]];
            lead += values[row] == values[other] ? 0 : exposures[row] == exposures[other] ? -1 : 1;
        }
        return lead > 0;
    }
}
