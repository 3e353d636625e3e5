package org.loomap.engine.detect.field;

/**
 * What the rest of a map predicts for some areas.
 *
 * @param risks for each of them, the factor of its usual count
 * @param logVariance of their risk together
 * @param deviance of their count together, if that is higher; else 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Prediction(double[] risks, double logVariance, double deviance) {}
