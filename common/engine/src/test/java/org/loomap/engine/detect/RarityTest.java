package org.loomap.engine.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.loomap.engine.Detect;
import org.loomap.engine.DetectProgress;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;
import org.loomap.engine.numeric.Streams;
import org.loomap.engine.result.Signal;

/** What must hold of p on any series: each seed draws the map's size, the history, the counts and their variation. */
class RarityTest {
    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("loomap.seeds", 12));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void moreCasesInAnAreaAreNeverLessRare(int seed) {
        UniformRandomProvider random = Streams.generator(seed);
        Series series = background(random).series(seed);
        int area = random.nextInt(series.atlas().size());
        Period last = series.periods().get(series.periods().size() - 1);
        // Without a past the simulation itself follows the tested counts, and its error is a sixth of p.
        double slack = series.periods().size() > History.ENOUGH ? 1 : 7.0 / 6;
        double before = 1;
        for (double cases = Math.ceil(Math.sqrt(1 + last.observed(area)));
                cases < 2000 * (1 + last.observed(area));
                cases *= 3) {
            List<Signal> signals = signals(added(series, area, cases), settings(series));
            double p = signals.stream()
                    .filter(signal -> signal.areas().contains(String.valueOf(area)))
                    .mapToDouble(Signal::p)
                    .min()
                    .orElse(1);
            assertThat(p).as("%.0f more cases", cases).isLessThanOrEqualTo(before * slack);
            before = p;
        }
        assertThat(before).isLessThan(1e-3);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theAlarmRateOnlyFilters(int seed) {
        Series series = withOutbreak(seed);
        List<String> all = described(signals(series, settings(series).withAlarmRate(0.5)), 1);
        assertThat(all).isNotEmpty();
        for (double rate : new double[] {0.05, 0.01, 1e-5}) {
            assertThat(described(signals(series, settings(series).withAlarmRate(rate)), 1))
                    .isEqualTo(described(signals(series, settings(series).withAlarmRate(0.5)), rate));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noSignalHasFewerCasesThanAskedFor(int seed) {
        Series series = withOutbreak(seed);
        Signal first = signals(series, settings(series)).get(0);
        int cases = (int) first.observed();

        assertThat(signals(series, settings(series).withMinCases(cases + 1)))
                .allMatch(signal -> signal.observed() > cases);
        assertThat(signals(series, settings(series).withMinCases(2))).isNotEmpty();
    }

    private static Series withOutbreak(int seed) {
        Outbreaks simulator = background(Streams.generator(seed));
        simulator.planted = 1 + seed % 3;
        simulator.deviations = 9;
        return simulator.series(seed);
    }

    private static Outbreaks background(UniformRandomProvider random) {
        Outbreaks simulator = new Outbreaks(10 + random.nextInt(30));
        simulator.history = new int[] {0, 5, 20, 60}[random.nextInt(4)];
        simulator.interval = random.nextBoolean() ? Interval.WEEK : Interval.MONTH;
        simulator.median = Math.pow(10, random.nextDouble(-1.5, 2));
        simulator.rough = random.nextDouble(0.3);
        return simulator;
    }

    private static List<String> described(List<Signal> signals, double greatestP) {
        return signals.stream()
                .filter(signal -> signal.p() <= greatestP)
                .map(signal -> signal.kind() + " " + signal.areas() + " " + signal.since() + " " + signal.pattern()
                        + " " + signal.p() + " " + signal.predicted())
                .toList();
    }

    private static Series added(Series series, int area, double cases) {
        List<Period> periods = new ArrayList<>(series.periods());
        Period last = periods.remove(periods.size() - 1);
        double[] counts =
                IntStream.range(0, last.size()).mapToDouble(last::observed).toArray();
        counts[area] += cases;
        periods.add(Period.of(
                last.label(),
                last.step(),
                counts,
                IntStream.range(0, last.size()).mapToDouble(last::exposure).toArray()));
        return Series.of(series.family(), series.atlas(), series.interval(), periods);
    }

    private static DetectSettings settings(Series series) {
        return DetectSettings.defaults(series.interval());
    }

    private static List<Signal> signals(Series series, DetectSettings settings) {
        return Detect.detect(series, settings, series.periods().size() - 1, 1, DetectProgress.NONE)
                .signals();
    }
}
