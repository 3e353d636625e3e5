package org.loomap.formats.reshape;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.Option;
import org.loomap.formats.Problem;
import org.loomap.formats.Text;
import org.loomap.formats.column.Columns;
import org.loomap.formats.column.KnownMarks;
import org.loomap.formats.column.TableValues;
import org.loomap.formats.table.Column;
import org.loomap.formats.table.Groups;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;

/** Builds a table with a row for each group of another table's rows, column by column. */
final class GroupColumns {
    private final Table rows;
    private final Groups places;
    private final Groups groups;
    private final int[] firstRows;
    private final AnalysisOptions options;
    private final Findings findings;
    private Table table;
    private double casesBesideMissing;

    /** @param places what a description is about: the groups, but with those as one that differ only in their day */
    GroupColumns(Table rows, Groups places, Groups groups, AnalysisOptions options, Findings findings) {
        this.rows = rows;
        this.places = places;
        this.groups = groups;
        this.options = options;
        this.findings = findings;
        firstRows = groups.firstRows();
        table = rows.withoutColumns(firstRows);
    }

    /** A column by which the rows were grouped. */
    void key(String title, Column cells) {
        table = table.plus(title, cells.rows(firstRows));
    }

    /** Each group's first cell that is not blank. */
    void firstGiven(int column) {
        add(column, rows.coded(column).rows(ofGroups(firstFilled(column))));
    }

    /** 1 for a group with any row of a known outbreak, else 0. */
    void anyMarked(int column) {
        boolean[] any = new boolean[groups.count()];
        KnownMarks.read(rows, column, findings).stream().forEach(row -> any[groups.ofRow()[row]] = true);
        add(column, Column.of(any.length, group -> any[group] ? "1" : "0"));
    }

    /** A column that describes a group, and so must have one value in it. Numbers are written in one style. */
    void constant(int column, boolean whole) {
        Column cells = rows.coded(column);
        int[] first = firstFilled(column);
        for (int row = 0; row < rows.size(); row++) {
            int other = first[places.ofRow()[row]];
            if (cells.codes()[row] != cells.codes()[other] && !cells.get(row).isEmpty()) {
                findings.problem(
                        new Problem(
                                rows.file(),
                                rows.line(row),
                                rows.header().get(column),
                                "it differs from row " + rows.line(other) + ", which is summed into the same count",
                                "Name what tells such rows apart in --strata, or give populations with --population-file"),
                        "the column describes the rows, and not their area");
            }
        }
        if (TableValues.isMostlyNumbers(cells)) {
            double[] values = numbers(column, whole);
            add(
                    column,
                    text(Arrays.stream(ofGroups(first))
                            .mapToDouble(row -> values[row])
                            .toArray()));
        } else {
            add(column, cells.rows(ofGroups(first)));
        }
    }

    /** The sum over a place, times the factor of its rows. */
    void sum(int column, IntToDoubleFunction factor) {
        double[] sums = sums(numbers(column, false), places);
        add(
                column,
                text(Arrays.stream(firstRows)
                        .mapToDouble(row -> sums[places.ofRow()[row]] * factor.applyAsDouble(row))
                        .toArray()));
        int[] first = places.firstRows();
        int[] codes = rows.coded(column).codes();
        if (places.count() < rows.size()
                && rows.coded(column).values().size() > 1
                && IntStream.range(0, rows.size()).allMatch(row -> codes[row] == codes[first[places.ofRow()[row]]])) {
            findings.warn(Warning.of(
                            "summed_repeated_values",
                            "Column " + Text.quoted(rows.header().get(column))
                                    + " was summed, though it repeats one value in all rows of an area. If that value is the whole area's, name the column with ")
                    .option(Option.POPULATION.key())
                    .then("."));
        }
    }

    /** The finished table. Without a column of counts each row is one case; one missing count makes its sum missing. */
    Table withCounts(String title, int column) {
        double[] cases = new double[rows.size()];
        Arrays.fill(cases, 1);
        double[] hiddenWidth = new double[rows.size()];
        if (column != Columns.NONE) {
            cases = TableValues.counts(
                    ZeroCells.filled(rows, column, options, new CaseLedger(findings)),
                    column,
                    options,
                    hiddenWidth,
                    findings);
        }
        double[] widths = sums(hiddenWidth, groups);
        double[] sums = sums(cases, groups);
        double known = Arrays.stream(cases).filter(Double::isFinite).sum();
        casesBesideMissing =
                known - Arrays.stream(sums).filter(Double::isFinite).sum();
        String unique = title;
        while (table.header().contains(unique)) {
            unique += "_";
        }
        return table.plus(
                unique,
                Column.of(
                        sums.length,
                        row -> widths[row] > 0 && !Double.isNaN(sums[row])
                                ? (long) sums[row] + "-" + (long) (sums[row] + widths[row])
                                : text(sums[row])));
    }

    /** After {@link #withCounts}: the cases of rows whose sum another row made missing. */
    double casesBesideMissing() {
        return casesBesideMissing;
    }

    private double[] numbers(int column, boolean whole) {
        return new Numbers(rows, List.of(column), options, findings).column(column, whole);
    }

    /** In decimal, where a sum does not depend on the order of its terms. */
    private static double[] sums(double[] values, Groups groups) {
        double[] sums = new double[groups.count()];
        @Nullable BigDecimal[] fractions = new BigDecimal[groups.count()];
        for (int row = 0; row < values.length; row++) {
            int group = groups.ofRow()[row];
            if (Double.isNaN(values[row]) || values[row] == Math.rint(values[row])) {
                sums[group] += values[row];
            } else {
                fractions[group] = BigDecimal.valueOf(values[row])
                        .add(Objects.requireNonNullElse(fractions[group], BigDecimal.ZERO));
            }
        }
        Arrays.setAll(
                sums,
                group -> sums[group]
                        + Objects.requireNonNullElse(fractions[group], BigDecimal.ZERO)
                                .doubleValue());
        return sums;
    }

    private int[] ofGroups(int[] ofPlaces) {
        return Arrays.stream(firstRows)
                .map(row -> ofPlaces[places.ofRow()[row]])
                .toArray();
    }

    /** For each place. */
    private int[] firstFilled(int column) {
        IntPredicate blank = rows.coded(column).where(String::isEmpty);
        int[] first = places.firstRows();
        for (int row = rows.size() - 1; row >= 0; row--) {
            if (!blank.test(row)) {
                first[places.ofRow()[row]] = row;
            }
        }
        return first;
    }

    private void add(int column, Column cells) {
        String title = rows.header().get(column);
        table = table.header().contains(title) ? table : table.plus(title, cells);
    }

    private static Column text(double[] values) {
        return Column.of(values.length, row -> text(values[row]));
    }

    private static String text(double value) {
        return Double.isNaN(value) ? "NA" : Numbers.text(BigDecimal.valueOf(value));
    }
}
