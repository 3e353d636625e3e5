package org.loomap.results.alert;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.engine.Loo;
import org.loomap.engine.Progress;
import org.loomap.engine.result.LooTest;
import org.loomap.formats.study.StudyInput;
import org.loomap.results.analysis.Examples;
import org.loomap.results.series.ShownArea;
import org.loomap.results.study.AlertRule;

class VerdictTest {
    private static final AlertRule BOTH = AlertRule.fromJson("{\"direction\": \"both\"}");
    private static final List<ShownArea> OUTBREAK = analysed("90");

    @Test
    void anOutbreakRaisesOneAlertHoweverOftenItIsSeen() {
        Verdict first = verdict(OUTBREAK, AlertRule.DEFAULT, List.of());
        assertThat(first.created()).singleElement().satisfies(alert -> {
            assertThat(alert.active).isTrue();
            assertThat(alert.version).isEqualTo(2);
            assertThat(alert.message)
                    .startsWith("Ayr (1) has more cases than the model explains in 2030-W01: 90 observed");
        });
        assertThat(verdict(OUTBREAK, AlertRule.DEFAULT, first.created())).isEqualTo(new Verdict(List.of(), List.of()));
    }

    @ParameterizedTest
    @CsvSource({"20, no longer counts", "'', its count is now missing"})
    void aCorrectionClearsIt(String count, String message) {
        List<Alert> active = verdict(OUTBREAK, AlertRule.DEFAULT, List.of()).created();
        Verdict verdict = verdict(analysed(count), AlertRule.DEFAULT, active);
        assertThat(verdict.ended()).isEqualTo(active);
        assertThat(verdict.created()).singleElement().satisfies(alert -> {
            assertThat(alert.raised || alert.active).isFalse();
            assertThat(alert.message).contains(message);
        });
    }

    @Test
    void aChangeOfSideClearsBeforeItRaises() {
        List<Alert> active = verdict(OUTBREAK, BOTH, List.of()).created();
        assertThat(verdict(analysed("0"), BOTH, active).created())
                .map(alert -> alert.direction + " " + alert.raised)
                .containsExactly("HIGH false", "LOW true");
    }

    @Test
    void anAlertOfAFitThatHasNotConvergedSaysSo() {
        assertThat(Verdict.of(Examples.queued(), OUTBREAK, false, AlertRule.DEFAULT, List.of())
                        .created())
                .singleElement()
                .matches(alert -> !alert.converged && alert.message.contains("has not converged"));
    }

    @Test
    void anAlertHasTheDigitsOfTheApi() {
        Alert alert = verdict(OUTBREAK, AlertRule.DEFAULT, List.of()).created().get(0);
        LooTest test = OUTBREAK.get(0).test();
        assertThat(Stream.of(test.p(), test.q(), test.z(), test.mcse())
                        .map(exact -> new BigDecimal(exact, new MathContext(7)).doubleValue()))
                .containsExactly(alert.p, alert.q, alert.z, alert.mcse);
        assertThat(alert.expected).isEqualTo(20.1234567891);
    }

    private static Verdict verdict(List<ShownArea> areas, AlertRule rule, List<Alert> active) {
        return Verdict.of(Examples.queued(), areas, true, rule, active);
    }

    private static List<ShownArea> analysed(String firstCount) {
        StudyInput input = Examples.input(firstCount);
        return ShownArea.of(
                input.areas(),
                Loo.analyze(input.dataset(), input.settings(Examples.options("{}")), 1, Progress.NONE)
                        .areas());
    }
}
