package org.loomap.formats.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.loomap.engine.input.Family;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.Spelling;
import org.loomap.formats.Text;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;

/** The numbers of a table, by row. A row with a cell that was refused has no count, so that it is reported only once. */
final class TableValues {
    private static final Set<Double> MISSING_CODES =
            Set.of(-9.0, -99.0, -999.0, -9999.0, -99999.0, 999.0, 9999.0, 99999.0, -666666666.0, -999999999.0);

    final double[] observed;
    final double[] exposure;
    final List<CovariateColumn> covariates = new ArrayList<>();

    private final Table table;
    private final Columns columns;

    TableValues(Table table, Columns columns, AnalysisOptions options, Findings findings) {
        this.table = table;
        this.columns = columns;
        List<Integer> numeric = new ArrayList<>(List.of(columns.observed, columns.exposure));
        columns.covariates.stream().filter(this::isMostlyNumbers).forEach(numeric::add);
        Numbers numbers = new Numbers(table, numeric, options, findings);
        observed = numbers.column(columns.observed, true);
        exposure = numbers.column(columns.exposure, columns.fromPopulation || options.family() == Family.BINOMIAL);
        dropUnread(columns.exposure, exposure);
        for (int column : columns.covariates) {
            CovariateColumn covariate = numeric.contains(column)
                    ? new CovariateColumn(columns.title(column), numbers.column(column, false), List.of())
                    : levels(column, findings);
            dropUnread(column, covariate.values());
            covariates.add(covariate);
            warnOfCodes(column, covariate.values(), findings);
        }
        for (int row = 0; row < table.size(); row++) {
            String fault = CountChecks.fault(observed[row]);
            if (!fault.isEmpty()) {
                findings.problem(
                        table.file(),
                        table.line(row),
                        columns.title(columns.observed),
                        "the count " + Text.quoted(table.cell(row, columns.observed)) + " " + fault,
                        "Give the number of cases, not a rate or a code; leave the cell blank if it is missing");
                observed[row] = Double.NaN;
            }
        }
        warnOfCodes(columns.observed, observed, findings);
        if (IntStream.range(0, table.size()).anyMatch(row -> Numbers.isSuppressed(table.cell(row, columns.observed)))) {
            findings.warn(
                    "suppressed_counts",
                    "Suppressed counts are treated as missing. If they were hidden for being small, the remaining"
                            + " counts lean high and so does the fit; use the unsuppressed data if you can.");
        }
    }

    /** A number like -999 that lies far from all others may stand for a missing value. */
    private void warnOfCodes(int column, double[] values, Findings findings) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            if (!Double.isNaN(value) && !MISSING_CODES.contains(value)) {
                least = Math.min(least, value);
                most = Math.max(most, value);
            }
        }
        for (int row = 0; row < values.length && most > least; row++) {
            if (values[row] < least - (most - least) || values[row] > most + (most - least)) {
                findings.warn(
                        "missing_value_code",
                        "Column " + Text.quoted(columns.title(column)) + " has " + Text.number(values[row])
                                + " in row " + table.line(row)
                                + ", far from its other values. If that means missing, leave the cell blank.");
                return;
            }
        }
    }

    /** One typing error must not turn a numeric covariate into categories. */
    private boolean isMostlyNumbers(int column) {
        List<String> given = table.column(column).stream()
                .filter(cell -> !Numbers.isMissing(cell))
                .toList();
        return 2 * given.stream().filter(Numbers::isNumber).count() >= given.size();
    }

    private CovariateColumn levels(int column, Findings findings) {
        List<String> cells = table.column(column);
        List<String> levels =
                cells.stream().distinct().filter(Revision::isCategory).sorted().toList();
        if (levels.stream().map(Spelling::loose).distinct().count() < levels.size()) {
            findings.warn(
                    "categories_differ_in_case",
                    "Covariate " + Text.quoted(columns.title(column))
                            + " has values that differ only in case, and each is a" + " category of its own: "
                            + Text.some(levels) + ".");
        }
        double[] values = cells.stream()
                .mapToInt(cell -> Collections.binarySearch(levels, cell))
                .mapToDouble(k -> k < 0 ? Double.NaN : k)
                .toArray();
        return new CovariateColumn(columns.title(column), values, levels);
    }

    private void dropUnread(int column, double[] values) {
        Arrays.setAll(
                observed,
                row -> Double.isNaN(values[row]) && !Numbers.isMissing(table.cell(row, column))
                        ? Double.NaN
                        : observed[row]);
    }
}
