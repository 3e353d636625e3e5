package org.loomap.formats.counts.entry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.loomap.formats.Spelling;
import org.loomap.formats.table.Groups;
import org.loomap.formats.table.Table;

/**
 * The strata of a table, in a fixed order.
 *
 * @param keys each stratum's values in its columns, in their loose forms; one empty key without columns
 */
public record Strata(List<Integer> columns, List<List<String>> keys) {
    /** Of the strata that the entries have, and these others. Numbers the entries' strata by it. */
    public static Strata number(Entries entries, Table table, List<Integer> columns, Collection<List<String>> others) {
        if (columns.isEmpty()) {
            Arrays.fill(entries.stratum, 0);
            return new Strata(columns, List.of(List.of()));
        }
        Groups groups =
                Groups.of(table.size(), columns.stream().map(table::coded).toList());
        int[] first = groups.firstRows();
        BitSet used = new BitSet();
        for (int k = 0; k < entries.size; k++) {
            used.set(groups.ofRow()[entries.row[k]]);
        }
        List<List<String>> keys = Stream.concat(
                        used.stream().mapToObj(group -> key(table, first[group], columns)), others.stream())
                .distinct()
                .sorted(Comparator.comparing(key -> String.join("\0", key)))
                .toList();
        Strata strata = new Strata(columns, keys);
        Map<List<String>, Integer> index = strata.index();
        int[] ofGroup = Arrays.stream(first)
                .map(row -> index.getOrDefault(key(table, row, columns), 0))
                .toArray();
        for (int k = 0; k < entries.size; k++) {
            entries.stratum[k] = ofGroup[groups.ofRow()[entries.row[k]]];
        }
        return strata;
    }

    public static List<String> key(Table table, int row, List<Integer> columns) {
        return columns.stream()
                .map(column -> Spelling.loose(table.cell(row, column)))
                .toList();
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
