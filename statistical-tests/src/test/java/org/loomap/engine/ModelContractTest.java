package org.loomap.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Loocv;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.Settings;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.result.CountDistribution;
import org.loomap.engine.result.LooTest;

/** What every model and family must do, on a map with two components and an island. */
class ModelContractTest {
    private static final String EVERY_MODEL = "org.loomap.engine.Simulator#everyModelAndFamily";

    private static Dataset typical(Model model, Family family) {
        var simulator = new Simulator(Maps.grids(6, 5, 4, 3, 1, 1), model, family, 1, 80, new Well19937c(5));
        return simulator.dataset(simulator.counts(simulator.typicalEffects()));
    }

    private static AnalysisResult analyze(Dataset data, Settings.Builder settings) {
        return Loo.analyze(data, settings.build(data.size()), 2, Progress.NONE);
    }

    @ParameterizedTest
    @MethodSource(EVERY_MODEL)
    void iisAgreesWithActualLoocvWithinMonteCarloError(Model model, Family family) {
        Dataset data = typical(model, family);
        AnalysisResult once = analyze(data, Settings.builder().model(model).loocv(Loocv.NONE));
        AnalysisResult refitted =
                analyze(data, Settings.builder().model(model).loocv(Loocv.ALL).draws(1000));
        double squares = 0;
        int compared = 0;
        for (int area = 0; area < data.size(); area++) {
            LooTest iis = once.areas().get(area).test();
            LooTest loocv = refitted.areas().get(area).test();
            if (iis.reliable()) {
                double z = (iis.p() - loocv.p()) / Math.hypot(iis.mcse(), loocv.mcse());
                assertThat(z).as("area %d", area).isBetween(-4.5, 4.5);
                assertThat(iis.logPred()).isCloseTo(loocv.logPred(), within(0.1));
                squares += z * z;
                compared++;
            }
        }
        assertThat(compared).isGreaterThan(data.size() - 3);
        // A mean of 43 squared t-scores: about 1.07, with a standard deviation of 0.24.
        assertThat(squares / compared).isBetween(0.4, 2.0);
    }

    @ParameterizedTest
    @MethodSource(EVERY_MODEL)
    void predictiveMassesAgreeWithThePValues(Model model, Family family) {
        Dataset data = typical(model, family);
        AnalysisResult result = analyze(data, Settings.builder().model(model).draws(2000));
        for (int area = 0; area < data.size(); area += 3) {
            double observed = data.observed(area);
            CountDistribution counts = Loo.countDistribution(
                    family,
                    data.baselineRate(),
                    data.exposure(area),
                    observed,
                    result.areas().get(area).predictive());
            double leftOut = 0;
            double fullData = 0;
            for (CountDistribution.Mass mass : counts.masses()) {
                double below =
                        Math.max(0, Math.min(1, (observed + 0.5 - mass.from()) / (mass.to() - mass.from() + 1.0)));
                leftOut += below * mass.leaveOneOut();
                fullData += below * mass.fullData();
            }
            LooTest test = result.areas().get(area).test();
            assertThat(leftOut).isCloseTo(test.pLower(), within(0.01));
            assertThat(fullData).isCloseTo(1 - test.pPch(), within(0.01));
            if (Math.min(test.p(), test.pLower()) > 0.03) {
                assertThat((long) observed)
                        .isBetween(
                                counts.leaveOneOut().lower(),
                                counts.leaveOneOut().upper());
            }
        }
    }

    @ParameterizedTest
    @MethodSource(EVERY_MODEL)
    void convergesWhereThereIsNoExtraVariation(Model model, Family family) {
        var simulator = new Simulator(Maps.grids(15, 12, 4, 3, 1, 1), model, family, 1, 80, new Well19937c(6));
        Dataset data = simulator.dataset(simulator.counts(new double[193]));
        AnalysisResult result = analyze(data, Settings.builder().model(model));
        assertThat(result.summary().converged()).isTrue();
        assertThat(result.summary().parameters().get(2).lower()).isLessThan(model == Model.CAR ? 0.05 : 0.03);
        assertThat(Arrays.stream(Studies.column(result, LooTest::q)).min().orElseThrow())
                .isBetween(0.01, 1.0);
    }
}
