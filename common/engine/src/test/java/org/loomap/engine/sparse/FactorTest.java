package org.loomap.engine.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.loomap.engine.Maps;
import org.loomap.engine.graph.Graph;

class FactorTest {
    @Property(seed = "1", tries = 60)
    void agreesWithDenseAlgebra(
            @ForAll @IntRange(min = 2, max = 50) int size,
            @ForAll @DoubleRange(max = 0.3) double density,
            @ForAll long seed) {
        Graph graph = Maps.random(size, density, seed);
        Random random = new Random(seed);
        RealMatrix matrix = Maps.laplacian(graph).scalarMultiply(0.9);
        IntStream.range(0, size)
                .forEach(area -> matrix.addToEntry(area, area, 0.1 * Math.exp(8 * random.nextDouble())));
        LUDecomposition dense = new LUDecomposition(matrix);
        RealMatrix inverse = dense.getSolver().getInverse();

        Factor factor = new Factor(new FactorPattern(graph));
        factor.factor(
                IntStream.range(0, size)
                        .mapToDouble(area -> matrix.getEntry(area, area))
                        .toArray(),
                -0.9);

        assertThat(factor.logDeterminant()).isCloseTo(Math.log(dense.getDeterminant()), within(1e-9));
        double[] values = random.doubles(size).toArray();
        double[] whitened = new double[size];
        double[] solved = new double[size];
        factor.whiten(values, values, whitened);
        factor.colour(whitened, solved);
        assertThat(solved)
                .containsExactly(
                        inverse.operate(Arrays.stream(values)
                                .map(value -> value * value)
                                .toArray()),
                        within(1e-9));
    }
}
