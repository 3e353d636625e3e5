package org.loomap.service;

import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/** The partitions that are this replica's. Revocations are ignored, since most come back within the same rebalance. */
@Singleton
@Identifier(OwnedPartitions.NAME)
final class OwnedPartitions implements KafkaConsumerRebalanceListener {
    static final String NAME = "ownership";

    private static final Logger LOG = Logger.getLogger(OwnedPartitions.class);
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final Map<String, Set<TopicPartition>> byTopic = new ConcurrentHashMap<>();

    @Override
    public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> added) {
        consumer.subscription().forEach(topic -> byTopic.put(topic, Set.copyOf(consumer.assignment())));
        try {
            commitPastExpired(consumer, Set.copyOf(added));
        } catch (KafkaException e) {
            LOG.debug("Expired records count as lag until the next rebalance", e);
        }
    }

    boolean hasMoved(ConsumerRecord<?, ?> record) {
        Set<TopicPartition> owned = byTopic.get(record.topic());
        return owned != null && !owned.contains(new TopicPartition(record.topic(), record.partition()));
    }

    /** KEDA counts expired records as lag, which no reading can reduce, so it would never scale down again. */
    private static void commitPastExpired(Consumer<?, ?> consumer, Set<TopicPartition> partitions) {
        var committed = consumer.committed(partitions, PATIENCE);
        Map<TopicPartition, OffsetAndMetadata> behind = new HashMap<>();
        consumer.beginningOffsets(partitions, PATIENCE).forEach((partition, start) -> {
            OffsetAndMetadata position = committed.get(partition);
            if (start > (position == null ? 0 : position.offset())) {
                behind.put(partition, new OffsetAndMetadata(start));
            }
        });
        consumer.commitSync(behind, PATIENCE);
    }
}
