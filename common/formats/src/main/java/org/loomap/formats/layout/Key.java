package org.loomap.formats.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.loomap.formats.table.Groups;

/**
 * The columns that together tell a table's rows apart.
 *
 * @param further those that it takes beside the ones known already
 * @param unique whether they do
 * @param tabulated whether that is by design, as in a table of counts. In a list of cases it is at most by chance
 */
record Key(List<Profile> further, boolean unique, boolean tabulated) {
    /** Where chance would give this many pairs of equal rows, it gives none less than once in a hundred times. */
    private static final double TELLING_PAIRS = 5;

    private static final int MOST_CANDIDATES = 24;

    /** The candidates come in order of preference. A few repeated rows do not turn a table into a list. */
    static Key find(Rows rows, List<Profile> known, List<Profile> candidates, long emptyPeriods) {
        List<Profile> further = new ArrayList<>();
        Groups groups = rows.groups(known);
        for (Profile column : candidates.subList(0, Math.min(MOST_CANDIDATES, candidates.size()))) {
            Groups finer = groups.count() == rows.size()
                    ? groups
                    : rows.groups(Rows.plus(Rows.plus(known, further), List.of(column)));
            // Any count tells a few repeated rows apart.
            if (finer.count() > groups.count() * (column.numeric ? 1.1 : 1)) {
                further.add(column);
                groups = finer;
            }
        }
        for (int k = further.size() - 2; k >= 0; k--) {
            List<Profile> fewer = Rows.minus(further, List.of(further.get(k)));
            if (rows.groups(Rows.plus(known, fewer)).count() == groups.count()) {
                further.remove(k);
            }
        }
        Key key = judged(rows, known, further, groups, emptyPeriods);
        Key plain = key.tabulated || known.isEmpty()
                ? key
                : judged(rows, known, List.of(), rows.groups(known), emptyPeriods);
        return plain.tabulated ? plain : key;
    }

    private static Key judged(Rows rows, List<Profile> known, List<Profile> further, Groups groups, long emptyPeriods) {
        double size = rows.size();
        double pairs = size * (size - 1) / 2;
        // A year and its weeks are one dimension.
        List<Profile> time = known.stream()
                .filter(column -> column.dated || column.holdsParts())
                .toList();
        double cells = (double) (rows.groups(time).count() + emptyPeriods);
        for (Profile column : Rows.plus(known, further)) {
            int[] counts = Rows.sizes(rows.cells(column));
            pairs *= Arrays.stream(counts)
                            .mapToDouble(count -> count * (count - 1.0))
                            .sum()
                    / Math.max(1, size * (size - 1));
            cells *= time.contains(column) ? 1 : counts.length;
        }
        double repeats = size - groups.count();
        boolean dense = groups.count() >= 0.7 * cells && 4 * repeats <= size;
        return new Key(further, repeats == 0, dense || pairs >= TELLING_PAIRS + 10 * repeats);
    }
}
