package org.loomap.service;

import io.micrometer.core.instrument.MeterRegistry;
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
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.ToLongBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsSpec;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.jboss.logging.Logger;
import org.loomap.messages.Topic;

/** Creates the topics before any channel opens, keeps them as they should be, and tells how far their readers have come. */
@Singleton
public final class Topics {
    /** Those that have a lag. */
    public static final List<Topic> CONSUMED =
            Arrays.stream(Topic.values()).filter(Topic::isWorkedOff).toList();

    private static final Logger LOG = Logger.getLogger(Topics.class);
    private static final long CHECK_SECONDS = 10;

    private final Admin admin;
    private final TopicSetup setup;
    private final Map<Topic, Integer> partitions = new ConcurrentHashMap<>();

    /** Each topic's id when it was last found in order. A topic that is made anew has another. */
    private final Map<Topic, Uuid> checked = new ConcurrentHashMap<>();

    private final Set<Topic> unmended = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService checker = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "loomap-topics");
        thread.setDaemon(true);
        return thread;
    });

    Topics(
            @Identifier("default-kafka-broker") Map<String, Object> broker,
            TopicSettings settings,
            MeterRegistry metrics) {
        if (settings.partitions() < 1) {
            throw new ConfigurationException("LOOMAP_TOPICS_PARTITIONS must be at least 1.");
        }
        Map<String, Object> known = new HashMap<>(broker);
        known.keySet().removeIf(name -> !AdminClientConfig.configNames().contains(name));
        known.putIfAbsent(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, "15000");
        known.putIfAbsent(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, "10000");
        this.admin = Admin.create(known);
        this.setup = new TopicSetup(admin, settings);
        metrics.gauge("loomap.topics.unmended", unmended, Set::size);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It runs until the service stops.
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
        checker.scheduleWithFixedDelay(this::check, 0, CHECK_SECONDS, TimeUnit.SECONDS);
    }

    /** As it was when this service last looked for missing topics. One for an outlet that has never been there. */
    public int partitions(Topic topic) {
        return partitions.getOrDefault(topic, 1);
    }

    /** Whether it is an outlet that is missing, and that the broker will not create. */
    public boolean isRefused(Topic topic) {
        return setup.isRefused(topic);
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

    /** Deletes the records that their consumer group has worked off. */
    public void deleteHandled(List<Topic> used) {
        Positions positions = positions(used);
        Map<TopicPartition, RecordsToDelete> deletions = new HashMap<>();
        for (Topic topic : used) {
            List<Long> handled = positions.handled(topic);
            for (int partition = 0; partition < handled.size(); partition++) {
                // An offset beyond the end was committed in a topic that has since been made anew.
                if (handled.get(partition) > 0
                        && handled.get(partition) <= positions.ends(topic).get(partition)) {
                    deletions.put(
                            new TopicPartition(topic.topicName(), partition),
                            RecordsToDelete.beforeOffset(handled.get(partition)));
                }
            }
        }
        Retry.await(admin.deleteRecords(deletions).all());
    }

    @PreDestroy
    void close() {
        checker.shutdownNow();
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
        describe();
    }

    private Map<Topic, TopicDescription> describe() {
        Map<Topic, TopicDescription> described = setup.createMissing();
        described.forEach(
                (topic, found) -> partitions.put(topic, found.partitions().size()));
        return described;
    }

    /** A broker that creates topics on demand brings a lost one back, wrongly, for the first producer that names it. */
    private void check() {
        try {
            describe().forEach((topic, found) -> {
                if (!found.topicId().equals(checked.get(topic))) {
                    mend(topic, found);
                }
            });
        } catch (RuntimeException e) {
            LOG.debugf("The topics will be checked later: %s", e.getMessage());
        }
    }

    private void mend(Topic topic, TopicDescription found) {
        // More partitions move a study's key, so its earlier counts must have been read. A commit marker never is.
        BooleanSupplier mayGrow =
                () -> topic != Topic.COUNTS || positions(List.of(topic)).lag(topic) <= 1;
        try {
            if (setup.mend(topic, found.partitions().size(), mayGrow)) {
                checked.put(topic, found.topicId());
                unmended.remove(topic);
                createMissing();
            }
        } catch (IllegalStateException e) {
            if (Retry.isOutage(e)) {
                throw e;
            }
            // Without the right to read settings, only a topic that was replaced under our eyes is known to be suspect.
            if (checked.putIfAbsent(topic, found.topicId()) != null
                    && !setup.looksLikeOurs(topic, found.partitions().size())
                    && unmended.add(topic)) {
                LOG.errorf(
                        "%s was made anew, perhaps with the broker's defaults, and cannot be mended. %s",
                        topic.topicName(), e.getMessage());
            }
        }
    }
}
