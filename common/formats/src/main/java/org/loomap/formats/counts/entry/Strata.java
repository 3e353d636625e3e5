package org.loomap.formats.counts.entry;

import static org.loomap.engine.counts.Dimension.STRATUM;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.loomap.engine.counts.Counts;
import org.loomap.formats.Spelling;
import org.loomap.formats.column.GroupValues;
import org.loomap.formats.table.Groups;
import org.loomap.formats.table.Table;

/**
 * The strata of a table, in a fixed order.
 *
 * @param keys each stratum's values in its columns, in their loose forms; one empty key without columns
 */
public record Strata(List<Integer> columns, List<List<String>> keys) {
    /** Those that the entries have, and these others. */
    public static Strata of(Counts entries, Table table, List<Integer> columns, Collection<List<String>> others) {
        if (columns.isEmpty()) {
            return new Strata(columns, List.of(List.of()));
        }
        Groups groups = groups(table, columns);
        int[] first = groups.firstRows();
        BitSet used = new BitSet();
        for (int k = 0; k < entries.size(); k++) {
            used.set(groups.ofRow()[entries.row(k)]);
        }
        return new Strata(
                columns,
                Stream.concat(used.stream().mapToObj(group -> key(table, first[group], columns)), others.stream())
                        .distinct()
                        .sorted(Comparator.comparing(key -> String.join("\0", key)))
                        .toList());
    }

    /** The entries with their strata numbered by these, and sorted again. */
    public Counts numbered(Counts entries, Table table) {
        if (columns.isEmpty()) {
            return entries.with(STRATUM, 0).sorted();
        }
        Groups groups = groups(table, columns);
        Map<List<String>, Integer> index = index();
        int[] ofGroup = Arrays.stream(groups.firstRows())
                .map(row -> index.getOrDefault(key(table, row, columns), 0))
                .toArray();
        int[] strata = new int[entries.size()];
        Arrays.setAll(strata, k -> ofGroup[groups.ofRow()[entries.row(k)]]);
        return entries.with(STRATUM, strata).sorted();
    }

    /** A table's rows by their values in these columns, as they are spelt. */
    public static Groups groups(Table table, List<Integer> columns) {
        return Groups.of(table.size(), columns.stream().map(table::coded).toList());
    }

    public static List<String> key(Table table, int row, List<Integer> columns) {
        return columns.stream()
                .map(column -> Spelling.loose(table.cell(row, column)))
                .toList();
    }

    /** Whether a value of a stratum is blank or says "unknown". Its cases count, but it has no people of its own. */
    public static boolean isUnknown(List<String> key) {
        return key.stream().anyMatch(GroupValues::isUnknown);
    }

    public int size() {
        return keys.size();
    }

    public Map<List<String>, Integer> index() {
        Map<List<String>, Integer> index = new HashMap<>();
        keys.forEach(key -> index.put(key, index.size()));
        return index;
    }
}
