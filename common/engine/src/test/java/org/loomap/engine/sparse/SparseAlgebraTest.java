package org.loomap.engine.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.loomap.engine.Maps;
import org.loomap.engine.graph.Graph;

/** Each sparse result against dense algebra, on graphs from nearly empty to complete. */
class SparseAlgebraTest {
    @Provide
    Arbitrary<Graph> graphs() {
        return Combinators.combine(
                        Arbitraries.integers().between(2, 60),
                        Arbitraries.of(0.0, 0.02, 0.05, 0.15, 1.0),
                        Arbitraries.longs())
                .as(Maps::random);
    }

    @Property(seed = "1", tries = 60)
    void carHasTheRangeAndDeterminantOfItsEigenvalues(@ForAll("graphs") Graph graph) {
        double[] values = new EigenDecomposition(Maps.adjacency(graph)).getRealEigenvalues();
        Dependence car = Dependence.properCar(graph);
        assertThat(car.rho(-100)).isCloseTo(1 / StatUtils.min(values), within(1e-8));
        assertThat(car.rho(100)).isCloseTo(1 / StatUtils.max(values), within(1e-8));
        assertWeights(car, values);
    }

    @Property(seed = "2", tries = 60)
    void lerouxHasTheDeterminantOfItsEigenvalues(@ForAll("graphs") Graph graph) {
        double[] values = new EigenDecomposition(Maps.laplacian(graph)).getRealEigenvalues();
        assertWeights(
                Dependence.leroux(graph),
                Arrays.stream(values).map(value -> 1 - value).toArray());
    }

    @Property(seed = "3", tries = 60)
    void scalingIsTheGeometricMeanOfTheConstrainedVariances(@ForAll("graphs") Graph graph) {
        var covariance = Maps.intrinsicCovariance(graph);
        double[] scaling = IntrinsicScaling.of(graph);
        int[] component = graph.componentOfEachArea();
        for (int area = 0; area < graph.size(); area++) {
            assertThat(scaling[component[area]]).isCloseTo(Maps.typicalVariance(graph, covariance, area), within(1e-9));
        }
    }

    @Property(seed = "4", tries = 60)
    void carryingKeepsTheDensityAndTheOutlierAndIsUndoneByCarryingBack(@ForAll("graphs") Graph graph) {
        Dependence car = Dependence.properCar(graph);
        OptionalInt outlier = OptionalInt.of(graph.size() / 2);
        double[] field = new Random(1).doubles(graph.size(), -1, 1).toArray();
        field[outlier.getAsInt()] = 8;
        double[] carried = field.clone();

        assertThat(car.carry(carried, 3, -2, outlier, car.newFactor())).isTrue();
        assertThat(exponentAndDeviations(graph, car.rho(-2), carried, outlier.getAsInt()))
                .containsExactly(exponentAndDeviations(graph, car.rho(3), field, outlier.getAsInt()), within(1e-8));
        assertThat(car.carry(carried, -2, 3, outlier, car.newFactor())).isTrue();
        assertThat(carried).containsExactly(field, within(1e-8));
    }

    /** The field's quadratic form, and how many of its standard deviations one area lies from 0. */
    private static double[] exponentAndDeviations(Graph graph, double rho, double[] field, int area) {
        RealMatrix precision = MatrixUtils.createRealIdentityMatrix(graph.size())
                .subtract(Maps.adjacency(graph).scalarMultiply(rho));
        RealVector vector = MatrixUtils.createRealVector(field);
        return new double[] {
            vector.dotProduct(precision.operate(vector)),
            field[area] / Math.sqrt(MatrixUtils.inverse(precision).getEntry(area, area))
        };
    }

    private static void assertWeights(Dependence dependence, double[] eigenvalues) {
        for (double logit = -17.5; logit < 18; logit += 1.3) {
            double rho = dependence.rho(logit);
            double share = 1 / (1 + Math.exp(-logit));
            double expected = Math.log(share * (1 - share))
                    + Arrays.stream(eigenvalues)
                            .map(value -> 0.5 * Math.log1p(-rho * value))
                            .sum();
            assertThat(dependence.logWeight(logit)).isCloseTo(expected, within(1e-4));
        }
    }
}
