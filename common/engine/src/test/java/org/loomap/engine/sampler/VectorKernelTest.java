package org.loomap.engine.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.stream.LongStream;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.loomap.engine.Maps;
import org.loomap.engine.Simulator;
import org.loomap.engine.Studies;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.Priors;

class VectorKernelTest {
    @Test
    void isPartOfTheBuild() throws ClassNotFoundException {
        assertThat(Class.forName("org.loomap.engine.sampler.VectorKernel")).isAssignableTo(Kernel.class);
    }

    /** Long enough for the JIT to take over part-way, so interpreted and compiled vectors are both compared. */
    @ParameterizedTest
    @MethodSource("org.loomap.engine.Simulator#everyModelAndFamily")
    void givesEachLaneTheBitsOfTheScalarKernel(Model model, Family family) {
        assumeTrue(Sampler.widestLanes() > 1, "skipped: this processor has no wide vector registers");
        var simulator = new Simulator(Maps.grids(5, 4, 3, 2, 1, 1), model, family, 0.2, 200, new Well19937c(1));
        double[] counts = simulator.counts(simulator.typicalEffects());
        counts[7] = Double.NaN;
        Dataset data = Studies.hiding(simulator.dataset(counts), 1, 3);
        Sampler sampler = Sampler.of(data, model, Priors.defaults(model));
        long[] seeds = LongStream.range(1, Sampler.widestLanes()).toArray();
        Chains start = sampler.chains(new long[] {99}, () -> false);
        start.initialise();

        for (boolean refit : new boolean[] {false, true}) {
            Chains together = run(sampler.chains(seeds, () -> false), refit ? start : null, 0, seeds.length);
            for (int lane = 0; lane < seeds.length; lane++) {
                Chains alone =
                        run(sampler.chains(new long[] {seeds[lane]}, () -> false), refit ? start : null, lane, 1);
                for (int area = 0; area < data.size(); area++) {
                    together.condition(area);
                    alone.condition(area);
                    assertThat(together.conditionalMean(area, lane)).isEqualTo(alone.conditionalMean(area, 0));
                    assertThat(together.conditionalVariance(area, lane)).isEqualTo(alone.conditionalVariance(area, 0));
                }
            }
        }
    }

    private static Chains run(Chains chains, Chains start, int firstHeldOut, int lanes) {
        if (start == null) {
            chains.initialise();
        } else {
            chains.startFrom(start);
            for (int lane = 0; lane < lanes; lane++) {
                chains.holdOut(List.of(firstHeldOut + lane, 20), lane);
            }
        }
        chains.warmUp(100, 2);
        chains.advance(1500);
        return chains;
    }
}
