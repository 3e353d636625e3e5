package org.loomap.engine.counts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.counts.Measure.Merge;

/**
 * Numbered cells, each with a key in every {@link Dimension} and a value of every {@link Measure}. Immutable: a change
 * gives new counts that share the other columns. Zeros, and any value that most cells have, take a bit and a half each.
 * No operation names a dimension, so one that is added is sorted, summed and carried along like the rest.
 */
@SuppressWarnings("EnumOrdinal") // Only an index in memory, which is never stored.
public final class Counts {
    /** The {@link Measure#ROW} of a cell that no row describes. */
    public static final int NO_ROW = -1;

    private static final Measure[] MEASURES = Measure.values();

    private final int size;
    private final List<Dimension> dimensions;
    private final Values[] keys;
    private final Values[] measures;
    private final @Nullable Counts breakdown;

    private Counts(int size, List<Dimension> dimensions, Values[] keys, Values[] measures, @Nullable Counts breakdown) {
        this.size = size;
        this.dimensions = dimensions;
        this.keys = keys;
        this.measures = measures;
        this.breakdown = breakdown;
    }

    /** This many cells of zeros, without dimensions. */
    public static Counts of(int size) {
        Values[] measures = new Values[MEASURES.length];
        Arrays.fill(measures, Values.ZEROS);
        return new Counts(size, List.of(), new Values[0], measures, null);
    }

    public int size() {
        return size;
    }

    /** In the order in which they were added, which is that of {@link #sorted}. */
    public List<Dimension> dimensions() {
        return dimensions;
    }

    public int key(Dimension dimension, int cell) {
        return (int) keys[indexOf(dimension)].get(cell);
    }

    /** A copy of every cell's key, for loops over many. */
    public int[] keys(Dimension dimension) {
        return keys[indexOf(dimension)].toInts(size);
    }

    public double get(Measure measure, int cell) {
        return measures[measure.ordinal()].get(cell);
    }

    public double cases(int cell) {
        return get(Measure.CASES, cell);
    }

    public double hiddenWidth(int cell) {
        return get(Measure.HIDDEN_WIDTH, cell);
    }

    public double exposure(int cell) {
        return get(Measure.EXPOSURE, cell);
    }

    public int row(int cell) {
        return (int) get(Measure.ROW, cell);
    }

    /** A copy of every cell's value. */
    public double[] all(Measure measure) {
        return measures[measure.ordinal()].toArray(0, size);
    }

    /** The cells in which it is not 0. */
    public BitSet where(Measure measure) {
        Values values = measures[measure.ordinal()];
        BitSet cells = new BitSet();
        if (values.isConstant()) {
            cells.set(0, size, values.get(0) != 0);
            return cells;
        }
        for (int cell = 0; cell < size; cell++) {
            if (values.get(cell) != 0) {
                cells.set(cell);
            }
        }
        return cells;
    }

    /** The sum of the counts that are not missing, with a suppressed one at the start of its range. */
    public double knownCases() {
        double sum = 0;
        for (double cases : all(Measure.CASES)) {
            sum += Double.isNaN(cases) ? 0 : cases;
        }
        return sum;
    }

    /** Where each run of cells starts that agree in these dimensions, and last the number of cells. */
    public int[] runs(List<Dimension> agreeing) {
        return ordering(agreeing).runs();
    }

    public boolean hasBreakdown() {
        return breakdown != null;
    }

    /**
     * How the cells' cases divide over the dimensions that were {@linkplain #foldedOver folded}: sorted parts, whose first
     * dimension is {@link Dimension#CELL}. Only parts with cases are there, and none of a missing count.
     */
    public Counts breakdown() {
        return breakdown == null ? of(0) : breakdown;
    }

    public Counts withBreakdown(Counts parts) {
        if (parts.dimensions.indexOf(Dimension.CELL) != 0
                || !parts.ordering(parts.dimensions).isInOrder()
                || (parts.size > 0 && parts.key(Dimension.CELL, parts.size - 1) >= size)) {
            throw new IllegalArgumentException("a breakdown needs sorted parts of the " + size + " cells");
        }
        return new Counts(size, dimensions, keys, measures, parts);
    }

    /** Adds a dimension after the others, or gives the cells other keys in it. */
    public Counts with(Dimension dimension, int[] keyOfCell) {
        double[] values = new double[requireSize(keyOfCell.length)];
        for (int cell = 0; cell < size; cell++) {
            values[cell] = keyOfCell[cell];
            if (keyOfCell[cell] < 0) {
                throw new IllegalArgumentException("a key in " + dimension.name() + " is negative");
            }
        }
        return with(dimension, Values.of(values));
    }

    /** The same with one key for all cells. */
    public Counts with(Dimension dimension, int key) {
        return with(dimension, Values.constant(key));
    }

    /** Each key of a dimension becomes the number at that index. */
    public Counts rekeyed(Dimension dimension, int[] newKeys) {
        int[] keyOfCell = keys(dimension);
        for (int cell = 0; cell < size; cell++) {
            keyOfCell[cell] = newKeys[keyOfCell[cell]];
        }
        return with(dimension, keyOfCell);
    }

    /** The same cells, no longer told apart by a dimension. */
    public Counts without(Dimension dimension) {
        List<Dimension> others = new ArrayList<>(dimensions);
        List<Values> otherKeys = new ArrayList<>(List.of(keys));
        others.remove(indexOf(dimension));
        otherKeys.remove(indexOf(dimension));
        return new Counts(size, List.copyOf(others), otherKeys.toArray(new Values[0]), measures, breakdown);
    }

    /** Copies the values. A cell that gets another count loses its breakdown. */
    public Counts with(Measure measure, double[] valueOfCell) {
        requireSize(valueOfCell.length);
        Values[] changed = measures.clone();
        changed[measure.ordinal()] = Values.of(valueOfCell).orEqual(measures[measure.ordinal()]);
        Counts parts =
                breakdown != null && measure == Measure.CASES ? Breakdowns.stillTrue(this, valueOfCell) : breakdown;
        return new Counts(size, dimensions, keys, changed, parts);
    }

    /** With a measure that is 0 in every cell. */
    public Counts cleared(Measure measure) {
        return measures[measure.ordinal()].isZeros() ? this : with(measure, new double[size]);
    }

    /** 1 in these cells, and 0 in the others. */
    public Counts with(Measure measure, BitSet cells) {
        if (cells.isEmpty()) {
            return cleared(measure);
        }
        double[] values = new double[size];
        for (int cell = cells.nextSetBit(0); cell >= 0 && cell < size; cell = cells.nextSetBit(cell + 1)) {
            values[cell] = 1;
        }
        return with(measure, values);
    }

    public Counts only(IntPredicate kept) {
        int[] cells = IntStream.range(0, size).filter(kept).toArray();
        return cells.length == size ? this : picked(cells);
    }

    /** These cells in this order. For -1 there is a blank one: its count and exposure are missing, and its keys 0. */
    public Counts picked(int[] cells) {
        Values[] pickedKeys = new Values[keys.length];
        for (int k = 0; k < keys.length; k++) {
            pickedKeys[k] = keys[k].picked(cells, 0);
        }
        boolean blanks = false;
        for (int cell : cells) {
            blanks |= cell < 0;
        }
        Values[] picked = measures.clone();
        for (int k = 0; k < picked.length; k++) {
            picked[k] = picked[k].isConstant() && !blanks ? picked[k] : picked[k].picked(cells, MEASURES[k].blank);
        }
        Counts parts = breakdown == null ? null : Breakdowns.picked(breakdown, cells);
        return new Counts(cells.length, dimensions, pickedKeys, picked, parts);
    }

    public Counts slice(int from, int to) {
        Counts parts = breakdown == null
                ? null
                : Breakdowns.picked(breakdown, IntStream.range(from, to).toArray());
        return new Counts(to - from, dimensions, sliced(keys, from, to), sliced(measures, from, to), parts);
    }

    /** By each dimension in turn. Cells with the same keys stay in their order. */
    public Counts sorted() {
        return sortedBy(dimensions);
    }

    public Counts sortedBy(List<Dimension> order) {
        Ordering ordering = ordering(order);
        return ordering.isInOrder() ? this : picked(ordering.sorted());
    }

    /** One cell for each run of cells with the same keys. A missing count makes its sum missing. */
    public Counts summed() {
        return merged(Merge.SUM);
    }

    /** Sorted and summed without a dimension, which the {@link #breakdown} keeps. */
    public Counts foldedOver(Dimension dimension) {
        Counts whole = sorted().summed();
        return whole.withBreakdown(Breakdowns.extended(whole, dimension))
                .without(dimension)
                .sorted()
                .merged(dimension.dividesExposure() ? Merge.SUM : Merge.LAST);
    }

    /** The same counts, holding no column that the others hold already. From period to period most are alike. */
    public Counts sharing(Counts others) {
        return new Counts(size, dimensions, shared(keys, others), shared(measures, others), breakdown);
    }

    private Counts merged(Merge ofExposures) {
        int[] runs = runs(dimensions);
        if (runs.length == size + 1) {
            return this;
        }
        int[] firsts = Arrays.copyOf(runs, runs.length - 1);
        Values[] mergedKeys = new Values[keys.length];
        Arrays.setAll(mergedKeys, k -> keys[k].picked(firsts, 0));
        Values[] merged = measures.clone();
        for (Measure measure : MEASURES) {
            if (!measures[measure.ordinal()].isZeros()) {
                Merge merge = measure == Measure.EXPOSURE ? ofExposures : measure.merge;
                merged[measure.ordinal()] = Values.of(merge.ofRuns(all(measure), runs));
            }
        }
        Counts sums = new Counts(firsts.length, dimensions, mergedKeys, merged, null);
        return breakdown == null ? sums : sums.withBreakdown(Breakdowns.merged(breakdown, runs, sums));
    }

    private Counts with(Dimension dimension, Values column) {
        List<Dimension> all = new ArrayList<>(dimensions);
        if (find(dimension) < 0) {
            all.add(dimension);
        }
        Values[] changed = Arrays.copyOf(keys, all.size());
        changed[find(dimension) < 0 ? keys.length : find(dimension)] = column;
        return new Counts(
                size, all.size() == keys.length ? dimensions : List.copyOf(all), changed, measures, breakdown);
    }

    private Ordering ordering(List<Dimension> order) {
        List<Values> columns = new ArrayList<>();
        for (Dimension dimension : order) {
            if (!keys[indexOf(dimension)].isConstant()) {
                columns.add(keys[indexOf(dimension)]);
            }
        }
        return new Ordering(columns, size);
    }

    private int indexOf(Dimension dimension) {
        int index = find(dimension);
        if (index < 0) {
            throw new IllegalArgumentException("these counts have no dimension " + dimension.name());
        }
        return index;
    }

    private int find(Dimension dimension) {
        for (int k = 0; k < keys.length; k++) {
            if (dimensions.get(k).name().equals(dimension.name())) {
                return k;
            }
        }
        return -1;
    }

    private int requireSize(int length) {
        if (length != size) {
            throw new IllegalArgumentException(length + " values were given for " + size + " cells");
        }
        return length;
    }

    private static Values[] sliced(Values[] columns, int from, int to) {
        Values[] sliced = new Values[columns.length];
        for (int k = 0; k < sliced.length; k++) {
            sliced[k] = columns[k].slice(from, to);
        }
        return sliced;
    }

    private static Values[] shared(Values[] columns, Counts others) {
        Values[] shared = columns.clone();
        for (int k = 0; k < shared.length; k++) {
            for (Values[] held : new Values[][] {others.keys, others.measures}) {
                for (Values other : held) {
                    shared[k] = shared[k].orEqual(other);
                }
            }
        }
        return shared;
    }
}
