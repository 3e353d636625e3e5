package org.loomap.engine.detect.fit;

import org.loomap.engine.numeric.PlainMath;

/** Sums over arrays, in the order of their elements. */
public final class Sums {
    private Sums() {}

    public static double of(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    public static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int k = 0; k < first.length; k++) {
            sum += first[k] * second[k];
        }
        return sum;
    }

    /** Turns log weights into weights that sum to 1, and returns the log of what they summed to. */
    public static double normalise(double[] logWeights) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double value : logWeights) {
            largest = Math.max(largest, value);
        }
        for (int k = 0; k < logWeights.length; k++) {
            logWeights[k] = PlainMath.exp(logWeights[k] - largest);
        }
        double sum = of(logWeights);
        for (int k = 0; k < logWeights.length; k++) {
            logWeights[k] /= sum;
        }
        return largest + PlainMath.log(sum);
    }
}
