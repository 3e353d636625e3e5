package org.loomap.engine.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.loomap.engine.Progress;
import org.loomap.engine.Progress.Stage;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Settings;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.step.Convergence;
import org.loomap.engine.step.Estimates;
import org.loomap.engine.step.Layout;
import org.loomap.engine.step.Refit;
import org.loomap.engine.step.RefitTask;
import org.loomap.engine.step.Trace;

/** The pipeline's steps in one process. All chains advance a batch, and then all blocks are estimated and merged. */
public final class LocalRun implements AutoCloseable {
    private final Dataset data;
    private final Settings settings;
    private final Layout layout;
    private final Progress progress;
    private final ExecutorService pool;

    public LocalRun(Dataset data, Settings settings, int threads, Progress progress) {
        this.data = data;
        this.settings = settings;
        this.layout = Layout.of(data.size(), settings);
        this.progress = progress;
        this.pool = Executors.newFixedThreadPool(threads);
    }

    public AnalysisResult analyze() {
        Fitter fitter = timed(Stage.PREPARE, () -> Fitter.of(data, settings));
        for (int round = 0; ; round++) {
            Merger merger = Merger.of(data, settings);
            Convergence convergence = fit(fitter, round, merger);
            if (!Decisions.shouldExtend(settings, convergence)) {
                Estimates estimates = merger.finish();
                List<Refit> refits = timed(Stage.REFIT, () -> refit(fitter, convergence, estimates));
                return timed(Stage.SUMMARISE, () -> Decisions.conclude(data, settings, convergence, estimates, refits));
            }
        }
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }

    private Convergence fit(Fitter fitter, int round, Merger merger) {
        List<ChainRun> runs = fitter.runs(round, upTo(settings.chains()), LocalRun::interrupted);
        List<Trace> traces = new ArrayList<>();
        for (int batch : upTo(layout.batches())) {
            progress.advanced(Stage.SAMPLE, layout.tiles() / layout.batches() * batch, layout.tiles());
            List<ChainRun.Batch> drawn = timed(Stage.SAMPLE, () -> inParallel(runs, run -> run.run(batch)));
            drawn.forEach(group -> traces.addAll(group.traces()));
            timed(Stage.ESTIMATE, () -> inParallel(upTo(layout.blocks()), block -> estimate(drawn, block, merger)));
        }
        progress.advanced(Stage.SAMPLE, layout.tiles(), layout.tiles());
        return timed(Stage.SUMMARISE, () -> Decisions.convergence(data, settings, round, traces));
    }

    private static int estimate(List<ChainRun.Batch> drawn, int block, Merger merger) {
        for (ChainRun.Batch group : drawn) {
            group.tiles().forEach(ofChain -> merger.add(Estimator.estimate(ofChain.get(block))));
        }
        return block;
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
            inParallel(tasks, task -> {
                        List<Refit> refits = fitter.refit(task, LocalRun::interrupted);
                        progress.advanced(Stage.REFIT, done.addAndGet(refits.size()), total);
                        return refits;
                    })
                    .forEach(made::addAll);
        }
        return made;
    }

    private <T, R> List<R> inParallel(List<T> items, Function<T, R> work) {
        List<Future<R>> futures = items.stream()
                .map(item -> pool.submit((Callable<R>) () -> work.apply(item)))
                .toList();
        List<R> results = new ArrayList<>();
        try {
            for (Future<R> future : futures) {
                results.add(future.get());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the analysis was interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
        return results;
    }

    private <R> R timed(Stage stage, Supplier<R> work) {
        long start = System.nanoTime();
        try {
            return work.get();
        } finally {
            progress.spent(stage, (double) (System.nanoTime() - start) / 1e9);
        }
    }

    private static boolean interrupted() {
        return Thread.currentThread().isInterrupted();
    }

    private static List<Integer> upTo(int count) {
        return IntStream.range(0, count).boxed().toList();
    }
}
