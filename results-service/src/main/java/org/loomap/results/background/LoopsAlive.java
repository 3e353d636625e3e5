package org.loomap.results.background;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;

/** Fails when a loop has stopped, which only a restart mends. In an outage the loops keep turning, and it passes. */
@Liveness
@Singleton
final class LoopsAlive implements HealthCheck {
    /** Several times the longest time-out of the database and of Kafka. */
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    @Override
    public HealthCheckResponse call() {
        List<String> stopped = Loop.stopped(PATIENCE);
        return HealthCheckResponse.named("Background loops")
                .status(stopped.isEmpty())
                .withData("stopped", String.join(", ", stopped))
                .build();
    }
}
