package org.loomap.engine.pipeline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.loomap.engine.Progress;
import org.loomap.engine.Progress.Stage;
import org.loomap.engine.concurrent.Workers;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Settings;
import org.loomap.engine.step.Convergence;
import org.loomap.engine.step.Layout;
import org.loomap.engine.step.Partial;
import org.loomap.engine.step.Tile;
import org.loomap.engine.step.Trace;

/**
 * One round of the fit in one process. A chain's batch is estimated and merged as soon as it is drawn, while other chains
 * draw. So no thread waits for the end of a batch, and few tiles live long enough for the garbage collector to copy them.
 */
final class LocalRound {
    private final Dataset data;
    private final Settings settings;
    private final Layout layout;
    private final Merger merger;
    private final Workers workers;
    private final Progress progress;

    /** For each block, the task that merges the latest of its tiles. */
    private final List<Future<?>> merging;

    private final Map<Stage, Long> busyNanos = new ConcurrentHashMap<>();

    LocalRound(Dataset data, Settings settings, Merger merger, Workers workers, Progress progress) {
        this.data = data;
        this.settings = settings;
        this.layout = Layout.of(data.size(), settings);
        this.merger = merger;
        this.workers = workers;
        this.progress = progress;
        this.merging = new ArrayList<>(Collections.nCopies(layout.blocks(), CompletableFuture.completedFuture(true)));
    }

    Convergence run(List<ChainRun> runs, int round) {
        long start = System.nanoTime();
        // One more than can run, so that a thread that is done finds the next; but a chain's batches come in turn.
        int ahead = Math.min(runs.size(), workers.threads() + 1);
        Queue<Future<ChainRun.Batch>> drawing = new ArrayDeque<>();
        List<Trace> traces = new ArrayList<>();
        progress.advanced(Stage.SAMPLE, 0, layout.tiles());
        while (traces.size() < layout.traces()) {
            for (int next = traces.size() + drawing.size(); next < layout.traces() && drawing.size() < ahead; next++) {
                ChainRun run = runs.get(next % runs.size());
                int batch = next / runs.size();
                drawing.add(start(Stage.SAMPLE, () -> run.run(round, batch, Workers::isInterrupted)));
            }
            ChainRun.Batch drawn = Workers.await(drawing.remove());
            drawn.tiles().forEach(this::startMerging);
            traces.add(drawn.trace());
            progress.advanced(Stage.SAMPLE, (long) traces.size() * layout.blocks(), layout.tiles());
        }
        Convergence convergence =
                Workers.await(start(Stage.SUMMARISE, () -> Decisions.convergence(data, settings, round, traces)));
        merging.forEach(Workers::await);
        shareOut(System.nanoTime() - start);
        return convergence;
    }

    /** Tasks start in the order given, so the block's earlier one is never behind this one in the queue. */
    private void startMerging(Tile tile) {
        Future<?> earlier = merging.get(tile.block());
        merging.set(tile.block(), start(Stage.ESTIMATE, () -> {
            Partial partial = Estimator.estimate(tile);
            Workers.await(earlier);
            merger.add(partial);
            return true;
        }));
    }

    private <R> Future<R> start(Stage stage, Supplier<R> work) {
        return workers.start(() -> {
            long start = System.nanoTime();
            R result = work.get();
            busyNanos.merge(stage, System.nanoTime() - start, Long::sum);
            return result;
        });
    }

    /** The stages overlap, so each gets the share of the wall time that it kept the threads busy for. */
    private void shareOut(long wallNanos) {
        double busy = Math.max(
                1, busyNanos.values().stream().mapToLong(Long::longValue).sum());
        for (Stage stage : List.of(Stage.SAMPLE, Stage.ESTIMATE, Stage.SUMMARISE)) {
            progress.spent(stage, (double) wallNanos / 1e9 * (double) busyNanos.getOrDefault(stage, 0L) / busy);
        }
    }
}
