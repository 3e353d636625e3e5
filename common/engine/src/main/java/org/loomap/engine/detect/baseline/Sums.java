package org.loomap.engine.detect.baseline;

/**
 * Each area's cases over some periods, beside what is expected of them. Nobody changes the arrays once they are filled.
 *
 * @param information the variance by chance alone, which for a Poisson count is the mean; 0 where all are missing
 * @param hidden the variance of suppressed counts within their ranges
 * @param uncertainty the relative variance of the area's usual risk
 * @param fromMap the share of the map's level that comes from these counts themselves, and not from the past
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Sums(
        double[] cases, double[] mean, double[] information, double[] hidden, double[] uncertainty, double fromMap) {
    public int areas() {
        return cases.length;
    }

    /** With the odds of these areas multiplied, each by its factor. */
    public Sums times(int[] areas, double[] factors) {
        double[] means = mean.clone();
        double[] informations = information.clone();
        for (int k = 0; k < areas.length; k++) {
            int area = areas[k];
            if (mean[area] > 0) {
                double scale = factors[k] + (1 - factors[k]) * information[area] / mean[area];
                means[area] *= factors[k] / scale;
                informations[area] *= factors[k] / (scale * scale);
            }
        }
        return new Sums(cases, means, informations, hidden, uncertainty, fromMap);
    }

    public double surplus(int area) {
        return cases[area] - mean[area];
    }
}
