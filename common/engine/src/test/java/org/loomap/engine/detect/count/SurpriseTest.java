package org.loomap.engine.detect.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurpriseTest {
    /** The tail by quadrature, with Commons Math's distributions; half the count's own mass, as the deviance has it. */
    @ParameterizedTest
    @CsvSource({"12, 3, 0.01", "40, 10, 0.05", "300, 150, 0.02", "9, 1, 0.2"})
    void itsRootIsTheNormalDeviateOfTheTail(int count, double median, double logVariance) {
        NormalDistribution normal = new NormalDistribution();
        double tail = 0;
        for (double z = -8; z < 8; z += 0.02) {
            PoissonDistribution poisson =
                    new PoissonDistribution(null, median * Math.exp(z * Math.sqrt(logVariance)), 1e-12, 100_000);
            tail += 0.02
                    * normal.density(z)
                    * (1 - poisson.cumulativeProbability(count) + poisson.probability(count) / 2);
        }

        // The signed root's first error term is a sixth of the skewness, which is at most 1 here.
        assertThat(Math.sqrt(2 * Surprise.of(count, median, logVariance).deviance()))
                .isCloseTo(-normal.inverseCumulativeProbability(tail), within(1.0 / 6));
    }

    @Test
    void itRisesWithoutEndHoweverTheRiskVaries() {
        for (double variance : new double[] {0, 0.01, 1, 30}) {
            double[] deviances = IntStream.range(0, 28)
                    .mapToDouble(power -> Surprise.ofExcess(1 << power, 0.4, variance))
                    .toArray();
            assertThat(deviances).isSorted().doesNotHaveDuplicates();
        }
    }

    @Test
    void anOnsetStopsAtALullAndSkipsWeeksWithoutCases() {
        double[] cases = {1, 9, 9, 1, 0, 1, 8, 9, 10};
        assertThat(Onset.of(8, 8, period -> new Tally(cases[period], 1), 9)).isEqualTo(6);
        double[] rare = {0, 0, 0, 1, 0, 2, 0};
        assertThat(Onset.of(6, 3, period -> new Tally(rare[period], 0.02), 30)).isEqualTo(3);
    }
}
