package org.loomap.formats.layout;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.table.Column;
import org.loomap.formats.table.Groups;
import org.loomap.formats.table.Table;

/** The rows that a reading would keep, with a profile of each column. */
final class Rows {
    private static final int SAMPLED = 3000;
    /** Groupings are kept while they have no more rows than this in all. */
    private static final long MOST_REMEMBERED = 12_000_000;

    final List<Profile> columns;
    private final AnalysisOptions options;
    private final Map<List<Profile>, Groups> grouped = new HashMap<>();
    private final Map<Profile, double[]> numbers = new HashMap<>();
    private Table table;

    Rows(Table table, AnalysisOptions options) {
        this.table = table;
        this.options = options;
        int size = Math.min(SAMPLED, table.size());
        // One row from each stretch, and not always its first, which could be the same area every time.
        SplittableRandom random = new SplittableRandom(1);
        Table sample = table.rows(IntStream.range(0, size)
                .map(k -> (int) random.nextLong((long) k * table.size() / size, (k + 1L) * table.size() / size))
                .toArray());
        columns = IntStream.range(0, table.header().size())
                .filter(column -> table.find(table.header().get(column)).size() == 1)
                .filter(column -> !table.header().get(column).isEmpty())
                .mapToObj(column -> new Profile(sample, column, options))
                .toList();
    }

    int size() {
        return table.size();
    }

    List<Profile> where(Predicate<Profile> test) {
        return columns.stream().filter(test).toList();
    }

    /** The columns that the value of an option names. */
    List<Profile> named(@Nullable String titles) {
        List<Integer> found = titles == null
                ? List.of()
                : (table.find(titles).isEmpty() ? Arrays.stream(titles.split(",", -1)) : Stream.of(titles))
                        .flatMap(title -> table.find(title).stream())
                        .toList();
        return where(column -> found.contains(column.column));
    }

    Column cells(Profile column) {
        return table.coded(column.column);
    }

    double[] numbers(Profile column) {
        return numbers.computeIfAbsent(column, unused -> Profile.numbers(table, column.column, options));
    }

    Groups groups(Collection<Profile> by) {
        List<Profile> all = List.copyOf(by);
        Groups groups = grouped.get(all);
        if (groups == null) {
            groups = all.isEmpty()
                    ? Groups.of(size(), List.of())
                    : groups(all.subList(0, all.size() - 1)).split(cells(all.get(all.size() - 1)));
            if ((long) size() * (grouped.size() + 1) <= MOST_REMEMBERED) {
                grouped.put(all, groups);
            }
        }
        return groups;
    }

    /** How many combinations of these columns' values the rows that pass a test have. */
    int groupsAmong(IntPredicate rows, Collection<Profile> by) {
        int[] ofRow = groups(by).ofRow();
        BitSet seen = new BitSet();
        IntStream.range(0, size()).filter(rows).forEach(row -> seen.set(ofRow[row]));
        return seen.cardinality();
    }

    /** Whether rows that agree in some columns agree in another, and there are enough such rows to tell. */
    static boolean determine(Collection<Profile> columns, Profile other) {
        int size = other.sample.size();
        int groups = sampled(columns, size).count();
        return 3 * groups <= 2 * size
                && sampled(plus(columns, List.of(other)), size).count() == groups;
    }

    /** How many rows have each value. */
    static int[] sizes(Column cells) {
        int[] sizes = new int[cells.values().size()];
        Arrays.stream(cells.codes()).forEach(code -> sizes[code]++);
        return sizes;
    }

    static Groups sampled(Collection<Profile> by, int size) {
        return Groups.of(size, by.stream().map(column -> column.sample).toList());
    }

    /** Unless that would leave none. */
    void keep(Profile column, Predicate<String> test) {
        Table kept = table.where(cells(column).where(test));
        if (kept.size() > 0 && kept.size() < size()) {
            table = kept;
            grouped.clear();
            numbers.clear();
        }
    }

    static List<Profile> plus(Collection<Profile> some, Collection<Profile> more) {
        return Stream.concat(some.stream(), more.stream()).distinct().toList();
    }

    static List<Profile> minus(Collection<Profile> some, Collection<Profile> others) {
        return some.stream().filter(column -> !others.contains(column)).toList();
    }
}
