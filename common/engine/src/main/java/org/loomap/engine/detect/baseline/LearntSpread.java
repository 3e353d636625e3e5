package org.loomap.engine.detect.baseline;

import java.util.List;
import org.loomap.engine.detect.baseline.Residuals.Moment;
import org.loomap.engine.detect.fit.Field;
import org.loomap.engine.detect.fit.SpreadPrior;
import org.loomap.engine.detect.fit.Sums;
import org.loomap.engine.numeric.PlainMath;

/**
 * The prior of the tested period's variation, given the past's. The shorter the past, the nearer it is to the vague
 * prior. However long the past, this period may be somewhat rougher or smoother, and rarely quite different.
 */
final class LearntSpread implements SpreadPrior {
    /** The relative standard deviation of a period's own spread round the usual one. */
    private static final double PERIODS_DIFFER = 0.12;

    private static final double CHANCE_OF_A_BREAK = 0.02;

    /** The error of describing a map's correlation by one of the few fields. */
    private static final double CORRELATION_SLACK = 0.16;

    private static final int NODES = 24;

    private final List<Field> fields;
    private final double[] ofField;
    private final double[] sds = new double[NODES];
    private final double[] weights = new double[NODES];
    private final double spacing;

    LearntSpread(Variation variation, List<Field> fields) {
        this.fields = fields;
        Moment variance = variation.variance;
        double error = 1 / Math.sqrt(variance.precision());
        double estimate = Math.max(0, variance.value());
        // The estimate plus the counting noise is taken as a scaled chi-square.
        double total = Math.max(estimate + 1e-3 * error, error * Math.sqrt(variance.terms() / 2));
        double noise = total - estimate;
        double degrees = 2 * total * total / (error * error);
        double least = sd(Math.max(0, estimate - 4 * error));
        spacing = (sd(estimate + error * (4 + 30 / Math.sqrt(degrees))) - least) / NODES;
        for (int node = 0; node < NODES; node++) {
            sds[node] = least + (node + 0.5) * spacing;
            double expected = PlainMath.exp(sds[node] * sds[node]) - 1 + noise;
            weights[node] = VAGUE.logDensity(sds[node], 0)
                    - degrees / 2 * (PlainMath.log(expected) + Math.max(0, variance.value() + noise) / expected);
        }
        Sums.normalise(weights);

        Moment correlation = variation.correlation;
        double precision =
                correlation.precision() / (1 + correlation.precision() * CORRELATION_SLACK * CORRELATION_SLACK);
        ofField = new double[fields.size()];
        for (int field = 0; field < ofField.length; field++) {
            double distance = correlation(fields.get(field)) - correlation(fields.get(0)) - correlation.value();
            ofField[field] = -precision * distance * distance / 2;
        }
        Sums.normalise(ofField);
    }

    /** Of the logs, from the relative variance of lognormal odds. */
    static double sd(double relativeVariance) {
        return Math.sqrt(PlainMath.log(1 + relativeVariance));
    }

    @Override
    public double logDensity(double sd, int field) {
        // The past shows only variation round each period's level, and a smooth field has less of that.
        double shown =
                Math.sqrt(fields.get(field).centredVariance() / fields.get(0).centredVariance());
        double density = 0;
        for (int node = 0; node < NODES; node++) {
            double width = PERIODS_DIFFER * sds[node] + spacing / 2;
            double z = (sd * shown - sds[node]) / width;
            density += weights[node] * PlainMath.exp(-z * z / 2) / (width * Math.sqrt(2 * Math.PI));
        }
        return PlainMath.log((1 - CHANCE_OF_A_BREAK) * ofField[field] * density * shown
                + CHANCE_OF_A_BREAK * PlainMath.exp(VAGUE.logDensity(sd, field)) / ofField.length);
    }

    private static double correlation(Field field) {
        return field.neighbourCovariance() / field.centredVariance();
    }
}
