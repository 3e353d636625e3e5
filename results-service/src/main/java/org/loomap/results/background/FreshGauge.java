package org.loomap.results.background;

import io.micrometer.core.instrument.Clock;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;

/** A gauge that a loop keeps up to date. It is NaN before its first reading, and when the last is old. */
public final class FreshGauge {
    /** Three turns of the slowest loop. */
    static final Duration LIFETIME = Duration.ofSeconds(15);

    private final Clock clock;
    private double value = Double.NaN;
    private long readAtNanos;

    /** The tags are names and values in turn. */
    public FreshGauge(MeterRegistry metrics, String name, String... tags) {
        clock = metrics.config().clock();
        Gauge.builder(name, this::value).tags(tags).register(metrics);
    }

    public synchronized void set(double reading) {
        value = reading;
        readAtNanos = clock.monotonicTime();
    }

    private synchronized double value() {
        return clock.monotonicTime() - readAtNanos > LIFETIME.toNanos() ? Double.NaN : value;
    }
}
