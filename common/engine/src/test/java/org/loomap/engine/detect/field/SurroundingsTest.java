package org.loomap.engine.detect.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.loomap.engine.detect.Tables;
import org.loomap.engine.detect.baseline.Sums;
import org.loomap.engine.detect.count.Variation;
import org.loomap.engine.graph.Graph;

class SurroundingsTest {
    private static final int AREAS = 60;

    private final Graph graph = Tables.grid(AREAS).graph();
    private final List<Leroux> fields = Leroux.onMap(graph);

    private static Sums map(double[] cases) {
        double[] means = new double[AREAS];
        Arrays.fill(means, 100);
        return new Sums(cases, means, means, new double[AREAS], new double[AREAS], 1);
    }

    private Surroundings.Averaged refit(double[] cases, int area) {
        BitSet leftOut = new BitSet();
        leftOut.set(area);
        return Surroundings.averaged(new Variation(1, 0.01, 0.3, AREAS), map(cases), leftOut, new int[] {area}, fields);
    }

    @Test
    void aFieldsVarianceIsThatOfItsDenseInverse() {
        for (Leroux field : fields) {
            RealMatrix precision = MatrixUtils.createRealMatrix(AREAS, AREAS);
            for (int area = 0; area < AREAS; area++) {
                precision.setEntry(area, area, field.diagonal(area));
                for (int neighbour : graph.neighbours(area)) {
                    precision.setEntry(area, neighbour, -field.rho());
                }
            }
            double roundTheMean = MatrixUtils.inverse(precision).getTrace() - 1 / (1 - field.rho());
            assertThat(field.variance()).isCloseTo(roundTheMean / (AREAS - 1), withinPercentage(0.1));
        }
    }

    @Test
    void anAreaFollowsItsSurroundingsAndNeverItsOwnCount() {
        double[] slope = IntStream.range(0, AREAS)
                .mapToDouble(area -> Math.rint(50 * Math.exp(0.2 * (area % 9))))
                .toArray();
        double usual = slope[34];
        Surroundings.Averaged before = refit(slope, 34);
        slope[34] *= 4;
        Surroundings.Averaged after = refit(slope, 34);

        // The count's own Poisson error.
        assertThat(100 * before.uneven().risks()[0]).isCloseTo(usual, within(Math.sqrt(usual)));
        assertThat(after.uneven().risks()).isEqualTo(before.uneven().risks());
        assertThat(before.uneven().deviance()).isLessThan(0.5);
        assertThat(after.uneven().deviance()).isGreaterThan(8);
        assertThat(after.flatness()).isNegative();
    }

    @Test
    void anEvenMapIsLikelierFlat() {
        double[] even = new double[AREAS];
        Arrays.fill(even, 100);

        assertThat(refit(even, 30).flatness()).isPositive();
    }
}
