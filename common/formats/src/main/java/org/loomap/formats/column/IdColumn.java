package org.loomap.formats.column;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loomap.formats.Spelling;
import org.loomap.formats.table.ColumnRole;
import org.loomap.formats.table.Groups;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;

/** Finds the column of ids where no option names it. */
final class IdColumn {
    private static final Pattern ID_HEADER =
            Pattern.compile("(id|key|code|cd|cod|fips|geo|geoid|no|nr|num|number|ref)\\d*$|^(id|cod|cd|geoid)");
    /** Columns that tell rows apart, and not areas. */
    private static final Pattern ROW_HEADER = Pattern.compile("row|record|case|patient|person|object|^[fu]?id$");

    /** Areas may be numbered with gaps, but hardly with more than this many numbers for each. */
    private static final int SPARSEST_NUMBERING = 100;

    private final Table table;
    private final List<Integer> taken;

    IdColumn(Table table, List<Integer> taken) {
        this.table = table;
        this.taken = taken;
    }

    /**
     * By its header; more than one is ambiguous. Headers like 'county', 'region' or 'area' may be a grouping or a size,
     * so of those and the first column the finest is taken.
     */
    List<Integer> byHeader() {
        List<Integer> found = ColumnRole.ID.candidates(table, taken);
        if (!found.isEmpty() && !ColumnRole.PLACE.recognises(table.header().get(found.get(0)))) {
            return found;
        }
        List<Integer> places = new ArrayList<>(ColumnRole.PLACE.all(table, taken));
        if (!table.header().isEmpty() && !taken.contains(0)) {
            places.add(0);
        }
        List<Integer> best = List.of();
        int most = 0;
        for (int column : places) {
            Set<String> values = new HashSet<>(table.coded(column).values());
            boolean named = ColumnRole.PLACE.recognises(table.header().get(column));
            // A first column that numbers the rows, or is only a little finer, must not hide duplicates.
            boolean finer = named
                    ? values.size() > most
                    : values.size() > 2 * most && (most == 0 || !Ids.areRowNumbers(values, table.size()));
            if (finer && values.stream().noneMatch(Ids::isMeasure) && (named || !values.contains(""))) {
                best = List.of(column);
                most = values.size();
            }
        }
        return best;
    }

    /**
     * The column found by its header, unless that is only a name that repeats or there is none: then the first that has a
     * different value for each area and looks like ids, if any does.
     *
     * @param keys the columns that tell an area's rows apart
     * @param namesWillDo whether text under any header may be taken, as for a map's own attributes
     */
    int unique(int headed, List<Integer> keys, boolean namesWillDo) {
        if (headed != Columns.NONE && (!isWeak(headed) || (isUnique(headed, keys) && !isQuantity(headed)))) {
            return headed;
        }
        boolean anyText = namesWillDo || headed == Columns.NONE || isQuantity(headed);
        int named = Columns.NONE;
        for (int column = 0; column < table.header().size(); column++) {
            String title = Table.plain(table.header().get(column));
            boolean idLike = ID_HEADER.matcher(title).find();
            if (taken.contains(column)
                    || ROW_HEADER.matcher(title).find()
                    || !(idLike || (anyText && named == Columns.NONE))
                    || !isUnique(column, keys)) {
                continue;
            }
            List<String> values = table.coded(column).values();
            boolean hidesRepeats = headed != Columns.NONE && Ids.areRowNumbers(values, table.size());
            if (idLike
                    && !hidesRepeats
                    && values.stream().noneMatch(value -> value.isEmpty() || Ids.isMeasure(value))) {
                return column;
            }
            if (anyText && named == Columns.NONE && values.stream().noneMatch(Numbers::mayBeCount)) {
                named = column;
            }
        }
        return named == Columns.NONE ? headed : named;
    }

    /** Whether no header speaks of ids, and the columns in use tell the rows apart without these numbers. */
    boolean isNeedless(int counts, int sizes) {
        List<Integer> keys = taken.stream()
                .filter(column -> column != Columns.NONE && column != counts && column != sizes)
                .toList();
        // Ids that never come twice only number the rows.
        return isUnique(keys.get(0), keys)
                && ColumnRole.ID.all(table, taken).stream()
                        .allMatch(column -> !isWeak(column) && table.size() > 2 && isUnique(column, List.of()));
    }

    private boolean isWeak(int column) {
        String title = table.header().get(column);
        return ColumnRole.PLACE.recognises(title) || !ColumnRole.ID.recognises(title);
    }

    private boolean isUnique(int column, List<Integer> keys) {
        return Groups.of(
                                table.size(),
                                Stream.concat(keys.stream(), Stream.of(column))
                                        .map(table::coded)
                                        .toList())
                        .count()
                == table.size();
    }

    /** Large whole numbers of very different lengths, as codes are not. */
    private boolean isQuantity(int column) {
        List<String> values = table.coded(column).values();
        String title = Table.plain(table.header().get(column));
        IntSummaryStatistics lengths = values.stream().mapToInt(String::length).summaryStatistics();
        return !title.isEmpty()
                && !ID_HEADER.matcher(title).find()
                && values.stream().allMatch(value -> Ids.number(value) >= 0 && !value.startsWith("0"))
                && lengths.getMax() - lengths.getMin() >= 2
                && values.stream().mapToInt(Ids::number).max().orElse(0) > SPARSEST_NUMBERING * (long) values.size();
    }

    /** The column that the map knows, if it does not know the usual one; else the usual one. */
    int knownTo(Set<String> mapIds, int usual) {
        if (mapIds.isEmpty()) {
            return usual;
        }
        Set<String> usualIds = usual == Columns.NONE ? Set.of() : values(usual);
        if (2 * known(usualIds, mapIds) > Math.min(usualIds.size(), mapIds.size())) {
            return usual;
        }
        List<Integer> columns = new ArrayList<>(ColumnRole.ID.all(table, taken));
        IntStream.range(0, table.header().size())
                .filter(column -> !taken.contains(column))
                .forEach(columns::add);
        int best = usual;
        long most = Math.max(2, usualIds.size() / 2);
        for (int column : columns) {
            Set<String> values = values(column);
            long known = known(values, mapIds);
            if (known > most
                    && 10 * known >= 9L * values.size()
                    && values.stream().noneMatch(Ids::isMeasure)
                    && !Ids.areRowNumbers(values, 2 * table.size())) {
                best = column;
                most = known;
            }
        }
        return best;
    }

    private Set<String> values(int column) {
        Set<String> values = new HashSet<>();
        table.coded(column).values().forEach(cell -> values.add(Spelling.loose(cell)));
        return values;
    }

    private static long known(Set<String> values, Set<String> mapIds) {
        return values.stream().filter(mapIds::contains).count();
    }
}
