package org.loomap.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.engine.Progress;
import org.loomap.engine.concurrent.Workers;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.Settings;
import org.loomap.engine.step.Layout;

/** An analysis as short as these would stay on one thread, so the round is run by itself. */
class LocalRoundTest {
    private static final int AREAS = 1000;
    private static final Dataset DATA = Dataset.of(
            Family.POISSON,
            IntStream.range(0, AREAS).mapToObj(area -> "a" + area).toList(),
            new Random(1).ints(AREAS, 0, 12).asDoubleStream().toArray(),
            new Random(2).doubles(AREAS, 3, 8).toArray(),
            List.of(),
            Graph.withoutEdges(AREAS));

    @ParameterizedTest
    @CsvSource({"1,2", "5,2", "3,16"})
    void threadsChangeNoDigit(int chains, int threads) {
        Settings settings = Settings.builder()
                .model(Model.IID)
                .chains(chains)
                .warmup(20)
                .draws(40)
                .build(AREAS);
        Layout layout = Layout.of(AREAS, settings);

        assertThat(List.of(layout.blocks(), layout.batches())).allMatch(count -> count > 1);
        assertThat(round(settings, threads)).isEqualTo(round(settings, 1));
    }

    private static List<Record> round(Settings settings, int threads) {
        List<ChainRun> runs = IntStream.range(0, settings.chains())
                .mapToObj(Fitter.of(DATA, settings)::newRun)
                .toList();
        Merger merger = Merger.of(DATA, settings);
        try (Workers workers = new Workers(threads)) {
            return List.of(
                    new LocalRound(DATA, settings, merger, workers, Progress.NONE).run(runs, 0), merger.finish());
        }
    }
}
