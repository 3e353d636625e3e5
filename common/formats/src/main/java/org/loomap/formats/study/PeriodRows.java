package org.loomap.formats.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Warning;
import org.loomap.formats.Findings;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.table.Role;
import org.loomap.formats.table.Table;

/** Gathers one period's rows into a count, an exposure and covariates for each area. */
final class PeriodRows {
    private static final int LEAST_PARTS = 4;

    private final Table table;
    private final Columns columns;
    private final TableValues values;
    private final List<String> ids;
    private final IntUnaryOperator areaOfRow;
    private final Findings findings;
    private final int[] firstRow;
    private final int[] rows;

    /** The strata, and any other columns that tell an area's rows apart. */
    private final Set<Integer> summedOver;

    PeriodRows(
            Table table,
            Columns columns,
            TableValues values,
            List<String> ids,
            IntUnaryOperator areaOfRow,
            int[] given,
            Findings findings) {
        this.table = table;
        this.columns = columns;
        this.values = values;
        this.ids = ids;
        this.areaOfRow = areaOfRow;
        this.findings = findings;
        firstRow = new int[ids.size()];
        Arrays.fill(firstRow, -1);
        summedOver = new LinkedHashSet<>(columns.strata);
        rows = withoutDuplicates(given);
    }

    boolean has(int area) {
        return firstRow[area] >= 0;
    }

    StudyInput input(StudyInput.Reading reading, @Nullable String period, @Nullable ReferenceRates rates) {
        for (int column : summedOver) {
            Totals.refuseAmongLevels(table, column, rows, values, findings);
        }
        double[] observed = sumByArea(values.observed);
        double[] exposure = columns.fromPopulation
                ? new Standardisation(table, columns, values, rows, areaOfRow, findings).expected(ids, observed, rates)
                : sumByArea(values.exposure);
        refuseUnlabelledTotal(observed, exposure);
        List<CovariateColumn> covariates =
                values.covariates.stream().map(this::byArea).toList();
        int[] order = IntStream.concat(
                        Arrays.stream(rows)
                                .filter(row -> firstRow[areaOfRow.applyAsInt(row)] == row)
                                .map(areaOfRow),
                        IntStream.range(0, ids.size()).filter(area -> !has(area)))
                .toArray();
        Source source = new Source(
                table.file(),
                period,
                columns.title(columns.observed),
                columns.title(columns.exposure),
                area -> has(area) ? Math.max(table.line(firstRow[area]), 0) : 0);
        return new StudyInput(reading, order, observed, exposure, covariates, source, findings);
    }

    private int[] withoutDuplicates(int[] given) {
        Map<List<String>, Integer> seen = new HashMap<>();
        Map<List<String>, Integer> seenInFull = new HashMap<>();
        List<Integer> others = columns.unused();
        IntStream.Builder kept = IntStream.builder();
        for (int row : given) {
            int area = areaOfRow.applyAsInt(row);
            int twin = firstRow[area];
            if (!columns.strata.isEmpty()) {
                List<String> key = cells(row, columns.strata);
                key.add(ids.get(area));
                Integer sameStratum = seen.putIfAbsent(key, row);
                List<String> fullKey = cells(row, others);
                fullKey.addAll(key);
                twin = Objects.requireNonNullElse(seenInFull.putIfAbsent(fullKey, row), -1);
                if (sameStratum != null && twin < 0) {
                    int column = differing(row, sameStratum, others).get(0);
                    summedOver.add(column);
                    findings.warn(Warning.of(
                                    "summed_over_column",
                                    "Rows of one area and stratum were added up over column "
                                            + Text.quoted(columns.title(column))
                                            + ". If that is not meant, name it in ")
                            .option(Option.STRATA.key())
                            .then(" or as ")
                            .option(Option.PERIOD.key())
                            .then("."));
                }
            }
            if (twin >= 0) {
                refuseDuplicate(row, twin, others);
            } else {
                firstRow[area] = has(area) ? firstRow[area] : row;
                kept.add(row);
            }
        }
        return kept.build().toArray();
    }

    private void refuseDuplicate(int row, int twin, List<Integer> others) {
        String hint = differing(row, twin, others).stream()
                .map(columns::title)
                .filter(title -> columns.period == Columns.NONE && Role.PERIOD.recognises(title))
                .map(title -> "For a row per area and " + title + ", give --period " + title)
                .findFirst()
                .orElse("Keep one row for each area, or say with --period or --strata what tells its rows apart");
        findings.problem(
                table.file(),
                table.line(row),
                columns.title(columns.id),
                "duplicate id " + Text.quoted(table.cell(row, columns.id)) + ", already in row " + table.line(twin),
                hint);
    }

    private List<Integer> differing(int row, int other, List<Integer> among) {
        return among.stream()
                .filter(column -> !table.cell(row, column).equals(table.cell(other, column)))
                .toList();
    }

    private List<String> cells(int row, List<Integer> wanted) {
        List<String> cells = new ArrayList<>();
        wanted.forEach(column -> cells.add(table.cell(row, column)));
        return cells;
    }

    /** One missing stratum makes the area's sum missing. Terms are added in order of size, so that the rows' order is of no account. */
    private double[] sumByArea(double[] byRow) {
        double[] sums = new double[ids.size()];
        Arrays.setAll(sums, area -> has(area) ? 0 : Double.NaN);
        IntStream order = columns.strata.isEmpty()
                ? Arrays.stream(rows)
                : Arrays.stream(rows)
                        .boxed()
                        .sorted(Comparator.comparingDouble(row -> byRow[row]))
                        .mapToInt(row -> row);
        order.forEach(row -> {
            sums[areaOfRow.applyAsInt(row)] += byRow[row];
            if (byRow[row] < 0 && !columns.strata.isEmpty()) {
                findings.problem(
                        table.file(),
                        table.line(row),
                        columns.title(columns.exposure),
                        Text.number(byRow[row]) + " is negative",
                        "Correct it");
            }
        });
        return sums;
    }

    private CovariateColumn byArea(CovariateColumn byRow) {
        double[] byArea = new double[ids.size()];
        Arrays.fill(byArea, Double.NaN);
        for (int row : rows) {
            int area = areaOfRow.applyAsInt(row);
            double value = byRow.values()[row];
            if (Double.isNaN(byArea[area])) {
                byArea[area] = value;
            } else if (!Double.isNaN(value) && value != byArea[area]) {
                findings.problem(
                        table.file(),
                        table.line(row),
                        byRow.name(),
                        "the covariate differs between the strata of area " + ids.get(area),
                        "Give one value for each area, or name the column in --strata");
            }
        }
        return new CovariateColumn(byRow.name(), byArea, byRow.levels());
    }

    private void refuseUnlabelledTotal(double[] observed, double[] exposure) {
        boolean complete =
                IntStream.range(0, observed.length).noneMatch(area -> has(area) && Double.isNaN(observed[area]));
        int area = rows.length > LEAST_PARTS ? Totals.sumOfOthers(observed, exposure, complete) : -1;
        if (area >= 0) {
            findings.problem(
                    table.file(),
                    table.line(firstRow[area]),
                    null,
                    Text.quoted(ids.get(area)) + " is the sum of the other rows, so this is a totals row",
                    "Delete it");
        }
    }
}
