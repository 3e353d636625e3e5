package org.loomap.engine.pipeline;

/**
 * Rounds a run of one area's draws to a grid, so that a message needs nine or ten bits for each. One process rounds too,
 * which keeps its digits those of the pipeline.
 *
 * <p>A step h changes the mean of a smooth function by {@code h^2 / 24} of its second derivative. At a 64th of the
 * likelihood's width or less, that is at most {@code z^2 / 100,000} of a tail that lies z deviations out.
 */
final class Rounding {
    private static final int STEPS_IN_THE_RANGE = 256;
    private static final int STEPS_IN_THE_LIKELIHOOD = 64;

    /** A float has no bits to spare for a finer grid. */
    private static final double MOST_STEPS_FROM_ZERO = 0x1p22;

    private static final double ROUNDER = 0x1.8p52;

    private Rounding() {}

    /** The likelihood's width is taken from {@code cases}: the larger of the count and the expected count. */
    static void round(float[] values, int first, int length, double cases) {
        float least = values[first];
        float greatest = least;
        for (int k = first; k < first + length; k++) {
            least = values[k] < least ? values[k] : least;
            greatest = values[k] > greatest ? values[k] : greatest;
        }
        double widest = Math.min(
                ((double) greatest - least) / STEPS_IN_THE_RANGE, 1 / (STEPS_IN_THE_LIKELIHOOD * Math.sqrt(cases + 1)));
        double step = Math.scalb(1.0, Math.getExponent(widest));
        if (Math.max(-least, greatest) < MOST_STEPS_FROM_ZERO * step) {
            toMiddles(values, first, first + length, step);
        }
    }

    /** To the middle of its step: a value then keeps its sign, and its bin in any histogram of the estimator's. */
    private static void toMiddles(float[] values, int from, int to, double step) {
        double inverse = 1 / step;
        for (int k = from; k < to; k++) {
            values[k] = (float) (((values[k] * inverse - 0.5 + ROUNDER) - ROUNDER + 0.5) * step);
        }
    }
}
