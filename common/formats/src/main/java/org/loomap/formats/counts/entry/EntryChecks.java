package org.loomap.formats.counts.entry;

import static org.loomap.engine.counts.Dimension.AREA;
import static org.loomap.engine.counts.Dimension.PERIOD;
import static org.loomap.engine.counts.Dimension.SERIES;
import static org.loomap.engine.counts.Dimension.STRATUM;
import static org.loomap.engine.counts.Measure.CASES;
import static org.loomap.engine.counts.Measure.EXPOSURE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.loomap.engine.counts.Counts;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Option;
import org.loomap.formats.Problem;
import org.loomap.formats.Question;
import org.loomap.formats.Text;
import org.loomap.formats.column.Columns;
import org.loomap.formats.column.CovariateColumn;
import org.loomap.formats.reshape.Condition;
import org.loomap.formats.table.Table;

/** Checks of single rows, and of the rows of one area against each other. Entries are sorted. */
public final class EntryChecks {
    private final Origin origin;
    private final Table table;
    private final Columns columns;
    private boolean doubted;

    public EntryChecks(Origin origin) {
        this.origin = origin;
        table = origin.table();
        columns = origin.columns();
    }

    /** A covariate describes an area, so its strata must agree on it. */
    public void covariates(Counts entries, List<CovariateColumn> covariates) {
        for (CovariateColumn covariate : covariates) {
            int[] runs = entries.runs(List.of(SERIES, PERIOD, AREA));
            for (int run = 1; run < runs.length; run++) {
                requireOneValue(covariate, entries, runs[run - 1], runs[run]);
            }
        }
    }

    /** The entries, of which a refused one has lost its count, so that it is reported only once. */
    public Counts withSoundExposures(Counts entries) {
        double[] counts = entries.all(CASES);
        double[] exposures = entries.all(EXPOSURE);
        boolean changed = false;
        for (int k = 0; k < entries.size(); k++) {
            double cases = counts[k];
            double exposure = exposures[k];
            if (!columns.fromPopulation) {
                if (exposure < 0 && !columns.strata.isEmpty()) {
                    origin.findings()
                            .problem(
                                    problem(entries.row(k), Text.number(exposure) + " is negative", "Correct it"),
                                    "a code stands for a missing value");
                }
            } else if (!(exposure > 0 || exposure < 0)
                    && entries.row(k) != Counts.NO_ROW
                    && Strata.isUnknown(Strata.key(table, entries.row(k), columns.strata))) {
                exposures[k] = 0;
                changed = true;
            } else if (exposure < 0
                    || (Double.isNaN(exposure) && !Double.isNaN(cases))
                    || (exposure == 0 && cases > 0)) {
                refusePopulation(entries.row(k), exposure, entries.key(AREA, k));
                counts[k] = Double.NaN;
                changed = true;
            } else if (cases > exposure && !doubted && !columns.withoutSizes) {
                doubted = true;
                origin.findings()
                        .warn(
                                "more_cases_than_people",
                                "Row " + origin.line(entries.row(k)) + " has more cases (" + Text.number(cases)
                                        + ") than population (" + Text.number(exposure)
                                        + "). Check the column and its units.");
            }
        }
        return changed ? entries.with(CASES, counts).with(EXPOSURE, exposures) : entries;
    }

    /** Warns of areas that lack some of the strata which their period has. */
    public void absentStrata(List<Counts> periods) {
        Set<Integer> partial = new TreeSet<>();
        for (Counts period : periods) {
            int[] strata = period.keys(STRATUM);
            // Nobody is in a stratum that is unknown, so no area lacks it.
            Arrays.setAll(strata, k -> period.exposure(k) == 0 && period.cases(k) > 0 ? -1 : strata[k]);
            int all = distinct(strata, 0, strata.length);
            int[] runs = period.runs(List.of(AREA));
            for (int run = 1; run < runs.length; run++) {
                if (distinct(strata, runs[run - 1], runs[run]) < all) {
                    partial.add(period.key(AREA, runs[run - 1]));
                }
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

    private void requireOneValue(CovariateColumn covariate, Counts entries, int from, int to) {
        double known = Double.NaN;
        for (int k = from; k < to; k++) {
            double value = covariate.values()[entries.row(k)];
            if (Double.isNaN(known)) {
                known = value;
            } else if (!Double.isNaN(value) && value != known) {
                origin.findings()
                        .problem(
                                table.file(),
                                origin.line(entries.row(k)),
                                covariate.name(),
                                "the covariate differs between the strata of area "
                                        + origin.ids().get(entries.key(AREA, k)),
                                "Give one value for each area, or name the column in --strata");
            }
        }
    }

    private static int distinct(int[] keys, int from, int to) {
        BitSet seen = new BitSet();
        for (int k = from; k < to; k++) {
            if (keys[k] >= 0) {
                seen.set(keys[k]);
            }
        }
        return seen.cardinality();
    }

    private void refusePopulation(int row, double population, int area) {
        String cause = population < 0
                ? "the population " + Text.number(population) + " is negative"
                : population == 0
                        ? "there are cases where none are expected, since the population is 0"
                        : "there is a count but no population";
        if (columns.exposure == Columns.NONE || row == Counts.NO_ROW) {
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
                .ask(new Question(
                        "Are the rows without a population to be left out, with their cases?",
                        List.of(AnalysisOptions.NONE.with(Option.WHERE, leave.text())),
                        false));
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
