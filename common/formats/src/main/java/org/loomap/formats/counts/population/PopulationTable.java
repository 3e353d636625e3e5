package org.loomap.formats.counts.population;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Option;
import org.loomap.formats.Spelling;
import org.loomap.formats.Text;
import org.loomap.formats.boundary.Boundaries;
import org.loomap.formats.column.Columns;
import org.loomap.formats.column.IdForms;
import org.loomap.formats.column.Ids;
import org.loomap.formats.decode.Archive;
import org.loomap.formats.reshape.PeriodColumn;
import org.loomap.formats.reshape.RowFilter;
import org.loomap.formats.reshape.WideTable;
import org.loomap.formats.table.ColumnRole;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;
import org.loomap.formats.table.TableReader;

/** The table of {@code --population-file}, with its columns found. */
public final class PopulationTable {
    private static final Pattern POPULATION = Pattern.compile(
            "pop|pobl|bev|einwohner|abitanti|inwoner|residents|inhabitants|^(obs)?value$|^denominator$");
    private static final String MADE_PERIOD = "period";

    public final Table table;
    final int people;
    /** {@link Columns#NONE} if it has none. */
    public final int period;

    private final Table given;

    public PopulationTable(InputFile input, AnalysisOptions options, Findings findings) {
        InputFile file = Archive.gunzipped(input);
        AnalysisOptions own = options.with(Option.SHEET, null).with(Option.LAYER, null);
        given = Boundaries.areIn(file)
                ? Boundaries.read(file, own, findings).attributes()
                : TableReader.read(file, own, findings);
        findings.understand("population_columns", given.header());
        String named = options.text(Option.POPULATION);
        Table whole = named != null
                        || !ColumnRole.POPULATION.candidates(given, List.of()).isEmpty()
                ? given
                : WideTable.populations(given, MADE_PERIOD, "population");
        table = RowFilter.alsoAppliedTo(whole, options);
        people = people(named, options, findings);
        List<Integer> sameTitle =
                options.has(Option.PERIOD) ? table.find(options.textOrDefault(Option.PERIOD)) : List.of();
        period = sameTitle.isEmpty() ? PeriodColumn.find(table, List.of(people)) : sameTitle.get(0);
    }

    /** As it was read, for {@code --where} to look for its columns in. */
    public Table asGiven() {
        return given;
    }

    /** Whatever in it could be an id, in its loose form. */
    public Set<String> looseIds() {
        Set<String> ids = new HashSet<>();
        otherColumns().forEach(column -> table.coded(column).values().forEach(cell -> ids.add(Spelling.loose(cell))));
        ids.remove("");
        return ids;
    }

    /** The column that has the most of these ids; among equals, one headed like the table's own. */
    public int idColumn(List<String> ids, String title) {
        Set<String> known = ids.stream().map(Spelling::loose).collect(Collectors.toSet());
        int best = Columns.NONE;
        long most = 0;
        List<Integer> unnumbered = otherColumns().stream()
                .filter(column -> !table.coded(column).values().stream()
                        .allMatch(cell -> cell.isEmpty() || Ids.areRowNumbers(List.of(cell), table.size())))
                .toList();
        for (int column : Stream.of(table.find(title), ColumnRole.ID.all(table, List.of()), unnumbered, otherColumns())
                .flatMap(List::stream)
                .distinct()
                .toList()) {
            long matches = column == people
                    ? 0
                    : IdForms.countKnown(table.coded(column).values(), known);
            // Where areas are numbered, so are ages and rows. A column must do clearly better than one with a likelier
            // header.
            if (matches > 2 * most) {
                best = column;
                most = matches;
            }
        }
        return best;
    }

    /** The same, but refuses if none has. */
    public int requireIds(List<String> ids, Columns columns) {
        int column = idColumn(ids, columns.id == Columns.NONE ? "" : columns.title(columns.id));
        if (column == Columns.NONE) {
            throw Populations.unmatched(table, ids);
        }
        return column;
    }

    /** Neither the people nor the period. */
    List<Integer> otherColumns() {
        return IntStream.range(0, table.header().size())
                .filter(column -> column != people && column != period)
                .boxed()
                .toList();
    }

    private int people(@Nullable String named, AnalysisOptions options, Findings findings) {
        List<Integer> found = named != null ? table.find(named) : ColumnRole.POPULATION.candidates(table, List.of());
        List<Integer> numeric = IntStream.range(0, table.header().size())
                .filter(column -> Numbers.mayBeCount(table.cell(0, column))
                        && !table.cell(0, column).isEmpty())
                .filter(column -> options.list(Option.STRATA).stream()
                        .noneMatch(name -> table.find(name).contains(column)))
                .boxed()
                .toList();
        if (named == null && found.isEmpty()) {
            found = numeric.stream()
                    .filter(column -> POPULATION
                            .matcher(Table.plain(table.header().get(column)))
                            .find())
                    .toList();
        }
        if (named == null && found.isEmpty() && table.header().size() == 2 && numeric.contains(1)) {
            found = List.of(1);
        }
        if (found.size() != 1) {
            findings.ask(
                    "Which column of " + table.file() + " holds the populations?",
                    Option.POPULATION,
                    (named != null ? List.<Integer>of() : found.isEmpty() ? numeric : found)
                            .stream()
                                    .sorted(Comparator.reverseOrder())
                                    .map(table.header()::get)
                                    .filter(title -> !title.isEmpty())
                                    .toList());
            throw InputException.of(
                    table.file(),
                    0,
                    named != null
                            ? "there is no single column " + Text.quoted(named) + " for --population"
                            : "it is unclear which column holds the populations",
                    "Name it with --population; the columns are " + Text.first(30, given.header()));
        }
        return found.get(0);
    }
}
