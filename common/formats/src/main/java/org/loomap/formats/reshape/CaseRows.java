package org.loomap.formats.reshape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.table.Column;
import org.loomap.formats.table.Groups;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;

/**
 * Which cases of a line list went into which of its counts. No message names a case but by its row.
 *
 * @param given the list as it came
 * @param id its column of case ids
 * @param rowsOfCount rows of that list, by the line that their count has in the table of counts
 */
public record CaseRows(Table given, int id, Map<Integer, List<Integer>> rowsOfCount) {
    /** The options whose columns' values reach the counts, and so the report. */
    private static final List<Option> PUBLISHED =
            List.of(Option.ID, Option.NAME, Option.PERIOD, Option.BY, Option.STRATA, Option.WITHIN, Option.COVARIATES);

    /** Before any value is read, and could be quoted. A file of locations may be by case, as its ids are replaced. */
    static void requireApart(Table given, AnalysisOptions options, boolean hasPoints) {
        int id = given.require(Option.CASE_ID, options.textOrDefault(Option.CASE_ID));
        for (Option option : PUBLISHED) {
            List<String> names = option.namesAColumn() && options.has(option)
                    ? List.of(options.textOrDefault(option))
                    : options.list(option);
            if (names.stream().anyMatch(name -> given.find(name).contains(id)) && !(option == Option.ID && hasPoints)) {
                throw InputException.usage(
                        "--case-id and " + option.flag()
                                + " name the same column, whose ids would then be in the report",
                        "Give " + option.flag() + " another column");
            }
        }
    }

    /**
     * @param rows those that were summed
     * @param cases for each of them, how many it has
     */
    static CaseRows of(
            Table given, Table rows, Groups counts, double[] cases, AnalysisOptions options, Findings findings) {
        int id = given.require(Option.CASE_ID, options.textOrDefault(Option.CASE_ID));
        Map<Integer, Integer> rowOfLine = new HashMap<>();
        IntStream.range(0, given.size()).forEach(row -> rowOfLine.put(given.line(row), row));
        int[] first = counts.firstRows();
        Map<Integer, List<Integer>> rowsOfCount = new HashMap<>();
        for (int row = 0; row < rows.size(); row++) {
            if (cases[row] > 0) {
                rowsOfCount
                        .computeIfAbsent(rows.line(first[counts.ofRow()[row]]), unused -> new ArrayList<>())
                        .add(rowOfLine.get(rows.line(row)));
            }
        }
        warnOfIds(rows, rows.coded(id), options, findings);
        if (Arrays.stream(cases).anyMatch(count -> count > 1 || count < 0)) {
            findings.warn(
                    "rows_are_not_cases",
                    "Some rows hold several cases, or take some back. Each row with cases is listed once, so a signal's list can differ from its count.");
        }
        return new CaseRows(given, id, rowsOfCount);
    }

    /** A case without one goes by its row. */
    public String idOf(int row) {
        return Numbers.isMissing(given.cell(row, id)) ? "row-" + given.line(row) : given.cell(row, id);
    }

    /** One person may have two diseases, so an id is repeated only within a series. */
    private static void warnOfIds(Table rows, Column ids, AnalysisOptions options, Findings findings) {
        List<Column> keys = new ArrayList<>(List.of(ids));
        if (options.has(Option.BY)) {
            keys.add(rows.coded(rows.require(Option.BY, options.textOrDefault(Option.BY))));
        }
        Groups same = Groups.of(rows.size(), keys);
        int[] first = same.firstRows();
        List<String> blank = new ArrayList<>();
        List<String> repeats = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            if (Numbers.isMissing(ids.get(row))) {
                blank.add(Integer.toString(rows.line(row)));
            } else if (first[same.ofRow()[row]] < row) {
                repeats.add("row " + rows.line(row) + " as row " + rows.line(first[same.ofRow()[row]]));
            }
        }
        if (!repeats.isEmpty()) {
            findings.warn(
                    "case_ids_repeated",
                    "A case id is repeated in " + Text.count(repeats.size(), "row") + " of " + rows.file() + ": "
                            + Text.some(repeats)
                            + ". Each row counts as a case, so duplicates can make a signal. Keep one row for each case.");
        }
        if (!blank.isEmpty()) {
            findings.warn(
                    "case_ids_blank",
                    "The case id is blank in " + Text.count(blank.size(), "row") + " of " + rows.file() + ": row "
                            + Text.some(blank) + ". Such a case counts, and is listed by its row.");
        }
    }
}
