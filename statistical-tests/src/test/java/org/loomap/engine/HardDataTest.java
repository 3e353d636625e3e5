package org.loomap.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.Priors;
import org.loomap.engine.input.Settings;
import org.loomap.engine.integral.Integrals;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.result.LooTest;

/** Tiny, sparse and extreme data. Under iid with no covariates the exact answer is a sum over two parameters. */
class HardDataTest {
    @SuppressWarnings("ArrayRecordComponent")
    record Case(String name, double[] observed, double[] expected) {
        Dataset dataset() {
            List<String> ids = IntStream.range(0, observed.length)
                    .mapToObj(Integer::toString)
                    .toList();
            return Dataset.of(Family.POISSON, ids, observed, expected, List.of(), Maps.grids(2, observed.length / 2));
        }

        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Case> cases() {
        return Stream.of(
                new Case("four areas", of(3, 9, 0, 14), of(5, 5, 2, 9)),
                new Case("nearly all zeros", of(0, 0, 1, 0, 0, 2, 0, 0), of(0.01, 0.3, 0.5, 0.2, 0.007, 0.9, 0.4, 1)),
                new Case("large counts", of(9e4, 12e4, 7e4, 1e5, 13e4, 8e4), of(1e5, 1e5, 1e5, 1e5, 1e5, 1e5)),
                new Case("an outbreak", of(4, 6, 5, 60, 3, 7, 5, 4), of(5, 5, 5, 5, 5, 5, 5, 5)),
                new Case("an area that reports nothing", of(48, 55, 0, 51, 44, 58), of(50, 50, 50, 50, 50, 50)),
                new Case("expected counts far too low", of(40, 66, 31, 52, 70, 45), of(1, 1, 1, 1, 1, 1)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void iidMatchesTheExactAnswer(Case hard) {
        AnalysisResult result = analyze(hard, Model.IID);
        double[][] exact = exactTails(hard);
        assertThat(result.summary().converged()).isTrue();
        for (int area = 0; area < exact.length; area++) {
            LooTest test = result.areas().get(area).test();
            boolean high = exact[area][0] < 0.5;
            double tail = exact[area][high ? 0 : 1];
            assertThat(high ? test.p() : test.pLower())
                    .as("area %d, by %s", area, test.method())
                    .isCloseTo(tail, within(4 * test.mcse() + 0.002 * tail));
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void everySpatialModelAnswersOrSaysWhyNot(Case hard) {
        for (Model model : List.of(Model.CAR, Model.LEROUX, Model.BYM2)) {
            AnalysisResult result = analyze(hard, model);
            assertThat(result.summary().converged()
                            || !result.summary().warnings().isEmpty())
                    .isTrue();
            assertThat(result.areas()).allSatisfy(area -> {
                assertThat(area.test().p() + area.test().pLower()).isCloseTo(1, within(1e-9));
                assertThat(new double[] {
                            area.test().z(), area.test().mcse(), area.test().logPred()
                        })
                        .matches(values -> Arrays.stream(values).allMatch(Double::isFinite));
                assertThat(area.risk().lower()).isLessThan(area.risk().upper());
            });
        }
    }

    @Test
    void aTailTooSmallForItsDigitsIsFlaggedAndSaidToBeSo() {
        double[] observed = IntStream.range(0, 40)
                .mapToDouble(area -> area == 7 ? 900 : 18 + area % 5)
                .toArray();
        double[] expected = IntStream.range(0, 40).mapToDouble(area -> 20).toArray();
        AnalysisResult result = analyze(new Case("a vast outbreak", observed, expected), Model.IID);
        assertThat(result.areas().get(7).test().p()).isLessThan(1e-9);
        assertThat(result.areas().get(7).test().reliable()).isFalse();
        assertThat(result.areas().get(7).test().disputed()).isFalse();
        assertThat(result.summary().warnings()).singleElement().asString().contains("could not tell", ": 7.");
    }

    private static AnalysisResult analyze(Case hard, Model model) {
        return Loo.analyze(
                hard.dataset(), Settings.builder().model(model).build(hard.observed.length), 2, Progress.NONE);
    }

    /** Both tails of each area, on a grid of the intercept and the root of sigma. The intercept's prior is flat here. */
    private static double[][] exactTails(Case hard) {
        int size = hard.observed.length;
        double centre = Math.log(Arrays.stream(hard.observed).sum()
                / Arrays.stream(hard.expected).sum());
        double[][] tails = new double[size][2];
        Integrals[] terms = Stream.generate(Integrals::new).limit(size).toArray(Integrals[]::new);
        for (double root = 0.01; root < 2.5; root += 0.02) {
            double sigma = root * root;
            for (double u = -4; u < 4; u += 0.02) {
                double logPosterior =
                        Priors.defaults(Model.IID).scale().logDensity(sigma) + Math.log(root * Math.cosh(u));
                for (int area = 0; area < size; area++) {
                    double mean = Math.log(hard.expected[area]) + centre + 0.5 * Math.sinh(u);
                    Family.POISSON
                            .observations()
                            .table(hard.observed[area], 1)
                            .integrate(mean, sigma * sigma, terms[area]);
                    logPosterior += terms[area].logMass();
                }
                for (int area = 0; area < size; area++) {
                    double weight = Math.exp(logPosterior - terms[area].logMass());
                    tails[area][0] += weight * terms[area].upper();
                    tails[area][1] += weight * terms[area].lower();
                }
            }
        }
        return Arrays.stream(tails)
                .map(sums -> of(sums[0] / (sums[0] + sums[1]), sums[1] / (sums[0] + sums[1])))
                .toArray(double[][]::new);
    }

    private static double[] of(double... values) {
        return values;
    }
}
