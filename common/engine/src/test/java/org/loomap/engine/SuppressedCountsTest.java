package org.loomap.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.IntegerDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Loocv;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.Settings;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.result.AreaResult;
import org.loomap.engine.result.LooTest;
import org.loomap.engine.result.ModelChecks;

class SuppressedCountsTest {
    private static final Dataset SCOTLAND = Studies.scotlandWithoutCovariates();
    private static final Dataset HIDDEN = Studies.hiding(SCOTLAND, 0, 4);
    private static final AnalysisResult RESULT =
            Loo.analyze(HIDDEN, Settings.builder().model(Model.IID).build(56), 2, Progress.NONE);

    @Test
    void matchesTheExactAnswer() {
        Studies.Table reference = Studies.reference("scotland-iid-suppressed");
        double[] truth = new double[56];
        Arrays.fill(truth, Double.NaN);
        double[] given = reference.numbers("p_loocv");
        for (int row = 0; row < given.length; row++) {
            truth[HIDDEN.ids().indexOf(reference.texts("id").get(row))] = given[row];
        }
        double score = Studies.relativeError(Studies.column(RESULT, LooTest::p), truth);

        System.out.printf(
                "Scotland with counts under 5 hidden: p scores %.2f; intercept %.3f%n",
                score, RESULT.summary().parameters().get(0).mean());
        assertThat(score).isLessThan(1.0);
        assertThat(RESULT.summary().warnings()).isEmpty();
    }

    @Test
    void aSuppressedAreaGetsARiskThatFitsItsRangeAndNoTest() {
        for (int area = 0; area < 56; area++) {
            AreaResult result = RESULT.areas().get(area);
            assertThat(result.test() == null).isEqualTo(SCOTLAND.observed(area) < 5);
            if (HIDDEN.hasRange(area) && HIDDEN.expected(area) > 7) {
                assertThat(result.risk().mean()).isBetween(0.2, 0.7);
            }
        }
    }

    @Test
    void hiddenCountsStayInTheNumberOfTests() {
        LooTest least = RESULT.areas().stream()
                .map(AreaResult::test)
                .filter(Objects::nonNull)
                .max(Comparator.comparingDouble(test -> Math.abs(test.z())))
                .orElseThrow();
        double[] twoSided = Arrays.stream(Studies.column(RESULT, test -> 2 * Math.min(test.p(), test.pLower())))
                .filter(p -> !Double.isNaN(p))
                .sorted()
                .toArray();

        assertThat(least.q())
                .isCloseTo(
                        IntStream.range(0, twoSided.length)
                                .mapToDouble(rank -> twoSided[rank] * 56 / (rank + 1))
                                .min()
                                .orElseThrow(),
                        within(1e-12));
    }

    /** The counts that are shown are the high ones, so by themselves they would fail. */
    @ParameterizedTest
    @EnumSource(Family.class)
    void aRightModelPassesItsChecksWithMostCountsHidden(Family family) {
        var simulator = new Simulator(Maps.grids(14, 14), Model.IID, family, 2, 8, new Well19937c(3));
        Dataset data = Studies.hiding(simulator.dataset(simulator.counts(simulator.typicalEffects())), 0, 5);
        AnalysisResult result = Loo.analyze(
                data,
                Settings.builder()
                        .model(Model.IID)
                        .chains(4)
                        .draws(400)
                        .loocv(Loocv.NONE)
                        .build(data.size()),
                2,
                Progress.NONE);
        ModelChecks checks = result.summary().checks();

        assertThat(Arrays.stream(Studies.column(result, LooTest::p))
                        .filter(p -> !Double.isNaN(p))
                        .average()
                        .orElseThrow())
                .isLessThan(0.35);
        assertThat(checks.uniformity().distance())
                .isLessThan(checks.uniformity().limit());
        assertThat(checks.flags().sentence()).doesNotContain("more than chance");
    }

    @Property(seed = "1", tries = 200)
    void aDrawInvertsTheTruncatedDistribution(
            @ForAll boolean binomial,
            @ForAll @IntRange(max = 30) int least,
            @ForAll @IntRange(min = 1, max = 30) int width,
            @ForAll @IntRange(min = -40, max = 40) int tenths,
            @ForAll @IntRange(min = 1, max = 999) int thousandths) {
        double eta = tenths / 10.0;
        double uniform = thousandths / 1000.0 + 1e-5;
        IntegerDistribution law = binomial
                ? new BinomialDistribution(null, 60, 1 / (1 + Math.exp(-eta)))
                : new PoissonDistribution(Math.exp(eta));
        double[] masses = IntStream.rangeClosed(least, least + width)
                .mapToDouble(law::probability)
                .toArray();
        double rest = uniform * Arrays.stream(masses).sum();
        int expected = least;
        while (rest > masses[expected - least]) {
            rest -= masses[expected++ - least];
        }

        assertThat((binomial ? Family.BINOMIAL : Family.POISSON)
                        .observations()
                        .law(0, 60)
                        .drawBetween(least, least + width, eta, uniform))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"-5000,3", "5000,9"})
    void anAbsurdPredictorDrawsTheNearerEnd(double eta, double end) {
        assertThat(Family.POISSON.observations().law(0, 1).drawBetween(3, 9, eta, 0.5))
                .isEqualTo(end);
    }

    @ParameterizedTest
    @CsvSource({"5,2,count 5.0 to 2.0", "1,NaN,count 1.0 to NaN", "0,2.5,count 0.0 to 2.5", "0,4,no cases"})
    void impossibleRangesAreRefused(double least, double most, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Dataset.ofRanges(
                        Family.POISSON,
                        List.of("a", "b", "c", "d"),
                        new double[] {least, 0, 0, 0},
                        new double[] {most, 0, 0, 0},
                        new double[] {1, 1, 1, 1},
                        List.of(),
                        Graph.withoutEdges(4)))
                .withMessageContaining(message);
    }
}
