package org.loomap.engine.detect.baseline;

import org.loomap.engine.numeric.PlainMath;

/**
 * One way for an area's variation to carry over: a share of its variance follows an autoregression, and the rest is new
 * in each period.
 */
record Lingering(double share, double autocorrelation) {
    static final Lingering NONE = new Lingering(0, 0.5);

    double correlation(long lag) {
        return lag == 0 ? 1 : share * decay(Math.abs(lag));
    }

    /**
     * The covariance between recent periods of an area's variation less its weighted mean over the past, which is the
     * error that it leaves in a prediction.
     *
     * @param weights of the past periods, summing to 1
     */
    double[][] errorCovariance(History history, double[] weights) {
        double carried = 0;
        double withinPast = 0;
        for (int period = 0; period < history.past; period++) {
            long gap = period == 0 ? 1 : history.step(period) - history.step(period - 1);
            carried *= gap == 1 ? autocorrelation : decay(gap);
            withinPast += weights[period] * (weights[period] + 2 * share * carried);
            carried += weights[period];
        }
        int recent = history.periods() - history.past;
        long end = history.step(history.past - 1);
        double[][] covariance = new double[recent][recent];
        for (int row = 0; row < recent; row++) {
            for (int column = 0; column < recent; column++) {
                long first = history.step(history.past + row);
                long second = history.step(history.past + column);
                covariance[row][column] = correlation(first - second)
                        - carried * (correlation(first - end) + correlation(second - end))
                        + withinPast;
            }
        }
        return covariance;
    }

    private double decay(long lag) {
        return PlainMath.exp((double) lag * PlainMath.log(autocorrelation));
    }
}
