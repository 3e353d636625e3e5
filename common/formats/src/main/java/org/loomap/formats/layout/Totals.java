package org.loomap.formats.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.table.Column;
import org.loomap.formats.table.Groups;

/** Finds the values of a column whose cases are the totals of other values', whatever they are called. */
final class Totals {
    /** With fewer cases, one part could be the sum of the others by chance. */
    private static final int LEAST_CASES = 20;
    /** Runs of parts are searched among this many values at most, since that takes their square. */
    private static final int MOST_FOR_RUNS = 2000;
    /** The same for parts in any order, which take the cube. */
    private static final int MOST_FOR_SUBSETS = 200;
    /** A total also holds the cases whose part is unknown or hidden. */
    private static final double MOST_UNKNOWN = 0.25;

    private static final double EPSILON = 1e-5;

    final List<String> labels;
    final double[] sums;
    /** The values that are exactly the sum of two others or more in every cell. */
    final Set<String> exact = new LinkedHashSet<>();
    /** The one among them that is the sum of all that are no totals. */
    @Nullable
    String ofAll;

    private final int[] level;
    private final double[] cases;
    private final Groups cells;
    /** Each value's cases, weighted at random by their cells: two agree only if they do in every cell. */
    private final long[] prints;

    /** A cell is the rows that differ only in this column. */
    Totals(Column column, Groups cells, double[] cases) {
        this.cases = cases;
        this.cells = cells;
        labels = column.values();
        level = column.codes();
        sums = new double[labels.size()];
        prints = new long[labels.size()];
        long[] weights = new SplittableRandom(1).longs(cells.count()).toArray();
        for (int row = 0; row < cases.length; row++) {
            if (cases[row] > 0) {
                sums[level[row]] += cases[row];
                prints[level[row]] += ((long) cases[row]) * weights[cells.ofRow()[row]];
            }
        }
    }

    /** From the smallest up, so that regions are out of the way before their nation is tried. */
    Totals searched() {
        List<Integer> parts = new ArrayList<>(
                IntStream.range(0, sums.length).filter(k -> sums[k] > 0).boxed().toList());
        List<Integer> sorted = new ArrayList<>(parts);
        sorted.sort(Comparator.comparing(labels::get));
        List<Integer> bySize = new ArrayList<>(parts);
        bySize.sort(Comparator.comparingDouble(k -> sums[k]));
        int[] variety = variety();
        Set<Integer> dependent = sums.length > MOST_FOR_SUBSETS || sums.length < 3 ? Set.of() : sumsOfSmaller(bySize);
        for (Integer total : bySize.subList(bySize.size() > MOST_FOR_RUNS ? bySize.size() - 1 : 0, bySize.size())) {
            boolean all =
                    parts.size() > 2 && parts.stream().mapToLong(k -> prints[k]).sum() == 2 * prints[total];
            // Each different count that comes out right is a test passed, and a run has many more chances than all
            // have.
            if (sums[total] >= LEAST_CASES
                    && (all
                            ? variety[total] >= 3 || parts.size() > 4
                            : variety[total] >= 4
                                    && (dependent.contains(total)
                                            || endsARun(total, parts)
                                            || endsARun(total, sorted)))) {
                exact.add(labels.get(total));
                ofAll = all ? labels.get(total) : ofAll;
                parts.remove(total);
                sorted.remove(total);
            }
        }
        return this;
    }

    /** Whether two values have the same cases in every cell. */
    boolean agree(int first, int second) {
        return sums[first] >= LEAST_CASES && prints[first] == prints[second];
    }

    /** The value with the most cases. */
    int largest() {
        return IntStream.range(0, sums.length)
                .reduce((first, second) -> sums[second] > sums[first] ? second : first)
                .orElse(0);
    }

    /** Whether the largest is about the sum of the others in nearly every cell: rounded, or with some unknown. */
    boolean largestIsNearlyTheRest() {
        int top = largest();
        double[][] sides = new double[2][cells.count()];
        for (int row = 0; row < cases.length; row++) {
            if (level[row] == top || !exact.contains(labels.get(level[row]))) {
                sides[level[row] == top ? 0 : 1][cells.ofRow()[row]] += cases[row];
            }
        }
        int compared = 0;
        int agreeing = 0;
        for (int cell = 0; cell < cells.count(); cell++) {
            double excess = sides[0][cell] - sides[1][cell];
            if (sides[0][cell] + sides[1][cell] > 0) {
                compared++;
                agreeing += excess >= -0.03 * sides[0][cell] && excess <= 2 + MOST_UNKNOWN * sides[0][cell] ? 1 : 0;
            }
        }
        return labels.size() - exact.size() > 2
                && compared >= 3
                && agreeing >= 0.9 * compared
                && sums[top] >= LEAST_CASES;
    }

    /**
     * By Gaussian elimination, which needs about as many cells as values. Each value is its cases in some random groups of
     * cells, followed by the amounts of the values that it was made from.
     */
    private Set<Integer> sumsOfSmaller(List<Integer> bySize) {
        int groups = 3 * sums.length;
        int[] groupOf = new SplittableRandom(1).ints(cells.count(), 0, groups).toArray();
        Map<Integer, double[]> vectors = new HashMap<>();
        bySize.forEach(value -> vectors.put(value, new double[groups + sums.length]));
        for (int row = 0; row < cases.length; row++) {
            if (cases[row] > 0) {
                Objects.requireNonNull(vectors.get(level[row]))[
                                cells.count() <= groups ? cells.ofRow()[row] : groupOf[cells.ofRow()[row]]] +=
                        cases[row];
            }
        }
        Map<Integer, double[]> byPivot = new LinkedHashMap<>();
        Set<Integer> found = new HashSet<>();
        for (int value : bySize) {
            double[] rest = Objects.requireNonNull(vectors.get(value));
            byPivot.forEach((pivot, known) -> {
                double times = rest[pivot] / known[pivot];
                Arrays.setAll(rest, k -> rest[k] - times * known[k]);
            });
            int pivot = IntStream.range(0, groups)
                    .reduce((a, b) -> Math.abs(rest[b]) > Math.abs(rest[a]) ? b : a)
                    .orElse(0);
            long once = Arrays.stream(rest, groups, rest.length)
                    .filter(amount -> Math.abs(amount + 1) < EPSILON)
                    .count();
            if (Math.abs(rest[pivot]) > EPSILON) {
                rest[groups + value] = 1;
                byPivot.put(pivot, rest);
            } else if (once > 1
                    && once
                            == Arrays.stream(rest, groups, rest.length)
                                    .filter(amount -> Math.abs(amount) > EPSILON)
                                    .count()) {
                found.add(value);
            }
        }
        return found;
    }

    private boolean endsARun(int total, List<Integer> order) {
        Map<Long, Integer> starts = new HashMap<>(Map.of(0L, 0));
        long sum = 0;
        int taken = 0;
        for (int part : order) {
            if (part != total) {
                sum += prints[part];
                starts.put(sum, ++taken);
                if (taken - starts.getOrDefault(sum - prints[total], taken) > 1) {
                    return true;
                }
            }
        }
        return false;
    }

    /** For each value, roughly how many different counts it has. */
    private int[] variety() {
        long[] seen = new long[sums.length];
        for (int row = 0; row < cases.length; row++) {
            seen[level[row]] |= cases[row] > 0 ? 1L << (((long) cases[row]) % Long.SIZE) : 0;
        }
        return Arrays.stream(seen).mapToInt(Long::bitCount).toArray();
    }
}
