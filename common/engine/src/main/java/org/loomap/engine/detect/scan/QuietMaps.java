package org.loomap.engine.detect.scan;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.numeric.Streams;

/** Draws maps without an outbreak: Poisson counts with a real map's weighted means. Longer durations add to shorter. */
final class QuietMaps {
    /** From this mean on, a normal number corrected for skewness stands in for a count. */
    private static final double NEARLY_NORMAL = 15;

    private final UniformRandomProvider random;
    private final ZigguratSampler.NormalizedGaussian normal;
    private final Excess[] maps;

    /** By duration and area: the mean, what it adds to that of the duration before, and the chance that this is 0. */
    private final double[][] means;

    private final double[][] added;
    private final double[][] none;

    QuietMaps(Excess[] real, long seed) {
        random = Streams.generator(seed);
        normal = ZigguratSampler.NormalizedGaussian.of(Streams.generator(~seed));
        int areas = real[0].mean.length;
        maps = new Excess[real.length];
        means = new double[real.length][areas];
        added = new double[real.length][areas];
        none = new double[real.length][areas];
        for (int duration = 0; duration < real.length; duration++) {
            maps[duration] = new Excess(areas, real[duration].fromMap, real[duration].cap);
            for (int area = 0; area < areas; area++) {
                double before = duration == 0 ? 0 : means[duration - 1][area];
                added[duration][area] = Math.max(0, real[duration].mean[area] - before);
                means[duration][area] = before + added[duration][area];
                none[duration][area] = PlainMath.exp(-added[duration][area]);
            }
        }
    }

    /** By duration. The next call overwrites them. */
    Excess[] next() {
        for (int duration = 0; duration < maps.length; duration++) {
            double[] cases = maps[duration].cases;
            for (int area = 0; area < cases.length; area++) {
                cases[area] = (duration == 0 ? 0 : maps[duration - 1].cases[area])
                        + count(added[duration][area], none[duration][area]);
            }
            maps[duration].compare(means[duration]);
        }
        return maps;
    }

    /** By inversion of one uniform number, which the library's samplers do not promise: like means then give like maps. */
    private double count(double mean, double chanceOfNone) {
        double left = random.nextDouble();
        if (mean >= NEARLY_NORMAL) {
            double z = normal.sample();
            return Math.max(0, Math.rint(mean + Math.sqrt(mean) * z + (z * z - 1) / 6));
        }
        int count = 0;
        for (double mass = chanceOfNone; left > mass && mass > 0; mass *= mean / ++count) {
            left -= mass;
        }
        return count;
    }
}
