package org.loomap.service;

import io.quarkus.runtime.ShutdownEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** At shutdown, lets running tasks finish within the grace period, before {@link Stops} drops them. */
@Singleton
final class GracefulShutdown {
    private static final Logger LOG = Logger.getLogger(GracefulShutdown.class);

    private final Duration grace;
    private boolean closed;
    private int running;

    GracefulShutdown(WorkSettings settings) {
        grace = settings.grace();
    }

    /** Returns whether a task may still start. One that does must {@link #leave}. */
    synchronized boolean enter() {
        running += closed ? 0 : 1;
        return !closed;
    }

    synchronized void leave() {
        running--;
        notifyAll();
    }

    synchronized void close(@Observes @Priority(0) ShutdownEvent event) throws InterruptedException {
        closed = true;
        long deadline = System.nanoTime() + grace.toNanos();
        while (running > 0 && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        if (running > 0) {
            LOG.infof("%d unfinished tasks are left to another replica or the next start", running);
        }
    }
}
