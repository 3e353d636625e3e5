package org.loomap.engine.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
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
import org.loomap.engine.step.Layout;
import org.loomap.engine.step.Partial;
import org.loomap.engine.step.Refit;
import org.loomap.engine.step.RefitTask;
import org.loomap.engine.step.Tile;
import org.loomap.engine.step.Trace;

/**
 * The pipeline's steps in one process. While the chains draw a batch, the tiles of the one before are estimated and merged.
 * The calling thread only hands out tasks, so that several analyses can share the workers.
 */
public final class LocalRun {
    private final Dataset data;
    private final Settings settings;
    private final Layout layout;
    private final Workers workers;
    private final Progress progress;

    public LocalRun(Dataset data, Settings settings, Workers workers, Progress progress) {
        this.data = data;
        this.settings = settings;
        this.layout = Layout.of(data.size(), settings);
        this.workers = workers;
        this.progress = progress;
    }

    public AnalysisResult analyze() {
        Fitter fitter = onAWorker(Stage.PREPARE, () -> Fitter.of(data, settings));
        List<ChainRun> runs =
                upTo(settings.chains()).stream().map(fitter::newRun).toList();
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
            return fit(runs, round, merger);
        }
        LocalRun alone = new LocalRun(data, settings, new Workers(1), progress);
        return Workers.await(workers.start(() -> alone.fit(runs, round, merger)));
    }

    private Convergence fit(List<ChainRun> runs, int round, Merger merger) {
        List<Trace> traces = new ArrayList<>();
        List<ChainRun.Batch> drawn = List.of();
        for (int batch : upTo(layout.batches())) {
            progress.advanced(Stage.SAMPLE, layout.tiles() / layout.batches() * batch, layout.tiles());
            List<Tile> waiting = tilesByBlock(drawn);
            drawn = whileEstimating(
                    waiting, merger, Stage.SAMPLE, runs, run -> run.run(round, batch, Workers::isInterrupted));
            drawn.forEach(ofChain -> traces.add(ofChain.trace()));
        }
        progress.advanced(Stage.SAMPLE, layout.tiles(), layout.tiles());
        return whileEstimating(
                        tilesByBlock(drawn),
                        merger,
                        Stage.SUMMARISE,
                        List.of(traces),
                        all -> Decisions.convergence(data, settings, round, all))
                .get(0);
    }

    /** The tiles queue behind the other work, whose few long tasks would otherwise end the batch with idle threads. */
    private <T, R> List<R> whileEstimating(
            List<Tile> tiles, Merger merger, Stage stage, List<T> items, Function<T, R> work) {
        List<Future<R>> working = timed(stage, () -> workers.startEach(items, work));
        List<Future<Partial>> estimating = timed(Stage.ESTIMATE, () -> workers.startEach(tiles, Estimator::estimate));
        List<R> results = timed(stage, () -> Workers.awaitAll(working));
        timed(Stage.ESTIMATE, () -> merge(Workers.awaitAll(estimating), merger));
        return results;
    }

    private List<Tile> tilesByBlock(List<ChainRun.Batch> drawn) {
        return upTo(layout.blocks()).stream()
                .flatMap(block -> drawn.stream().map(ofChain -> ofChain.tiles().get(block)))
                .toList();
    }

    private List<List<Partial>> merge(List<Partial> partials, Merger merger) {
        return workers.map(Tasks.inGroupsOf(settings.chains(), partials), ofBlock -> {
            ofBlock.forEach(merger::add);
            return ofBlock;
        });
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

    private static List<Integer> upTo(int count) {
        return IntStream.range(0, count).boxed().toList();
    }
}
