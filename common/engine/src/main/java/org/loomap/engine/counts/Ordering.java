package org.loomap.engine.counts;

import java.util.List;

/** Compares cells by their keys, the first column of keys before the second and so on. All takes linear time. */
final class Ordering {
    private final List<Values> keys;
    private final int size;

    Ordering(List<Values> keys, int size) {
        this.keys = keys;
        this.size = size;
    }

    boolean isInOrder() {
        boolean[] settled = new boolean[size];
        for (Values column : keys) {
            int[] key = column.toInts(size);
            for (int cell = 1; cell < size; cell++) {
                if (key[cell] < key[cell - 1] && !settled[cell]) {
                    return false;
                }
                settled[cell] |= key[cell] > key[cell - 1];
            }
        }
        return true;
    }

    /** The cells in order, by a stable counting sort on each key in turn, from the last. */
    int[] sorted() {
        int[] order = new int[size];
        for (int cell = 0; cell < size; cell++) {
            order[cell] = cell;
        }
        for (int k = keys.size() - 1; k >= 0; k--) {
            order = sorted(order, keys.get(k).toInts(size));
        }
        return order;
    }

    /** Where each run of cells with the same keys starts, and last the number of cells. */
    int[] runs() {
        boolean[] differs = new boolean[size];
        int count = Math.min(1, size);
        for (Values key : keys) {
            count += markChanges(key.toInts(size), differs);
        }
        int[] starts = new int[count + 1];
        for (int cell = 1, run = 1; run < count; cell++) {
            if (differs[cell]) {
                starts[run++] = cell;
            }
        }
        starts[count] = size;
        return starts;
    }

    /** Gives the number of new marks. */
    private static int markChanges(int[] key, boolean[] differs) {
        int marked = 0;
        for (int cell = 1; cell < key.length; cell++) {
            if (key[cell] != key[cell - 1] && !differs[cell]) {
                differs[cell] = true;
                marked++;
            }
        }
        return marked;
    }

    private static int[] sorted(int[] order, int[] key) {
        int least = Integer.MAX_VALUE;
        int most = 0;
        for (int value : key) {
            least = Math.min(least, value);
            most = Math.max(most, value);
        }
        int[] starts = new int[Math.max(0, most - least) + 2];
        for (int value : key) {
            starts[value - least + 1]++;
        }
        for (int value = 1; value < starts.length; value++) {
            starts[value] += starts[value - 1];
        }
        int[] sorted = new int[order.length];
        for (int cell : order) {
            sorted[starts[key[cell] - least]++] = cell;
        }
        return sorted;
    }
}
