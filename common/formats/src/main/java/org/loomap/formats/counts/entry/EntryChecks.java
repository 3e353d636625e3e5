package org.loomap.formats.counts.entry;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.loomap.formats.Problem;
import org.loomap.formats.Text;
import org.loomap.formats.column.Columns;
import org.loomap.formats.column.CovariateColumn;
import org.loomap.formats.reshape.Condition;
import org.loomap.formats.table.Table;

/** Checks of single rows, and of the rows of one area against each other. Entries are by period. */
public final class EntryChecks {
    private final Origin origin;
    private final Table table;
    private final Columns columns;

    public EntryChecks(Origin origin) {
        this.origin = origin;
        table = origin.table();
        columns = origin.columns();
    }

    /** A covariate describes an area, so its strata must agree on it. */
    public void covariates(Entries entries, List<CovariateColumn> covariates) {
        for (CovariateColumn covariate : covariates) {
            double known = Double.NaN;
            for (int k = 0; k < entries.size; k++) {
                double value = covariate.values()[entries.row[k]];
                boolean sameArea = k > 0
                        && entries.area[k] == entries.area[k - 1]
                        && entries.period[k] == entries.period[k - 1]
                        && entries.series[k] == entries.series[k - 1];
                if (!sameArea || Double.isNaN(known)) {
                    known = value;
                } else if (!Double.isNaN(value) && value != known) {
                    origin.findings()
                            .problem(
                                    table.file(),
                                    origin.line(entries.row[k]),
                                    covariate.name(),
                                    "the covariate differs between the strata of area "
                                            + origin.ids().get(entries.area[k]),
                                    "Give one value for each area, or name the column in --strata");
                }
            }
        }
    }

    /** A refused entry loses its count, so that it is reported only once. */
    public void exposures(Entries entries) {
        boolean doubted = false;
        for (int k = 0; k < entries.size; k++) {
            double cases = entries.cases[k];
            double exposure = entries.exposure[k];
            if (!columns.fromPopulation) {
                if (exposure < 0 && !columns.strata.isEmpty()) {
                    origin.findings()
                            .problem(
                                    problem(entries.row[k], Text.number(exposure) + " is negative", "Correct it"),
                                    "a code stands for a missing value");
                }
            } else if (exposure < 0
                    || (Double.isNaN(exposure) && !Double.isNaN(cases))
                    || (exposure == 0 && cases > 0)) {
                refusePopulation(entries.row[k], exposure, entries.area[k]);
                entries.cases[k] = Double.NaN;
            } else if (cases > exposure && !doubted) {
                doubted = true;
                origin.findings()
                        .warn(
                                "more_cases_than_people",
                                "Row " + origin.line(entries.row[k]) + " has more cases (" + Text.number(cases)
                                        + ") than population (" + Text.number(exposure)
                                        + "). Check the column and its units.");
            }
        }
    }

    /** Warns of areas that lack some of the strata which their period has. */
    public void absentStrata(Entries entries) {
        Set<Integer> partial = new TreeSet<>();
        int start = 0;
        while (start < entries.size) {
            int end = entries.endOfRun(start, entries.series, entries.period);
            int strata = distinctStrata(entries, start, end);
            while (start < end) {
                int next = entries.endOfRun(start, entries.series, entries.period, entries.area);
                if (distinctStrata(entries, start, next) < strata) {
                    partial.add(entries.area[start]);
                }
                start = next;
            }
        }
        if (!partial.isEmpty()) {
            origin.findings()
                    .warn(
                            "strata_absent",
                            "Some strata have no row, and so no population, in " + Text.count(partial.size(), "area")
                                    + ": "
                                    + Text.some(partial.stream()
                                            .map(origin.ids()::get)
                                            .toList())
                                    + ". If rows without cases were left out, the expected counts are too low.");
        }
    }

    private static int distinctStrata(Entries entries, int from, int to) {
        BitSet strata = new BitSet();
        for (int k = from; k < to; k++) {
            strata.set(entries.stratum[k]);
        }
        return strata.cardinality();
    }

    private void refusePopulation(int row, double population, int area) {
        String cause = population < 0
                ? "the population " + Text.number(population) + " is negative"
                : population == 0
                        ? "there are cases where none are expected, since the population is 0"
                        : "there is a count but no population";
        if (columns.exposure == Columns.NONE || row == Entries.NO_ROW) {
            origin.findings()
                    .problem(
                            problem(
                                    row,
                                    "in area " + origin.ids().get(area) + " " + cause,
                                    "Correct the population, or leave the rows out with --where"),
                            "the population file has gaps");
            return;
        }
        Condition leave =
                Condition.without(columns.title(columns.exposure), List.of(table.cell(row, columns.exposure)));
        origin.findings()
                .problem(
                        problem(
                                row,
                                cause,
                                "Correct the population, blank the count to leave the area out, or leave such rows out with "
                                        + leave.asFlag()),
                        "the source gives no population for some strata or areas");
    }

    private Problem problem(int row, String cause, String remedy) {
        return new Problem(
                table.file(),
                origin.line(row) == 0 ? null : origin.line(row),
                columns.exposure == Columns.NONE ? null : columns.title(columns.exposure),
                cause,
                remedy);
    }
}
