package org.loomap.service;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The failed attempts at one piece of work, which decide whether there is another, and when. */
public final class Attempts {
    /** Time for an operator to mend a lasting outage. Then the work fails, which frees its thread and its disk space. */
    static final Duration PATIENCE = Duration.ofMinutes(10);

    private static final long LONGEST_PAUSE_MILLIS = 5000;

    private long pauseMillis = 50;
    private @Nullable Instant lastingSince;

    /** The pause before the next attempt; empty if the work has failed for good. */
    public synchronized Optional<Duration> after(Throwable failure, Instant now) {
        Outage outage = Outage.of(failure).orElse(null);
        if (outage == null) {
            return Optional.empty();
        }
        if (outage.isLasting()) {
            lastingSince = lastingSince == null ? now : lastingSince;
            if (now.isAfter(lastingSince.plus(PATIENCE))) {
                return Optional.empty();
            }
        }
        pauseMillis = Math.min(2 * pauseMillis, LONGEST_PAUSE_MILLIS);
        return Optional.of(Duration.ofMillis(pauseMillis));
    }
}
