package org.loomap.results.http;

import jakarta.inject.Singleton;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Lets only a few requests at a time hold a large body in memory. The others wait their turn, for a while. */
@Singleton
public final class Readers {
    private static final int PATIENCE_SECONDS = 60;
    /** Each takes a worker thread from the other routes. */
    private static final int MOST_WAITING = 64;

    private final Semaphore reading;
    private final Semaphore previewing;

    Readers(Limits limits) {
        reading = new Semaphore(limits.readers(), true);
        previewing = new Semaphore(Math.max(1, limits.readers() / 2), true);
    }

    public <T> T inTurn(Supplier<T> work) {
        return inTurn(reading, work);
    }

    /** For files that are only being tried. They get at most half of the turns, so that real counts pass them. */
    public <T> T asPreview(Supplier<T> work) {
        return inTurn(previewing, () -> inTurn(work));
    }

    private static <T> T inTurn(Semaphore turns, Supplier<T> work) {
        if (turns.getQueueLength() >= MOST_WAITING || !awaitTurn(turns)) {
            throw Refusal.busy("Too many uploads are being read.");
        }
        try {
            return work.get();
        } finally {
            turns.release();
        }
    }

    private static boolean awaitTurn(Semaphore turns) {
        try {
            return turns.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
