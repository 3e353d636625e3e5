package org.loomap.formats.counts.total;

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

    private final Origin origin;
    private final Table table;
    private final int column;
    private final Column levels;

    public TotalStrata(Origin origin, int column) {

        this.origin = origin;
        this.table = origin.table();
        this.column = column;
        levels = table.coded(column).map(Spelling::loose);
    }

    /** Without the rows labelled as totals, in the periods that have other rows.  */
    public Counts withoutLabelled(Counts entries) {
        IntPredicate labelled = levels.where(TotalLabels::isTotalStratum);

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
                if (labelled.test(row)) {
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

    /** Refuses a value that is exactly the sum of the others. */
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
        if (exact >= 0) {
            int row = rowOf[exact];
            String label = table.cell(row, column);
            origin.findings().suggest(Option.WHERE, without(label).text());
            origin.findings()
                    .problem(
                            table.file(),
                            table.line(row),
                            title(),
                            Text.quoted(label) + " marks a totals row, whose cases would count twice",
                            "Leave it out with " + without(label).asFlag());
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
