package org.loomap.service;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.jboss.logging.Logger;

/**
 * Waits out an {@link Outage}, and bounds the wait for Kafka's answers.
 *
 * <p>It uses no library, because all that it holds is which failures are outages.
 */
public final class Retry {
    private static final Logger LOG = Logger.getLogger(Retry.class);

    /** Beyond the Kafka clients' own time-outs, which name the cause but do not count a record's wait to be sent. */
    public static final Duration LONGEST_WAIT = Duration.ofSeconds(45);

    private Retry() {}

    /** Runs the work until it succeeds, or {@link Attempts} gives it up. */
    public static void throughOutages(Runnable work, BooleanSupplier abandoned) {
        Attempts attempts = new Attempts();
        while (true) {
            try {
                work.run();
                return;
            } catch (RuntimeException e) {
                if (abandoned.getAsBoolean()) {
                    throw new CancellationException();
                }
                Duration pause = attempts.after(e, Instant.now()).orElseThrow(() -> e);
                LOG.warnf("Trying again in %d ms: %s", pause.toMillis(), e.getMessage());
                pause(pause);
            }
        }
    }

    public static boolean isOutage(Throwable failure) {
        return Outage.of(failure).isPresent();
    }

    /** Waits for Kafka's answer. A refusal or silence is an {@link IllegalStateException}, caused by Kafka's own. */
    public static <T> T await(Future<T> answer) {
        return await(answer, Instant.now().plus(LONGEST_WAIT));
    }

    public static <T> T await(Future<T> answer, Instant deadline) {
        try {
            return answer.get(Duration.between(Instant.now(), deadline).toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw new IllegalStateException("Kafka: " + e.getCause(), e.getCause());
        } catch (TimeoutException e) {
            throw new IllegalStateException("Kafka has not answered", new UnavailableException("no answer", e));
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    static void pause(Duration duration) {
        try {
            Thread.sleep(duration.toMillis());
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    static CancellationException interrupted() {
        Thread.currentThread().interrupt();
        return new CancellationException();
    }
}
