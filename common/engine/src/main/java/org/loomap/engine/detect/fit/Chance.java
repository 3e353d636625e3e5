package org.loomap.engine.detect.fit;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.numeric.Streams;

/** The random numbers of one simulation. */
public final class Chance {
    /** From this variance on, a normal number corrected for skewness stands in for a count. */
    private static final double NEARLY_NORMAL = 25;

    private final UniformRandomProvider uniform;
    private final ZigguratSampler.NormalizedGaussian gaussian;

    public Chance(long seed) {
        uniform = Streams.generator(seed);
        gaussian = ZigguratSampler.NormalizedGaussian.of(uniform);
    }

    public double uniform() {
        return uniform.nextDouble();
    }

    public double normal() {
        return gaussian.sample();
    }

    public double[] normals(int length) {
        double[] values = new double[length];
        for (int k = 0; k < length; k++) {
            values[k] = normal();
        }
        return values;
    }

    /** Written out because the library's samplers are built for one mean, and every cell has its own. */
    public double count(CountModel model, double size, double odds) {
        double mean = model.mean(size, odds);
        double rest = model.form.shareOfNonCases(mean, size);
        if (mean * rest >= NEARLY_NORMAL) {
            double z = normal();
            double drawn = mean + Math.sqrt(mean * rest) * z + (2 * rest - 1) * (z * z - 1) / 6;
            return Math.max(0, Math.min(model.form.largestCount(size), Math.rint(drawn)));
        }
        if (rest < 0.4) {
            return size - count(model, size, 1 / odds);
        }
        double mass = PlainMath.exp(-model.form.deviance(0, mean, size));
        double left = uniform() - mass;
        int count = 0;
        while (left > 0 && mass > 0 && count < model.form.largestCount(size)) {
            mass *= model.form.massRatio(count++, size, odds);
            left -= mass;
        }
        return count;
    }
}
