package org.loomap.results.counts.event;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.util.Arrays;
import org.loomap.formats.Text;
import org.loomap.results.background.AfterCommit;

/** Counts the events whose outcome has been committed. Every series exists from the start, as a rate needs. */
@Startup
@Singleton
public final class EventMetrics {
    private final MeterRegistry registry;
    private final AfterCommit afterCommit;

    /** What became of an event. */
    public enum Outcome {
        ACCEPTED,
        DUPLICATE,
        REJECTED
    }

    EventMetrics(MeterRegistry registry, AfterCommit afterCommit) {
        this.registry = registry;
        this.afterCommit = afterCommit;
        for (Source source : Source.values()) {
            Arrays.stream(Outcome.values()).forEach(outcome -> events(source, outcome));
        }
    }

    public void event(Source source, Outcome outcome) {
        afterCommit.run(events(source, outcome)::increment);
    }

    private Counter events(Source source, Outcome outcome) {
        return registry.counter("loomap.counts.events", "source", Text.label(source), "outcome", Text.label(outcome));
    }
}
