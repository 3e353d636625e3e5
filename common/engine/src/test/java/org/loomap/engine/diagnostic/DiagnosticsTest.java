package org.loomap.engine.diagnostic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are from the R packages posterior 1.4.0 (rhat, ess_bulk) and loo 2.5.1 (psis) on the same series. */
class DiagnosticsTest {
    private static double erratic(int k) {
        return (Math.sin(k * k * 0.37) + 1) / 2;
    }

    @Test
    void seesAChainThatSitsElsewhere() {
        double[] draws = new double[2000];
        double state = 0;
        for (int k = 1; k <= draws.length; k++) {
            state = 0.8 * state + erratic(k) - 0.5;
            draws[k - 1] = state + (k > 1500 ? 0.3 : 0);
        }
        SplitChains.Diagnosis diagnosis = new SplitChains(4, 500).diagnose(draws);
        assertThat(diagnosis.rhat()).isCloseTo(1.04787664, within(1e-5));
        assertThat(diagnosis.essBulk()).isCloseTo(73.5794, within(0.1));
    }

    @Test
    void seesAChainThatIsWider() {
        double[] draws = new double[2004];
        double state = 0;
        for (int k = 1; k <= draws.length; k++) {
            state = 0.5 * state + erratic(k) - 0.5;
            draws[k - 1] = state * (k > 1503 ? 2 : 1);
        }
        SplitChains.Diagnosis diagnosis = new SplitChains(4, 501).diagnose(draws);
        assertThat(diagnosis.rhat()).isCloseTo(1.08337983, within(1e-4));
        assertThat(diagnosis.essBulk()).isCloseTo(636.0133, within(0.1));
    }

    @Test
    void aChainThatNeverMovesHasNoDiagnosis() {
        assertThat(new SplitChains(2, 50).diagnose(new double[100]).rhat()).isNaN();
    }

    @ParameterizedTest
    @CsvSource({"0.2,0.204255098", "0.9,0.893309295"})
    void fitsTheTailOfTheWeights(double shape, double expected) {
        double[] logWeights = IntStream.rangeClosed(1, 4000)
                .mapToDouble(k -> -shape * Math.log((k - 0.5) / 4000) + 0.1 * erratic(k))
                .sorted()
                .toArray();
        assertThat(ParetoShape.ofLargestLogWeights(Arrays.copyOfRange(logWeights, 4000 - 191, 4000)))
                .isCloseTo(expected, within(1e-6));
    }

    @Test
    void oneOverwhelmingWeightFailsAndEqualWeightsPass() {
        double[] logWeights = new double[50];
        assertThat(ParetoShape.ofLargestLogWeights(logWeights)).isZero();
        Arrays.setAll(logWeights, k -> 400.0 * k);
        assertThat(ParetoShape.ofLargestLogWeights(logWeights)).isNotNaN().isGreaterThan(1);
    }
}
