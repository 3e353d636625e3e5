package org.loomap.service;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import jakarta.inject.Singleton;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.loomap.messages.MessageCodec;
import org.loomap.messages.MessageVersion;
import org.loomap.messages.PipelineMessage;
import org.loomap.messages.Topic;

/** A computing service's threads. A record is acknowledged only after its work, so a killed service loses nothing. */
public final class TaskRunner<T extends PipelineMessage> {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private final Factory shared;
    private final Class<T> type;
    private final BiConsumer<T, BooleanSupplier> work;
    private final FairExecutor executor;
    private final Timer duration;
    private final Counter cpuSeconds;

    /** By position in the topic: a rebalance delivers unacknowledged records again, and they must not run twice. */
    private final Map<String, CompletableFuture<Boolean>> underWay = new HashMap<>();

    /** Makes a runner for each topic that this process computes on. */
    @Singleton
    public static final class Factory {
        private final Handler handler;
        private final Stops stops;
        private final GracefulShutdown shutdown;
        private final OwnedPartitions ownership;
        private final MeterRegistry metrics;
        private final int threads;

        Factory(
                Handler handler,
                Stops stops,
                GracefulShutdown shutdown,
                @Identifier(OwnedPartitions.NAME) OwnedPartitions ownership,
                MeterRegistry metrics,
                WorkSettings settings) {
            this.handler = handler;
            this.stops = stops;
            this.shutdown = shutdown;
            this.ownership = ownership;
            this.metrics = metrics;
            this.threads = settings.threads().orElse(Runtime.getRuntime().availableProcessors());
        }

        public int threads() {
            return threads;
        }

        /** The work is given the decoded message and a test for "no longer wanted". */
        public <T extends PipelineMessage> TaskRunner<T> open(
                Topic topic, Class<T> type, BiConsumer<T, BooleanSupplier> work) {
            return new TaskRunner<>(this, topic.topicName(), type, work);
        }
    }

    private TaskRunner(Factory shared, String topic, Class<T> type, BiConsumer<T, BooleanSupplier> work) {
        this.shared = shared;
        this.type = type;
        this.work = work;
        this.executor = new FairExecutor(topic, shared.threads);
        this.duration = Histograms.timer(shared.metrics, "loomap.task.duration", "topic", topic);
        this.cpuSeconds = shared.metrics.counter("loomap.task.cpu.seconds", "topic", topic);
    }

    /** Queues the work and returns at once. */
    public synchronized CompletionStage<?> accept(Message<byte[]> message) {
        ConsumerRecord<String, byte[]> record = record(message);
        return underWay.computeIfAbsent(
                        position(record), unused -> executor.submit(String.valueOf(record.key()), () -> take(record)))
                .thenCompose(handled -> handled ? message.ack() : CompletableFuture.completedFuture(null));
    }

    /** Returns whether the record is dealt with. */
    private boolean take(ConsumerRecord<String, byte[]> record) {
        // Checked and forgotten under one lock. Otherwise the partition could come back in between, and the record,
        // delivered again, would wait for this task, which is not going to run.
        synchronized (this) {
            if (shared.ownership.hasMoved(record) || !shared.shutdown.enter()) {
                forget(record);
                return false;
            }
        }
        try {
            return MessageVersion.isOutdated(Handler.payload(record))
                    || shared.handler.handle(record, () -> perform(MessageCodec.decode(Handler.payload(record), type)));
        } finally {
            forget(record);
            shared.shutdown.leave();
        }
    }

    private void perform(T message) {
        BooleanSupplier cancelled = () -> shared.stops.isStopped(message.run());
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
        long cpuBefore = THREADS.getCurrentThreadCpuTime();
        Timer.Sample clock = Timer.start();
        try {
            work.accept(message, cancelled);
            clock.stop(duration);
        } finally {
            cpuSeconds.increment((double) (THREADS.getCurrentThreadCpuTime() - cpuBefore) / 1e9);
        }
    }

    private synchronized void forget(ConsumerRecord<String, byte[]> record) {
        underWay.remove(position(record));
    }

    private static String position(ConsumerRecord<String, byte[]> record) {
        return record.partition() + "@" + record.offset();
    }

    @SuppressWarnings("unchecked") // Every channel has these deserializers.
    private static ConsumerRecord<String, byte[]> record(Message<byte[]> message) {
        return message.getMetadata(IncomingKafkaRecordMetadata.class)
                .orElseThrow()
                .getRecord();
    }
}
