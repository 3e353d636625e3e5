package org.loomap.formats.counts.total;

import static org.loomap.engine.counts.Dimension.AREA;
import static org.loomap.engine.counts.Dimension.PERIOD;
import static org.loomap.engine.counts.Dimension.SERIES;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.result.Warning;
import org.loomap.formats.Option;
import org.loomap.formats.Spelling;
import org.loomap.formats.Text;
import org.loomap.formats.column.Columns;
import org.loomap.formats.column.TotalLabels;
import org.loomap.formats.counts.entry.Origin;
import org.loomap.formats.reshape.CaseCounter;
import org.loomap.formats.reshape.CaseLedger;
import org.loomap.formats.reshape.Condition;
import org.loomap.formats.table.Column;
import org.loomap.formats.table.Table;

/** Finds the value that stands for all the others, in a column over which an area's rows are added up. */
public final class TotalStrata {
    /** With fewer cases, one part could be the sum of the others by chance. */
    static final int LEAST_CASES = 20;

    /** Populations are rounded, and estimated apart for each level. */
    private static final double EXPOSURE_SLACK = 0.03;
    /** A total also holds the cases whose stratum is unknown. */
    private static final double MOST_UNKNOWN = 0.25;

    private static final int LEAST_AREAS = 3;

    private final Origin origin;
    private final Table table;
    private final int column;
    private final Column levels;
    private final boolean takesBlanks;

    public TotalStrata(Origin origin, int column) {
        this(origin, column, false);
    }

    /** In a column of groups a blank is no fault: it stands for cases whose group is unknown. */
    public static TotalStrata ofGroups(Origin origin, int column) {
        return new TotalStrata(origin, column, true);
    }

    private TotalStrata(Origin origin, int column, boolean takesBlanks) {
        this.takesBlanks = takesBlanks;
        this.origin = origin;
        this.table = origin.table();
        this.column = column;
        levels = table.coded(column).map(Spelling::loose);
    }

    /** Without the rows labelled as totals, in the periods that have other rows. A blank beside other values is refused. */
    public Counts withoutLabelled(Counts entries) {
        IntPredicate labelled = levels.where(TotalLabels::isTotalStratum);
        IntPredicate blank = levels.where(String::isEmpty);
        BitSet totals = new BitSet();
        double inTotals = 0;
        double inParts = 0;
        int[] runs = entries.runs(List.of(SERIES, PERIOD));
        for (int run = 1; run < runs.length; run++) {
            int start = runs[run - 1];
            int end = runs[run];
            int[] rows = IntStream.range(start, end).map(entries::row).toArray();
            boolean varied = Arrays.stream(rows).anyMatch(row -> levels.codes()[row] != levels.codes()[rows[0]]);
            boolean hasTotals = varied && Arrays.stream(rows).anyMatch(labelled);
            for (int k = start; varied && k < end; k++) {
                int row = entries.row(k);
                if (!takesBlanks && blank.test(row)) {
                    origin.findings()
                            .problem(
                                    table.problem(
                                            row,
                                            column,
                                            "the stratum is blank",
                                            "Name the stratum in every row, or leave such rows out with "
                                                    + without("").asFlag()),
                                    "they may be totals, or cases whose stratum is unknown");
                } else if (labelled.test(row)) {
                    totals.set(k);
                    inTotals += Double.isNaN(entries.cases(k)) ? 0 : entries.cases(k);
                } else if (hasTotals) {
                    inParts += entries.cases(k);
                }
            }
        }
        if (totals.isEmpty()) {
            return entries;
        }
        Table skipped = table.rows(totals.stream().map(entries::row).toArray());
        String label = skipped.cell(0, column);
        origin.ledger()
                .skippedRows(
                        "totals",
                        "Skipped " + Text.quoted(label) + " in column " + Text.quoted(title()) + " as totals",
                        skipped.size(),
                        CaseCounter.of(origin.columns(), origin.options()).in(skipped));
        if (inParts < inTotals) {
            origin.findings()
                    .warn(Warning.of(
                                    "parts_below_total",
                                    "The other values of " + Text.quoted(title()) + " hold " + Text.number(inParts)
                                            + " of the " + CaseLedger.cases(inTotals) + " in " + Text.quoted(label)
                                            + ", which was skipped. To use the totals instead, give ")
                            .option(
                                    Option.WHERE.key(),
                                    Condition.keeping(title(), label).quoted())
                            .then("."));
        }
        return entries.only(k -> !totals.get(k));
    }

    /** Refuses a value that is exactly the sum of the others, and warns of one that nearly is in every area. */
    public void checkUnlabelled(Counts entries) {
        int count = levels.values().size();
        double[] cases = new double[count];
        double[] exposure = new double[count];
        int[] rowOf = new int[count];
        BitSet present = new BitSet();
        boolean complete = true;
        for (int k = entries.size() - 1; k >= 0; k--) {
            int level = levels.codes()[entries.row(k)];
            complete &= !Double.isNaN(entries.cases(k));
            cases[level] += known(entries.cases(k));
            exposure[level] += known(entries.exposure(k));
            rowOf[level] = entries.row(k);
            present.set(level);
        }
        if (present.cardinality() <= 2) {
            return;
        }
        int exact = complete ? sumOfOthers(cases, exposure, true) : -1;
        double[] size = origin.columns().exposure == Columns.NONE ? cases : exposure;
        int largest = present.stream()
                .reduce((first, second) -> size[second] > size[first] ? second : first)
                .orElseThrow();
        int row = rowOf[exact >= 0 ? exact : largest];
        String label = table.cell(row, column);
        if (exact >= 0) {
            origin.findings().suggest(Option.WHERE, List.of(without(label).text()));
            origin.findings()
                    .problem(
                            table.file(),
                            table.line(row),
                            title(),
                            Text.quoted(label) + " marks a totals row, whose cases would count twice",
                            "Leave it out with " + without(label).asFlag());
        } else if (isTotalInEveryArea(entries, largest)) {
            origin.findings()
                    .warn(Warning.of(
                                    "stratum_may_be_total",
                                    "In column " + Text.quoted(title()) + ", " + Text.quoted(label) + " (row "
                                            + table.line(row)
                                            + " and others) is about the sum of the other values in every area. If it is their total, every case counts twice: give ")
                            .option(Option.WHERE.key(), without(label).quoted())
                            .then("."));
        }
    }

    /** The part that is the sum of all the others in both cases and exposure, or -1. Missing cases may hide in a sum. */
    static int sumOfOthers(double[] observed, double[] exposure, boolean complete) {
        double cases = 0;
        double exposed = 0;
        for (int k = 0; k < observed.length; k++) {
            cases += known(observed[k]);
            exposed += known(exposure[k]);
        }
        for (int k = 0; k < observed.length && cases >= LEAST_CASES; k++) {
            boolean sumOfCases = complete ? 2 * observed[k] == cases : 2 * observed[k] >= cases;
            if (sumOfCases && Math.abs(2 * exposure[k] - exposed) < 1e-3 * exposed) {
                return k;
            }
        }
        return -1;
    }

    private boolean isTotalInEveryArea(Counts entries, int level) {
        int areas = origin.ids().size();
        double[][] cases = new double[2][areas];
        double[][] exposure = new double[2][areas];
        int[] areaOf = entries.keys(AREA);
        for (int k = 0; k < entries.size(); k++) {
            int side = levels.codes()[entries.row(k)] == level ? 0 : 1;
            cases[side][areaOf[k]] += entries.cases(k);
            exposure[side][areaOf[k]] += known(entries.exposure(k));
        }
        boolean byExposure = origin.columns().exposure != Columns.NONE;
        int compared = 0;
        int agreeing = 0;
        double total = 0;
        for (int area = 0; area < areas; area++) {
            double excess = cases[0][area] - cases[1][area];
            if (byExposure ? exposure[1][area] > 0 : cases[0][area] + cases[1][area] > 0) {
                // Rounded counts can put the parts a little above their total; only an exposure makes up for that
                // slack.
                boolean casesAgree = Double.isNaN(excess)
                        || (excess >= (byExposure ? -2 - 0.1 * cases[0][area] : 0)
                                && excess <= 2 + MOST_UNKNOWN * cases[0][area]);
                compared++;
                agreeing += casesAgree
                                && Math.abs(exposure[0][area] - exposure[1][area]) <= EXPOSURE_SLACK * exposure[0][area]
                        ? 1
                        : 0;
                total += known(cases[0][area]);
            }
        }
        return compared >= LEAST_AREAS && agreeing >= 0.9 * compared && (byExposure || total >= LEAST_CASES);
    }

    private static double known(double value) {
        return Double.isFinite(value) ? value : 0;
    }

    private Condition without(String label) {
        return Condition.without(title(), List.of(label));
    }

    private String title() {
        return table.header().get(column);
    }
}
