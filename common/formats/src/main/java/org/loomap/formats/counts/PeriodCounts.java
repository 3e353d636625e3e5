package org.loomap.formats.counts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Findings;
import org.loomap.formats.Option;
import org.loomap.formats.column.Columns;
import org.loomap.formats.column.CovariateColumn;
import org.loomap.formats.counts.entry.Entries;
import org.loomap.formats.counts.entry.Origin;
import org.loomap.formats.counts.population.Standardisation;

/** One period of one series, by area of the map. Each count has been checked against its exposure. Nobody may change the arrays. */
public final class PeriodCounts {
    private final @Nullable String label;
    private final Entries entries;
    private final int from;
    private final int to;
    private final double stretch;
    private final Origin origin;
    private final List<CovariateColumn> covariatesByRow;
    private final double[] observed;
    private final double[] exposure;
    private final int[] row;
    private final BitSet present = new BitSet();

    /** From a run of entries that are by period. */
    PeriodCounts(
            @Nullable String label,
            Entries entries,
            int from,
            int to,
            double stretch,
            List<CovariateColumn> covariatesByRow,
            Origin origin) {
        this.label = label;
        this.entries = entries;
        this.from = from;
        this.to = to;
        this.stretch = stretch;
        this.origin = origin;
        this.covariatesByRow = covariatesByRow;
        observed = missing();
        exposure = missing();
        row = new int[observed.length];
        Arrays.fill(row, Entries.NO_ROW);
        int start = from;
        while (start < to) {
            int area = entries.area[start];
            int end = start;
            boolean exact = true;
            for (; end < to && entries.area[end] == area; end++) {
                exact &= entries.hiddenWidth[end] == 0;
                row[area] = row[area] == Entries.NO_ROW
                                || (entries.row[end] != Entries.NO_ROW && entries.row[end] < row[area])
                        ? entries.row[end]
                        : row[area];
            }
            observed[area] = exact ? Entries.sum(entries.cases, start, end) : Double.NaN;
            exposure[area] = Entries.sum(entries.exposure, start, end);
            present.set(area);
            start = end;
        }
    }

    /** Null without a period column. */
    public @Nullable String label() {
        return label;
    }

    /** NaN where missing or suppressed. */
    public double[] observed() {
        return observed;
    }

    /** Of the kind that {@link CountsTable#exposure} says; NaN where unknown. */
    public double[] exposure() {
        return exposure;
    }

    /** The fewest cases that each area can have: its count, or the start of a suppressed count's range. NaN where missing. */
    public double[] least() {
        return byArea(k -> true, k -> entries.cases[k]);
    }

    /** Like {@link #least}, for the end of the range. */
    public double[] most() {
        return byArea(k -> true, k -> entries.cases[k] + entries.hiddenWidth[k]);
    }

    /** One stratum's counts, a suppressed one at the middle of its range; NaN where missing, or where the area has no row for it. */
    public double[] cases(int stratum) {
        return byArea(k -> entries.stratum[k] == stratum, k -> entries.cases[k] + entries.hiddenWidth[k] / 2);
    }

    /** One stratum's people; NaN where unknown, or where the area has no row for it. */
    public double[] population(int stratum) {
        return byArea(k -> entries.stratum[k] == stratum, k -> entries.exposure[k]);
    }

    public List<CovariateColumn> covariates() {
        List<CovariateColumn> columns = new ArrayList<>();
        for (CovariateColumn byRow : covariatesByRow) {
            double[] values = missing();
            for (int k = from; k < to; k++) {
                if (entries.row[k] != Entries.NO_ROW && Double.isNaN(values[entries.area[k]])) {
                    values[entries.area[k]] = byRow.values()[entries.row[k]];
                }
            }
            columns.add(new CovariateColumn(byRow.name(), values, byRow.levels()));
        }
        return columns;
    }

    /** The areas that have a row which is marked as part of a known outbreak. */
    public BitSet marked() {
        BitSet areas = new BitSet();
        IntStream.range(from, to).filter(k -> entries.marked[k]).forEach(k -> areas.set(entries.area[k]));
        return areas;
    }

    /** The areas that have had no row yet, and whose zeros take their exposure from a later one. */
    public BitSet standIns() {
        BitSet areas = (BitSet) present.clone();
        IntStream.range(from, to).filter(k -> !entries.borrowsAhead[k]).forEach(k -> areas.clear(entries.area[k]));
        return areas;
    }

    /** Whether any area or stratum takes its exposure from a later row. */
    public boolean borrowsAhead() {
        return IntStream.range(from, to).anyMatch(k -> entries.borrowsAhead[k]);
    }

    /** The time that its cases cover, over the time that its exposures do: above 1 after a skipped running total. */
    public double stretch() {
        return stretch;
    }

    /** Whether the area has a row, or a zero that stands for one. */
    public boolean has(int area) {
        return present.get(area);
    }

    /** The first of the area's rows in {@link CountsTable#table}, or -1. A zero for an absent row may borrow another period's. */
    public int row(int area) {
        return row[area];
    }

    /** Gives each of the period's rows in {@link CountsTable#table} with its area, the area first. */
    public void forEachRow(BiConsumer<Integer, Integer> action) {
        for (int k = from; k < to; k++) {
            if (entries.row[k] != Entries.NO_ROW) {
                action.accept(entries.area[k], entries.row[k]);
            }
        }
    }

    /** {@link #most} less {@link #least}: 0 unless the count is suppressed. */
    public double[] hiddenWidth() {
        return Arrays.stream(byArea(k -> true, k -> entries.hiddenWidth[k]))
                .map(width -> Double.isNaN(width) ? 0 : width)
                .toArray();
    }

    /** Every area: those with rows in the table's order, and then the others. */
    public int[] order() {
        boolean listsCases = origin.options().isOn(Option.LINE_LIST);
        return IntStream.range(0, row.length)
                .mapToLong(area ->
                        (long) (listsCases || row[area] == Entries.NO_ROW ? Integer.MAX_VALUE : row[area]) << 32 | area)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    }

    public PeriodSource source() {
        Columns columns = origin.columns();
        return new PeriodSource(
                origin.table().file(),
                label,
                origin.options().isOn(Option.LINE_LIST) ? null : columns.title(columns.observed),
                columns.exposure == Columns.NONE ? null : columns.title(columns.exposure),
                area -> origin.line(row[area]));
    }

    /** The sum of the counts that are not missing, with a suppressed count at the start of its range. */
    public double knownCases() {
        double sum = 0;
        for (double count : least()) {
            sum += Double.isNaN(count) ? 0 : count;
        }
        return sum;
    }

    /** Expected counts from this period's own rates in each stratum, which are those of the areas that have a count. */
    public double[] expectedAtOwnRates(Findings findings) {
        double[] expected = standardisation().atOwnRates(most());
        findings.note(Standardisation.described(
                "the data's own rates",
                origin,
                IntStream.range(from, to)
                        .map(k -> entries.stratum[k])
                        .distinct()
                        .count()));
        return expected;
    }

    Standardisation standardisation() {
        return new Standardisation(entries, from, to, observed.length);
    }

    private double[] byArea(IntPredicate chosen, IntToDoubleFunction value) {
        double[] sums = missing();
        int last = -1;
        for (int k = from; k < to; k++) {
            if (chosen.test(k)) {
                sums[entries.area[k]] = (entries.area[k] == last ? sums[last] : 0) + value.applyAsDouble(k);
                last = entries.area[k];
            }
        }
        return sums;
    }

    private double[] missing() {
        double[] values = new double[origin.ids().size()];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
