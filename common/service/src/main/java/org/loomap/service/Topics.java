package org.loomap.service;

import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToLongBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsSpec;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicExistsException;
import org.loomap.messages.Topic;

/** Creates the topics before any channel opens, and tells how far their readers have come. */
@Singleton
public final class Topics {
    /** Those that have a lag. */
    public static final List<Topic> CONSUMED =
            Arrays.stream(Topic.values()).filter(Topic::isWorkedOff).toList();

    /** Tiles and partials that a partition keeps: more than {@link Backlog} lets wait in all partitions together. */
    private static final long BULK_BYTES = 256L << 20;

    private final Admin admin;
    private final TopicSettings settings;
    private final Map<Topic, Integer> partitions = new ConcurrentHashMap<>();

    Topics(@Identifier("default-kafka-broker") Map<String, Object> broker, TopicSettings settings) {
        if (settings.partitions() < 1) {
            throw new ConfigurationException("LOOMAP_TOPICS_PARTITIONS must be at least 1.");
        }
        Map<String, Object> known = new HashMap<>(broker);
        known.keySet().removeIf(name -> !AdminClientConfig.configNames().contains(name));
        known.putIfAbsent(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, "15000");
        known.putIfAbsent(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, "10000");
        this.admin = Admin.create(known);
        this.settings = settings;
    }

    void create(@Observes @Priority(10) StartupEvent start) {
        Instant deadline = Instant.now().plus(Duration.ofMinutes(2));
        // Quarkus prints a ConfigurationException that has no cause as one line.
        try {
            Retry.throughOutages(this::createMissing, () -> Instant.now().isAfter(deadline));
        } catch (CancellationException e) {
            throw new ConfigurationException("Kafka has not answered for two minutes. Check KAFKA_BOOTSTRAP_SERVERS"
                    + " and KAFKA_SECURITY_PROTOCOL.");
        } catch (IllegalStateException e) {
            throw new ConfigurationException("The topics cannot be set up. " + e.getMessage());
        }
    }

    /** As it was when this service last looked for missing topics. */
    public int partitions(Topic topic) {
        return Objects.requireNonNull(partitions.get(topic));
    }

    /** Asks the broker. Topics that it has lost are made anew. */
    public Positions positions(List<Topic> wanted) {
        try {
            var committed = Retry.await(admin.listConsumerGroupOffsets(wanted.stream()
                            .collect(Collectors.toMap(Topic::group, unused -> new ListConsumerGroupOffsetsSpec())))
                    .all());
            var starts = offsets(wanted, OffsetSpec.earliest());
            var ends = offsets(wanted, OffsetSpec.latest());
            return new Positions(
                    byPartition(wanted, (topic, partition) -> {
                        var position =
                                committed.getOrDefault(topic.group(), Map.of()).get(partition);
                        return Math.max(starts.applyAsLong(topic, partition), position == null ? 0 : position.offset());
                    }),
                    byPartition(wanted, ends));
        } catch (IllegalStateException e) {
            createMissing();
            throw e;
        }
    }

    @PreDestroy
    void close() {
        admin.close(Duration.ZERO);
    }

    private ToLongBiFunction<Topic, TopicPartition> offsets(List<Topic> wanted, OffsetSpec which) {
        var offsets = Retry.await(admin.listOffsets(wanted.stream()
                        .flatMap(this::partitionsOf)
                        .collect(Collectors.toMap(partition -> partition, partition -> which)))
                .all());
        return (topic, partition) ->
                Objects.requireNonNull(offsets.get(partition)).offset();
    }

    private Map<Topic, List<Long>> byPartition(List<Topic> wanted, ToLongBiFunction<Topic, TopicPartition> offset) {
        return wanted.stream()
                .collect(Collectors.toMap(
                        topic -> topic,
                        topic -> partitionsOf(topic)
                                .map(partition -> offset.applyAsLong(topic, partition))
                                .toList()));
    }

    private Stream<TopicPartition> partitionsOf(Topic topic) {
        return IntStream.range(0, partitions(topic))
                .mapToObj(partition -> new TopicPartition(topic.topicName(), partition));
    }

    public void createMissing() {
        var existing = Retry.await(admin.listTopics().names());
        List<NewTopic> missing = Arrays.stream(Topic.values())
                .filter(topic -> !existing.contains(topic.topicName()))
                .map(this::definition)
                .toList();
        for (var creation : admin.createTopics(missing).values().values()) {
            try {
                Retry.await(creation);
            } catch (IllegalStateException e) {
                // Services that start together race to create them.
                if (!(e.getCause() != null && e.getCause().getCause() instanceof TopicExistsException)) {
                    throw e;
                }
            }
        }
        var described = admin.describeTopics(
                        Arrays.stream(Topic.values()).map(Topic::topicName).toList())
                .topicNameValues();
        for (Topic topic : Topic.values()) {
            partitions.put(
                    topic,
                    Retry.await(Objects.requireNonNull(described.get(topic.topicName())))
                            .partitions()
                            .size());
        }
    }

    private NewTopic definition(Topic topic) {
        int count = switch (topic) {
            case STOPS, DEAD_LETTERS, COUNTS_DEAD_LETTERS, ALERTS -> 1;
            case FITS, TILES, PARTIALS, REFITS, REPORTS, COUNTS -> settings.partitions();
        };
        Map<String, String> retention = switch (topic) {
            case TILES, PARTIALS -> replaceable(Duration.ofHours(1));
            case FITS, REFITS, REPORTS -> replaceable(Duration.ofDays(1));
            case STOPS -> replaceable(Duration.ofDays(2));
            case DEAD_LETTERS -> replaceable(Duration.ofDays(14));
            case COUNTS, COUNTS_DEAD_LETTERS, ALERTS -> irreplaceable(Duration.ofDays(30));
        };
        return new NewTopic(topic.topicName(), Optional.of(count), settings.replication()).configs(retention);
    }

    /** For what can be computed again: bounded in size as well as in age. */
    private static Map<String, String> replaceable(Duration kept) {
        return Map.of(
                "retention.ms", Long.toString(kept.toMillis()),
                "retention.bytes", Long.toString(BULK_BYTES),
                "segment.bytes", Long.toString(BULK_BYTES / 8),
                // Only a closed segment is deleted.
                "segment.ms", Long.toString(kept.toMillis()));
    }

    /** On disk before it is acknowledged, since a single broker has no replica to survive a power cut. */
    private static Map<String, String> irreplaceable(Duration kept) {
        return Map.of(
                "retention.ms", Long.toString(kept.toMillis()),
                "retention.bytes", "-1",
                "flush.messages", "1");
    }
}
