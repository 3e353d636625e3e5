package org.loomap.engine.counts;

import java.util.Arrays;

/** A number that each cell of {@link Counts} has. It is 0 until it is set, and 1 where it says yes. */
public enum Measure {
    /** NaN where missing. A suppressed count stands at the start of its range. */
    CASES(Merge.SUM, Double.NaN),
    /** How many more cases a suppressed count may stand for; 0 for an exact count. */
    HIDDEN_WIDTH(Merge.SUM, 0),
    /** Expected counts, people or trials; NaN where unknown. */
    EXPOSURE(Merge.SUM, Double.NaN),
    /** In a series, the exposure before its strata were weighted. */
    UNWEIGHTED(Merge.SUM, 0),
    /** Whether it is part of a known outbreak. */
    KNOWN_OUTBREAK(Merge.MOST, 0),
    /** Whether it is a zero that only a later period made known. */
    STAND_IN(Merge.LEAST, 0),
    /** A row of the table that it came from, or that describes it. */
    ROW(Merge.LAST, Counts.NO_ROW);

    /** How the values of several cells become one. */
    enum Merge {
        SUM,
        MOST,
        LEAST,
        LAST;

        double[] ofRuns(double[] values, int[] runs) {
            double[] merged = new double[runs.length - 1];
            for (int run = 0; run < merged.length; run++) {
                merged[run] = of(values, runs[run], runs[run + 1]);
            }
            return merged;
        }

        private double of(double[] values, int from, int to) {
            if (this == SUM) {
                return sum(values, from, to);
            }
            double merged = values[to - 1];
            for (int k = from; k < to - 1 && this != LAST; k++) {
                merged = this == MOST ? Math.max(merged, values[k]) : Math.min(merged, values[k]);
            }
            return merged;
        }
    }

    final Merge merge;
    /** Its value in a cell of which nothing is known. */
    final double blank;

    Measure(Merge merge, double blank) {
        this.merge = merge;
        this.blank = blank;
    }

    /** Terms are added in order of size, so that the order of the rows changes no digit. NaN if any is. */
    public static double sum(double[] values, int from, int to) {
        if (to == from + 1) {
            return values[from];
        }
        double[] terms = Arrays.copyOfRange(values, from, to);
        Arrays.sort(terms);
        double sum = 0;
        for (double term : terms) {
            sum += term;
        }
        return sum;
    }
}
