package org.loomap.engine.estimate;

import org.loomap.engine.numeric.PlainMath;

/** A running mean of numbers known by their logs. */
public final class LogSum {
    private double largest = Double.NEGATIVE_INFINITY;
    private double sum;
    private long terms;

    public void add(double logValue) {
        if (logValue > largest) {
            sum = sum * PlainMath.exp(largest - logValue) + 1;
            largest = logValue;
        } else {
            sum += PlainMath.exp(logValue - largest);
        }
        terms++;
    }

    public boolean isEmpty() {
        return terms == 0;
    }

    public double logMean() {
        return largest + PlainMath.log(sum / (double) terms);
    }
}
