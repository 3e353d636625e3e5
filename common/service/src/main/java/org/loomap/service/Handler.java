package org.loomap.service;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jboss.logging.Logger;
import org.jboss.logging.MDC;
import org.loomap.messages.MessageCodec;
import org.loomap.messages.Topic;

/**
 * The one way a record is handled: an outage is waited out, and any other failure sends the record to the dead-letter
 * topic. The connector's own dead-letter strategy cannot tell these from each other, or from a shutdown.
 */
@Singleton
public final class Handler {
    public static final String REASON_HEADER = "dead-letter-reason";
    public static final String TOPIC_HEADER = "dead-letter-topic";

    /** The logging context's key for the analysis id. */
    public static final String ANALYSIS = "analysis";

    private static final Logger LOG = Logger.getLogger(Handler.class);

    private final Publisher publisher;
    private final Stops stops;
    private final MeterRegistry metrics;
    private final AtomicInteger running = new AtomicInteger();

    Handler(Publisher publisher, Stops stops, MeterRegistry metrics) {
        this.publisher = publisher;
        this.stops = stops;
        this.metrics = metrics;
        metrics.gauge("loomap.tasks.running", running);
        // A rate needs the series to exist before its first event.
        Topics.CONSUMED.forEach(topic -> deadLetters(topic.topicName()));
    }

    /** Returns whether the record is dealt with. If not, the process is stopping and the record must come again. */
    public boolean handle(ConsumerRecord<String, byte[]> record, Runnable work) {
        MDC.put(ANALYSIS, plain(Objects.requireNonNullElse(record.key(), ""), 36));
        running.incrementAndGet();
        try {
            try {
                Retry.throughOutages(work, stops::isShuttingDown);
            } catch (CancellationException e) {
                throw e;
            } catch (RuntimeException | OutOfMemoryError | StackOverflowError | AssertionError e) {
                deadLetter(record, e);
            }
            return true;
        } catch (CancellationException e) {
            return !stops.isShuttingDown();
        } finally {
            running.decrementAndGet();
            MDC.remove(ANALYSIS);
        }
    }

    /** Runs the work with the analysis's id on its log lines. */
    public static void about(UUID analysis, Runnable work) {
        Object outer = MDC.put(ANALYSIS, analysis.toString());
        try {
            work.run();
        } finally {
            if (outer == null) {
                MDC.remove(ANALYSIS);
            } else {
                MDC.put(ANALYSIS, outer);
            }
        }
    }

    /** A record without a value is malformed like any other. */
    public static byte[] payload(ConsumerRecord<String, byte[]> record) {
        return Objects.requireNonNullElse(record.value(), new byte[0]);
    }

    /** A failure in one bounded line. */
    public static String reason(Throwable failure) {
        return failure instanceof OutOfMemoryError
                ? "the service ran out of memory"
                : plain(Objects.requireNonNullElse(failure.getMessage(), failure.toString()), 500);
    }

    /** Text from outside, made safe for a log line or a terminal. */
    public static String plain(String text, int longest) {
        return text.substring(0, Math.min(longest, text.length())).replaceAll("\\p{Cc}", " ");
    }

    private void deadLetter(ConsumerRecord<String, byte[]> record, Throwable failure) {
        LOG.errorf(failure, "Dead-lettering offset %d of %s-%d", record.offset(), record.topic(), record.partition());
        Headers headers = new RecordHeaders()
                .add(REASON_HEADER, reason(failure).getBytes(StandardCharsets.UTF_8))
                .add(TOPIC_HEADER, record.topic().getBytes(StandardCharsets.UTF_8));
        byte[] payload = payload(record);
        byte[] kept = Arrays.copyOf(payload, Math.min(payload.length, MessageCodec.MAX_BYTES));
        String key = record.key() == null ? null : plain(record.key(), 200);
        Retry.throughOutages(
                () -> {
                    try {
                        Retry.await(publisher.send(Topic.DEAD_LETTERS, 0, key, kept, headers));
                    } catch (IllegalStateException e) {
                        throw new UnavailableException("the dead letter was not taken", e);
                    }
                },
                stops::isShuttingDown);
        deadLetters(record.topic()).increment();
    }

    private Counter deadLetters(String topic) {
        return metrics.counter("loomap.dead.letters", "topic", topic);
    }
}
