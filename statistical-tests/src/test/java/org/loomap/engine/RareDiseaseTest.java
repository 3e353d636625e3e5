package org.loomap.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Loocv;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.Priors;
import org.loomap.engine.input.Settings;
import org.loomap.engine.integral.Integrals;
import org.loomap.engine.observation.ObservationModel;
import org.loomap.engine.pipeline.Fitter;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.result.AreaResult;
import org.loomap.engine.result.LooTest;
import org.loomap.engine.result.Method;
import org.loomap.engine.step.Question;
import org.loomap.engine.step.Refit;
import org.loomap.engine.step.RefitTask;

/** Maps on which one area has all the cases. */
class RareDiseaseTest {
    private static Dataset rare(Dataset map, int area, int cases) {
        double total = IntStream.range(0, map.size()).mapToDouble(map::expected).sum();
        double[] observed = new double[map.size()];
        observed[area] = cases;
        double[] expected = IntStream.range(0, map.size())
                .mapToDouble(each -> 2.6 * map.expected(each) / total)
                .toArray();
        return Dataset.of(Family.POISSON, map.ids(), observed, expected, List.of(), map.graph());
    }

    @ParameterizedTest
    @CsvSource({"CAR,0,1", "CAR,2,1", "CAR,0,40", "CAR,59,40", "LEROUX,0,40", "BYM2,0,40"})
    void theFitConvergesWithoutAnExtension(Model model, int area, int cases) {
        Dataset data = rare(Studies.northCarolina(), area, cases);
        Settings settings = Settings.builder().model(model).loocv(Loocv.NONE).build(data.size());

        AnalysisResult result = Loo.analyze(data, settings, 1, Progress.NONE);

        assertThat(result.summary().converged()).isTrue();
        assertThat(result.summary().extensions()).isZero();
        assertThat(result.areas().get(area).test().reliable())
                .as("importance sampling cannot test the area with all the cases")
                .isFalse();
    }

    @Test
    void zerosThatAreSparedARefitWouldGetTheSamePFromOne() {
        Dataset data = rare(Studies.northCarolina(), 0, 40);
        Settings settings = Settings.builder().build(data.size());
        List<AreaResult> areas = Loo.analyze(data, settings, 1, Progress.NONE).areas();
        List<Integer> spared = IntStream.range(1, data.size())
                .filter(area -> areas.get(area).test().paretoK() > 0.7
                        && areas.get(area).test().method() == Method.IIS)
                .boxed()
                .toList();

        assertThat(spared).isNotEmpty();
        for (Refit refit : Fitter.of(data, settings).refit(new RefitTask(Question.AREA, spared, 100), () -> false)) {
            LooTest test = areas.get(refit.subject()).test();
            assertThat(test.reliable()).isTrue();
            assertThat(test.p()).isCloseTo(refit.p().upper(), within(4 * Math.hypot(test.mcse(), refit.mcse())));
        }
    }

    /** The effective size is the one that convergence asks for. */
    @Test
    void rhoCrossesBetweenItsTwoModesWithinTheFirstRound() {
        Dataset data = rare(Studies.shared("germany"), 300, 40);
        Settings settings =
                Settings.builder().loocv(Loocv.NONE).maxExtensions(0).build(data.size());

        assertThat(Loo.analyze(data, settings, 1, Progress.NONE).summary().parameters())
                .allSatisfy(parameter -> assertThat(parameter.essBulk()).isGreaterThan(400));
    }

    @Test
    void rhoMixesOnALargerMapWhoseCountsSayNothingOfIt() {
        Dataset data = rare(Studies.shared("germany"), 10, 1);
        Settings settings =
                Settings.builder().loocv(Loocv.NONE).maxExtensions(0).build(data.size());

        assertThat(Loo.analyze(data, settings, 1, Progress.NONE).summary().converged())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"POISSON,1", "POISSON,3", "BINOMIAL,2"})
    void theRefitMatchesTheExactAnswer(Family family, int cases) {
        double[] exposure = {3, 10, 4, 20, 1, 6};
        Dataset data = Dataset.of(
                family,
                List.of("a", "b", "c", "d", "e", "f"),
                new double[] {0, cases, 0, 0, 0, 0},
                exposure,
                List.of(),
                Maps.grids(2, 3));
        LooTest test = Loo.analyze(data, Settings.builder().model(Model.IID).build(6), 1, Progress.NONE)
                .areas()
                .get(1)
                .test();

        double[] exact = exactTailAndMass(data, 1);
        assertThat(test.method()).isEqualTo(Method.LOOCV);
        assertThat(test.reliable()).isTrue();
        assertThat(test.p()).isCloseTo(exact[0], within(4 * test.mcse() + 0.002 * exact[0]));
        assertThat(test.logPred()).isCloseTo(Math.log(exact[1]), within(4 * test.mcse() / test.p() + 0.002));
    }

    /** On a grid of the intercept and the root of sigma. Below the grid no case can occur, and only the prior is left. */
    private static double[] exactTailAndMass(Dataset data, int leftOut) {
        ObservationModel observations = data.family().observations();
        Priors priors = Priors.defaults(Model.IID);
        NormalDistribution ofIntercept = new NormalDistribution(0, priors.coefficientSd());
        double lowest = -40;
        double step = 0.1;
        double upper = 0;
        double mass = 0;
        double total = 0;
        Integrals term = new Integrals();
        for (double root = 0.01; root < 2; root += 0.02) {
            double variance = Math.pow(root, 4);
            double ofSigma = root * Math.exp(priors.scale().logDensity(root * root));
            total += ofSigma * ofIntercept.cumulativeProbability(lowest);
            for (double intercept = lowest + step / 2; intercept < 15; intercept += step) {
                double weight = ofSigma * ofIntercept.density(intercept) * step;
                Integrals own = new Integrals();
                for (int area = 0; area < data.size(); area++) {
                    double mean = intercept + observations.offset(data.baselineRate(), data.exposure(area));
                    observations
                            .table(data.observed(area), data.exposure(area))
                            .integrate(mean, variance, area == leftOut ? own : term);
                    weight *= area == leftOut ? 1 : Math.exp(term.logMass());
                }
                total += weight;
                upper += weight * own.upper();
                mass += weight * Math.exp(own.logMass());
            }
        }
        return new double[] {upper / total, mass / total};
    }
}
