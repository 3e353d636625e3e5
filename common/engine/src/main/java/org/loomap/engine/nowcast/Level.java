package org.loomap.engine.nowcast;

/**
 * The mean final counts of successive periods, each from its own known cases and those of the periods before. The fewer
 * of its own should be in, the more it leans on the others (Bornhuetter and Ferguson 1972; Benktander 1976).
 */
final class Level {
    /** Relative variances: of the drift in a week, and of a period's own noise. */
    private static final double DRIFT = 0.03;

    private static final double NOISE = 0.03;

    /** A share varies by this much on the logit scale, so even a large early count does not settle its period. */
    private static final double SHARE_NOISE = 0.05;

    /** A count so many deviations high is taken to have a level of its own, as in an outbreak. */
    private static final double SURPRISING = 2;

    private final double drift;
    private double rate = Double.NaN;
    private double uncertainty;
    private double mean;
    private double variance;

    /** @param weeks the length of a period */
    Level(double weeks) {
        drift = DRIFT * Math.min(weeks, 4);
    }

    /**
     * Takes the next period.
     *
     * @param size what its final count is in proportion to
     */
    void learn(double known, double share, double size) {
        if (Double.isNaN(rate)) {
            // Jeffreys's prior.
            rate = 0.5 / size;
            uncertainty = 2;
        }
        double prior = uncertainty + NOISE;
        double expected = rate * size * share;
        double open = Math.max(0, 1 - share);
        double weight = 1 / (1 + expected * SHARE_NOISE * open * open);
        double cases = Math.max(0, known);
        double surprise = (cases - expected) * (cases - expected) / (SURPRISING * SURPRISING) - expected / weight;
        double wider = cases > expected && expected > 0 ? Math.max(prior, surprise / (expected * expected)) : prior;
        double shape = 1 / wider + weight * cases;
        mean = rate * size * shape / (1 / wider + weight * expected);
        variance = 1 / shape;

        weight /= 1 + weight * expected * NOISE;
        shape = 1 / (wider - NOISE) + weight * cases;
        rate *= shape / (1 / (wider - NOISE) + weight * expected);
        uncertainty = Math.min(2, 1 / shape + drift);
    }

    /** Of the period that was last taken. */
    double mean() {
        return mean;
    }

    double relativeVariance() {
        return variance;
    }
}
