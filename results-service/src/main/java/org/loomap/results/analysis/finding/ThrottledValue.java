package org.loomap.results.analysis.finding;

import java.time.Duration;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is made afresh for each caller while that is cheap, and otherwise takes at most a fifth of the time. */
final class ThrottledValue<T> {
    private static final long CHEAP_NANOS = Duration.ofMillis(250).toNanos();

    private final LongSupplier nanoClock;
    private @Nullable T value;
    private long goodUntil;

    ThrottledValue(LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
    }

    synchronized T get(Supplier<T> fresh) {
        long start = nanoClock.getAsLong();
        if (value != null && start - goodUntil < 0) {
            return value;
        }
        T made = fresh.get();
        long end = nanoClock.getAsLong();
        value = end - start < CHEAP_NANOS ? null : made;
        goodUntil = end + 4 * (end - start);
        return made;
    }
}
