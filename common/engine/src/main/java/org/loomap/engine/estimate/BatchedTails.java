package org.loomap.engine.estimate;

import java.util.Arrays;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.step.Tails;

/** Sums of both tails in stretches of a chain, whose spread gives the Monte Carlo error (batch means). */
public final class BatchedTails {
    private static final int FEWEST_JOINED = 8;
    private static final int LONG_STRETCHES = 32;

    private final double[] upper;
    private final double[] lower;

    public BatchedTails(int stretches) {
        this.upper = new double[stretches];
        this.lower = new double[stretches];
    }

    public void add(int stretch, double upperSum, double lowerSum) {
        upper[stretch] += upperSum;
        lower[stretch] += lowerSum;
    }

    /** Joins neighbouring stretches, which leaves the second half empty. */
    public void joinPairs() {
        for (int k = 0; k < upper.length; k++) {
            upper[k] = 2 * k < upper.length ? upper[2 * k] + upper[2 * k + 1] : 0;
            lower[k] = 2 * k < lower.length ? lower[2 * k] + lower[2 * k + 1] : 0;
        }
    }

    void scale(double factor) {
        Arrays.setAll(upper, k -> upper[k] * factor);
        Arrays.setAll(lower, k -> lower[k] * factor);
    }

    double weight() {
        return sum(upper) + sum(lower);
    }

    public Tails tails() {
        return Tails.inRatio(sum(upper), sum(lower));
    }

    /** Of each filled stretch. */
    public double[] logOdds(int filled) {
        double[] logOdds = new double[filled];
        Arrays.setAll(logOdds, k -> PlainMath.log(upper[k]) - PlainMath.log(lower[k]));
        return logOdds;
    }

    /**
     * The standard error of either tail, for the stretches of several chains. Stretches of two or four times the length
     * take over where they give more, by more than chance would, since one length can be too short for the chains' memory.
     * It is then widened by Student's t, because it is itself estimated from few stretches.
     *
     * @param filled fewer than all while a fit is under way, in any places
     */
    public double standardError(int filled) {
        double[] imbalances = imbalances(upper.length);
        double ofSingles = sumOfSquares(imbalances, 1) * filled / (filled - 1);
        double variance = ofSingles;
        for (int joined = 2; joined <= 4 && filled == upper.length && filled / joined >= FEWEST_JOINED; joined *= 2) {
            double ofJoined = varianceOfJoined(imbalances, joined);
            double noise = Math.sqrt(2.0 * (joined - 1) / filled);
            variance = ofJoined > ofSingles * (1 + 2 * noise) ? Math.max(variance, ofJoined) : variance;
        }
        return scaled(variance) * studentsWidening(filled - 1);
    }

    /**
     * The same for the many short stretches at the start of the arrays, which follow each other in one chain. Their
     * autocovariances are summed for as long as they last (Geyer's initial monotone sequence). A faint, long memory escapes
     * that sum, so the error is at least what a few long stretches give.
     */
    public double standardErrorOfOneChain(int filled) {
        double[] imbalances = imbalances(filled);
        double variance = -sumOfProducts(imbalances, 0);
        double pair = Double.POSITIVE_INFINITY;
        int lag = 0;
        for (; lag < filled / 2 && pair > 0; lag += 2) {
            pair = Math.max(0, Math.min(pair, sumOfProducts(imbalances, lag) + sumOfProducts(imbalances, lag + 1)));
            variance += 2 * pair;
        }
        double degrees = filled / (2.0 * lag - 1);
        return Math.max(
                scaled(Math.max(variance, 0)) * studentsWidening(degrees),
                scaled(varianceOfJoined(imbalances, filled / LONG_STRETCHES)));
    }

    /** The 97.5% quantile of t over the normal's, by its series in 1 / degrees. */
    private static double studentsWidening(double degrees) {
        return 1 + 1.21 / degrees + 1.44 / (degrees * degrees);
    }

    /**
     * With U and L the totals, the delta method makes the error of p that of {@code p (1 - p) sum (u / U - l / L)}, a form in
     * which a tiny p is never squared.
     */
    private double[] imbalances(int stretches) {
        double allUpper = sum(upper);
        double allLower = sum(lower);
        double[] imbalances = new double[stretches];
        Arrays.setAll(imbalances, k -> upper[k] / allUpper - lower[k] / allLower);
        return imbalances;
    }

    private double scaled(double varianceOfImbalances) {
        Tails tails = tails();
        return tails.upper() * tails.lower() * Math.sqrt(varianceOfImbalances);
    }

    private static double varianceOfJoined(double[] imbalances, int joined) {
        int count = (imbalances.length + joined - 1) / joined;
        return sumOfSquares(imbalances, joined) * count / (count - 1);
    }

    private static double sumOfSquares(double[] values, int joined) {
        double squares = 0;
        for (int first = 0; first < values.length; first += joined) {
            double sum = 0;
            for (int k = first; k < Math.min(values.length, first + joined); k++) {
                sum += values[k];
            }
            squares += sum * sum;
        }
        return squares;
    }

    private static double sumOfProducts(double[] values, int lag) {
        double sum = 0;
        for (int k = lag; k < values.length; k++) {
            sum += values[k] * values[k - lag];
        }
        return sum;
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
