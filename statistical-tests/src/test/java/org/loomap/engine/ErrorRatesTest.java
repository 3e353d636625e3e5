package org.loomap.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Loocv;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.Settings;
import org.loomap.engine.pipeline.Fitter;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.result.LooTest;
import org.loomap.engine.result.ModelChecks;
import org.loomap.engine.step.Question;
import org.loomap.engine.step.RefitTask;

/** False alarms and detections on maps drawn from each model. {@code -Dloomap.full=true} gives the docs' figures. */
@Tag("calibration")
class ErrorRatesTest {
    private static final boolean FULL = Boolean.getBoolean("loomap.full");
    private static final int MAPS = FULL ? 300 : 25;
    private static final Graph MAP = Studies.northCarolina().graph();
    private static final double OUTBREAK = Math.log(2);

    private static Settings settings(Model model, long seed) {
        return Settings.builder().model(model).seed(seed).chains(4).draws(1500).build(MAP.size());
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void falseAlarmsKeepToTheirLevels(Model model) {
        var simulator = new Simulator(MAP, model, Family.POISSON, 2, 60, new Well19937c(11));
        long small = 0;
        int alarmed = 0;
        int uneven = 0;
        int patterned = 0;
        double byChance = 0;
        long flagged = 0;
        for (int map = 0; map < MAPS; map++) {
            Dataset data = simulator.dataset(simulator.counts(simulator.typicalEffects()));
            AnalysisResult result = Loo.analyze(data, settings(model, map), 2, Progress.NONE);
            small += Arrays.stream(Studies.column(result, test -> 2 * Math.min(test.p(), test.pLower())))
                    .filter(p -> p < 0.05)
                    .count();
            alarmed += Arrays.stream(Studies.column(result, LooTest::q)).anyMatch(q -> q < 0.1) ? 1 : 0;
            ModelChecks checks = result.summary().checks();
            uneven += checks.uniformity().distance() > checks.uniformity().limit() ? 1 : 0;
            patterned += checks.moran().z() > 2 ? 1 : 0;
            byChance += checks.flags().byChance();
            flagged += checks.flags().found();
        }
        double share = (double) small / (MAPS * MAP.size());
        System.out.printf(
                "%s, %d maps: two-sided p < 0.05 in %.2f%% of areas, any q < 0.1 on %.1f%% of maps; %d flags, %.0f by"
                        + " chance; %d uneven, %d patterned%n",
                model, MAPS, 100 * share, 100.0 * alarmed / MAPS, flagged, byChance, uneven, patterned);
        // Small counts make a mid-p cautious, so the share may fall short by a further tenth.
        double error = Math.sqrt(0.05 * 0.95 / (MAPS * MAP.size()));
        assertThat(share).isBetween(0.9 * 0.05 - 3 * error, Math.min(0.06, 0.05 + 3 * error));
        assertThat((double) alarmed).isLessThan(binomialLimit(0.1));
        assertThat((double) uneven).isLessThan(binomialLimit(0.05));
        assertThat((double) patterned).isLessThan(binomialLimit(0.05));
    }

    /** Exact only when the parameters come from their prior. On counts this small, a tenth of the areas is far off. */
    @Test
    void chanceExplainsTheFlagsOfSparseMapsDrawnFromThePrior() {
        RandomGenerator random = new Well19937c(13);
        var simulator = new Simulator(MAP, Model.LEROUX, Family.POISSON, 0.1, 8, random);
        int maps = 2 * MAPS;
        double byChance = 0;
        long flagged = 0;
        for (int map = 0; map < maps; map++) {
            double sigma = -Math.log(random.nextDouble()) / 4.605;
            double[] effects = simulator.effects(
                    0.3 * random.nextGaussian(), 0.3 * random.nextGaussian(), sigma, random.nextDouble());
            Settings settings = Settings.builder()
                    .model(Model.LEROUX)
                    .coefficientSd(0.3)
                    .chains(4)
                    .draws(500)
                    .seed((long) map)
                    .build(MAP.size());
            ModelChecks.Flags flags = Loo.analyze(
                            simulator.dataset(simulator.counts(effects)), settings, 2, Progress.NONE)
                    .summary()
                    .checks()
                    .flags();
            byChance += flags.byChance();
            flagged += flags.found();
        }
        System.out.printf("%d sparse maps from the prior: %d flags, %.0f by chance%n", maps, flagged, byChance);
        double allowed = 3 * Math.sqrt(byChance);
        assertThat((double) flagged).isBetween(byChance - allowed, byChance + allowed);
        assertThat(0.1 * maps * MAP.size()).isGreaterThan(byChance + allowed);
    }

    /** Under the default model and its own prior of tau, which is that of sqrt(0.001) / |z|. */
    @Test
    void theDefaultModelSaysMoreThanChanceExplainsOnlyWhenItIsSo() {
        RandomGenerator random = new Well19937c(14);
        var simulator = new Simulator(MAP, Model.CAR, Family.POISSON, 2, 60, random);
        int maps = 2 * MAPS;
        int said = 0;
        double byChance = 0;
        long flagged = 0;
        for (int map = 0; map < maps; map++) {
            double tau = Math.min(3, Math.sqrt(0.001) / Math.abs(random.nextGaussian()));
            double[] effects = simulator.effects(
                    0.3 * random.nextGaussian(),
                    0.3 * random.nextGaussian(),
                    tau,
                    simulator.dependence(random.nextDouble()));
            ModelChecks.Flags flags = flags(simulator.dataset(simulator.counts(effects)), map);
            said += flags.sentence().contains("more than chance explains") ? 1 : 0;
            byChance += flags.byChance();
            flagged += flags.found();
        }
        System.out.printf(
                "%d maps from car's prior: %d flags, %.0f by chance; more than chance on %d%n",
                maps, flagged, byChance, said);
        assertThat((double) flagged).isCloseTo(byChance, within(3 * Math.sqrt(byChance)));
        // Two standard errors are passed by chance on about one map in thirty.
        assertThat((double) said).isLessThan(maps / 30.0 + 3 * Math.sqrt(maps / 30.0));

        simulator = new Simulator(MAP, Model.CAR, Family.POISSON, 30, 60, random);
        // A fifth of the areas, far out on either side, are more than the field can absorb.
        Dataset calm = simulator.dataset(simulator.counts(new double[MAP.size()]));
        double[] counts = new double[MAP.size()];
        Arrays.setAll(
                counts,
                area -> Math.rint(Math.max(
                        0,
                        calm.expected(area)
                                + (area % 5 != 0 ? 0 : area % 10 == 0 ? 4 : -4) * Math.sqrt(calm.expected(area)))));
        assertThat(flags(simulator.dataset(counts), 0).sentence()).contains("more than chance explains");
    }

    private static ModelChecks.Flags flags(Dataset data, long seed) {
        Settings settings = Settings.builder()
                .coefficientSd(0.3)
                .chains(2)
                .draws(500)
                .loocv(Loocv.NONE)
                .seed(seed)
                .build(MAP.size());
        return Loo.analyze(data, settings, 2, Progress.NONE).summary().checks().flags();
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void iisDetectsWhatLoocvDetectsAndPchDoesNot(Model model) {
        RandomGenerator random = new Well19937c(12);
        var simulator = new Simulator(MAP, model, Family.POISSON, 2, 60, random);
        List<ToDoubleFunction<LooTest>> methods = List.of(LooTest::pPch, LooTest::pNis, LooTest::pGhost, LooTest::pIis);
        int[] detected = new int[methods.size()];
        int byRefit = 0;
        for (int map = 0; map < MAPS; map++) {
            double[] effects = simulator.typicalEffects();
            int area = random.nextInt(MAP.size());
            effects[area] += OUTBREAK;
            Dataset data = simulator.dataset(simulator.counts(effects));
            Settings settings = Settings.builder()
                    .model(model)
                    .seed((long) map)
                    .chains(4)
                    .draws(1500)
                    .loocv(Loocv.NONE)
                    .build(MAP.size());
            LooTest test = Loo.analyze(data, settings, 2, Progress.NONE)
                    .areas()
                    .get(area)
                    .test();
            Arrays.setAll(detected, k -> detected[k] + (methods.get(k).applyAsDouble(test) < 0.05 ? 1 : 0));
            double refitted = Fitter.of(data, settings)
                    .refit(new RefitTask(Question.AREA, List.of(area), 20), () -> false)
                    .get(0)
                    .p()
                    .upper();
            byRefit += refitted < 0.05 ? 1 : 0;
        }
        System.out.printf(
                "%s, %d doubled risks: found by PCH, nIS, ghosting, iIS %s and by LOOCV %d%n",
                model, MAPS, Arrays.toString(detected), byRefit);
        assertThat(Math.abs(detected[3] - byRefit)).isLessThanOrEqualTo(1 + MAPS / 100);
        assertThat(detected[0]).isLessThan(byRefit / 2);
    }

    /** Three standard errors above the expected number of maps. */
    private static double binomialLimit(double chance) {
        return MAPS * chance + 3 * Math.sqrt(MAPS * chance * (1 - chance));
    }
}
