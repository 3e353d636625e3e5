package org.loomap.engine;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Family;

/** Maps without an outbreak, whose ordinary variation is not drawn from any of the fitted models' priors. */
public enum QuietMaps {
    /** About 40 expected cases everywhere, and independent log risks with sd 0.15. */
    EVEN,
    /** Expected counts from 2 to 400, and independent log risks with sd 0.3. */
    UNEVEN,
    /** Expected counts from 5 to 200, a smooth wave of log risk up to 0.4, and independent noise with sd 0.1. */
    SMOOTH,
    /** As {@link #EVEN}, but from Student's t with 5 degrees of freedom: some areas are truly far out. */
    HEAVY_TAILED;

    public Dataset draw(int width, int height, RandomGenerator random) {
        int size = width * height;
        double[] expected = new double[size];
        double[] observed = new double[size];
        double phase = 2 * Math.PI * random.nextDouble();
        for (int area = 0; area < size; area++) {
            expected[area] = switch (this) {
                case EVEN, HEAVY_TAILED -> 30 + 20 * random.nextDouble();
                case UNEVEN -> 2 * Math.pow(200, random.nextDouble());
                case SMOOTH -> 5 * Math.pow(40, random.nextDouble());
            };
            int row = area / width;
            double effect = switch (this) {
                case EVEN -> 0.15 * random.nextGaussian();
                case UNEVEN -> 0.3 * random.nextGaussian();
                case SMOOTH ->
                    0.4 * Math.sin(phase + area % width / 2.0) * Math.cos(row / 3.0) + 0.1 * random.nextGaussian();
                case HEAVY_TAILED -> 0.15 * Math.sqrt(0.6) * new TDistribution(random, 5).sample();
            };
            observed[area] =
                    new PoissonDistribution(random, expected[area] * Math.exp(effect), 1e-12, 10_000_000).sample();
        }
        List<String> ids = IntStream.range(0, size).mapToObj(area -> "a" + area).toList();
        return Dataset.of(Family.POISSON, ids, observed, expected, List.of(), Maps.grids(width, height));
    }
}
