package org.loomap.engine.refit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.engine.step.Question;
import org.loomap.engine.step.Refit;

/** On made-up chains of tails, whose true mean is known. */
class RefitSumsTest {
    /** The work of a sweep on a map of 100,000 areas. */
    private static final double HUGE_MAP = 90_000;

    private static Refit run(int memory, double workPerDraw, IntToDoubleFunction tail) {
        RefitSums sums = new RefitSums(memory, workPerDraw, false, 0);
        for (int draw = 0; !sums.isDone(); draw++) {
            double upper = tail.applyAsDouble(draw);
            sums.add(upper, 1 - upper);
        }
        return sums.result(Question.AREA, 0, 0, Double.NaN, List.of());
    }

    /** Standard normal values with this correlation from one to the next. */
    private static DoubleSupplier correlated(double correlation, Random random) {
        double[] state = {random.nextGaussian()};
        return () ->
                state[0] = correlation * state[0] + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
    }

    @ParameterizedTest
    @CsvSource({"-0.5,1000", "0.9,1000", "0.97,90000"})
    void errorsCoverTheTruthHoweverLongTheChainRemembers(double correlation, double workPerDraw) {
        Random random = new Random(1);
        int runs = 400;
        int covered = 0;
        for (int run = 0; run < runs; run++) {
            DoubleSupplier chain = correlated(correlation, random);
            Refit refit = run(5, workPerDraw, draw -> 0.3 + 0.03 * chain.getAsDouble());
            covered += Math.abs(refit.p().upper() - 0.3) <= 2 * refit.mcse() ? 1 : 0;
        }

        assertThat((double) covered / runs).isCloseTo(0.954, within(3 * Math.sqrt(0.954 * 0.046 / runs)));
    }

    @Test
    void aSteadyChainIsReliable() {
        DoubleSupplier chain = correlated(0.5, new Random(2));

        assertThat(run(5, HUGE_MAP, draw -> 0.3 + 0.03 * chain.getAsDouble()).isReliable())
                .isTrue();
    }

    @Test
    void aChainThatStillDriftsAtTheCapIsNotReliableThoughItsErrorIsSmall() {
        Random random = new Random(3);
        Refit refit = run(5, HUGE_MAP, draw -> 0.3 + 2e-6 * draw + 0.002 * random.nextGaussian());

        assertThat(refit.mcse()).isLessThan(0.003);
        assertThat(refit.converged()).isFalse();
        assertThat(refit.isReliable()).isFalse();
    }

    @Test
    void aChainThatReachesTheCapShortOfItsPrecisionIsNotReliable() {
        Random random = new Random(4);
        Refit refit = run(5, HUGE_MAP, draw -> Math.exp(-25 + 4 * random.nextGaussian()));

        assertThat(refit.converged()).isTrue();
        assertThat(refit.isReliable()).isFalse();
    }

    @Test
    void theCapGrowsWithTheFitsMemory() {
        Random random = new Random(5);

        assertThat(run(400, HUGE_MAP, draw -> 0.3 + 0.01 * random.nextGaussian())
                        .draws())
                .isGreaterThanOrEqualTo(8000);
    }
}
