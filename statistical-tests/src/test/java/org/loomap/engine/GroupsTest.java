package org.loomap.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Group;
import org.loomap.engine.input.Loocv;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.Settings;
import org.loomap.engine.pipeline.Fitter;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.result.GroupTest;
import org.loomap.engine.sampler.Chain;
import org.loomap.engine.sampler.Sampler;
import org.loomap.engine.step.Question;
import org.loomap.engine.step.Refit;
import org.loomap.engine.step.RefitTask;

class GroupsTest {
    private static Group group(Dataset data, String ids) {
        return new Group(
                ids, Arrays.stream(ids.split(" ", -1)).map(data.ids()::indexOf).toList());
    }

    private static AnalysisResult analyze(Dataset data, Model model) {
        return Loo.analyze(
                data,
                Settings.builder()
                        .model(model)
                        .chains(4)
                        .draws(500)
                        .loocv(Loocv.NONE)
                        .build(data.size()),
                2,
                Progress.NONE);
    }

    /** The right answers are by quadrature over the intercept and sigma. */
    @ParameterizedTest
    @CsvSource({"2,39,12.07,0.028444", "1 2 3 5,74,21.31,0.0033399", "44 49 53,35,166.46,0.99201"})
    void matchesTheExactAnswerOnScotland(String ids, double observed, double predicted, double p) {
        Dataset data = Studies.scotlandWithoutCovariates();
        GroupTest test = analyze(data.withGroups(List.of(group(data, ids))), Model.IID)
                .summary()
                .groups()
                .get(0);

        System.out.printf(
                "group %s: p %.6f with error %.6f, against %s; predicted %.2f%n",
                ids, test.p(), test.mcse(), p, test.predicted());
        assertThat(test.observed()).isEqualTo(observed);
        assertThat(test.p()).isCloseTo(p, within(3 * test.mcse()));
        assertThat(test.mcse()).isLessThan(0.025 * Math.min(p, 1 - p));
        assertThat(test.predicted()).isCloseTo(predicted, withinPercentage(1));
        assertThat(test.reliable()).isTrue();
    }

    /** The plain way integrates nothing: it draws every count from a chain that runs without them. */
    @ParameterizedTest
    @MethodSource("org.loomap.engine.Simulator#everyModelAndFamily")
    @Tag("calibration")
    void agreesWithDrawingTheCounts(Model model, Family family) {
        var simulator = new Simulator(Maps.grids(5, 4, 2, 2, 1, 1), model, family, 2, 40, new Well19937c(8));
        Dataset plain = simulator.dataset(simulator.counts(simulator.typicalEffects()));
        // Neighbours and a distant area; a whole component; and a mixture with the island.
        Dataset data = plain.withGroups(
                List.of(group(plain, "a0 a1 a5 a6 a18"), group(plain, "a20 a21 a22 a23"), group(plain, "a7 a21 a24")));
        Settings settings = Settings.builder().model(model).build(data.size());
        List<Refit> refits =
                Fitter.of(data, settings).refit(new RefitTask(Question.GROUP, List.of(0, 1, 2), 10), () -> false);

        for (Refit refit : refits) {
            List<Integer> areas = data.groups().get(refit.subject()).areas();
            double observed = areas.stream().mapToDouble(data::observed).sum();
            Chain chain = Sampler.of(data, model, settings.priors()).chain(7);
            chain.initialise();
            chain.holdOut(areas);
            chain.warmUp(300, 2, () -> false);
            SummaryStatistics batches = new SummaryStatistics();
            for (int batch = 0; batch < 20; batch++) {
                double above = 0;
                for (int draw = 0; draw < 500; draw++) {
                    chain.advance(1, () -> false);
                    double[] effects = IntStream.range(0, data.size())
                            .mapToDouble(area -> areas.contains(area) ? chain.effect(area) : Double.NaN)
                            .toArray();
                    double total = Arrays.stream(simulator.counts(effects))
                            .filter(count -> !Double.isNaN(count))
                            .sum();
                    above += (1 + Math.signum(total - observed)) / 2;
                }
                batches.addValue(above / 500);
            }
            double error = Math.hypot(refit.mcse(), Math.sqrt(batches.getVariance() / 20));
            assertThat(refit.p().upper())
                    .as("group %d", refit.subject())
                    .isCloseTo(batches.getMean(), within(4 * error));
        }
    }

    @ParameterizedTest
    @MethodSource("org.loomap.engine.Simulator#everyModelAndFamily")
    void aGroupOfOneHasItsAreasOwnP(Model model, Family family) {
        var simulator = new Simulator(Maps.grids(5, 4), model, family, 2, 40, new Well19937c(9));
        Dataset plain = simulator.dataset(simulator.counts(simulator.typicalEffects()));
        Fitter fitter = Fitter.of(
                plain.withGroups(List.of(group(plain, "a7"))),
                Settings.builder().model(model).build(20));
        Refit group = fitter.refit(new RefitTask(Question.GROUP, List.of(0), 10), () -> false)
                .get(0);
        Refit area = fitter.refit(new RefitTask(Question.AREA, List.of(7), 10), () -> false)
                .get(0);

        assertThat(group.p().upper()).isCloseTo(area.p().upper(), within(4 * Math.hypot(group.mcse(), area.mcse())));
    }

    @Test
    void groupsChangeNothingElseAndSayWhatTheyLeftOut() {
        Dataset data = Studies.scotland("areas-missing.csv");
        Group everything = new Group("all", IntStream.range(0, 56).boxed().toList());
        AnalysisResult result = analyze(
                data.withGroups(List.of(group(data, "4 5 6"), group(data, "5"), everything, group(data, "6 5 4"))),
                Model.LEROUX);
        List<GroupTest> groups = result.summary().groups();

        assertThat(result.areas()).isEqualTo(analyze(data, Model.LEROUX).areas());
        assertThat(result.summary().refits()).isZero();
        assertThat(groups.get(0).observed()).isEqualTo(data.observed(3) + data.observed(5));
        assertThat(groups.get(3).p()).isEqualTo(groups.get(0).p());
        assertThat(groups.get(3).areas()).containsExactly("6", "5", "4");
        assertThat(groups.subList(1, 3)).allMatch(group -> Double.isNaN(group.p()) && !group.reliable());
        assertThat(String.join(" ", result.summary().warnings()))
                .contains("Not tested: '5', 'all'.", "total of 2 groups: '4 5 6', '6 5 4'.");
    }
}
