package org.loomap.results.outbox;

import io.smallrye.common.annotation.Identifier;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.loomap.messages.Topic;
import org.loomap.service.Positions;

/**
 * The lag of the one topic that others write to, perhaps in transactions. A transaction's closing marker, and the records
 * of one that was aborted, take offsets but reach no consumer, so the committed offset never passes them. This looks at
 * what really follows it.
 */
@Singleton
final class UnreadCounts {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final Map<String, Object> settings = new HashMap<>();

    /** The positions that were last looked at, and what was found. They stay the same while nothing is sent. */
    private List<List<Long>> seen = List.of();

    private long found;

    UnreadCounts(@Identifier("default-kafka-broker") Map<String, Object> broker) {
        settings.putAll(broker);
        settings.keySet().removeIf(name -> !AdminClientConfig.configNames().contains(name));
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 50);
    }

    /** Counts each partition from its first record that is still to be handled. */
    synchronized long lag(Positions positions) {
        List<List<Long>> now = List.of(positions.handled(Topic.COUNTS), positions.ends(Topic.COUNTS));
        if (found > 0 || !now.equals(seen)) {
            found = positions.lag(Topic.COUNTS) == 0 ? 0 : look(now.get(0), now.get(1));
            seen = now;
        }
        return found;
    }

    private long look(List<Long> handled, List<Long> ends) {
        Set<TopicPartition> open = IntStream.range(0, ends.size())
                .filter(number -> handled.get(number) < ends.get(number))
                .mapToObj(number -> new TopicPartition(Topic.COUNTS.topicName(), number))
                .collect(Collectors.toCollection(HashSet::new));
        long lag = 0;
        try (var consumer = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(open);
            open.forEach(partition -> consumer.seek(partition, handled.get(partition.partition())));
            for (Instant deadline = Instant.now().plus(PATIENCE);
                    !open.isEmpty() && Instant.now().isBefore(deadline); ) {
                for (var record : consumer.poll(Duration.ofMillis(100))) {
                    TopicPartition partition = new TopicPartition(record.topic(), record.partition());
                    if (open.remove(partition)) {
                        lag += Math.max(0, ends.get(record.partition()) - record.offset());
                        consumer.pause(List.of(partition));
                    }
                }
                open.removeIf(partition -> consumer.position(partition, PATIENCE) >= ends.get(partition.partition()));
            }
        }
        // These are held up by a transaction that is still open, so their counts do wait.
        return lag
                + open.stream()
                        .mapToInt(TopicPartition::partition)
                        .mapToLong(number -> ends.get(number) - handled.get(number))
                        .sum();
    }
}
