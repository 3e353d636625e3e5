package org.loomap.engine.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Loocv;
import org.loomap.engine.input.Settings;
import org.loomap.engine.refit.Refitter;
import org.loomap.engine.sampler.Sampler;
import org.loomap.engine.step.DrawSink;
import org.loomap.engine.step.Layout;
import org.loomap.engine.step.Question;
import org.loomap.engine.step.Refit;
import org.loomap.engine.step.RefitTask;

/** The sampling steps: the full-data fit and the refits. Costly to make, and safe to share between threads. */
public final class Fitter {
    /** Chains or refits in one request: the lanes of the widest vector registers. */
    static final int SIDE_BY_SIDE = 8;

    /** Site updates under which a job ends before the JIT has made vector code fast. */
    private static final double LEAST_WORK_FOR_LANES = 5e7;

    private static final double USUAL_REFIT_SWEEPS = 2000;

    private final Dataset data;
    private final Settings settings;
    private final Sampler sampler;
    private final Refitter refitter;

    private Fitter(Dataset data, Settings settings) {
        this.data = data;
        this.settings = settings;
        this.sampler = Sampler.of(data, settings.model(), settings.priors());
        this.refitter = new Refitter(data, sampler, settings.seed());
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
        return groups(IntStream.range(0, settings.chains()).boxed().toList(), SIDE_BY_SIDE);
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
     * Makes the task's refits on the calling thread.
     *
     * @throws CancellationException soon after {@code cancelled}, which is asked at every sweep, answers true
     */
    public List<Refit> refit(RefitTask task, BooleanSupplier cancelled) {
        if (task.memory() < 1
                || !task.subjects().stream().allMatch(subject -> task.question().canBeAsked(data, subject))) {
            throw new IllegalArgumentException("this data set has no counts to hold out for " + task);
        }
        return task.question() == Question.SECOND_OPINION
                ? new SecondFit(data, settings, cancelled).test(task)
                : refitUnderOwnModel(task, cancelled);
    }

    List<Refit> refitUnderOwnModel(RefitTask task, BooleanSupplier cancelled) {
        double work = USUAL_REFIT_SWEEPS * data.size() * task.subjects().size();
        List<Refit> refits = new ArrayList<>();
        for (List<Integer> subjects : inLanes(task.subjects(), work)) {
            refits.addAll(refitter.sideBySide(task.question(), subjects, task.memory(), cancelled));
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
}
