package org.loomap.service;

import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.loomap.messages.Topic;

/**
 * How a topic should be.
 *
 * @param settings the most important first, each with the wanted value and then those to fall back on
 */
record TopicDefinition(int partitions, Map<String, List<String>> settings) {
    /** Tiles and partials that a partition keeps: more than {@link Backlog} lets wait in all partitions together. */
    private static final long BULK_BYTES = 256L << 20;

    static final String SEGMENT_SIZE = "segment.bytes";
    /** Also that of tiles and partials in release 0.1.0. */
    static final long USUAL_SEGMENT = BULK_BYTES / 8;
    /** Room for two of the largest records. A partition's last segment stays on disk, however much of it is deleted. */
    private static final long SMALL_SEGMENT = 2L << 20;

    static TopicDefinition of(Topic topic, int sharedPartitions) {
        int partitions = switch (topic) {
            case STOPS, DEAD_LETTERS, COUNTS_DEAD_LETTERS, ALERTS, SIGNALS -> 1;
            case FITS, TILES, PARTIALS, REFITS, REPORTS, COUNTS -> sharedPartitions;
        };
        return new TopicDefinition(
                partitions,
                switch (topic) {
                    case TILES, PARTIALS -> deletedOnceUsed();
                    case FITS, REFITS, REPORTS -> replaceable(Duration.ofDays(1));
                    case STOPS -> replaceable(Duration.ofDays(2));
                    case DEAD_LETTERS -> replaceable(Duration.ofDays(14));
                    case COUNTS, COUNTS_DEAD_LETTERS, ALERTS, SIGNALS -> irreplaceable(Duration.ofDays(30));
                });
    }

    Map<String, String> wanted() {
        return allowedBy(settings -> true);
    }

    /** Each setting at the first of its values that the policy allows beside those before it; without it if none. */
    Map<String, String> allowedBy(Predicate<Map<String, String>> policy) {
        Map<String, String> allowed = new LinkedHashMap<>();
        settings.forEach((name, values) -> {
            for (String value : values) {
                allowed.put(name, value);
                if (policy.test(Map.copyOf(allowed))) {
                    return;
                }
                allowed.remove(name);
            }
        });
        return allowed;
    }

    private static Map<String, List<String>> deletedOnceUsed() {
        Map<String, List<String>> settings = replaceable(Duration.ofHours(1));
        settings.put(SEGMENT_SIZE, values(SMALL_SEGMENT, USUAL_SEGMENT, BULK_BYTES / 4, BULK_BYTES / 2));
        return settings;
    }

    /** For what can be computed again: bounded in size as well as in age. */
    private static Map<String, List<String>> replaceable(Duration kept) {
        Map<String, List<String>> settings = new LinkedHashMap<>();
        settings.put("retention.ms", values(kept.toMillis()));
        settings.put("retention.bytes", values(BULK_BYTES));
        // Only a closed segment is deleted. Hosted brokers set lower limits to a segment's size and age.
        settings.put(SEGMENT_SIZE, values(USUAL_SEGMENT, BULK_BYTES / 4, BULK_BYTES / 2));
        settings.put("segment.ms", values(kept.toMillis(), Duration.ofDays(1).toMillis()));
        return settings;
    }

    /** On disk before it is acknowledged, since a single broker has no replica to survive a power cut. */
    private static Map<String, List<String>> irreplaceable(Duration kept) {
        Map<String, List<String>> settings = new LinkedHashMap<>();
        settings.put("retention.ms", values(kept.toMillis()));
        settings.put("retention.bytes", values(-1));
        settings.put("flush.messages", values(1));
        return settings;
    }

    private static List<String> values(long... values) {
        return Arrays.stream(values).mapToObj(Long::toString).toList();
    }
}
