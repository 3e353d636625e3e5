package org.loomap.engine.result;

/**
 * The cases of some areas in one period, beside what the model predicts for them without an outbreak.
 *
 * @param reported how many of the areas have a count; the other numbers are sums over these
 * @param predicted NaN, like the band, where nothing can predict it, such as a map's total without any history
 * @param lower the lower end of the 95% predictive band
 * @param complete the share of the period's cases that should be known by now. The prediction and its band are for that share
 */
public record Total(
        String period, int reported, double observed, double predicted, double lower, double upper, double complete) {
    /** Of a finished period. */
    public Total(String period, int reported, double observed, double predicted, double lower, double upper) {
        this(period, reported, observed, predicted, lower, upper, 1);
    }
}
