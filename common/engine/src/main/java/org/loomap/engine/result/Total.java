package org.loomap.engine.result;

/**
 * The cases of some areas in one period, beside what the model predicts for them without an outbreak.
 *
 * @param reported how many of the areas have a count; the other numbers are sums over these
 * @param predicted NaN, like the band, where nothing can predict it, such as a map's total without any history
 * @param lower the lower end of the 95% predictive band
 */
public record Total(String period, int reported, double observed, double predicted, double lower, double upper) {}
