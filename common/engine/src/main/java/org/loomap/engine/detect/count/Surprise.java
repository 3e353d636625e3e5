package org.loomap.engine.detect.count;

import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.observation.OddsForm;

/**
 * A Poisson count whose mean is lognormal, by Laplace's approximation.
 *
 * @param shift the likeliest log ratio of the count's own mean to the median
 * @param deviance half the usual deviance, with the shift's cost: near {@code z^2 / 2} for a count z deviations out
 */
public record Surprise(double shift, double deviance) {
    private static final double NEGLIGIBLE = 1e-9;
    private static final int MOST_STEPS = 100;

    /** For a mean whose logarithm has this variance. */
    public static Surprise of(double count, double median, double logVariance) {
        if (logVariance < NEGLIGIBLE) {
            return new Surprise(0, OddsForm.poissonDeviance(count, median));
        }
        // The slope is convex, so Newton's steps fall steadily from any start above the mode.
        double shift = count > median ? Math.min(PlainMath.log(count / median), logVariance * (count - median)) : 0;
        double mean = median * PlainMath.exp(shift);
        for (int step = 0; step < MOST_STEPS; step++) {
            double change = (mean - count + shift / logVariance) / (mean + 1 / logVariance);
            shift -= change;
            mean = median * PlainMath.exp(shift);
            if (change * change < NEGLIGIBLE) {
                break;
            }
        }
        return new Surprise(shift, OddsForm.poissonDeviance(count, mean) + shift * shift / (2 * logVariance));
    }

    /** The deviance of a count above this mean, whose own relative variance is given; 0 for any other count. */
    public static double ofExcess(double count, double mean, double relativeVariance) {
        return count > mean
                ? of(count, mean / Math.sqrt(1 + relativeVariance), PlainMath.log(1 + relativeVariance))
                        .deviance()
                : 0;
    }

    /** A deviance whose variance was only estimated, as Student's t with these degrees of freedom would have it. */
    public static double studentised(double deviance, double degrees) {
        return (degrees - 0.5) / 2 * PlainMath.log(1 + 2 * deviance / degrees);
    }

    /** The log likelihood ratio of a Poisson count whose mean is multiplied by this risk, against its mean itself. */
    public static double support(double count, double mean, double risk) {
        return count * PlainMath.log(risk) - mean * (risk - 1);
    }
}
