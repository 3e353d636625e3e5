package org.loomap.benchmarks;

import java.util.concurrent.TimeUnit;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.Priors;
import org.loomap.engine.sampler.Chain;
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

/** Whole sweeps, parameters included: the time for one area. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class SweepBenchmark {
    private static final int SIDE = 24;

    @Param
    public Model model = Model.CAR;

    private Chain chain = newChain(model);

    @Setup
    public void warmUp() {
        chain = newChain(model);
        chain.initialise();
        chain.warmUp(200, 2, () -> false);
    }

    @Benchmark
    @OperationsPerInvocation(SIDE * SIDE)
    public void sweep() {
        chain.advance(1, () -> false);
    }

    private static Chain newChain(Model model) {
        return Sampler.of(Lattice.of(SIDE, SIDE, Family.POISSON), model, Priors.defaults(model))
                .chain(1);
    }
}
