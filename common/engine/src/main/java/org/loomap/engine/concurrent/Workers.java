package org.loomap.engine.concurrent;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Threads that take tasks in the order given. A task's failure is thrown to whoever waits for it. A single worker is the
 * calling thread itself.
 */
public final class Workers implements AutoCloseable {
    private final @Nullable ExecutorService pool;
    private final int threads;

    public Workers(int threads) {
        this.pool = threads == 1 ? null : Executors.newFixedThreadPool(threads, Workers::newThread);
        this.threads = threads;
    }

    public int threads() {
        return threads;
    }

    public <R> Future<R> start(Supplier<R> work) {
        if (pool != null) {
            return pool.submit(work::get);
        }
        if (isInterrupted()) {
            throw new CancellationException("interrupted");
        }
        return CompletableFuture.completedFuture(work.get());
    }

    public <T, R> List<Future<R>> startEach(List<T> items, Function<T, R> work) {
        return items.stream().map(item -> start(() -> work.apply(item))).toList();
    }

    public <T, R> List<R> map(List<T> items, Function<T, R> work) {
        return awaitAll(startEach(items, work));
    }

    public static <R> List<R> awaitAll(List<Future<R>> tasks) {
        return tasks.stream().map(Workers::await).toList();
    }

    /**
     * Waits for a task.
     *
     * @throws CancellationException if the calling thread is interrupted
     */
    public static <R> R await(Future<R> task) {
        try {
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        }
    }

    /** Tells a task that it should stop. */
    public static boolean isInterrupted() {
        return Thread.currentThread().isInterrupted();
    }

    /** Interrupts the tasks that run, and drops those that wait. */
    @Override
    public void close() {
        if (pool != null) {
            pool.shutdownNow();
        }
    }

    private static Thread newThread(Runnable task) {
        Thread thread = new Thread(task, "loomap-engine");
        thread.setDaemon(true);
        return thread;
    }
}
