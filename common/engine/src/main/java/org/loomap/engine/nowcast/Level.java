package org.loomap.engine.nowcast;

import org.loomap.engine.detect.count.Variation;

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

    /** Jeffreys's prior, which is also the least that is ever known of a level. */
    private static final double GREATEST_UNCERTAINTY = 2;

    /** A smaller share is too poorly known to scale by: no early case stands for more than twenty. */
    private static final double LEAST_SHARE = 0.05;

    private final double drift;
    private double rate = Double.NaN;
    private double uncertainty = GREATEST_UNCERTAINTY;
    private double mean;
    private double variance;

    /** @param weeks the length of a period */
    Level(double weeks) {
        drift = DRIFT * Math.min(weeks, 4);
    }

    /**
     * Takes the next period. Cases beyond what chance gives, as in an outbreak, are scaled up by the share alone.
     *
     * @param doubt the relative variance of the share, from having few reports
     * @param size what its final count is in proportion to
     */
    void learn(double known, double share, double doubt, double size) {
        if (Double.isNaN(rate)) {
            rate = 1 / (GREATEST_UNCERTAINTY * size);
        }
        double expected = rate * size * share;
        double open = Math.max(0, 1 - share);
        Variation ofShare = new Variation(1, SHARE_NOISE * open * open + doubt, 0, 0);
        double limit = expected + ofShare.limit(expected, uncertainty + NOISE, Variation.OUTLIER);
        double cases = Math.max(0, Math.min(known, limit));
        double beyond = Math.max(0, known - limit) / Math.max(share, LEAST_SHARE);

        double weight = ofShare.weight(expected, 0);
        double shape = 1 / (uncertainty + NOISE) + weight * cases;
        double ordinary = rate * size * shape / (1 / (uncertainty + NOISE) + weight * expected);
        mean = ordinary + beyond;
        double ofBeyond = beyond / mean;
        variance = (1 - ofBeyond) / shape + ofBeyond * (1 / Math.max(1, known - limit) + ofShare.spread());

        weight = ofShare.weight(expected, NOISE);
        shape = 1 / uncertainty + weight * cases;
        rate = rate * shape / (1 / uncertainty + weight * expected) + beyond / size;
        uncertainty = Math.min(GREATEST_UNCERTAINTY, 1 / shape + drift + ofBeyond * ofBeyond);
    }

    /** Of the period that was last taken. */
    double mean() {
        return mean;
    }

    double relativeVariance() {
        return variance;
    }
}
