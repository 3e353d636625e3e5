package org.loomap.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Family;
import org.loomap.engine.numeric.Streams;

/** A simulated study on a grid: smooth waves of risk, some noise, and expected counts from 2 to 60. */
public final class Lattice {
    private Lattice() {}

    static Dataset of(int rows, int columns, Family family) {
        return of(rows, columns, family, 0);
    }

    private static Dataset of(int rows, int columns, Family family, int outbreaks) {
        int size = rows * columns;
        UniformRandomProvider random = Streams.generator(size);
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[] observed = new double[size];
        double[] exposure = new double[size];
        for (int area = 0; area < size; area++) {
            int row = area / columns;
            double expected = 2 * Math.pow(30, random.nextDouble());
            double effect = 0.3 * Math.sin(row / 5.0) * Math.cos(area % columns / 7.0) + 0.15 * normal.sample();
            observed[area] = PoissonSampler.of(random, expected * Math.exp(effect) * (area < outbreaks ? 30 : 1))
                    .sample();
            exposure[area] = family.hasTrials() ? Math.ceil(50 * expected) : expected;
        }
        List<String> ids = IntStream.range(0, size).mapToObj(Integer::toString).toList();
        return Dataset.of(family, ids, observed, exposure, List.of(), grid(rows, columns));
    }

    /** As a CSV table of counts, in which the first {@code outbreaks} areas have far too many cases. */
    public static String table(int rows, int columns, int outbreaks) {
        Dataset data = of(rows, columns, Family.POISSON, outbreaks);
        StringBuilder table = new StringBuilder("id,observed,expected,neighbours\n");
        for (int area = 0; area < data.size(); area++) {
            String neighbours = Arrays.stream(data.graph().neighbours(area))
                    .mapToObj(data.ids()::get)
                    .collect(Collectors.joining(" "));
            table.append(data.ids().get(area) + "," + (long) data.observed(area) + "," + data.exposure(area) + ","
                    + neighbours + "\n");
        }
        return table.toString();
    }

    static Graph grid(int rows, int columns) {
        int[] from = new int[2 * rows * columns - rows - columns];
        int[] to = new int[from.length];
        int edge = 0;
        for (int area = 0; area < rows * columns; area++) {
            if (area % columns > 0) {
                from[edge] = area - 1;
                to[edge++] = area;
            }
            if (area >= columns) {
                from[edge] = area - columns;
                to[edge++] = area;
            }
        }
        return Graph.of(rows * columns, from, to);
    }
}
