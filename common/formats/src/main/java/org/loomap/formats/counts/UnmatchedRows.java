package org.loomap.formats.counts;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.column.Columns;
import org.loomap.formats.map.Unplaced;
import org.loomap.formats.reshape.CaseCounter;
import org.loomap.formats.reshape.CaseLedger;
import org.loomap.formats.table.Groups;
import org.loomap.formats.table.Table;

/** Decides and reports what becomes of the rows that have no area: they are left out, or their cases are {@link Unplaced}. */
record UnmatchedRows(Table table, Columns columns, AnalysisOptions options, CaseLedger ledger, Findings findings) {
    /**
     * @param areaOfRow negative for those rows. Any that is kept gets a number past the map's areas, one for each id
     * @param lacking what they have not got
     */
    void account(int[] areaOfRow, int areas, boolean keepsUnplaced, String lacking) {
        Table rows = table.where(row -> areaOfRow[row] < 0);
        if (rows.size() == 0) {
            return;
        }
        CaseCounter counter = CaseCounter.of(columns, options);
        double cases = counter.in(rows);
        IntPredicate written = rows.coded(columns.id).where(Unplaced.WRITTEN_ID::equals);
        if (!keepsUnplaced && rows.where(written).size() < rows.size()) {
            ledger.skippedRows("skip_unmatched", "Left out for having no " + lacking, rows.size(), cases);
            findings.warn(
                    "unmatched_skipped",
                    "Left out " + ledger.rows(rows.size()) + " with " + CaseLedger.cases(cases) + ", for having no "
                            + lacking + ": " + named(rows) + ".");
            return;
        }
        int[] codes = table.coded(columns.id).codes();
        Arrays.setAll(areaOfRow, row -> areaOfRow[row] < 0 ? areas + codes[row] : areaOfRow[row]);
        double all = counter.in(table);
        String share = Math.round(cases) + " of the " + CaseLedger.cases(all) + (cases == 1 ? " has no " : " have no ")
                + lacking;
        if (keepsUnplaced && cases > all / 2) {
            findings.suggest(Option.SKIP_UNMATCHED, true);
            findings.problem(
                    table.file(),
                    0,
                    null,
                    share + ": " + named(rows),
                    "Check that the files belong together and name the areas alike, or leave such rows out with --skip-unmatched");
        }
        findings.warn(
                "cases_without_area",
                share + ": " + named(rows) + ". They count in the total, but in no area or group.");
    }

    private String named(Table rows) {
        List<String> named = Arrays.stream(
                        Groups.of(rows.size(), List.of(rows.coded(columns.id))).firstRows())
                .mapToObj(row -> (rows.cell(row, columns.id).isEmpty() ? "no id" : rows.cell(row, columns.id)) + " ("
                        + (columns.name == Columns.NONE || columns.name == columns.id
                                ? ""
                                : rows.cell(row, columns.name) + ", ")
                        + "row " + rows.line(row) + ")")
                .toList();
        return Text.some(named);
    }
}
