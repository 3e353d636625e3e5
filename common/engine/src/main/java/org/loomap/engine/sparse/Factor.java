package org.loomap.engine.sparse;

import java.util.Arrays;
import org.loomap.engine.numeric.PlainMath;

/**
 * A Cholesky factor {@code L L'} of a matrix with one value on all of a graph's edges. Callers factor
 * thousands of times, and EJML took four times as long on a map of 100 areas. A "whitened" vector is one multiplied by the inverse of
 * L, so that the dot product of two is a covariance. Not thread-safe.
 */
public final class Factor {
    private final FactorPattern pattern;
    private final double[] values;
    private final double[] inversePivots;
    private final double[] work;

    public Factor(FactorPattern pattern) {
        this.pattern = pattern;
        this.values = new double[pattern.rows.length];
        this.inversePivots = new double[pattern.size];
        this.work = new double[pattern.size];
    }

    /** Factors a matrix, given its diagonal by area. */
    public void factor(double[] diagonal, double onEdges) {
        int[] starts = pattern.starts;
        int[] rows = pattern.rows;
        Arrays.fill(values, 0);
        for (int entry : pattern.edgeEntries) {
            values[entry] = onEdges;
        }
        for (int area = 0; area < pattern.size; area++) {
            inversePivots[pattern.position[area]] = diagonal[area];
        }
        for (int column = 0; column < pattern.size; column++) {
            double pivot = inversePivots[column];
            for (int k = pattern.rowStarts[column]; k < pattern.rowStarts[column + 1]; k++) {
                int first = pattern.rowEntries[k];
                double multiplier = values[first];
                pivot -= multiplier * multiplier;
                int end = starts[pattern.rowColumns[k] + 1];
                for (int entry = first + 1; entry < end; entry++) {
                    work[rows[entry]] += multiplier * values[entry];
                }
            }
            double inverse = 1 / Math.sqrt(pivot);
            inversePivots[column] = inverse;
            for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
                values[entry] = (values[entry] - work[rows[entry]]) * inverse;
                work[rows[entry]] = 0;
            }
        }
    }

    /** Whether the last matrix was positive definite. If not, its factor is of no use. */
    boolean isPositiveDefinite() {
        double sum = 0;
        for (double inverse : inversePivots) {
            sum += inverse;
        }
        return Double.isFinite(sum);
    }

    public double logDeterminant() {
        double sum = 0;
        for (double inverse : inversePivots) {
            sum += PlainMath.log(inverse);
        }
        return -2 * sum;
    }

    /** Whitens the product, area by area, of two vectors. */
    public void whiten(double[] first, double[] second, double[] whitened) {
        for (int area = 0; area < pattern.size; area++) {
            whitened[pattern.position[area]] = first[area] * second[area];
        }
        for (int column = 0; column < pattern.size; column++) {
            if (whitened[column] != 0) {
                whitened[column] *= inversePivots[column];
                subtractColumn(column, whitened[column], whitened);
            }
        }
    }

    /**
     * Multiplies by the inverse of L', and overwrites its argument. After {@link #whiten} this solves the matrix; of
     * standard normal numbers it makes a draw whose precision is the matrix.
     */
    public void colour(double[] whitened, double[] byArea) {
        int[] rows = pattern.rows;
        for (int column = pattern.size - 1; column >= 0; column--) {
            double rest = whitened[column];
            for (int entry = pattern.starts[column]; entry < pattern.starts[column + 1]; entry++) {
                rest -= values[entry] * whitened[rows[entry]];
            }
            whitened[column] = rest * inversePivots[column];
        }
        for (int area = 0; area < pattern.size; area++) {
            byArea[area] = whitened[pattern.position[area]];
        }
    }

    /** Multiplies by L', which undoes {@link #colour}. */
    void standardise(double[] byArea, double[] whitened) {
        for (int area = 0; area < pattern.size; area++) {
            whitened[pattern.position[area]] = byArea[area];
        }
        for (int column = 0; column < pattern.size; column++) {
            double sum = whitened[column] / inversePivots[column];
            for (int entry = pattern.starts[column]; entry < pattern.starts[column + 1]; entry++) {
                sum += values[entry] * whitened[pattern.rows[entry]];
            }
            whitened[column] = sum;
        }
    }

    /** The diagonal of the inverse, by area. Takahashi's recursion visits only the factor's own entries. */
    double[] inverseDiagonal() {
        int[] starts = pattern.starts;
        int[] rows = pattern.rows;
        double[] inverse = new double[rows.length];
        double[] diagonal = new double[pattern.size];
        int[] entryOfRow = new int[pattern.size];
        Arrays.fill(entryOfRow, -1);
        for (int column = pattern.size - 1; column >= 0; column--) {
            for (int a = starts[column]; a < starts[column + 1]; a++) {
                entryOfRow[rows[a]] = a;
            }
            for (int a = starts[column]; a < starts[column + 1]; a++) {
                inverse[a] -= values[a] * diagonal[rows[a]];
                for (int known = starts[rows[a]]; known < starts[rows[a] + 1]; known++) {
                    int b = entryOfRow[rows[known]];
                    if (b >= 0) {
                        inverse[a] -= values[b] * inverse[known];
                        inverse[b] -= values[a] * inverse[known];
                    }
                }
            }
            double rest = inversePivots[column];
            for (int a = starts[column]; a < starts[column + 1]; a++) {
                inverse[a] *= inversePivots[column];
                rest -= values[a] * inverse[a];
                entryOfRow[rows[a]] = -1;
            }
            diagonal[column] = rest * inversePivots[column];
        }
        return Arrays.stream(pattern.position)
                .mapToDouble(place -> diagonal[place])
                .toArray();
    }

    private void subtractColumn(int column, double times, double[] from) {
        int[] rows = pattern.rows;
        int end = pattern.starts[column + 1];
        for (int entry = pattern.starts[column]; entry < end; entry++) {
            from[rows[entry]] -= times * values[entry];
        }
    }
}
