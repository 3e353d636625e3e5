package org.loomap.service;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;

/**
 * Fails when Kafka's producer has stopped answering, as it does for good once an error ends its network thread. Only a
 * restart mends that. In an outage it goes on refusing records, and this passes.
 */
@Liveness
@Singleton
final class ProducerAlive implements HealthCheck {
    private static final Duration PATIENCE = Retry.LONGEST_WAIT.multipliedBy(4);

    private int open;
    private Instant silentSince = Instant.EPOCH;

    synchronized void watch(CompletableFuture<?> sending, Instant now) {
        if (open++ == 0) {
            silentSince = now;
        }
        var unused = sending.whenComplete((sent, refusal) -> answered());
    }

    synchronized boolean isAlive(Instant now) {
        return open == 0 || now.isBefore(silentSince.plus(PATIENCE));
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("Kafka producer")
                .status(isAlive(Instant.now()))
                .build();
    }

    private synchronized void answered() {
        open--;
        silentSince = Instant.now();
    }
}
