package org.loomap.benchmarks;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Settings;
import org.loomap.engine.pipeline.Decisions;
import org.loomap.engine.pipeline.Fitter;
import org.loomap.engine.result.Parameter;
import org.loomap.engine.step.DrawSink;
import org.loomap.engine.step.Tile;
import org.loomap.engine.step.Trace;

/** The sampler alone with default settings, once the JIT has finished. Its warm-up and its tiles are counted. */
final class WarmSampler {
    private static final int FITS = 6;

    private WarmSampler() {}

    static double leastEssPerCpuSecond(Dataset data) {
        Settings settings = Settings.builder().build(data.size());
        Fitter fitter = Fitter.of(data, settings);
        List<Trace> traces = new ArrayList<>();
        DrawSink sink = new DrawSink() {
            @Override
            public void accept(Tile tile) {}

            @Override
            public void accept(Trace trace) {
                traces.add(trace);
            }
        };
        long nanos = 0;
        for (int fit = 0; fit < FITS; fit++) {
            traces.clear();
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            Decisions.chainGroups(data.size(), settings).forEach(chains -> fitter.sample(0, chains, sink, () -> false));
            nanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
        }
        double leastEss = Decisions.convergence(data, settings, 0, traces).parameters().stream()
                .mapToDouble(Parameter::essBulk)
                .min()
                .orElseThrow();
        return leastEss / ((double) nanos / 1e9);
    }
}
