package org.loomap.engine.answer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.loomap.engine.Loo;
import org.loomap.engine.Progress;
import org.loomap.engine.Studies;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.Settings;
import org.loomap.engine.result.AreaResult;
import org.loomap.engine.result.Flag;
import org.loomap.engine.result.ModelChecks;
import org.loomap.engine.result.Predictive;
import org.loomap.engine.result.Risk;
import org.loomap.engine.step.AreaEstimate;
import org.loomap.engine.step.Estimates;
import org.loomap.engine.step.Tails;

class AnswerTest {
    private static final Dataset DATA = Studies.northCarolina();
    private static final Settings SETTINGS = Settings.builder().build(100);

    private static AreaEstimate estimate(double upper, double lower, double mcse) {
        Tails tails = new Tails(upper, lower);
        return new AreaEstimate(
                new Risk(100, 1, 200, 1),
                new AreaEstimate.Tests(tails, tails, tails, tails, mcse, -12, 0.1, 1e5),
                new Predictive(List.of(), List.of()));
    }

    private static ModelChecks checks(IntToDoubleFunction p) {
        List<AreaEstimate> areas = new ArrayList<>();
        for (int area = 0; area < 100; area++) {
            areas.add(estimate(p.applyAsDouble(area), 1 - p.applyAsDouble(area), 0));
        }
        return Checks.of(DATA, SETTINGS, AreaAnswers.of(DATA, SETTINGS, new Estimates(areas), List.of()));
    }

    @Test
    void adjustsAsRsPAdjustDoesAndSkipsMissingAreas() {
        double[] q = AreaAnswers.benjaminiHochberg(new double[] {0.01, 0.04, 0.03, 0.5, 0.002, Double.NaN});
        assertThat(Arrays.copyOf(q, 5)).containsExactly(new double[] {0.025, 0.05, 0.05, 0.5, 0.01}, within(1e-12));
        assertThat(q[5]).isNaN();
    }

    @Test
    void aHeavyTailOfWeightsIsExcusedOnlyWhereTheCountIsAllButSure() {
        Tails half = new Tails(0.5004, 0.4996);
        AreaEstimate.Tests sure = new AreaEstimate.Tests(half, half, half, half, 1e-5, Math.log(0.9992), 1.5, 1e5);
        AreaEstimate.Tests likely = new AreaEstimate.Tests(half, half, half, half, 1e-5, Math.log(0.998), 1.5, 1e5);
        AreaEstimate.Tests fewDraws = new AreaEstimate.Tests(half, half, half, half, 1e-5, Math.log(0.9992), 1.5, 99);

        assertThat(AreaAnswers.weightsHold(DATA, SETTINGS, 1, sure)).isTrue();
        assertThat(AreaAnswers.weightsHold(DATA, SETTINGS, 1, likely)).isFalse();
        assertThat(AreaAnswers.weightsHold(DATA, SETTINGS, 1, fewDraws)).isFalse();
    }

    @Test
    void flagsBothTailsAndMarksThoseThatCouldFlip() {
        List<AreaResult> areas = AreaAnswers.of(
                DATA,
                SETTINGS,
                new Estimates(List.of(
                        estimate(0.025, 0.975, 0.001),
                        estimate(0.049, 0.951, 0.001),
                        estimate(0.949, 0.051, 0.001),
                        estimate(1, 1e-30, 1e-32))),
                List.of());
        assertThat(areas)
                .extracting(area -> area.test().flag())
                .containsExactly(Flag.HIGH, Flag.HIGH, Flag.NONE, Flag.LOW);
        assertThat(areas).extracting(area -> area.test().borderline()).containsExactly(false, true, true, false);
        assertThat(areas.get(0).test().z()).isCloseTo(1.959964, within(1e-6));
        assertThat(areas.get(3).test().z()).isCloseTo(-11.46402, within(1e-5));
        assertThat(areas.get(3).test().q()).isCloseTo(8e-30, within(1e-40));
    }

    @Test
    void evenPValuesPassTheChecks() {
        ModelChecks checks = checks(area -> (area * 37 % 100 + 0.5) / 100);
        assertThat(checks.pit().shares()).allSatisfy(share -> assertThat(share).isCloseTo(0.1, within(1e-9)));
        assertThat(checks.uniformity().distance()).isCloseTo(0, within(1e-9));
        assertThat(checks.flags().found()).isEqualTo(10);
        assertThat(checks.flags().byChance()).isCloseTo(10, within(1e-9));
    }

    @Test
    void pValuesAtTheEndsMeanPredictionsThatAreTooNarrow() {
        ModelChecks checks = checks(area -> area % 2 == 0 ? 0.01 : 0.99);
        assertThat(checks.pit().sentence()).startsWith("100%").contains("too narrow");
        assertThat(checks.uniformity().sentence()).contains("not evenly spread");
        assertThat(checks.flags().sentence()).contains("more than chance explains");
    }

    @Test
    void aModelWithoutNeighboursLeavesScotlandsPatternInItsResiduals() {
        Settings iid = Settings.builder().model(Model.IID).draws(500).build(56);
        ModelChecks.Moran moran = Loo.analyze(Studies.scotland("areas.csv"), iid, 1, Progress.NONE)
                .summary()
                .checks()
                .moran();
        assertThat(moran.z()).isNotNaN().isGreaterThan(3);
        assertThat(moran.sentence()).contains("not caught");
    }
}
