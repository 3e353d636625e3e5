package org.loomap.messages;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The topics. A record's key is its analysis's id, or on a public one its study's. */
public enum Topic {
    FITS("loomap.fits", "loomap-sampler"),
    TILES("loomap.tiles", "loomap-estimator"),
    PARTIALS("loomap.partials", "loomap-results-partials"),
    REFITS("loomap.refits", "loomap-worker"),
    /** Small results, kept apart so that they never queue behind partials. */
    REPORTS("loomap.reports", "loomap-results-reports"),
    /** Every replica reads all of it, so its group commits nothing. */
    STOPS("loomap.stops", "loomap-stops"),
    DEAD_LETTERS("loomap.dead-letters", "loomap-results-dead-letters"),
    COUNTS("loomap.counts", "loomap-results-counts"),
    COUNTS_DEAD_LETTERS("loomap.counts.dead-letters", null),
    ALERTS("loomap.alerts", null),
    SIGNALS("loomap.signals", null);

    private final String topicName;
    private final @Nullable String group;

    Topic(String topicName, @Nullable String group) {
        this.topicName = topicName;
        this.group = group;
    }

    public String topicName() {
        return topicName;
    }

    /** Whether other systems write or read it. Its records are then JSON, and cannot be computed again. */
    public boolean isPublic() {
        return this == COUNTS || isOutlet();
    }

    /** Whether only other systems read it, so that no work waits for it. */
    public boolean isOutlet() {
        return group == null;
    }

    /** Whether one of our services shares its records out in a consumer group. */
    public boolean isWorkedOff() {
        return group != null && this != STOPS;
    }

    /** The consumer group that reads it. */
    public String group() {
        return Objects.requireNonNull(group, "only other systems read this topic");
    }
}
