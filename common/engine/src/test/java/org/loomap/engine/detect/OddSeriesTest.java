package org.loomap.engine.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.loomap.engine.Detect;
import org.loomap.engine.DetectProgress;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.Covariate;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;
import org.loomap.engine.numeric.Streams;
import org.loomap.engine.result.Detection;
import org.loomap.engine.result.Signal;
import org.loomap.engine.result.Total;

/** Whatever is valid gets an answer that keeps the contract: tiny maps, wild counts, gaps, islands, all at once. */
class OddSeriesTest {
    static IntStream seeds() {
        return IntStream.range(Integer.getInteger("loomap.first", 0), Integer.getInteger("loomap.seeds", 150));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theAnswerKeepsItsContract(int seed) {
        Series series = series(Streams.generator(seed));
        int first = Math.max(0, series.periods().size() - 2);
        Detection detection =
                Detect.detect(series, DetectSettings.defaults(series.interval()), first, 1, DetectProgress.NONE);

        assertThat(detection.tested()).hasSize(series.periods().size() - first);
        assertThat(detection.areas()).hasSize(series.atlas().size());
        List<Total> totals = new ArrayList<>(detection.tested());
        totals.addAll(detection.history());
        totals.addAll(detection.areas());
        Set<String> cells = new HashSet<>();
        for (Signal signal : detection.signals()) {
            assertThat(signal.p()).isBetween(1e-100, 0.05 + 1e-12);
            assertThat(signal.predicted()).isFinite().isPositive().isLessThan(signal.observed());
            assertThat(signal.areas()).allMatch(area -> cells.add(signal.period() + " " + area));
            assertThat(signal.areas().size() > 1).isEqualTo(signal.kind() == Signal.Kind.CLUSTER);
            if (signal.kind() != Signal.Kind.MAP) {
                int[] areas =
                        signal.areas().stream().mapToInt(Integer::parseInt).toArray();
                assertThat(series.atlas().only(areas).graph().components()).isOne();
            }
            totals.addAll(signal.curve());
        }
        assertThat(totals).filteredOn(total -> !Double.isNaN(total.predicted())).allSatisfy(total -> {
            assertThat(total.predicted()).isFinite().isNotNegative();
            assertThat(total.upper()).isFinite();
            assertThat(total.lower()).isBetween(0.0, total.upper());
        });
    }

    private static Series series(UniformRandomProvider random) {
        int areas = 1 + random.nextInt(1 + random.nextInt(30));
        int[] from = random.ints(random.nextInt(3 * areas), 0, areas).toArray();
        int[] edges = IntStream.of(from).filter(area -> area > 0).toArray();
        Graph graph =
                Graph.of(areas, edges, IntStream.of(edges).map(random::nextInt).toArray());
        Family family = random.nextInt(3) == 0 ? Family.BINOMIAL : Family.POISSON;
        double scale = Math.pow(10, random.nextDouble(-2, 6));
        double wildness = Math.pow(random.nextDouble(), 3) * 4;
        double missing = Math.pow(random.nextDouble(), 4);
        double rate = Math.pow(10, random.nextDouble(-3, 2));
        boolean suppressed = random.nextInt(5) == 0;
        boolean covariate = random.nextInt(4) == 0;
        double[] exposure = random.doubles(areas, -3, 3)
                .map(log -> family == Family.BINOMIAL ? Math.ceil(scale * Math.exp(log)) : scale * Math.exp(log))
                .toArray();
        List<Period> periods = new ArrayList<>();
        long step = random.nextInt(-50, 50);
        for (int index = random.nextInt(1 + random.nextInt(30)); index >= 0; index--) {
            double level = rate * (random.nextInt(12) == 0 ? 1e-9 : Math.exp(wildness * random.nextDouble(-1, 1)));
            double[] counts = new double[areas];
            double[] least = new double[areas];
            double[] most = new double[areas];
            for (int area = 0; area < areas; area++) {
                double risk =
                        level * Math.exp(wildness * random.nextDouble(-1, 1)) * (random.nextInt(40) == 0 ? 50 : 1);
                double count = PoissonSampler.of(random, Math.min(5e8, exposure[area] * risk))
                        .sample();
                counts[area] = random.nextDouble() < missing
                        ? Double.NaN
                        : Math.min(count, family.observations().largestCount(exposure[area]));
                least[area] = suppressed && counts[area] < 5 ? 0 : Double.NaN;
                most[area] = 4;
            }
            step += random.nextInt(8) == 0 ? 1 + random.nextInt(9) : 1;
            periods.add(Period.of("p" + step, step, counts, exposure)
                    .withRanges(least, most)
                    .withCovariates(
                            covariate
                                    ? List.of(Covariate.of(
                                            "x", random.doubles(areas).toArray()))
                                    : List.of())
                    .withKnownOutbreak(BitSet.valueOf(new long[] {random.nextInt(10) == 0 ? random.nextLong() : 0})));
        }
        Atlas atlas =
                Atlas.of(IntStream.range(0, areas).mapToObj(String::valueOf).toList(), graph);
        return Series.of(
                family, atlas, List.of(Interval.values()).get(random.nextInt(Interval.values().length)), periods);
    }
}
