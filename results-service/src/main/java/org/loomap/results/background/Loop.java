package org.loomap.results.background;

import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.loomap.service.Handler;
import org.loomap.service.Retry;

/**
 * A thread that repeats a step: when the step asks for it, when woken, and in any case after its longest pause. Every
 * wait within a step must be bounded, since a loop that stops turning fails the {@link LoopsAlive liveness check}.
 */
public final class Loop implements AutoCloseable {
    /** The usual longest pause, and so how soon a replica takes up what another has left. */
    public static final Duration IDLE = Duration.ofSeconds(1);

    /** For a step that asks for no turn before the loop's longest pause is over. */
    public static final Duration UNTIL_WOKEN = Duration.ofDays(1);

    private static final Logger LOG = Logger.getLogger(Loop.class);

    /** Here and not in a bean, so that no loop can be left out of the check. */
    private static final Set<Loop> STARTED = ConcurrentHashMap.newKeySet();

    private final Semaphore woken = new Semaphore(0);
    private final Duration longestPause;
    private final Thread thread;
    private volatile long activeAtNanos = System.nanoTime();
    private volatile boolean failing;
    private volatile boolean closed;

    /** The step returns how long it can wait. */
    public Loop(String name, Supplier<Duration> step) {
        this(name, IDLE, step);
    }

    public Loop(String name, Duration longestPause, Supplier<Duration> step) {
        this.longestPause = longestPause;
        thread = new Thread(() -> repeat(step), name);
        thread.setDaemon(true);
    }

    /** The names of those whose thread has died, or has been in one step for longer than this. */
    static List<String> stopped(Duration patience) {
        return STARTED.stream()
                .filter(loop -> !loop.thread.isAlive()
                        || System.nanoTime() - loop.activeAtNanos
                                > patience.plus(loop.longestPause).toNanos())
                .map(loop -> loop.thread.getName())
                .sorted()
                .toList();
    }

    public void start() {
        stillWorking();
        thread.start();
        STARTED.add(this);
        Metrics.gauge("loomap.loop.failing", Tags.of("loop", thread.getName()), this, loop -> loop.failing ? 1 : 0);
    }

    /** For a step that works through a long list. */
    public void stillWorking() {
        activeAtNanos = System.nanoTime();
    }

    public void wake() {
        woken.release();
    }

    /** Gives the step in hand a moment to end; what it leaves undone stays in the database. */
    @Override
    public void close() {
        STARTED.remove(this);
        closed = true;
        wake();
        try {
            thread.join(2 * IDLE.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        thread.interrupt();
    }

    private void repeat(Supplier<Duration> step) {
        while (!closed) {
            stillWorking();
            long wait = longestPause.toNanos();
            try {
                wait = Math.min(wait, step.get().toNanos());
                failing = false;
            } catch (RuntimeException | OutOfMemoryError e) {
                if (!failing && !closed) {
                    LOG.warnf(
                            Retry.isOutage(e) ? null : e, "%s will try again: %s", thread.getName(), Handler.reason(e));
                }
                failing = true;
                wait = IDLE.toNanos();
            }
            stillWorking();
            try {
                if (woken.tryAcquire(wait, TimeUnit.NANOSECONDS)) {
                    woken.drainPermits();
                }
            } catch (InterruptedException e) {
                return;
            }
        }
    }
}
