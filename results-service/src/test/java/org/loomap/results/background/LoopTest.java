package org.loomap.results.background;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MockClock;
import io.micrometer.core.instrument.simple.SimpleConfig;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.junit.jupiter.api.Test;
import org.loomap.service.UnavailableException;

class LoopTest {
    @Test
    void aLoopThatHangsHasStoppedAndOneThatFailsOrRestsHasNot() throws InterruptedException {
        Semaphore entered = new Semaphore(0);
        Semaphore release = new Semaphore(0);
        try (Loop hanging = new Loop("hanging", Duration.ZERO, () -> {
                    entered.release();
                    release.acquireUninterruptibly();
                    return Duration.ZERO;
                });
                Loop failing = new Loop("failing", Duration.ofHours(1), () -> {
                    entered.release();
                    throw new UnavailableException("no database", new IOException());
                })) {
            hanging.start();
            failing.start();
            entered.acquire(2);
            assertThat(Loop.stopped(Duration.ZERO)).containsExactly("hanging");
            assertThat(Loop.stopped(Duration.ofHours(1))).isEmpty();
            release.release(Integer.MAX_VALUE);
        }
        assertThat(Loop.stopped(Duration.ZERO)).isEmpty();
    }

    @Test
    void aLoopWhoseThreadHasDiedFailsLiveness() throws Exception {
        CompletableFuture<Thread> thread = new CompletableFuture<>();
        try (Loop dying = new Loop("dying", () -> {
            Thread.currentThread().setUncaughtExceptionHandler((dead, error) -> {});
            thread.complete(Thread.currentThread());
            throw new StackOverflowError();
        })) {
            assertThat(new LoopsAlive().call().getStatus()).isEqualTo(HealthCheckResponse.Status.UP);
            dying.start();
            thread.get().join();
            assertThat(new LoopsAlive().call().getStatus()).isEqualTo(HealthCheckResponse.Status.DOWN);
        }
    }

    @Test
    void aGaugeThatIsNotRefreshedReadsAsUnknownAndNotAsZero() {
        MockClock clock = new MockClock();
        MeterRegistry metrics = new SimpleMeterRegistry(SimpleConfig.DEFAULT, clock);
        FreshGauge gauge = new FreshGauge(metrics, "backlog");
        assertThat(metrics.get("backlog").gauge().value()).isNaN();
        gauge.set(0);
        clock.add(FreshGauge.LIFETIME);
        assertThat(metrics.get("backlog").gauge().value()).isZero();
        clock.addSeconds(1);
        assertThat(metrics.get("backlog").gauge().value()).isNaN();
    }
}
