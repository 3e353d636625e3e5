package org.loomap.results.outbox;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;
import org.loomap.messages.Topic;
import org.loomap.results.background.Loop;
import org.loomap.results.store.Database;
import org.loomap.service.Publisher;
import org.loomap.service.Retry;
import org.loomap.service.Topics;
import org.loomap.service.UnavailableException;

/** Sends one topic's part of the outbox, so that a topic that refuses records holds up no other. */
final class Relay {
    private static final int BATCH = 256;

    final Loop loop;

    private final Topic topic;
    private final Database database;
    private final Publisher publisher;
    private final Topics topics;

    /** One after a refusal, or each attempt would repeat all that follows the refused record. Only the loop uses it. */
    private int batchSize = BATCH;

    private record Sending(long id, CompletableFuture<?> confirmation) {}

    private record Outcome(int sent, @Nullable IllegalStateException refusal) {}

    Relay(Topic topic, Database database, Publisher publisher, Topics topics) {
        this.topic = topic;
        this.database = database;
        this.publisher = publisher;
        this.topics = topics;
        this.loop = new Loop("loomap-relay-" + topic.topicName(), Duration.ofMinutes(1), this::turn);
    }

    private Duration turn() {
        if (topics.isRefused(topic)) {
            // The producer would wait for the topic, and every other topic's records with it. The sweep brings us back.
            return Loop.UNTIL_WOKEN;
        }
        Outcome outcome = database.call(this::sendSome);
        boolean more = outcome.sent == batchSize;
        if (outcome.refusal != null) {
            batchSize = 1;
            if (outcome.sent == 0) {
                topics.createMissing();
            }
            throw new UnavailableException("records for " + topic.topicName() + " were not taken", outcome.refusal);
        }
        if (outcome.sent > 0) {
            batchSize = BATCH;
        }
        return more ? Duration.ZERO : Loop.UNTIL_WOKEN;
    }

    private Outcome sendSome() {
        if (!database.tryLock(topic.topicName().hashCode())) {
            // Another replica is sending. The outbox's sweep brings us back for what it leaves.
            return new Outcome(0, null);
        }
        database.commitLazily();
        List<Sending> batch = database.list(
                "select id, lane, key, payload from outbox where topic = ? order by id limit ?",
                row -> new Sending(
                        row.getLong(1),
                        publisher.send(topic, row.getInt(2), row.getString(3), row.getBytes(4), new RecordHeaders())),
                topic.name(),
                batchSize);
        List<List<Object>> sent = new ArrayList<>();
        IllegalStateException refusal = null;
        Instant deadline = Instant.now().plus(Retry.LONGEST_WAIT);
        for (Sending sending : batch) {
            try {
                Retry.await(sending.confirmation, deadline);
                // What follows a refused record goes again after it, so that the last word on an alert stays last.
                if (refusal == null) {
                    sent.add(List.of(sending.id));
                }
            } catch (IllegalStateException e) {
                refusal = e;
            }
        }
        database.updateAll("delete from outbox where id = ?", sent);
        return new Outcome(sent.size(), refusal);
    }
}
