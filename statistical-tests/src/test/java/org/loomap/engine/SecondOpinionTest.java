package org.loomap.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Loocv;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.ScalePrior;
import org.loomap.engine.input.Settings;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.result.AreaResult;
import org.loomap.engine.result.LooTest;
import org.loomap.engine.result.Warning;

/** {@code -Dloomap.full=true} gives the manual's table of false alarms. */
class SecondOpinionTest {
    private static final boolean FULL = Boolean.getBoolean("loomap.full");
    private static final int MOTHERWELL = 43;

    private static Stream<LooTest> tests(AnalysisResult result) {
        return result.areas().stream().map(AreaResult::test).filter(Objects::nonNull);
    }

    /** Short and without refits of its own, which changes no area's side of q = 0.1 but by Monte Carlo error. */
    private static AnalysisResult quickly(Dataset data, Model model, long seed) {
        return Loo.analyze(
                data,
                Settings.builder()
                        .model(model)
                        .seed(seed)
                        .chains(2)
                        .draws(700)
                        .warmup(200)
                        .loocv(Loocv.NONE)
                        .build(data.size()),
                1,
                Progress.NONE);
    }

    static Stream<Arguments> quietMaps() {
        if (!FULL) {
            return Stream.of(Arguments.of(QuietMaps.EVEN, 4, 3, 100), Arguments.of(QuietMaps.UNEVEN, 6, 5, 30));
        }
        int[][] sizes = {{5, 2, 200}, {6, 5, 100}, {10, 10, 100}, {25, 20, 25}};
        return Arrays.stream(sizes)
                .flatMap(size ->
                        Arrays.stream(QuietMaps.values()).map(kind -> Arguments.of(kind, size[0], size[1], size[2])));
    }

    @ParameterizedTest
    @MethodSource("quietMaps")
    void fewQuietMapsHaveAnAreaThatStandsOutUndisputed(QuietMaps kind, int width, int height, int maps) {
        RandomGenerator random = new Well19937c(21);
        int standingOut = 0;
        int undisputed = 0;
        int beyondChance = 0;
        for (int map = 0; map < maps; map++) {
            AnalysisResult result = quickly(kind.draw(width, height, random), Model.CAR, map);
            assertThat(tests(result)).allMatch(test -> test.standsOut() == (test.disputed() != null));
            standingOut += tests(result).anyMatch(LooTest::standsOut) ? 1 : 0;
            undisputed += tests(result).anyMatch(test -> test.standsOut() && !test.isDisputed()) ? 1 : 0;
            beyondChance += result.summary().checks().flags().sentence().contains("more than chance") ? 1 : 0;
        }

        System.out.printf(
                "%s, %d areas, %d maps: an area stands out on %.0f%%, undisputed on %.0f%%; more flags than chance on %.0f%%%n",
                kind,
                width * height,
                maps,
                100.0 * standingOut / maps,
                100.0 * undisputed / maps,
                100.0 * beyondChance / maps);

        double allowed = 0.1 * maps + 2 * Math.sqrt(0.1 * 0.9 * maps);
        if (kind != QuietMaps.HEAVY_TAILED) {
            assertThat((double) undisputed).isLessThanOrEqualTo(allowed);
        }
        if (!FULL) {
            assertThat((double) standingOut)
                    .as("these maps would fail without the second opinion")
                    .isGreaterThan(allowed);
        }
    }

    @Test
    void anOutbreakIsUpheld() {
        AnalysisResult result = quickly(Studies.scotland("areas-outbreak.csv"), Model.CAR, 1);

        assertThat(result.areas().get(MOTHERWELL).test().disputed()).isFalse();
        assertThat(result.summary().secondOpinion()).isEqualTo(Model.BYM2);
    }

    @Test
    void theSecondModelNeedsNoSecondOpinion() {
        AnalysisResult result = Loo.analyze(
                Studies.scotland("areas-outbreak.csv"),
                Settings.builder()
                        .model(Model.BYM2)
                        .scalePrior(ScalePrior.parse("exponential(1)"))
                        .draws(300)
                        .loocv(Loocv.NONE)
                        .build(56),
                1,
                Progress.NONE);

        assertThat(result.areas().get(MOTHERWELL).test().disputed()).isFalse();
        assertThat(result.summary().secondOpinion()).isNull();
    }

    /** A prior that allows no variation makes dozens stand out, which one fit of the second model then sorts. */
    @Test
    void amongManyThatStandOutOnlyTheOutbreakIsUpheld() {
        Dataset quiet = QuietMaps.UNEVEN.draw(16, 16, new Well19937c(22));
        double[] expected =
                IntStream.range(0, quiet.size()).mapToDouble(quiet::exposure).toArray();
        double[] observed = IntStream.range(0, quiet.size())
                .mapToDouble(area -> area == 55 ? Math.rint(10 * expected[area]) : quiet.observed(area))
                .toArray();
        Dataset data = Dataset.of(Family.POISSON, quiet.ids(), observed, expected, List.of(), quiet.graph());
        Settings rigid = Settings.builder()
                .model(Model.IID)
                .scalePrior(new ScalePrior.HalfNormal(0.001))
                .warmup(5000)
                .chains(2)
                .draws(300)
                .loocv(Loocv.NONE)
                .build(quiet.size());
        AnalysisResult result = Loo.analyze(data, rigid, 1, Progress.NONE);

        assertThat(tests(result).filter(LooTest::isDisputed)).hasSizeGreaterThan(20);
        assertThat(tests(result).filter(test -> test.standsOut() && !test.isDisputed()))
                .containsExactly(result.areas().get(55).test());
        assertThat(result.summary().codedWarnings())
                .filteredOn(warning -> warning.code().equals("disputed"))
                .singleElement()
                .extracting(Warning::text)
                .asString()
                .contains("DISPUTED", "--model bym2 and --prior-scale 'exponential(1)'");
    }
}
