package org.loomap.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Integration;
import org.loomap.engine.input.Settings;
import org.loomap.engine.pipeline.Estimator;
import org.loomap.engine.pipeline.Fitter;
import org.loomap.engine.step.DrawSink;
import org.loomap.engine.step.Tile;
import org.loomap.engine.step.Trace;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** All that an estimator does with tiles: the time for one area in one draw. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class TileBenchmark {
    private static final int SIDE = 8;
    private static final int CHAINS = 8;
    private static final int DRAWS = 1000;

    @Param
    public Integration integration = Integration.QUADRATURE;

    private final List<Tile> tiles = new ArrayList<>();

    @Setup
    public void sample() {
        Dataset data = Lattice.of(SIDE, SIDE, Family.POISSON);
        Settings settings = Settings.builder()
                .chains(CHAINS)
                .draws(DRAWS)
                .integration(integration)
                .build(data.size());
        DrawSink sink = new DrawSink() {
            @Override
            public void accept(Tile tile) {
                tiles.add(tile);
            }

            @Override
            public void accept(Trace trace) {}
        };
        Fitter.of(data, settings).sample(0, List.of(0), sink, () -> false);
    }

    @Benchmark
    @OperationsPerInvocation(SIDE * SIDE * DRAWS)
    public void estimate(Blackhole partials) {
        for (Tile tile : tiles) {
            partials.consume(Estimator.estimate(tile));
        }
    }
}
