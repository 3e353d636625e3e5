package org.loomap.engine.detect.fit;

import java.util.Arrays;
import java.util.List;

/**
 * One count for each node of a graph. Its log odds are its offset, plus the regression on the columns, plus the field,
 * plus noise of its own. The arrays are shared, not copied.
 *
 * @param width how much more than its count a suppressed cell may have
 * @param size 0 for a cell that is missing or left out
 * @param noise the variance of each cell's own noise
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Cells(
        CountModel model,
        double[] count,
        double[] width,
        double[] size,
        double[] offset,
        double[] noise,
        List<Column> columns) {
    /** A regressor, with the standard deviation of its coefficient's normal prior round 0. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Column(double[] values, double priorSd) {
        public static Column intercept(int length, double priorSd) {
            double[] ones = new double[length];
            Arrays.fill(ones, 1);
            return new Column(ones, priorSd);
        }
    }

    public int length() {
        return count.length;
    }

    public boolean has(int cell) {
        return size[cell] > 0;
    }

    public boolean hasCases() {
        for (int cell = 0; cell < length(); cell++) {
            if (has(cell) && count[cell] > 0) {
                return true;
            }
        }
        return false;
    }

    public Cells without(int[] cells) {
        double[] fewer = size.clone();
        for (int cell : cells) {
            fewer[cell] = 0;
        }
        return withSizes(fewer);
    }

    public Cells withSizes(double[] sizes) {
        return new Cells(model, count, width, sizes, offset, noise, columns);
    }

    /** None of them suppressed. */
    public Cells withCounts(double[] counts) {
        return new Cells(model, counts, new double[counts.length], size, offset, noise, columns);
    }

    public Cells withNoise(double[] variances) {
        return new Cells(model, count, width, size, offset, variances, columns);
    }

    public Cells withColumns(List<Column> others) {
        return new Cells(model, count, width, size, offset, noise, others);
    }
}
