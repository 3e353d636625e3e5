package org.loomap.engine.estimate;

import java.util.Arrays;

/** The largest of the finite values offered. They pile up, and are weeded by selection, which is quicker than a heap. */
final class Largest {
    private final int capacity;
    private final float[] values;
    private int size;

    /** As many as are wanted are at least this large. */
    private float floor = Float.NEGATIVE_INFINITY;

    Largest(int capacity) {
        this.capacity = capacity;
        this.values = new float[2 * capacity];
    }

    void offer(float value) {
        values[size] = value;
        size += value > floor ? 1 : 0;
        if (size == values.length) {
            floor = moveToFront(values, size, capacity);
            size = capacity;
        }
    }

    /** The largest {@code wanted} of them, which must be within the capacity, or all if there are fewer. */
    double[] ascending(int wanted) {
        double[] sorted = new double[Math.min(wanted, size)];
        if (sorted.length < size) {
            moveToFront(values, size, sorted.length);
        }
        for (int k = 0; k < sorted.length; k++) {
            sorted[k] = values[k];
        }
        Arrays.sort(sorted);
        return sorted;
    }

    /** Moves the {@code wanted} largest of the first {@code size} values to the front, and returns the least of them. */
    static float moveToFront(float[] values, int size, int wanted) {
        int from = 0;
        int to = size;
        while (true) {
            float pivot = values[(from + to) >>> 1];
            int above = moveAbove(values, from, to, pivot);
            if (above >= wanted) {
                to = above;
            } else {
                // Where none is above the pivot, those equal to it are set apart.
                from = above > from ? above : moveAbove(values, from, to, Math.nextDown(pivot));
                if (from >= wanted) {
                    return pivot;
                }
            }
        }
    }

    /** Returns where the others begin. It counts by the sign bit, since a branch would be mispredicted half the time. */
    private static int moveAbove(float[] values, int from, int to, float limit) {
        int end = from;
        for (int k = from; k < to; k++) {
            float value = values[k];
            values[k] = values[end];
            values[end] = value;
            end += Float.floatToRawIntBits(limit - value + 0f) >>> 31;
        }
        return end;
    }
}
