package org.loomap.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RoundingTest {
    @Property(seed = "1", tries = 300)
    void aValueMovesByHalfAStepAtMostAndKeepsItsSign(
            @ForAll long seed,
            @ForAll @IntRange(min = -30, max = 12) int logSd,
            @ForAll @IntRange(min = -50, max = 50) int centre,
            @ForAll @IntRange(max = 100_000) int cases) {
        Random random = new Random(seed);
        double sd = Math.scalb(1.0, logSd);
        float[] exact = new float[200];
        for (int k = 0; k < exact.length; k++) {
            exact[k] = (float) (centre / 10.0 + sd * random.nextGaussian());
        }
        float[] rounded = exact.clone();

        Rounding.round(rounded, 1, exact.length - 2, cases);

        var range = IntStream.range(0, exact.length).mapToDouble(k -> exact[k]).summaryStatistics();
        double step = Math.min((range.getMax() - range.getMin()) / 256, 1 / (64 * Math.sqrt(cases + 1)));
        for (int k = 0; k < exact.length; k++) {
            assertThat((double) rounded[k]).isCloseTo(exact[k], within(step / 2));
            assertThat(rounded[k] > 0).isEqualTo(exact[k] > 0);
        }
        assertThat(rounded).startsWith(exact[0]).endsWith(exact[exact.length - 1]);
    }
}
