package org.loomap.formats.counts.entry;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Counts with their places, as parallel arrays: an object for each of a million rows would cost several times as much. */
public final class Entries {
    /** The row of an entry that stands for an absent one, with no other row to describe it. */
    public static final int NO_ROW = -1;

    public int size;
    public int[] series;
    public int[] period;
    public int[] area;
    public int[] stratum;
    /** A row of the table that it came from, or that describes it. */
    public int[] row;
    /** NaN where missing. */
    public double[] cases;
    /** How many more cases a suppressed count may stand for; 0 for an exact count. */
    public double[] hiddenWidth;

    public double[] exposure;
    /** Whether any row behind it is marked as part of a known outbreak. */
    public boolean[] marked;
    /** Whether it is a zero for an absent row, with the exposure of a later row. */
    public boolean[] borrowsAhead;

    public Entries(int capacity) {
        series = new int[capacity];
        period = new int[capacity];
        area = new int[capacity];
        stratum = new int[capacity];
        row = new int[capacity];
        cases = new double[capacity];
        hiddenWidth = new double[capacity];
        exposure = new double[capacity];
        marked = new boolean[capacity];
        borrowsAhead = new boolean[capacity];
    }

    /** Adds an entry without cases or exposure, and gives its index. */
    public int add(int ofSeries, int ofPeriod, int ofArea, int ofStratum, int fromRow) {
        series[size] = ofSeries;
        period[size] = ofPeriod;
        area[size] = ofArea;
        stratum[size] = ofStratum;
        row[size] = fromRow;
        return size++;
    }

    public int copy(Entries from, int k) {
        int at = add(from.series[k], from.period[k], from.area[k], from.stratum[k], from.row[k]);
        cases[at] = from.cases[k];
        hiddenWidth[at] = from.hiddenWidth[k];
        exposure[at] = from.exposure[k];
        marked[at] = from.marked[k];
        borrowsAhead[at] = from.borrowsAhead[k];
        return at;
    }

    public Entries only(IntPredicate kept) {
        return picked(IntStream.range(0, size).filter(kept).toArray());
    }

    /** By series, period, area and stratum. */
    public Entries byPeriod() {
        return sortedBy(series, period, area, stratum);
    }

    /** By series, area, stratum and period, so that each track's counts follow each other in time. */
    public Entries byTrack() {
        return sortedBy(series, area, stratum, period);
    }

    /** Where the run of entries ends that agree with this one in all the keys. */
    public int endOfRun(int start, int[]... keys) {
        for (int end = start + 1; end < size; end++) {
            for (int[] key : keys) {
                if (key[end] != key[start]) {
                    return end;
                }
            }
        }
        return size;
    }

    /** One entry for each place, from sorted entries. A missing count makes its sum missing. */
    public Entries summed() {
        Entries sums = new Entries(size);
        int start = 0;
        while (start < size) {
            int end = endOfRun(start, series, period, area, stratum);
            int at = sums.copy(this, end - 1);
            if (end > start + 1) {
                sums.cases[at] = sum(cases, start, end);
                sums.hiddenWidth[at] = sum(hiddenWidth, start, end);
                sums.exposure[at] = sum(exposure, start, end);
                sums.marked[at] = IntStream.range(start, end).anyMatch(k -> marked[k]);
            }
            start = end;
        }
        return sums;
    }

    /** The sum of the counts that are not missing. */
    public double knownCases() {
        double sum = 0;
        for (int k = 0; k < size; k++) {
            sum += Double.isNaN(cases[k]) ? 0 : cases[k];
        }
        return sum;
    }

    /** Terms are added in order of size, so that the order of the rows changes no digit. */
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

    /** A stable counting sort on each key in turn, from the last, which takes linear time. */
    private Entries sortedBy(int[]... keys) {
        int[] order = IntStream.range(0, size).toArray();
        for (int k = keys.length - 1; k >= 0; k--) {
            int[] key = keys[k];
            int[] starts = new int[Arrays.stream(key, 0, size).max().orElse(0) + 2];
            for (int entry = 0; entry < size; entry++) {
                starts[key[entry] + 1]++;
            }
            for (int value = 1; value < starts.length; value++) {
                starts[value] += starts[value - 1];
            }
            int[] sorted = new int[size];
            for (int entry : order) {
                sorted[starts[key[entry]]++] = entry;
            }
            order = sorted;
        }
        return picked(order);
    }

    private Entries picked(int[] indices) {
        Entries picked = new Entries(indices.length);
        for (int k : indices) {
            picked.copy(this, k);
        }
        return picked;
    }
}
