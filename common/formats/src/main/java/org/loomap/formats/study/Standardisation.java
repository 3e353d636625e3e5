package org.loomap.formats.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Findings;
import org.loomap.formats.Spelling;
import org.loomap.formats.Text;
import org.loomap.formats.table.Table;

/** Indirect standardisation: an area's expected count is the sum over strata of its population times the stratum's rate. */
final class Standardisation {
    private final Table table;
    private final Columns columns;
    private final TableValues values;
    private final IntUnaryOperator areaOfRow;
    private final Findings findings;
    private final Map<List<String>, List<Integer>> rowsOfStratum =
            new TreeMap<>(Comparator.comparing(key -> String.join("\0", key)));

    private boolean doubted;

    Standardisation(
            Table table,
            Columns columns,
            TableValues values,
            int[] rows,
            IntUnaryOperator areaOfRow,
            Findings findings) {
        this.table = table;
        this.columns = columns;
        this.values = values;
        this.areaOfRow = areaOfRow;
        this.findings = findings;
        Map<List<String>, List<Integer>> grouped = new HashMap<>();
        for (int row : rows) {
            grouped.computeIfAbsent(stratum(table, row, columns.strata), key -> new ArrayList<>())
                    .add(row);
        }
        // A fixed order of the sums keeps every digit when the rows are shuffled.
        grouped.values().forEach(members -> members.sort(Comparator.comparingDouble(row -> values.exposure[row])));
        rowsOfStratum.putAll(grouped);
    }

    static List<String> stratum(Table table, int row, List<Integer> strata) {
        return strata.stream()
                .map(column -> Spelling.loose(table.cell(row, column)))
                .toList();
    }

    /** Without reference rates, the rates are those of the areas that have a count. A refused area loses its count. */
    double[] expected(List<String> ids, double[] observed, @Nullable ReferenceRates reference) {

        rowsOfStratum.values().forEach(rows -> rows.forEach(row -> check(row, observed)));
        double[] expected = new double[ids.size()];
        int[] strataOfArea = new int[ids.size()];
        rowsOfStratum.forEach((stratum, rows) -> {
            double rate = reference == null ? ownRate(rows, observed) : reference.rate(stratum, findings);
            rows.forEach(row -> expected[areaOfRow.applyAsInt(row)] += values.exposure[row] * rate);
            rows.stream().mapToInt(areaOfRow::applyAsInt).distinct().forEach(area -> strataOfArea[area]++);
        });
        Arrays.setAll(expected, area -> strataOfArea[area] == 0 ? Double.NaN : expected[area]);
        List<String> partial = IntStream.range(0, ids.size())
                .filter(area -> strataOfArea[area] > 0 && strataOfArea[area] < rowsOfStratum.size())
                .mapToObj(ids::get)
                .toList();
        if (!partial.isEmpty()) {
            findings.warn(
                    "strata_absent",
                    "Some strata have no row, and so no population, in " + Text.count(partial.size(), "area")
                            + ": " + Text.some(partial)
                            + ". If rows without cases were left out, the expected counts are too low.");
        }
        findings.note("Expected counts are from " + (reference == null ? "the data's own rates" : "the reference rates")
                + (columns.strata.isEmpty() ? ", without strata." : " in " + rowsOfStratum.size() + " strata."));
        if (Arrays.stream(observed).noneMatch(count -> count > 0)) {
            Arrays.setAll(
                    expected, area -> expected[area] == 0 ? 1 : expected[area]); // so that the refusal is "no cases"
        }
        return expected;
    }

    private double ownRate(List<Integer> rows, double[] observed) {
        double cases = 0;
        double population = 0;
        for (int row : rows) {
            if (!Double.isNaN(observed[areaOfRow.applyAsInt(row)])) {
                cases += values.observed[row];
                population += values.exposure[row];
            }
        }
        return population > 0 ? cases / population : 0;
    }

    private void check(int row, double[] observed) {
        double cases = values.observed[row];
        double population = values.exposure[row];
        String cause = population < 0
                ? "the population " + Text.number(population) + " is negative"
                : Double.isNaN(population) && !Double.isNaN(cases)
                        ? "there is a count but no population"
                        : population == 0 && cases > 0
                                ? "there are cases where none are expected, since the population is 0"
                                : "";
        if (cause.isEmpty() && cases > population && !doubted) {
            doubted = true;
            findings.warn(
                    "more_cases_than_people",
                    "Row " + table.line(row) + " has more cases (" + Text.number(cases) + ") than population ("
                            + Text.number(population) + "). Check the column and its units.");
        }
        if (!cause.isEmpty()) {
            findings.problem(
                    table.file(),
                    table.line(row),
                    columns.title(columns.exposure),
                    cause,
                    "Correct the population, merge the stratum with another, or blank the count to leave the area out");
            observed[areaOfRow.applyAsInt(row)] = Double.NaN;
        }
    }
}
