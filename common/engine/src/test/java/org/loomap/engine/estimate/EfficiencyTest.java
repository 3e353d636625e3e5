package org.loomap.engine.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.engine.input.Settings;
import org.loomap.engine.step.Layout;

class EfficiencyTest {
    /** An AR(1) series with correlation c has the efficiency (1 - c) / (1 + c). The stretches' scales differ. */
    @ParameterizedTest
    @CsvSource({"0,1", "0.6,0.25"})
    void measuresTheShareOfEffectiveDraws(double correlation, double expected) {
        Random random = new Random(1);
        int stretches = 800;
        Efficiency efficiency = new Efficiency(stretches);
        double state = 0;
        for (int stretch = 0; stretch < stretches; stretch++) {
            double logScale = random.nextGaussian();
            double sum = 0;
            double squares = 0;
            for (int draw = 0; draw < 200; draw++) {
                state = correlation * state + random.nextGaussian();
                double value = (10 + state) / Math.exp(logScale);
                sum += value;
                squares += value * value;
            }
            efficiency.add(stretch, 200, logScale, sum, squares);
        }

        assertThat(efficiency.value()).isCloseTo(expected, within(3 * expected * Math.sqrt(2.0 / stretches)));
    }

    /** loo's rule is ceiling(min(0.2 S, 3 sqrt(S / r_eff))). */
    @ParameterizedTest
    @CsvSource({"1,300", "0.25,600", "NaN,300", "2,300", "0.001,900"})
    void correlatedDrawsGetALongerParetoTail(double efficiency, int length) {
        assertThat(Layout.of(50, Settings.builder().chains(4).draws(2500).build(50))
                        .tailLength(efficiency))
                .isEqualTo(length);
    }
}
