package org.loomap.engine.detect.fit;

import org.loomap.engine.numeric.PlainMath;

/**
 * A count that is known only to lie in a range.
 *
 * @param surprise minus the log of the range's chance, up to a term that depends on the range alone
 * @param mean of the count, given that it is in the range
 */
public record Range(double surprise, double mean, double variance) {
    private static final double LARGE = 1e150;

    /** The count is from {@code least} to {@code least + width}. */
    public static Range of(CountModel model, double least, double width, double size, double odds) {
        double mass = 1;
        double sum = 1;
        double first = 0;
        double second = 0;
        int rescalings = 0;
        for (int above = 1; above <= width && mass > 1e-14 * sum; above++) {
            mass *= model.form.massRatio((int) least + above - 1, size, odds);
            sum += mass;
            first += mass * above;
            second += mass * above * above;
            if (sum > LARGE) {
                mass /= LARGE;
                sum /= LARGE;
                first /= LARGE;
                second /= LARGE;
                rescalings++;
            }
        }
        double surprise = model.form.deviance(least, model.mean(size, odds), size)
                - PlainMath.log(sum)
                - rescalings * PlainMath.log(LARGE);
        return new Range(surprise, least + first / sum, Math.max(0, second / sum - first * first / (sum * sum)));
    }

    /** The same where the log odds vary, with this variance, by three-point Gauss-Hermite quadrature. */
    public static Range of(CountModel model, double least, double width, double size, double odds, double variance) {
        double factor = PlainMath.exp(Math.sqrt(3 * variance));
        double middle = odds * PlainMath.exp(-variance / 2);
        Range[] parts = {
            of(model, least, width, size, middle / factor),
            of(model, least, width, size, middle),
            of(model, least, width, size, middle * factor)
        };
        double[] weights = {-parts[0].surprise, PlainMath.log(4) - parts[1].surprise, -parts[2].surprise};
        double surprise = PlainMath.log(6) - Sums.normalise(weights);
        double mean = Sums.dot(weights, new double[] {parts[0].mean, parts[1].mean, parts[2].mean});
        double spread = 0;
        for (int k = 0; k < parts.length; k++) {
            spread += weights[k] * (parts[k].variance + (parts[k].mean - mean) * (parts[k].mean - mean));
        }
        return new Range(surprise, mean, spread);
    }
}
