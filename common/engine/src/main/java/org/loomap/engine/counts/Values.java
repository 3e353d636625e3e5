package org.loomap.engine.counts;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An immutable column of numbers, in the smallest of a few forms that keeps them exactly. Any one is read in constant
 * time. The form follows from the numbers, so equal columns are alike in every field. A constant one fits any length.
 */
final class Values {
    static final Values ZEROS = constant(0);

    /** A column is sparse if no more than one value in this many differs from the usual one. */
    private static final int SPARSE = 8;

    /** Of a constant or sparse column. */
    private final double usual;
    /** Of a sparse column: a bit for each place whose value is not the usual one, and is in {@link #real}. */
    private final long @Nullable [] unusual;
    /** The numbers, if all are whole and fit. In a sparse column, how many bits are set before each word. */
    private final int @Nullable [] whole;

    private final char @Nullable [] small;
    private final double @Nullable [] real;

    private Values(
            double usual,
            long @Nullable [] unusual,
            int @Nullable [] whole,
            char @Nullable [] small,
            double @Nullable [] real) {
        this.usual = usual;
        this.unusual = unusual;
        this.whole = whole;
        this.small = small;
        this.real = real;
    }

    static Values constant(double value) {
        return new Values(value, null, null, null, null);
    }

    /** Keeps no reference to the array. */
    static Values of(double[] values) {
        double usual = majority(values);
        long usualBits = Double.doubleToRawLongBits(usual);
        int others = 0;
        for (double value : values) {
            others += Double.doubleToRawLongBits(value) == usualBits ? 0 : 1;
        }
        if (others == 0) {
            return usualBits == 0 ? ZEROS : constant(usual);
        }
        return others <= values.length / SPARSE ? sparse(values, usual, others) : dense(values);
    }

    double get(int place) {
        if (small != null) {
            return small[place];
        }
        if (real == null) {
            return whole == null ? usual : whole[place];
        }
        if (unusual == null || whole == null) {
            return real[place];
        }
        long word = unusual[place >> 6];
        long bit = 1L << place;
        return (word & bit) == 0 ? usual : real[whole[place >> 6] + Long.bitCount(word & (bit - 1))];
    }

    boolean isConstant() {
        return small == null && whole == null && real == null;
    }

    boolean isZeros() {
        return isConstant() && Double.doubleToRawLongBits(usual) == 0;
    }

    double[] toArray(int from, int to) {
        double[] values = new double[to - from];
        if (small != null) {
            for (int place = from; place < to; place++) {
                values[place - from] = small[place];
            }
        } else if (isConstant()) {
            Arrays.fill(values, usual);
        } else {
            for (int place = from; place < to; place++) {
                values[place - from] = get(place);
            }
        }
        return values;
    }

    int[] toInts(int size) {
        int[] values = new int[size];
        if (isConstant()) {
            Arrays.fill(values, (int) usual);
            return values;
        }
        for (int place = 0; place < size; place++) {
            values[place] = small == null ? (int) get(place) : small[place];
        }
        return values;
    }

    Values slice(int from, int to) {
        return isConstant() ? this : of(toArray(from, to));
    }

    /** The values at these places, and the blank for a place of -1. */
    Values picked(int[] places, double blank) {
        if (isConstant() && Double.compare(usual, blank) == 0) {
            return this;
        }
        double[] values = new double[places.length];
        for (int k = 0; k < places.length; k++) {
            values[k] = places[k] < 0 ? blank : get(places[k]);
        }
        return of(values);
    }

    /** The other column if it has the same numbers, so that they are kept once. */
    Values orEqual(Values other) {
        return Double.compare(usual, other.usual) == 0
                        && Arrays.equals(small, other.small)
                        && Arrays.equals(unusual, other.unusual)
                        && Arrays.equals(whole, other.whole)
                        && Arrays.equals(real, other.real)
                ? other
                : this;
    }

    /** The value that more than half have, if any does, by Boyer and Moore's vote. */
    private static double majority(double[] values) {
        long leader = 0;
        int lead = 0;
        for (double value : values) {
            long bits = Double.doubleToRawLongBits(value);
            leader = lead == 0 ? bits : leader;
            lead += bits == leader ? 1 : -1;
        }
        return Double.longBitsToDouble(leader);
    }

    private static Values sparse(double[] values, double usual, int others) {
        long usualBits = Double.doubleToRawLongBits(usual);
        long[] unusual = new long[(values.length + 63) >> 6];
        int[] before = new int[unusual.length];
        double[] real = new double[others];
        int count = 0;
        for (int place = 0; place < values.length; place++) {
            if ((place & 63) == 0) {
                before[place >> 6] = count;
            }
            if (Double.doubleToRawLongBits(values[place]) != usualBits) {
                unusual[place >> 6] |= 1L << place;
                real[count++] = values[place];
            }
        }
        return new Values(usual, unusual, before, null, real);
    }

    private static Values dense(double[] values) {
        int[] whole = new int[values.length];
        int bits = 0;
        for (int place = 0; place < values.length; place++) {
            whole[place] = (int) values[place];
            // By their bits, which tell -0.0 from 0.
            if (Double.doubleToRawLongBits(whole[place]) != Double.doubleToRawLongBits(values[place])) {
                return new Values(0, null, null, null, values.clone());
            }
            bits |= whole[place];
        }
        if (bits != (char) bits) {
            return new Values(0, null, whole, null, null);
        }
        char[] small = new char[values.length];
        for (int place = 0; place < values.length; place++) {
            small[place] = (char) whole[place];
        }
        return new Values(0, null, null, small, null);
    }
}
