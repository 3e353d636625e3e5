package org.loomap.benchmarks;

import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.Priors;
import org.loomap.engine.sampler.Chains;
import org.loomap.engine.sampler.Sampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Whole sweeps, parameters included, of eight chains: the time for one area of one chain. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class SweepBenchmark {
    private static final int SIDE = 24;
    private static final int CHAINS = 8;

    @Param
    public Model model = Model.CAR;

    @Param({"false", "true"})
    public boolean vector;

    private Chains[] groups = {};

    @Setup
    public void warmUp() {
        Sampler sampler = Sampler.of(Lattice.of(SIDE, SIDE, Family.POISSON), model, Priors.defaults(model));
        int lanes = vector ? Sampler.widestLanes() : 1;
        groups = new Chains[CHAINS / lanes];
        for (int group = 0; group < groups.length; group++) {
            long first = (long) group * lanes;
            groups[group] =
                    sampler.chains(LongStream.range(first, first + lanes).toArray(), () -> false);
            groups[group].initialise();
            groups[group].warmUp(200, 2);
        }
    }

    @Benchmark
    @OperationsPerInvocation(SIDE * SIDE * CHAINS)
    public void sweep() {
        for (Chains chains : groups) {
            chains.advance(1);
        }
    }
}
