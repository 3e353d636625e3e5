package org.loomap.formats.reshape;

import java.util.Arrays;
import java.util.List;
import org.loomap.engine.input.Dataset;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.Option;
import org.loomap.formats.column.Columns;
import org.loomap.formats.table.Groups;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;

/** Counts the cases in rows that are left out. Their cells may be anything, so what is not a count is passed over. */
public final class CaseCounter {
    private final int counts;
    private final int periodOfTotals;
    private final AnalysisOptions options;

    /** Without a column of counts, each row is a case. */
    CaseCounter(int counts, int period, AnalysisOptions options) {
        this.counts = counts;
        this.periodOfTotals = options.isOn(Option.CUMULATIVE) ? period : Columns.NONE;
        this.options = options;
    }

    public static CaseCounter of(Columns columns, AnalysisOptions options) {
        return new CaseCounter(columns.observed, columns.period, options);
    }

    /** Running totals repeat their cases, so of those only the period with the most is counted. */
    public double in(Table rows) {
        if (counts == Columns.NONE || rows.size() == 0) {
            return rows.size();
        }
        double[] cases = new Numbers(rows, List.of(counts), options, new Findings()).column(counts, true);
        Groups periods = Groups.of(
                rows.size(), periodOfTotals == Columns.NONE ? List.of() : List.of(rows.coded(periodOfTotals)));
        double[] sums = new double[periods.count()];
        for (int row = 0; row < cases.length; row++) {
            sums[periods.ofRow()[row]] += cases[row] > 0 && cases[row] <= Dataset.MAX_COUNT ? Math.rint(cases[row]) : 0;
        }
        return Arrays.stream(sums).max().orElse(0);
    }
}
