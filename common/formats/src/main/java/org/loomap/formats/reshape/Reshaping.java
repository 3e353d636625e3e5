package org.loomap.formats.reshape;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Limit;
import org.loomap.formats.Option;
import org.loomap.formats.Subcommand;
import org.loomap.formats.Text;
import org.loomap.formats.column.Columns;
import org.loomap.formats.place.Places;
import org.loomap.formats.table.Table;

/** Applies {@code --wide}, {@code --where}, {@code --as-of} and {@code --line-list}, in that order, and finds the result's columns. */
public final class Reshaping {
    /**
     * What the table is read beside.
     *
     * @param mapIds whatever on the map could be an id, in its loose form
     * @param knownIds the same, or without a map the population file's
     * @param knownColumn the header of a column that marks known outbreaks, which a line list then keeps
     * @param placeColumn finds the column of a line list that says where its cases are
     * @param otherAreas whether a map or a population file has areas, to which the rows must be joined
     * @param keptFrom020 as {@link org.loomap.formats.InputFiles} has it
     */
    public record Context(
            Supplier<Set<String>> mapIds,
            Supplier<Set<String>> knownIds,
            @Nullable Table populationTable,
            boolean hasReferenceRates,
            boolean tableIsMap,
            @Nullable String knownColumn,
            Subcommand command,
            boolean otherAreas,
            boolean keptFrom020,
            Places places,
            ToIntFunction<Table> placeColumn) {

        /** Whether the areas may be held against their own past. */
        boolean history() {
            return command.learnsFromHistory() || command == Subcommand.CHECK;
        }
    }

    private final Table table;
    private final AnalysisOptions options;
    private final Columns columns;
    private final Present present;
    private final Set<String> areasLeftOut;
    private final List<String> idsLeftOut;
    private final @Nullable LineList lineList;
    private final @Nullable CaseRows caseRows;

    public Reshaping(Table given, AnalysisOptions asked, Context context, CaseLedger ledger, Findings findings) {
        requireConsistent(asked, context);
        findings.understand("columns", given.header());
        boolean listsCases = asked.isOn(Option.LINE_LIST);
        WideTable lengthened = WideTable.read(given, asked, ledger, findings);
        Table whole = PeriodColumn.joined(lengthened.table(), lengthened.options(), context.keptFrom020(), findings);
        boolean summed = listsCases && LineList.isSummed(whole, asked);
        boolean namesCases = asked.has(Option.CASE_ID) && !summed;
        if (namesCases) {
            CaseRows.requireApart(given, asked, context.places().areGiven());
        }
        Table people = context.populationTable();
        RowFilter filter = new RowFilter(
                whole,
                summed ? List.of() : Condition.all(asked),
                name -> people != null && !people.find(name).isEmpty(),
                findings);
        requireFewSeries(filter.kept(), asked);
        Dating dating = new Dating(filter.kept(), lengthened.options(), context.history(), summed, findings);
        present = dating.present();
        lineList = listsCases ? new LineList(dating, filter, lengthened.options(), context, ledger, findings) : null;
        caseRows = lineList != null && namesCases ? lineList.caseRows(given) : null;
        if (lineList == null) {
            Places.Located located = context.places().ofCounts(dating.table());
            table = located.table();
            options = located.named(lengthened.options());
        } else {
            table = lineList.counts;
            options = lineList.options;
        }

        if (!options.has(Option.PERIOD) && (options.has(Option.INTERVAL) || options.isOn(Option.CUMULATIVE))) {
            throw InputException.usage(
                    (options.has(Option.INTERVAL) ? "--interval" : "--cumulative") + " needs to know each row's period",
                    "Name its column with --period");
        }
        columns = new Columns(
                table,
                options,
                new Columns.Beside(
                        context.mapIds(),
                        context.hasReferenceRates(),
                        people != null,
                        context.tableIsMap(),
                        context.command(),
                        context.otherAreas() || (context.keptFrom020() && lineList == null),
                        present.knownColumn()),
                findings);
        if (columns.id == Columns.NONE
                && !columns.oneArea
                && (table.size() < whole.size() || options.isOn(Option.SKIP_UNMATCHED))) {
            throw InputException.of(
                    table.file(),
                    0,
                    "it has no column of ids, so leaving rows out would move the others to the wrong areas",
                    "Name the ids with --id");
        }
        if (lineList != null) {
            findings.understand("columns", given.header());
            findings.understand("roles", columns.rolesWithout(Option.OBSERVED));
            areasLeftOut = lineList.areasLeftOut;
        } else {
            filter.account(CaseCounter.of(columns, options), ledger);
            dating.account(CaseCounter.of(columns, options), ledger);
            areasLeftOut = columns.id == Columns.NONE || context.places().arePersonal() || !options.absentIsZero()
                    ? Set.of()
                    : filter.areasLeftOut(columns.id, 1);
        }
        idsLeftOut = columns.id == Columns.NONE || columns.neighbours == Columns.NONE || lineList != null
                ? List.of()
                : filter.dropped().coded(columns.id).values();
    }

    public Table table() {
        return table;
    }

    /** As given, and naming the columns that were made. */
    public AnalysisOptions options() {
        return options;
    }

    public Columns columns() {
        return columns;
    }

    public Present present() {
        return present;
    }

    /** The ids of areas that {@code --where} left out. That they have no rows does not mean that they have no cases. */
    public Set<String> areasLeftOut() {
        return areasLeftOut;
    }

    /** Null without {@code --case-id}, and for a line list's kept counts. */
    public @Nullable CaseRows caseRows() {
        return caseRows;
    }

    /** Where the table lists neighbours: the ids in the rows that {@code --where} left out. */
    public List<String> idsLeftOut() {
        return idsLeftOut;
    }

    /** For a line list, a file of its counts alone, which the same options read alike. */
    public @Nullable InputFile countsOfLineList() {
        return lineList == null ? null : lineList.file();
    }

    /** Before the rows are grouped or placed, which a column of case ids would make slow. */
    private static void requireFewSeries(Table table, AnalysisOptions options) {
        for (int column : options.has(Option.BY) ? table.find(options.textOrDefault(Option.BY)) : List.<Integer>of()) {
            List<String> values = table.coded(column).values();
            Limit.SERIES.require(
                    table.file(),
                    values.size(),
                    "column " + Text.quoted(table.header().get(column)) + " has " + values.size() + " values ("
                            + Text.first(3, values) + "), and --by makes a series of each, which is",
                    "Name a column with few values, such as the disease, and not one that tells single cases apart");
        }
    }

    private static void requireConsistent(AnalysisOptions options, Context context) {
        if (options.has(Option.CASE_ID) && (!options.isOn(Option.LINE_LIST) || options.has(Option.WIDE))) {
            throw InputException.usage(
                    "--case-id is for a list with a row for each case", "Give --line-list, and no --wide");
        }
        if (options.isOn(Option.LINE_LIST) && (options.isOn(Option.CUMULATIVE) || context.tableIsMap())) {
            throw InputException.usage(
                    "a line list has a row for each case, and so is not "
                            + (context.tableIsMap() ? "a map" : "running totals"),
                    "Leave out --line-list");
        }
    }
}
