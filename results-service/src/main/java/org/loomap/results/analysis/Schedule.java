package org.loomap.results.analysis;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * When an analysis starts, and what follows if newer counts come or it fails.
 *
 * @param dueAt set while it waits for a burst of events to end, and nothing of it is in the pipeline
 * @param countsSince when the oldest event came that no result includes yet; null unless events asked for it
 * @param mustFinish its events have waited so long that newer ones do not supersede it
 * @param retriesLeft how often its period is analysed again if it fails
 */
@Embeddable
public record Schedule(
        @Nullable Instant dueAt,
        @Nullable Instant countsSince,
        @Column(name = "sheltered") boolean mustFinish,
        int retriesLeft) {
    /** How often a period is analysed again after failures in the pipeline. */
    public static final int RETRIES = 3;

    static Schedule atOnce(boolean official) {
        return new Schedule(null, null, false, official ? RETRIES : 0);
    }

    public Schedule withoutRetries() {
        return new Schedule(dueAt, countsSince, mustFinish, 0);
    }

    public boolean isDue(Instant now) {
        return dueAt != null && !dueAt.isAfter(now);
    }

    Schedule notWaiting() {
        return new Schedule(null, countsSince, mustFinish, retriesLeft);
    }
}
