package org.loomap.results.counts.reanalysis;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.LongStream;
import org.loomap.results.background.AfterCommit;
import org.loomap.results.background.FreshGauge;

/** How many periods wait for an analysis, and how long their counts waited for a result. */
@Startup
@Singleton
final class ReanalysisMetrics {
    private static final Duration[] BUCKETS = LongStream.of(1, 2, 3, 5, 10, 20, 60, 180, 600, 3600)
            .mapToObj(Duration::ofSeconds)
            .toArray(Duration[]::new);

    private final AfterCommit afterCommit;
    private final Timer latency;
    private final Counter unanalysable;
    private final FreshGauge waiting;

    ReanalysisMetrics(MeterRegistry registry, AfterCommit afterCommit) {
        this.afterCommit = afterCommit;
        latency = Timer.builder("loomap.counts.latency")
                .description("From the oldest event that a result is the first to include, to that result")
                .serviceLevelObjectives(BUCKETS)
                .register(registry);
        unanalysable = registry.counter("loomap.counts.unanalysable");
        waiting = new FreshGauge(registry, "loomap.counts.waiting");
    }

    void answered(Instant since) {
        afterCommit.run(() -> latency.record(Duration.between(since, Instant.now())));
    }

    void unanalysable() {
        afterCommit.run(unanalysable::increment);
    }

    void waiting(int periods) {
        waiting.set(periods);
    }
}
