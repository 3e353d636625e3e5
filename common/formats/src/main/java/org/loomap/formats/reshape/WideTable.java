package org.loomap.formats.reshape;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Limit;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.column.Columns;
import org.loomap.formats.column.Suppression;
import org.loomap.formats.column.TotalLabels;
import org.loomap.formats.table.Column;
import org.loomap.formats.table.ColumnRole;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;

/**
 * A table with a column for each period or area, turned into one with a row for each.
 *
 * @param options naming the columns that were made
 */
public record WideTable(Table table, AnalysisOptions options) {
    private static final Pattern STEM_FIRST = Pattern.compile("(\\p{L}[\\p{L} _.]*?)[ _.:(-]*(\\d[^)]*)\\)?");
    private static final Pattern STEM_LAST = Pattern.compile("(\\d\\P{L}*?)[ _]+(\\p{L}.*)");
    private static final int ROWS_SAMPLED = 50;

    /** The table as it is, without {@code --wide}. */
    public static WideTable read(Table table, AnalysisOptions options, CaseLedger ledger, Findings findings) {
        if (!options.has(Option.WIDE)) {
            return new WideTable(table, options);
        }
        ledger.rowsAreCells();
        return Objects.equals(options.text(Option.WIDE), "areas")
                ? ofAreas(table, options, ledger)
                : ofPeriods(table, options, ledger, findings);
    }

    /** A table of populations with a column for each period; the same table if it has none. */
    public static Table populations(Table table, String periodTitle, String title) {
        Map<String, Map<String, Integer>> stems = periodColumns(table);
        return stems.size() != 1
                ? table
                : lengthened(
                        table,
                        periodTitle,
                        Map.of(title, stems.values().iterator().next()));
    }

    /** The columns whose headers are periods, by the rest of the header ('cases' of 'cases 2031'), and then by period. */
    public static Map<String, Map<String, Integer>> periodColumns(Table table) {
        Map<String, Map<String, Integer>> stems = new LinkedHashMap<>();
        for (int column = 0; column < table.header().size(); column++) {
            List<String> parts = stemAndPeriod(table.header().get(column));
            if (!parts.isEmpty() && (parts.get(0).isEmpty() || holdsCounts(table, column))) {
                put(stems.computeIfAbsent(parts.get(0), stem -> new LinkedHashMap<>()), parts.get(1), column, table);
            }
        }
        // Beside several years of cases, 'population 2030' is one column that holds for them all.
        if (stems.values().stream().anyMatch(periods -> periods.size() > 1)) {
            stems.values().removeIf(periods -> periods.size() == 1);
        }
        return stems;
    }

    /** The columns of counts that no option names and whose headers have no usual meaning. */
    public static Map<String, Integer> otherCounts(Table table, AnalysisOptions options) {
        List<Integer> named = named(table, options);
        Map<String, Integer> columns = new LinkedHashMap<>();
        for (int column = 1; column < table.header().size(); column++) {
            String title = table.header().get(column);
            if (!named.contains(column)
                    && !title.isEmpty()
                    && !Table.plain(title).startsWith("period")
                    && Stream.of(ColumnRole.ID, ColumnRole.PERIOD, ColumnRole.POPULATION, ColumnRole.EXPECTED)
                            .noneMatch(role -> title.length() > 1 && role.recognises(title))
                    && holdsCounts(table, column)) {
                columns.putIfAbsent(title, column);
            }
        }
        return columns;
    }

    private static WideTable ofPeriods(Table table, AnalysisOptions options, CaseLedger ledger, Findings findings) {
        Map<String, Map<String, Integer>> stems = periodColumns(table);
        if (stems.isEmpty()) {
            stems.put("", otherCounts(table, options));
        }
        String wanted = options.text(Option.OBSERVED);
        List<String> counted = stems.keySet().stream()
                .filter(stem -> stems.size() == 1
                        || (wanted == null
                                ? stem.isEmpty() || ColumnRole.OBSERVED.recognises(stem)
                                : Table.plain(stem).equals(Table.plain(wanted))))
                .toList();
        if (counted.size() != 1) {
            throw InputException.of(
                    table.file(),
                    0,
                    "several sets of columns could be the counts: " + Text.some(stems.keySet()),
                    "Name one with --observed");
        }
        Map<String, Integer> counts = Objects.requireNonNull(stems.remove(counted.get(0)));
        requireSome(counts, table, "period");
        int first = Collections.min(counts.values());
        List<String> passedOver = new ArrayList<>();
        otherCounts(table, options).forEach((title, column) -> {
            if (TotalLabels.isTotal(title) && !title.contains(" ")) {
                counts.put(title, column);
            } else if (column > first
                    && !counts.containsValue(column)
                    && stems.values().stream().noneMatch(set -> set.containsValue(column))) {
                passedOver.add(Text.quoted(title));
            }
        });
        if (!passedOver.isEmpty()) {
            findings.warn(
                    "columns_passed_over",
                    "Any cases under " + Text.some(passedOver) + " were not read, since no period is headed so.");
        }
        // Under --period year,month the headers are the months.
        String labels = title(table, options, Option.PERIOD, "period");
        String period = labels.substring(labels.lastIndexOf(',') + 1);
        String observed = title(table, options, Option.OBSERVED, "cases");
        Map<String, Map<String, Integer>> made = new LinkedHashMap<>(Map.of(observed, counts));
        made.putAll(stems);
        ledger.did("wide", described(counts, "periods"));
        return new WideTable(
                lengthened(table, period, made),
                options.with(Option.PERIOD, labels).with(Option.OBSERVED, observed));
    }

    private static WideTable ofAreas(Table table, AnalysisOptions given, CaseLedger ledger) {
        AnalysisOptions options = given;
        List<Integer> named = named(table, options);
        if (!options.has(Option.PERIOD)) {
            int period = PeriodColumn.find(table, named);
            period = period == Columns.NONE && table.size() > 1 && !named.contains(0) ? 0 : period;
            if (period != Columns.NONE && table.header().get(period).isEmpty()) {
                return ofAreas(table.renamed(period, "period"), options.with(Option.PERIOD, "period"), ledger);
            }
            options = period == Columns.NONE
                    ? options
                    : options.with(Option.PERIOD, table.header().get(period));
        }
        Map<String, Integer> areas = areaColumns(table, options);
        requireSome(areas, table, "area");
        String id = title(table, options, Option.ID, "id");
        String observed = title(table, options, Option.OBSERVED, "cases");
        ledger.did("wide", described(areas, "areas"));
        return new WideTable(
                lengthened(table, id, Map.of(observed, areas)),
                options.with(Option.ID, id).with(Option.OBSERVED, observed));
    }

    /** The columns that {@code --wide areas} takes as areas. */
    public static Map<String, Integer> areaColumns(Table table, AnalysisOptions options) {
        Map<String, Integer> areas = new LinkedHashMap<>();
        if (!named(table, options).contains(0)
                && holdsCounts(table, 0)
                && !table.header().get(0).isEmpty()
                && !PeriodColumn.holdsPeriods(table, 0)) {
            areas.put(table.header().get(0), 0);
        }
        areas.putAll(otherCounts(table, options));
        return areas;
    }

    /** Each row becomes a row for each label. The first set of columns gives the labels. */
    private static Table lengthened(Table table, String labelTitle, Map<String, Map<String, Integer>> sets) {
        List<String> labels = List.copyOf(sets.values().iterator().next().keySet());
        int width = labels.size();
        Limit.ROWS.require(table.file(), (long) table.size() * width);
        int size = table.size() * width;
        Set<Integer> spread = new HashSet<>();
        sets.values().forEach(set -> spread.addAll(set.values()));
        Table result = table.without(spread)
                .rows(IntStream.range(0, size).map(row -> row / width).toArray())
                .plus(labelTitle, Column.of(size, row -> labels.get(row % width)));
        for (Map.Entry<String, Map<String, Integer>> set : sets.entrySet()) {
            int[] source = labels.stream()
                    .mapToInt(label -> set.getValue().getOrDefault(label, Columns.NONE))
                    .toArray();
            result = result.plus(
                    set.getKey(),
                    Column.of(
                            size,
                            row -> source[row % width] == Columns.NONE
                                    ? ""
                                    : table.cell(row / width, source[row % width])),
                    Column.of(
                            size,
                            row -> source[row % width] == Columns.NONE
                                    ? set.getKey()
                                    : table.header().get(source[row % width])));
        }
        return result;
    }

    private static List<String> stemAndPeriod(String title) {
        if (PeriodColumn.isPeriod(title)) {
            return List.of("", title);
        }
        Matcher first = STEM_FIRST.matcher(title);
        if (first.matches() && PeriodColumn.isPeriod(first.group(2))) {
            return List.of(first.group(1), first.group(2));
        }
        Matcher last = STEM_LAST.matcher(title);
        return last.matches() && PeriodColumn.isPeriod(last.group(1))
                ? List.of(last.group(2), last.group(1))
                : List.of();
    }

    private static boolean holdsCounts(Table table, int column) {
        int rows = Math.min(ROWS_SAMPLED, table.size());
        List<String> cells = IntStream.range(0, rows)
                .mapToObj(row -> table.cell(row, column))
                .toList();
        long counts = cells.stream()
                .filter(cell -> Numbers.mayBeCount(cell) || Suppression.isBetween(cell))
                .count();
        // A column that is passed over loses its cases unseen, whereas one that is read wrongly is refused.
        return 2 * counts > rows || 4 * cells.stream().filter(Numbers::isNumber).count() >= rows;
    }

    private static List<Integer> named(Table table, AnalysisOptions options) {
        List<String> names = new ArrayList<>(options.columnsNamed());
        Condition.all(options).forEach(condition -> names.add(condition.column()));
        names.addAll(List.of(Objects.toString(options.text(Option.PERIOD), "").split(",", -1)));
        return names.stream()
                .filter(name -> !name.isEmpty())
                .flatMap(name -> table.find(name).stream())
                .toList();
    }

    /** The header of a column that is made: as its option says, else a usual one that the table does not have. */
    private static String title(Table table, AnalysisOptions options, Option option, String usual) {
        String title = Objects.requireNonNullElse(options.text(option), usual);
        if (options.has(option) && table.header().contains(title)) {
            throw InputException.of(
                    table.file(),
                    0,
                    "--wide makes the column for " + option.flag() + ", so that cannot be " + Text.quoted(title),
                    "Leave out one of the two");
        }
        while (table.header().contains(title)) {
            title += "_";
        }
        return title;
    }

    private static void put(Map<String, Integer> columns, String label, int column, Table table) {
        if (columns.put(label, column) != null) {
            throw repeated(table, column);
        }
    }

    private static InputException repeated(Table table, int column) {
        return InputException.of(
                table.file(),
                0,
                "several columns are headed " + Text.quoted(table.header().get(column)),
                "Export it with one column for each period or area");
    }

    private static void requireSome(Map<String, Integer> columns, Table table, String what) {
        columns.values().stream()
                .filter(column ->
                        Collections.frequency(table.header(), table.header().get(column)) > 1)
                .findFirst()
                .ifPresent(column -> {
                    throw repeated(table, column);
                });
        if (columns.isEmpty()) {
            throw InputException.of(
                    table.file(),
                    0,
                    "no column among " + Text.first(30, table.header()) + " holds the counts of one " + what,
                    "Leave out --wide");
        }
    }

    private static String described(Map<String, Integer> columns, String what) {
        return "Read " + Text.count(columns.size(), "column") + " as " + what + ": " + Text.first(5, columns.keySet())
                + ".";
    }
}
