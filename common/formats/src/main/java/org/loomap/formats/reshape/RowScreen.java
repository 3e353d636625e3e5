package org.loomap.formats.reshape;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.Option;
import org.loomap.formats.Question;
import org.loomap.formats.Spelling;
import org.loomap.formats.Text;
import org.loomap.formats.column.Columns;
import org.loomap.formats.column.IdForms;
import org.loomap.formats.column.TotalLabels;
import org.loomap.formats.table.Column;
import org.loomap.formats.table.Groups;
import org.loomap.formats.table.Table;

/** Keeps the rows that are about one area in one period, and gives each area one id. */
public final class RowScreen {
    private final Columns columns;
    private final AnalysisOptions options;
    private final CaseLedger ledger;
    private final Findings findings;
    private final Map<String, String> namesInIds = new HashMap<>();
    private Table table;

    /** Years among months are skipped as totals, unless a server has them as periods already. */
    public RowScreen(
            Reshaping shaped,
            Supplier<Set<String>> knownIds,
            boolean keepsPeriods,
            boolean keepsUnplaced,
            CaseLedger ledger,
            Findings findings) {
        this.table = shaped.table();
        this.columns = shaped.columns();
        this.options = shaped.options();
        this.ledger = ledger;
        this.findings = findings;
        skipTotals(
                knownIds,
                keepsPeriods || columns.period == Columns.NONE
                        ? Set.of()
                        : PeriodColumn.totalsAmong(table.coded(columns.period).values()));

        if (options.has(Option.REPORTED)) {
            refuseBlanks(columns.known, "date of report");
        } else {
            refuseBlanks(columns.period, "period");
        }
        refuseBlanks(columns.series, "series");
        if (columns.id != Columns.NONE) {
            if (!options.isOn(Option.SKIP_UNMATCHED) && !keepsUnplaced) {
                refuseBlanks(columns.id, "id");
            }
            refuseCutIds();
            if (columns.neighbours == Columns.NONE) {
                useKnownForms(knownIds.get());
            }
            mergeSpellings();
        }
    }

    /** Rows without an id are still here, unless they are refused. */
    public Table table() {
        return table;
    }

    /** The names that were split off ids, by id. */
    public Map<String, String> namesInIds() {
        return namesInIds;
    }

    static Warning spellingsMerged(String column, Map<String, String> changes) {
        return Warning.of(
                "spellings_merged",
                "In column " + Text.quoted(column)
                        + ", spellings that differ only in leading zeros, a final .0 or case were taken as one: "
                        + Text.first(
                                3,
                                changes.entrySet().stream()
                                        .map(change -> change.getKey() + " as " + change.getValue())
                                        .toList())
                        + ".");
    }

    private void skipTotals(Supplier<Set<String>> knownIds, Set<String> longerPeriods) {
        if (!longerPeriods.isEmpty()) {
            findings.warn(
                    "longer_periods_skipped",
                    "The table has years or quarters among their own months or weeks, and these were skipped as totals: "
                            + Text.some(longerPeriods) + ".");
        }
        IntPredicate labelledArea = labelled(columns.id).or(labelled(columns.name));
        // An area of the map is one whatever it is called, such as a hospital named Total Care.
        IntPredicate isTotal = labelled(columns.period)
                .or(labelled(columns.known))
                .or(
                        longerPeriods.isEmpty()
                                ? row -> false
                                : table.coded(columns.period).where(longerPeriods::contains))
                .or(row -> labelledArea.test(row) && !isOnMap(row, knownIds.get()))
                .or(blankKey().and(row -> TotalLabels.isTotal(table.cell(row, 0))));
        Table totals = table.where(isTotal);
        if (totals.size() > 0) {
            List<String> lines = IntStream.range(0, totals.size())
                    .map(totals::line)
                    .distinct()
                    .mapToObj(Integer::toString)
                    .toList();
            boolean asColumn = options.has(Option.WIDE) && lines.size() > 1;
            ledger.skippedRows(
                    "totals",
                    "Skipped as totals" + (asColumn ? "" : " (row " + Text.first(5, lines) + ")"),
                    totals.size(),
                    CaseCounter.of(columns, options).in(totals));
            table = table.where(isTotal.negate());
        }
    }

    private boolean isOnMap(int row, Set<String> knownIds) {
        String id = columns.id == Columns.NONE ? "" : table.cell(row, columns.id);
        return !id.isEmpty() && knownIds.contains(Spelling.loose(id)) && (id.contains(" ") || !TotalLabels.isTotal(id));
    }

    private IntPredicate labelled(int column) {
        return column == Columns.NONE ? row -> false : table.coded(column).where(TotalLabels::isTotal);
    }

    /** A subtotal leaves blank whatever it sums over. */
    private IntPredicate blankKey() {
        if (columns.hasNotesFirst()) {
            return row -> true;
        }
        return Stream.concat(Stream.of(columns.id, columns.period, columns.series), columns.strata.stream())
                .filter(column -> column != Columns.NONE)
                .map(column -> table.coded(column).where(String::isEmpty))
                .reduce(IntPredicate::or)
                .orElse(row -> false);
    }

    private void refuseBlanks(int column, String what) {
        if (column != Columns.NONE) {
            AnalysisOptions leave = column == columns.id
                    ? AnalysisOptions.NONE.with(Option.SKIP_UNMATCHED, true)
                    : AnalysisOptions.NONE.with(
                            Option.WHERE,
                            Condition.without(columns.title(column), List.of(""))
                                    .text());
            int blanks = table.where(table.coded(column).where(String::isEmpty)).size();
            if (blanks > 0) {
                // Merged cells leave most rows blank, and those rows must be filled in instead.
                findings.ask(new Question(
                        "Are the " + Text.count(blanks, "row") + " whose " + what + " is blank to be left out?",
                        List.of(leave),
                        2 * blanks < table.size()));
            }
            refuse(
                    column,
                    String::isEmpty,
                    cell -> "the " + what + " is blank",
                    "Give every row its " + (column == columns.id ? "area's id" : what)
                            + ", or leave such rows out with " + leave.typed(),
                    "they may be totals, or cases whose " + (column == columns.id ? "area" : what) + " is unknown");
        }
    }

    private void refuseCutIds() {
        refuse(
                columns.id,
                id -> id.contains("E+") && id.matches("\\d([.,]\\d+)?E\\+\\d\\d"),
                id -> "a spreadsheet has cut the id down to " + Text.quoted(id),
                "Export it again with the column formatted as text",
                "the column was saved as numbers");
    }

    private void refuse(
            int column, Predicate<String> isBad, UnaryOperator<String> cause, String remedy, String likelyCause) {
        Column cells = table.coded(column);
        if (cells.values().stream().anyMatch(isBad)) {
            IntPredicate bad = cells.where(isBad);
            IntStream.range(0, table.size())
                    .filter(bad)
                    .forEach(row -> findings.problem(
                            table.problem(row, column, cause.apply(cells.get(row)), remedy), likelyCause));
            table = table.where(bad.negate());
        }
    }

    private void useKnownForms(Set<String> knownIds) {
        Map<String, String> forms = IdForms.knownAs(table.coded(columns.id).values(), knownIds);
        forms.forEach((cell, id) -> {
            if (!IdForms.name(cell).equals(cell)) {
                namesInIds.put(id, IdForms.name(cell));
            }
        });
        forms.entrySet().stream()
                .findFirst()
                .ifPresent(example -> ledger.did(
                        "id_forms",
                        "Ids were matched in the form that the other files know: " + Text.quoted(example.getKey())
                                + " as " + Text.quoted(example.getValue()) + ", and so on."));
        table = table.with(columns.id, table.coded(columns.id).map(cell -> forms.getOrDefault(cell, cell)));
    }

    /** Two spellings are one area only if no period has both. */
    private void mergeSpellings() {
        Column ids = table.coded(columns.id);
        Map<String, String> changes = columns.period == Columns.NONE && columns.series == Columns.NONE
                ? Map.of()
                : IdForms.oneSpelling(ids.values());
        if (changes.isEmpty()) {
            return;
        }
        List<Column> keys = new ArrayList<>();
        Stream.of(columns.period, columns.known, columns.series)
                .filter(column -> column != Columns.NONE)
                .map(table::coded)
                .forEach(keys::add);
        keys.add(ids.map(id -> changes.getOrDefault(id, id)));
        Groups groups = Groups.of(table.size(), keys);
        int[] first = groups.firstRows();
        Set<String> apart = IntStream.range(0, table.size())
                .filter(row -> ids.codes()[row] != ids.codes()[first[groups.ofRow()[row]]])
                .mapToObj(row -> Spelling.loose(ids.get(row)))
                .collect(Collectors.toSet());
        changes.keySet().removeIf(id -> apart.contains(Spelling.loose(id)));
        if (!changes.isEmpty()) {
            findings.warn(spellingsMerged(columns.title(columns.id), changes));
            table = table.with(columns.id, ids.map(id -> changes.getOrDefault(id, id)));
        }
    }
}
