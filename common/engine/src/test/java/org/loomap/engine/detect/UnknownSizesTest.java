package org.loomap.engine.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.engine.Detect;
import org.loomap.engine.DetectProgress;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;
import org.loomap.engine.numeric.Streams;
import org.loomap.engine.result.Signal;

/** Thirty areas whose sizes span three orders of magnitude, and are not given. */
class UnknownSizesTest {
    private static final int AREAS = 30;
    private static final int SERIES = 60;
    private static final Atlas ATLAS = Atlas.of(
                    IntStream.range(0, AREAS).mapToObj(Integer::toString).toList(), Graph.withoutEdges(AREAS))
            .withoutSizes();

    /** The first area never has a case but these. */
    private static List<Signal> signals(int seed, int history, double median, int extra) {
        UniformRandomProvider random = Streams.generator(seed);
        double[] means = ZigguratSampler.NormalizedGaussian.of(random)
                .samples(AREAS)
                .map(z -> median * Math.exp(1.5 * z))
                .toArray();
        double[] ones = new double[AREAS];
        Arrays.fill(ones, 1);
        List<Period> periods = new ArrayList<>();
        for (int step = 0; step <= history; step++) {
            double[] counts = Arrays.stream(means)
                    .map(mean -> PoissonSampler.of(random, mean).sample())
                    .toArray();
            counts[0] = step == history ? extra : 0;
            periods.add(Period.of("t" + step, step, counts, ones));
        }
        return Detect.detect(
                        Series.of(Family.POISSON, ATLAS, Interval.STEP, periods),
                        DetectSettings.defaults(Interval.STEP),
                        history,
                        1,
                        DetectProgress.NONE)
                .signals();
    }

    /** At a rate of 5%, 60 series have 10 alarms or more once in a thousand times. */
    @ParameterizedTest
    @CsvSource({"3, 0.1", "3, 5", "12, 0.1", "12, 5"})
    void largeAreasGiveNoAlarmsButFirstCasesDo(int history, double median) {
        assertThat(IntStream.range(0, SERIES)
                        .filter(seed -> !signals(seed, history, median, 0).isEmpty()))
                .hasSizeLessThan(10);
        assertThat(signals(0, history, median, 15))
                .anyMatch(signal -> signal.areas().equals(List.of("0")));
    }
}
