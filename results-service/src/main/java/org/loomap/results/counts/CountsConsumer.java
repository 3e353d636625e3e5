package org.loomap.results.counts;

import io.smallrye.common.annotation.Blocking;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.ConcurrentModificationException;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Warning;
import org.loomap.formats.InputException;
import org.loomap.results.audit.Audit;
import org.loomap.results.counts.event.CountsEvent;
import org.loomap.results.counts.event.JsonCounts;
import org.loomap.results.counts.event.Source;
import org.loomap.results.counts.ledger.Ledger;
import org.loomap.results.counts.rejection.Rejections;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Database;
import org.loomap.results.study.Study;
import org.loomap.results.study.input.Inputs;
import org.loomap.results.study.lifecycle.Studies;
import org.loomap.service.Handler;
import org.loomap.service.Retry;
import org.loomap.service.Stops;
import org.loomap.service.UnavailableException;

/** Reads {@code loomap.counts}. A record is acknowledged only once its version, or its rejection, is committed. */
@Singleton
final class CountsConsumer {
    private static final String COUNTS = "counts";
    private static final Logger LOG = Logger.getLogger(CountsConsumer.class);

    private final Database database;
    private final Studies studies;
    private final Inputs inputs;
    private final Ledger ledger;
    private final Rejections rejections;
    private final Bookmarks bookmarks;
    private final Audit audit;
    private final Handler handler;
    private final Stops stops;

    CountsConsumer(
            Database database,
            Studies studies,
            Inputs inputs,
            Ledger ledger,
            Rejections rejections,
            @Identifier(Bookmarks.NAME) Bookmarks bookmarks,
            Audit audit,
            Handler handler,
            Stops stops) {
        this.bookmarks = bookmarks;
        this.database = database;
        this.studies = studies;
        this.inputs = inputs;
        this.ledger = ledger;
        this.rejections = rejections;
        this.audit = audit;
        this.handler = handler;
        this.stops = stops;
    }

    @Incoming(COUNTS)
    @Blocking
    CompletionStage<Void> counts(Message<byte[]> message) {
        @SuppressWarnings("unchecked") // Every channel has these deserializers.
        ConsumerRecord<String, byte[]> record = message.getMetadata(IncomingKafkaRecordMetadata.class)
                .orElseThrow()
                .getRecord();
        // Once one record is left for the next start, so must be all after it: their order matters.
        return !stops.isShuttingDown() && handler.handle(record, untilItWorks(() -> receive(record)))
                ? message.ack()
                : CompletableFuture.completedFuture(null);
    }

    /** Makes any failure an outage, to be waited out: giving up on a record would lose counts that were sent in good faith. */
    static Runnable untilItWorks(Runnable work) {
        return () -> {
            try {
                work.run();
            } catch (RuntimeException | Error e) {
                throw new UnavailableException("counts cannot be stored: " + Handler.reason(e), e);
            }
        };
    }

    /** Only a value or a constraint that the database refuses can be the event's doing. */
    private static boolean isTheServicesFault(RuntimeException failure) {
        return Retry.isOutage(failure)
                || Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                        .anyMatch(cause -> cause instanceof SQLException sql
                                && !String.valueOf(sql.getSQLState()).matches("2[23].*"));
    }

    private void receive(ConsumerRecord<String, byte[]> record) {
        // The time tells it from a record at the same offset of a topic that was made anew.
        String origin = record.partition() + "/" + record.offset() + "/" + record.timestamp();
        if (rejections.has(origin)) {
            database.run(() -> bookmarks.passed(record));
            return;
        }
        Map<String, @Nullable Object> json = Map.of();
        boolean personal = false;
        String named = record.key();
        try {
            json = JsonCounts.parse(Handler.payload(record));
            named = Objects.toString(json.get("study"), named);
            if (named == null) {
                throw InputException.usage(
                        "the event names no study", "Give 'study', and the same as the record's key");
            }
            Study study = studies.get(named);
            personal = SentCounts.isPersonal(study);
            CountsEvent read = JsonCounts.read(json, study.id, inputs.map(study));
            CountsEvent event = record.key() == null
                    ? read.warned(
                            Warning.of("no_key", "The record has no key, so it may have overtaken an earlier one."))
                    : read;
            database.run(() -> {
                if (studies.lock(study.id).mapNumber != study.mapNumber) {
                    throw new UnavailableException(
                            "the study took other files while the event was read",
                            new ConcurrentModificationException());
                }
                if (!study.id.toString().equalsIgnoreCase(record.key()) && rejections.existing(record.key()) != null) {
                    throw InputException.usage(
                            "the record's key names another study than the event", "Name the same in both");
                }
                settle(
                        record,
                        study.id,
                        ledger.enter(study.id, event, Source.KAFKA, null).describe(),
                        true);
            });
        } catch (RuntimeException refusal) {
            if (!(refusal instanceof InputException || refusal instanceof Refusal)) {
                if (isTheServicesFault(refusal) || stops.isShuttingDown()) {
                    throw refusal;
                }
                LOG.error("A counts event could not be handled", refusal);
            }
            Rejections.Envelope envelope = new Rejections.Envelope(
                    Source.KAFKA,
                    origin,
                    named,
                    json.get("event_id"),
                    personal ? new byte[0] : Handler.payload(record));
            database.run(() -> {
                rejections.record(envelope, refusal);
                settle(record, rejections.existing(envelope.study()), Handler.reason(refusal), false);
            });
        }
    }

    private void settle(ConsumerRecord<String, byte[]> record, @Nullable UUID study, String detail, boolean accepted) {
        audit.kafka(record.topic(), record.partition(), record.offset(), study, detail, accepted);
        bookmarks.passed(record);
    }
}
