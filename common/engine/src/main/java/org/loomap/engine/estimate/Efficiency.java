package org.loomap.engine.estimate;

import java.util.Arrays;
import org.loomap.engine.numeric.PlainMath;

/** Effective draws per draw of one quantity, from how much more its stretches' means vary than independent draws' would. */
final class Efficiency {
    private final double[] sums;
    private final int[] lengths;
    private double squares;
    private double logScale = Double.NEGATIVE_INFINITY;

    Efficiency(int stretches) {
        this.sums = new double[stretches];
        this.lengths = new int[stretches];
    }

    /** Adds a run of draws, whose sum and sum of squares are in units of {@code exp(theirLogScale)}. */
    void add(int stretch, int draws, double theirLogScale, double sum, double theirSquares) {
        if (theirLogScale > logScale) {
            double shrink = PlainMath.exp(logScale - theirLogScale);
            Arrays.setAll(sums, k -> sums[k] * shrink);
            squares *= shrink * shrink;
            logScale = theirLogScale;
        }
        double factor = PlainMath.exp(theirLogScale - logScale);
        sums[stretch] += factor * sum;
        squares += factor * factor * theirSquares;
        lengths[stretch] += draws;
    }

    /** NaN if the quantity does not vary, or only one stretch has come. */
    double value() {
        double total = 0;
        int draws = 0;
        for (int k = 0; k < sums.length; k++) {
            total += sums[k];
            draws += lengths[k];
        }
        double mean = total / draws;
        double between = 0;
        int filled = 0;
        for (int k = 0; k < sums.length; k++) {
            if (lengths[k] > 0) {
                double gap = sums[k] / lengths[k] - mean;
                between += lengths[k] * gap * gap;
                filled++;
            }
        }
        double variance = (squares - total * mean) / (draws - 1);
        return filled > 1 && variance > 1e-12 * mean * mean ? variance / (between / (filled - 1)) : Double.NaN;
    }
}
