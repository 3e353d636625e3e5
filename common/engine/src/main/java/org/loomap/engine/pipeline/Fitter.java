package org.loomap.engine.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Loocv;
import org.loomap.engine.input.Settings;
import org.loomap.engine.numeric.Streams;
import org.loomap.engine.sampler.Chains;
import org.loomap.engine.sampler.Sampler;
import org.loomap.engine.step.DrawSink;
import org.loomap.engine.step.Layout;
import org.loomap.engine.step.Refit;
import org.loomap.engine.step.RefitTask;

/** The sampling steps: the full-data fit and the refits. Costly to make, and safe to share between threads. */
public final class Fitter {
    /** Chains or refits in one request: the lanes of the widest vector registers. */
    static final int GROUP = 8;

    /** Site updates under which a job ends before the JIT has made vector code fast. */
    private static final double LEAST_WORK_FOR_LANES = 5e7;

    private static final double USUAL_REFIT_SWEEPS = 2000;
    private static final int LEAST_REFIT_WARMUP = 100;
    private static final int REFIT_TUNING_WINDOW = 25;

    private final Dataset data;
    private final Settings settings;
    private final Sampler sampler;
    private @Nullable Chains refitStart;
    private int refitStartMemory;

    private Fitter(Dataset data, Settings settings) {
        this.data = data;
        this.settings = settings;
        this.sampler = Sampler.of(data, settings.model(), settings.priors());
    }

    /**
     * Prepares the model.
     *
     * @throws IllegalArgumentException if a spatial model has no neighbours, or a covariate is constant
     */
    public static Fitter of(Dataset data, Settings settings) {
        return new Fitter(data, settings);
    }

    /** The chains, in groups that are best run together. */
    public static List<List<Integer>> chainGroups(Settings settings) {
        return groups(IntStream.range(0, settings.chains()).boxed().toList(), GROUP);
    }

    /**
     * Runs these chains of a round on the calling thread.
     *
     * @throws CancellationException soon after {@code cancelled}, which is asked at every sweep, answers true
     */
    public void sample(int round, List<Integer> chains, DrawSink sink, BooleanSupplier cancelled) {
        List<ChainRun> runs = runs(round, chains, cancelled);
        for (int batch = 0; batch < Layout.of(data.size(), settings).batches(); batch++) {
            for (ChainRun run : runs) {
                ChainRun.Batch drawn = run.run(batch);
                drawn.traces().forEach(sink::accept);
                drawn.tiles().forEach(tiles -> tiles.forEach(sink::accept));
            }
        }
    }

    /**
     * Refits each of the task's areas on the calling thread. An area's outcome does not depend on its companions.
     *
     * @throws CancellationException soon after {@code cancelled}, which is asked at every sweep, answers true
     */
    public List<Refit> refit(RefitTask task, BooleanSupplier cancelled) {
        if (task.memory() < 1 || task.areas().stream().anyMatch(a -> a < 0 || a >= data.size() || !data.hasCount(a))) {
            throw new IllegalArgumentException("this data set has no counts to hold out for " + task);
        }
        Chains start = refitStart(task.memory(), cancelled);
        double work = USUAL_REFIT_SWEEPS * data.size() * task.areas().size();
        List<Refit> refits = new ArrayList<>();
        for (List<Integer> areas : inLanes(task.areas(), work)) {
            refits.addAll(refitSideBySide(areas, task.memory(), start, cancelled));
        }
        return refits;
    }

    List<ChainRun> runs(int round, List<Integer> chains, BooleanSupplier cancelled) {
        if (round < 0
                || round > settings.maxExtensions()
                || chains.stream().anyMatch(chain -> chain < 0 || chain >= settings.chains())) {
            throw new IllegalArgumentException("these settings have no chains " + chains + " in round " + round);
        }
        double sweeps = (settings.warmup() + (double) settings.draws() * settings.thin()) * Decisions.stretch(round);
        double refitSweeps = settings.loocv() == Loocv.ALL ? USUAL_REFIT_SWEEPS * data.size() : 0;
        return inLanes(chains, (sweeps * chains.size() + refitSweeps) * data.size()).stream()
                .map(group -> new ChainRun(data, settings, sampler, round, group, cancelled))
                .toList();
    }

    static List<List<Integer>> groups(List<Integer> items, int size) {
        return IntStream.range(0, (items.size() + size - 1) / size)
                .mapToObj(group -> items.subList(group * size, Math.min(items.size(), (group + 1) * size)))
                .toList();
    }

    /** Lanes change the time alone, so this choice may depend on the machine and on what it has run before. */
    private static List<List<Integer>> inLanes(List<Integer> items, double work) {
        boolean worthwhile = items.size() > 2 && Workload.addAndGet(work) >= LEAST_WORK_FOR_LANES;
        return groups(items, worthwhile ? Sampler.widestLanes() : 1);
    }

    private List<Refit> refitSideBySide(List<Integer> areas, int memory, Chains start, BooleanSupplier cancelled) {
        Chains chains = sampler.chains(
                areas.stream()
                        .mapToLong(area -> Streams.REFIT.seed(settings.seed(), area))
                        .toArray(),
                cancelled);
        chains.startFrom(start);
        List<RefitSums> sums = new ArrayList<>();
        for (int lane = 0; lane < areas.size(); lane++) {
            chains.holdOut(List.of(areas.get(lane)), lane);
            sums.add(new RefitSums(data, areas.get(lane), memory));
        }
        chains.warmUp(LEAST_REFIT_WARMUP + 10L * memory, REFIT_TUNING_WINDOW);
        for (int running = areas.size(); running > 0; ) {
            chains.advance(1);
            for (int lane = 0; lane < areas.size(); lane++) {
                RefitSums ofLane = sums.get(lane);
                if (!ofLane.isDone()) {
                    int area = areas.get(lane);
                    chains.condition(area);
                    ofLane.add(chains.conditionalMean(area, lane), chains.conditionalVariance(area, lane));
                    if (ofLane.isDone()) {
                        chains.retire(lane);
                        running--;
                    }
                }
            }
        }
        return sums.stream().map(RefitSums::result).toList();
    }

    /** A state of the full-data fit. Each worker makes the same one, which spares the tasks a map-sized payload. */
    private synchronized Chains refitStart(int memory, BooleanSupplier cancelled) {
        if (refitStart == null || refitStartMemory != memory) {
            Chains start = sampler.chains(new long[] {Streams.REFIT_START.seed(settings.seed())}, cancelled);
            start.initialise();
            start.warmUp(300 + 10L * memory, 2);
            refitStart = start;
            refitStartMemory = memory;
        }
        return refitStart;
    }
}
