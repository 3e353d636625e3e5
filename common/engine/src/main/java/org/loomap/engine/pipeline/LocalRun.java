package org.loomap.engine.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.loomap.engine.Progress;
import org.loomap.engine.Progress.Stage;
import org.loomap.engine.concurrent.Workers;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Settings;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.step.Convergence;
import org.loomap.engine.step.Estimates;
import org.loomap.engine.step.Refit;
import org.loomap.engine.step.RefitTask;

/** The pipeline's steps in one process. The calling thread only hands out tasks, so that several analyses can share the workers. */
public final class LocalRun {
    private final Dataset data;
    private final Settings settings;
    private final Workers workers;
    private final Progress progress;

    public LocalRun(Dataset data, Settings settings, Workers workers, Progress progress) {
        this.data = data;
        this.settings = settings;
        this.workers = workers;
        this.progress = progress;
    }

    public AnalysisResult analyze() {
        Fitter fitter = onAWorker(Stage.PREPARE, () -> Fitter.of(data, settings));
        List<ChainRun> runs =
                IntStream.range(0, settings.chains()).mapToObj(fitter::newRun).toList();
        for (int round = 0; ; round++) {
            Merger merger = Merger.of(data, settings);
            Convergence convergence = fitWhereItPays(runs, round, merger);
            if (!Decisions.shouldExtend(settings, convergence)) {
                Estimates estimates = merger.finish();
                List<Refit> refits = timed(Stage.REFIT, () -> refit(fitter, convergence, estimates));
                return onAWorker(
                        Stage.SUMMARISE, () -> Decisions.conclude(data, settings, convergence, estimates, refits));
            }
        }
    }

    /** A short fit ends before the JIT does, and until then threads only slow each other down: they share its counters. */
    private Convergence fitWhereItPays(List<ChainRun> runs, int round, Merger merger) {
        if (round > 0 || !Tasks.isShortFit(data.size(), settings)) {
            return new LocalRound(data, settings, merger, workers, progress).run(runs, round);
        }
        LocalRound alone = new LocalRound(data, settings, merger, new Workers(1), progress);
        return Workers.await(workers.start(() -> alone.run(runs, round)));
    }

    private List<Refit> refit(Fitter fitter, Convergence convergence, Estimates estimates) {
        List<Refit> made = new ArrayList<>();
        for (List<RefitTask> tasks = Decisions.refits(data, settings, convergence, estimates, made);
                !tasks.isEmpty();
                tasks = Decisions.refits(data, settings, convergence, estimates, made)) {
            long total = made.size()
                    + tasks.stream().mapToLong(task -> task.subjects().size()).sum();
            AtomicLong done = new AtomicLong(made.size());
            progress.advanced(Stage.REFIT, done.get(), total);
            workers.map(tasks, task -> {
                        List<Refit> refits = fitter.refit(task, Workers::isInterrupted);
                        progress.advanced(Stage.REFIT, done.addAndGet(refits.size()), total);
                        return refits;
                    })
                    .forEach(made::addAll);
        }
        return made;
    }

    private <R> R onAWorker(Stage stage, Supplier<R> work) {
        return timed(stage, () -> Workers.await(workers.start(work)));
    }

    private <R> R timed(Stage stage, Supplier<R> work) {
        long start = System.nanoTime();
        try {
            return work.get();
        } finally {
            progress.spent(stage, (double) (System.nanoTime() - start) / 1e9);
        }
    }
}
