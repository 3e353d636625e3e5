package org.loomap.results.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.engine.result.Flag;
import org.loomap.engine.result.LooTest;
import org.loomap.engine.result.Method;
import org.loomap.formats.InputException;
import org.loomap.results.study.AlertRule.Direction;

class AlertRuleTest {
    private static LooTest test(double p, double q, double mcse) {
        return new LooTest(
                p, p, p, p, Double.NaN, p, 1 - p, Method.IIS, mcse, 0, true, 0, 0, q, Flag.NONE, false, null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {}                                  | 0.001 | 0.099 | 0      | NONE | HIGH
            {}                                  | 0.001 | 0.1   | 0      | NONE | NONE
            {}                                  | 0.001 | 0.149 | 0      | HIGH | HIGH
            {}                                  | 0.001 | 0.151 | 0      | HIGH | NONE
            {}                                  | 0.001 | 0.18  | 0.0001 | HIGH | HIGH
            {}                                  | 0.001 | 0.19  | 0.0001 | HIGH | NONE
            {}                                  | 0.001 | 0.19  | NaN    | HIGH | NONE
            {}                                  | 0     | 0     | 0      | NONE | HIGH
            {}                                  | 0.999 | 0.01  | 0      | HIGH | NONE
            {"direction": "both"}               | 0.999 | 0.01  | 0      | HIGH | LOW
            {"direction": "both"}               | 0.999 | 0.12  | 0      | HIGH | NONE
            {"direction": "none"}               | 0.001 | 0.01  | 0      | HIGH | NONE
            {"measure": "p", "threshold": 0.05} | 0.04  | 0.9   | 0      | NONE | HIGH
            {"measure": "p", "direction": "low"} | 0.96 | 0.9   | 0      | NONE | LOW
            """)
    void judges(String rule, double p, double q, double mcse, Direction before, Direction now) {
        assertThat(AlertRule.fromJson(rule).judge(test(p, q, mcse), before)).isEqualTo(now);
    }

    /** Even an error of a tenth of p, several times the usual one, would have to swing by more than five of itself. */
    @Property(seed = "1", tries = 200)
    void noiseAloneNeverClearsAnAlert(
            @ForAll @DoubleRange(min = 0.05, max = 0.25) @Scale(3) double trueQ, @ForAll long seed) {
        Random random = new Random(seed);
        Direction state = Direction.NONE;
        for (int run = 0; run < 100; run++) {
            double q = trueQ * (1 + 0.1 * Math.max(-2.8, Math.min(2.8, random.nextGaussian())));
            Direction now = AlertRule.DEFAULT.judge(test(q / 100, q, 0.1 * trueQ / 100), state);
            assertThat(now).isIn(state, Direction.HIGH);
            state = now;
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"threshold": 0}                            | above 0
            {"threshold": 5}                            | up to 0.5
            {"threshold": "0.1"}                        | without quotes
            {"threshold": 0.2, "clear_threshold": 0.1}  | from the threshold
            {"direction": "up"}                         | high, low, both, none
            {"treshold": 0.2}                           | unknown member
            """)
    void refuses(String rule, String reason) {
        assertThatThrownBy(() -> AlertRule.fromJson(rule))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void isReadBackAsItWasWritten() {
        AlertRule rule = AlertRule.fromJson("{\"direction\": \"low\", \"measure\": \"p\", \"threshold\": 1e-7}");
        assertThat(AlertRule.fromJson(rule.toJson())).isEqualTo(rule);
        assertThat(AlertRule.fromJson("{}")).isEqualTo(AlertRule.DEFAULT);
    }
}
