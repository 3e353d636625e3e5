package org.loomap.service;

import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.utils.Utils;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Emitter;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.jspecify.annotations.Nullable;
import org.loomap.messages.MessageCodec;
import org.loomap.messages.PipelineMessage;
import org.loomap.messages.Topic;

/** Sends to any topic. A future completes once the broker has the record, and callers bound how many they leave open. */
@Singleton
public final class Publisher {
    private static final String CHANNEL = "published";

    private final Emitter<byte[]> emitter;
    private final Topics topics;
    private final ProducerAlive alive;
    private final Map<Topic, DistributionSummary> sizes = new EnumMap<>(Topic.class);
    private final Map<Topic, AtomicInteger> nextPartition = new ConcurrentHashMap<>();

    Publisher(
            @Channel(CHANNEL) @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER) Emitter<byte[]> emitter,
            Topics topics,
            @Liveness ProducerAlive alive,
            MeterRegistry metrics) {
        this.emitter = emitter;
        this.topics = topics;
        this.alive = alive;
        for (Topic topic : Topic.values()) {
            sizes.put(topic, metrics.summary("loomap.published.bytes", "topic", topic.topicName()));
        }
    }

    public CompletableFuture<?> send(Topic topic, PipelineMessage message) {
        return send(
                topic,
                nextPartition(topic),
                message.run().analysis().toString(),
                MessageCodec.encode(message),
                new RecordHeaders());
    }

    /** Partitions are taken in turn and not by key, so that one analysis spreads over all replicas. */
    public int nextPartition(Topic topic) {
        return Math.floorMod(
                nextPartition
                        .computeIfAbsent(topic, unused -> new AtomicInteger())
                        .getAndIncrement(),
                topics.partitions(topic));
    }

    /** The partition that Kafka's Java client would give this key, which keeps the key's records in order. */
    public int partitionOf(Topic topic, String key) {
        return Utils.toPositive(Utils.murmur2(key.getBytes(StandardCharsets.UTF_8))) % topics.partitions(topic);
    }

    public CompletableFuture<?> send(
            Topic topic, int partition, @Nullable String key, byte[] payload, Headers headers) {
        CompletableFuture<Boolean> sent = new CompletableFuture<>();
        emitter.send(Message.of(payload)
                .addMetadata(OutgoingKafkaRecordMetadata.<String>builder()
                        .withTopic(topic.topicName())
                        .withPartition(partition % topics.partitions(topic))
                        .withKey(key)
                        .withHeaders(headers)
                        .build())
                .withAck(() -> {
                    sent.complete(true);
                    return CompletableFuture.completedFuture(null);
                })
                .withNack(failure -> {
                    sent.completeExceptionally(failure);
                    return CompletableFuture.completedFuture(null);
                }));
        Objects.requireNonNull(sizes.get(topic)).record(payload.length);
        alive.watch(sent, Instant.now());
        return sent;
    }
}
