package org.loomap.engine.sampler;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.loomap.engine.numeric.Streams;

/** One chain's random stream. */
final class Noise {
    private final UniformRandomProvider generator;
    private final ZigguratSampler.NormalizedGaussian normal;
    private final ZigguratSampler.Exponential exponential;

    Noise(long seed) {
        this.generator = Streams.generator(seed);
        this.normal = ZigguratSampler.NormalizedGaussian.of(generator);
        this.exponential = ZigguratSampler.Exponential.of(generator);
    }

    double normal() {
        return normal.sample();
    }

    double uniform() {
        return generator.nextDouble();
    }

    /** The Metropolis-Hastings test. A ratio that is NaN is refused. */
    boolean accepts(double logRatio) {
        return logRatio + exponential.sample() > 0;
    }

    ContinuousSampler chiSquared(int degrees) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(generator, degrees / 2.0, 2);
    }

    void fillNormal(double[] field) {
        for (int k = 0; k < field.length; k++) {
            field[k] = normal.sample();
        }
    }

    void fillExponential(double[] field) {
        for (int k = 0; k < field.length; k++) {
            field[k] = exponential.sample();
        }
    }
}
