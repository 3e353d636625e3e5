package org.loomap.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.loomap.engine.Studies.column;
import static org.loomap.engine.Studies.relativeError;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Integration;
import org.loomap.engine.input.Loocv;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.Settings;
import org.loomap.engine.result.Agreement;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.result.AreaResult;
import org.loomap.engine.result.Comparison;
import org.loomap.engine.result.Flag;
import org.loomap.engine.result.LooTest;
import org.loomap.engine.result.Method;

/** Real studies against answers from an independent sampler, and against the paper. */
class ReferenceTest {
    private static final Dataset SCOTLAND = Studies.scotland("areas.csv");
    private static final Studies.Table CAR = Studies.reference("scotland-car");
    private static final int MOTHERWELL = 43;

    private static AnalysisResult analyze(Dataset data, Settings.Builder settings) {
        return Loo.analyze(data, settings.build(data.size()), 2, Progress.NONE);
    }

    private static Settings.Builder asInThePaper() {
        return Settings.builder().chains(2).draws(10_000).loocv(Loocv.NONE);
    }

    private static double score(AnalysisResult result, ToDoubleFunction<LooTest> method, Studies.Table reference) {
        return relativeError(column(result, method), reference.numbers("p_loocv"));
    }

    private static double meanScore(String name, List<AnalysisResult> results, ToDoubleFunction<LooTest> method) {
        double mean = results.stream()
                .mapToDouble(result -> score(result, method, CAR))
                .average()
                .orElseThrow();
        System.out.printf("Scotland, 2 x 10000 draws: %s scores %.2f%n", name, mean);
        return mean;
    }

    @Test
    void reproducesThePapersComparisonOfMethods() {
        List<AnalysisResult> results = LongStream.rangeClosed(1, 10)
                .mapToObj(seed -> analyze(SCOTLAND, asInThePaper().seed(seed)))
                .toList();
        assertThat(meanScore("iIS", results, LooTest::pIis)).isLessThan(0.8);
        assertThat(meanScore("ghosting", results, LooTest::pGhost)).isBetween(18.0, 20.0);
        assertThat(meanScore("PCH", results, LooTest::pPch)).isBetween(157.0, 163.0);
        assertThat(meanScore("nIS", results, LooTest::pNis)).isBetween(8.0, 22.0);
        Studies.Table published = Studies.reference("scotland-published");
        for (AnalysisResult result : results) {
            assertThat(column(result, LooTest::pPch)).containsExactly(published.numbers("p_pch"), within(0.015));
            assertThat(column(result, LooTest::pGhost)).containsExactly(published.numbers("p_ghost"), within(0.015));
        }
    }

    @Test
    void thePapersMonteCarloSchemeHasTheSameTarget() {
        AnalysisResult simulated = analyze(SCOTLAND, asInThePaper().integration(Integration.MONTE_CARLO));
        AnalysisResult integrated = analyze(SCOTLAND, asInThePaper());
        // The paper reports 1.5 for this scheme, and fifty values bias the weights a little.
        assertThat(score(simulated, LooTest::pIis, CAR)).isLessThan(3);
        assertThat(column(simulated, LooTest::pGhost)).containsExactly(CAR.numbers("p_ghost"), within(0.015));
        assertThat(column(simulated, LooTest::pPch)).isEqualTo(column(integrated, LooTest::pPch));
        assertThat(column(simulated, LooTest::pIis)).isNotEqualTo(column(integrated, LooTest::pIis));
    }

    @ParameterizedTest
    @CsvSource({"CAR,0.6", "LEROUX,1.5", "BYM2,1.5", "IID,1.5"})
    void everyModelMatchesItsReferenceOnScotland(Model model, double allowed) {
        Studies.Table reference = Studies.reference("scotland-" + model.name().toLowerCase(Locale.ROOT));
        AnalysisResult result = analyze(SCOTLAND, Settings.builder().model(model));
        assertThat(result.summary().converged()).isTrue();
        assertThat(result.summary().warnings()).isEmpty();
        System.out.printf(
                "Scotland, %s: p scores %.2f; elpd_loo %.2f against %.2f%n",
                model,
                score(result, LooTest::p, reference),
                result.summary().elpdLoo(),
                Arrays.stream(reference.numbers("log_pred")).sum());
        assertThat(score(result, LooTest::p, reference)).isLessThan(allowed);
        assertThat(result.summary().elpdLoo())
                .isCloseTo(Arrays.stream(reference.numbers("log_pred")).sum(), within(0.5));
        if (model != Model.BYM2) {
            double[] risks = reference.numbers("rr_mean");
            for (int area = 0; area < risks.length; area++) {
                assertThat(result.areas().get(area).risk().mean() / risks[area]).isCloseTo(1, within(0.02));
            }
        }
    }

    @Test
    void actualLoocvMatchesTheReferenceAndRanksTheMethods() {
        AnalysisResult result = analyze(SCOTLAND, Settings.builder().loocv(Loocv.ALL));
        assertThat(score(result, LooTest::pLoocv, CAR)).isLessThan(1.5);
        assertThat(result.summary().refits()).isEqualTo(56);
        Agreement agreement = result.summary().agreement();
        assertThat(agreement.pch().relativeError())
                .isCloseTo(relativeError(column(result, LooTest::pPch), column(result, LooTest::pLoocv)), within(1e-6));
        assertThat(agreement.iis().relativeError()).isLessThan(1.5);
        long high = Arrays.stream(column(result, LooTest::pLoocv))
                .filter(p -> p < 0.05)
                .count();
        assertThat(agreement.pch().contingency().get(0)).containsExactly(0, (int) high, 0);
    }

    @Test
    void germanyMatchesTheReference() {
        Dataset germany = Studies.shared("germany", "smoking");
        Studies.Table reference = Studies.reference("germany-car");
        AnalysisResult result = analyze(germany, Settings.builder().loocv(Loocv.ALL));
        assertThat(result.summary().converged()).isTrue();
        assertThat(score(result, LooTest::pIis, reference)).isLessThan(0.6);
        assertThat(score(result, LooTest::pLoocv, reference)).isLessThan(1.0);
    }

    @Test
    void tracesForPlotsAreDrawsOfTheirParameter() {
        Dataset data = Studies.scotland("areas.csv");
        var result = Loo.analyze(data, Settings.builder().chains(3).draws(900).build(data.size()), 2, Progress.NONE);
        for (var parameter : result.summary().parameters()) {
            assertThat(parameter.trace())
                    .hasSize(3)
                    .allSatisfy(chain -> assertThat(chain)
                            .hasSize(200)
                            .filteredOn(draw -> draw > parameter.lower() && draw < parameter.upper())
                            .hasSizeBetween(175, 199));
        }
    }

    @Test
    void anOutbreakIsRefittedUnasked() {
        Dataset outbreak = Studies.scotland("areas-outbreak.csv");
        for (long seed = 1; seed <= 4; seed++) {
            LooTest test = analyze(outbreak, Settings.builder().seed(seed))
                    .areas()
                    .get(MOTHERWELL)
                    .test();
            assertThat(test.method()).isEqualTo(Method.LOOCV);
            assertThat(test.flag()).isEqualTo(Flag.HIGH);
            assertThat(test.reliable()).isTrue();
            assertThat(test.p()).isBetween(3.1e-6 / 1.5, 3.1e-6 * 1.5);
        }
    }

    @Test
    void anOutbreakThatIsNotRefittedIsMarkedUnreliable() {
        AnalysisResult result = analyze(
                Studies.scotland("areas-outbreak.csv"), Settings.builder().maxRefits(0));
        assertThat(result.areas().get(MOTHERWELL).test().reliable()).isFalse();
        assertThat(result.summary().warnings()).singleElement().asString().contains("44", "--max-refits");
    }

    @Test
    void missingCountsGetARiskAndNoTest() {
        AnalysisResult result = analyze(Studies.scotland("areas-missing.csv"), Settings.builder());
        assertThat(score(result, LooTest::p, Studies.reference("scotland-missing-car")))
                .isLessThan(1.0);
        for (int area : new int[] {4, 28, 48}) {
            AreaResult blank = result.areas().get(area);
            assertThat(blank.test()).isNull();
            assertThat(blank.risk().mean())
                    .isBetween(blank.risk().lower(), blank.risk().upper());
        }
    }

    @ParameterizedTest
    @EnumSource(
            value = Loocv.class,
            names = {"AUTO", "ALL"})
    @Tag("calibration")
    void monteCarloErrorsAreHonest(Loocv loocv) {
        double[] truth = CAR.numbers("p_loocv");
        double[] truthError = CAR.numbers("mcse");
        int covered = 0;
        // One fit's areas err together, so its share varies by a point between sets of 20 seeds. Refits are
        // independent.
        int seeds = loocv == Loocv.AUTO ? 60 : 20;
        for (long seed = 1; seed <= seeds; seed++) {
            AnalysisResult result =
                    analyze(SCOTLAND, Settings.builder().seed(seed).loocv(loocv));
            for (int area = 0; area < truth.length; area++) {
                LooTest test = result.areas().get(area).test();
                covered += Math.abs(test.p() - truth[area]) <= 2 * Math.hypot(test.mcse(), truthError[area]) ? 1 : 0;
            }
        }
        double share = (double) covered / (seeds * truth.length);
        System.out.printf("Scotland, loocv %s: %.3f of p within two standard errors%n", loocv, share);

        assertThat(share).isBetween(0.94, 0.97);
    }

    @Test
    void comparisonPrefersTheFieldsModelsOnScotland() {
        Comparison comparison = Loo.compare(Arrays.stream(Model.values())
                .map(model -> analyze(SCOTLAND, Settings.builder().model(model).draws(2000)))
                .toList());
        assertThat(comparison.models().subList(0, 2))
                .extracting(Comparison.Entry::model)
                .containsExactlyInAnyOrder(Model.LEROUX, Model.BYM2);
        assertThat(comparison.differences()).hasSize(6).allMatch(pair -> pair.elpdDiff() >= 0 && pair.se() > 0);
        assertThat(comparison.verdict()).contains("clearly better than car, iid", "cannot tell it from");
        // Banff-Buchan: p is 0.034 under car and 0.21 or more under leroux and bym2.
        assertThat(comparison.disputed()).extracting(Comparison.Disputed::area).contains(1);
    }

    @ParameterizedTest
    @CsvSource({"glasgow,pm10 jsa price", "tokyo,occ_tec ownh pop65 unemp", "pennsylvania,smoking"})
    void otherStudiesConvergeUnderEveryModel(String study, String covariates) {
        Dataset data = Studies.shared(study, covariates.split(" ", -1));
        for (Model model : Model.values()) {
            assertThat(analyze(data, Settings.builder().model(model)).summary().codedWarnings())
                    .as(model.name())
                    .allMatch(warning -> warning.code().equals("disputed"));
        }
    }
}
