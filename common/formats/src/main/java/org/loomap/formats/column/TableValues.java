package org.loomap.formats.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.Option;
import org.loomap.formats.Spelling;
import org.loomap.formats.Text;
import org.loomap.formats.table.Column;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;

/** The numbers of a table, by row. A row with a cell that was refused has no count, so that it is reported only once. */
public final class TableValues {
    private static final Set<Double> MISSING_CODES =
            Set.of(-9.0, -99.0, -999.0, -9999.0, -99999.0, 999.0, 9999.0, 99999.0, -666666666.0, -999999999.0);

    public static final Warning SUPPRESSED_AS_MISSING = Warning.of(
                    "suppressed_counts",
                    "Suppressed counts are treated as missing. If they were hidden for being small, the remaining counts lean high and so does the fit; say what range they lie in, as with ")
            .option(Option.SUPPRESSED.key(), "1-9")
            .then(".");

    /** A suppressed count stands here as the start of its range. */
    public final double[] observed;
    /** How many more cases than {@link #observed} a suppressed count may stand for; 0 for an exact count. */
    public final double[] hiddenWidth;
    /** NaN throughout if a population file has them. */
    public final double[] exposure;

    public final List<CovariateColumn> covariates = new ArrayList<>();

    private final Table table;
    private final Columns columns;

    public TableValues(Table table, Columns columns, AnalysisOptions options, Findings findings) {
        this.table = table;
        this.columns = columns;
        List<Integer> numeric = new ArrayList<>(List.of(columns.observed, columns.exposure));
        numeric.remove(Integer.valueOf(Columns.NONE));
        columns.covariates.stream()
                .filter(column -> isMostlyNumbers(table.coded(column)))
                .forEach(numeric::add);
        Numbers numbers = new Numbers(table, numeric, options, findings);
        hiddenWidth = new double[table.size()];
        observed = counts(table, columns.observed, numbers, options, hiddenWidth, findings);
        if (columns.exposure == Columns.NONE) {
            exposure = new double[table.size()];
            Arrays.fill(exposure, columns.withoutSizes ? 1 : Double.NaN);
        } else {
            exposure = numbers.column(
                    columns.exposure, columns.fromPopulation || options.family().hasTrials());
            blankCountsBesideRefused(columns.exposure, exposure);
        }
        for (int column : columns.covariates) {
            CovariateColumn covariate = numeric.contains(column)
                    ? new CovariateColumn(columns.title(column), numbers.column(column, false), List.of())
                    : levels(column, findings);
            blankCountsBesideRefused(column, covariate.values());
            covariates.add(covariate);
            warnOfCodes(column, covariate.values(), findings);
        }
        warnOfCodes(columns.observed, observed, findings);
        if (!options.has(Option.SUPPRESSED)
                && table.coded(columns.observed).values().stream().anyMatch(Numbers::isSuppressed)) {
            findings.warn(SUPPRESSED_AS_MISSING);
        }
    }

    /** A column of counts: NaN where one is missing or was refused. Fills in {@code hiddenWidth} too. */
    public static double[] counts(
            Table table, int column, AnalysisOptions options, double[] hiddenWidth, Findings findings) {
        return counts(
                table, column, new Numbers(table, List.of(column), options, findings), options, hiddenWidth, findings);
    }

    /** Why a number cannot be a count, or "" if it can or is missing. */
    public static String fault(double count) {
        if (count < 0) {
            return "is negative";
        }
        if (count > Dataset.MAX_COUNT) {
            return "is past the limit of " + Text.number(Dataset.MAX_COUNT);
        }
        return Double.isNaN(count) || count == Math.rint(count) ? "" : "is not a whole number";
    }

    /** The same, among other numeric columns that may show the decimal mark. */
    public static double[] counts(
            Table table,
            int column,
            Numbers numbers,
            AnalysisOptions options,
            double[] hiddenWidth,
            Findings findings) {
        Column cells = table.coded(column);
        Suppression suppression = Suppression.of(options, cells.values());
        double[] counts = numbers.counts(column, cell -> suppression != null && suppression.rangeOf(cell) != null);
        for (int row = 0; suppression != null && row < counts.length; row++) {
            Suppression.Range range = Double.isNaN(counts[row]) ? suppression.rangeOf(table.cell(row, column)) : null;
            if (range != null) {
                counts[row] = (double) range.least();
                hiddenWidth[row] = (double) (range.most() - range.least());
            }
        }
        boolean corrects = options.has(Option.REPORTED);
        for (int row = 0; row < counts.length; row++) {
            counts[row] += 0.0; // -0 becomes 0
            String fault = fault(corrects ? Math.abs(counts[row]) : counts[row]);
            if (!fault.isEmpty()) {
                findings.problem(
                        table.problem(
                                row,
                                column,
                                "the count " + Text.quoted(table.cell(row, column)) + " " + fault,
                                "Give the number of cases, not a rate or a code; leave the cell blank if it is missing"),
                        counts[row] < 0
                                ? "the source marks missing counts or corrections that way"
                                : "the column holds rates or averages");
                counts[row] = Double.NaN;
            }
        }
        return counts;
    }

    /** A number like -999 that lies far from all others may stand for a missing value. */
    private void warnOfCodes(int column, double[] values, Findings findings) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            if (!Double.isNaN(value) && ((value >= 0 && value < 999) || !MISSING_CODES.contains(value))) {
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
    public static boolean isMostlyNumbers(Column cells) {
        IntPredicate missing = cells.where(Numbers::isMissing);
        IntPredicate number = cells.where(Numbers::isNumber);
        return 2 * IntStream.range(0, cells.size()).filter(number).count()
                >= IntStream.range(0, cells.size()).filter(missing.negate()).count();
    }

    private CovariateColumn levels(int column, Findings findings) {
        List<String> cells = table.coded(column).values();
        List<String> levels =
                cells.stream().filter(CovariateColumn::isCategory).sorted().toList();
        if (levels.stream().map(Spelling::loose).distinct().count() < levels.size()) {
            findings.warn(
                    "categories_differ_in_case",
                    "Covariate " + Text.quoted(columns.title(column))
                            + " has values that differ only in case, and each is a" + " category of its own: "
                            + Text.some(levels) + ".");
        }
        double[] ofCell = cells.stream()
                .mapToInt(cell -> Collections.binarySearch(levels, cell))
                .mapToDouble(k -> k < 0 ? Double.NaN : k)
                .toArray();
        return new CovariateColumn(
                columns.title(column),
                Arrays.stream(table.coded(column).codes())
                        .mapToDouble(code -> ofCell[code])
                        .toArray(),
                levels);
    }

    private void blankCountsBesideRefused(int column, double[] values) {
        for (int row = 0; row < values.length; row++) {
            if (Double.isNaN(values[row]) && !Numbers.isMissing(table.cell(row, column))) {
                observed[row] = Double.NaN;
            }
        }
    }
}
