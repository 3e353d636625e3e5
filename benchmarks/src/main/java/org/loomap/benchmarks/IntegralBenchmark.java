package org.loomap.benchmarks;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.loomap.engine.input.Family;
import org.loomap.engine.integral.CountTable;
import org.loomap.engine.integral.Integrals;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One draw's tails and mass for a count of 12: from the tables, and by the quadrature that fills them. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(IntegralBenchmark.DRAWS)
public class IntegralBenchmark {
    static final int DRAWS = 500;

    private final CountTable table = Family.POISSON.observations().table(12, 10);
    private final double[] means =
            new SplittableRandom(1).doubles(DRAWS, 2, 2.8).toArray();
    private final double[] variances =
            new SplittableRandom(2).doubles(DRAWS, 0.01, 0.2).toArray();
    private final Integrals integrals = new Integrals();

    @Benchmark
    public double interpolated() {
        double sum = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            table.integrate(means[draw], variances[draw], integrals);
            sum += integrals.logOdds() + integrals.logMass();
        }
        return sum;
    }

    @Benchmark
    public double quadrature() {
        double sum = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            table.integrateDirectly(means[draw], variances[draw], integrals);
            sum += integrals.logOdds() + integrals.logMass();
        }
        return sum;
    }
}
