package org.loomap.results.outbox;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.loomap.messages.MessageCodec;
import org.loomap.messages.PipelineMessage;
import org.loomap.messages.Topic;
import org.loomap.results.background.FreshGauge;
import org.loomap.results.background.Loop;
import org.loomap.results.store.Database;
import org.loomap.service.Publisher;
import org.loomap.service.Topics;

/** Stores messages with the rows they follow from, and relays them to Kafka, each topic's in order and at least once. */
@Singleton
public final class Outbox {
    private static final int LONGEST_KEY = 1000;

    private final Database database;
    private final Publisher publisher;
    private final Event<Added> added;
    private final Map<Topic, Relay> relays = new EnumMap<>(Topic.class);

    private final FreshGauge backlog;
    private final Loop sweeper = new Loop("loomap-outbox", Duration.ofSeconds(2), this::sweep);

    record Added(Topic topic) {}

    Outbox(Database database, Publisher publisher, Topics topics, Event<Added> added, MeterRegistry metrics) {
        this.database = database;
        this.publisher = publisher;
        this.added = added;
        for (Topic topic : Topic.values()) {
            relays.put(topic, new Relay(topic, database, publisher, topics));
        }
        backlog = new FreshGauge(metrics, "loomap.outbox.backlog");
    }

    /** Must be called in a transaction. */
    public void add(Topic topic, PipelineMessage message) {
        add(topic, publisher.nextPartition(topic), message.run().analysis().toString(), MessageCodec.encode(message));
    }

    /** As {@link #add(Topic, PipelineMessage)}, for a record that stays in order with the others of its key. */
    public void add(Topic topic, String key, byte[] payload) {
        add(topic, publisher.partitionOf(topic, key), key, payload);
    }

    /** As {@link #add(Topic, PipelineMessage)}, for a chosen partition. */
    public void add(Topic topic, int partition, String key, byte[] payload) {
        // One that the broker never takes would hold up all behind it.
        if (payload.length > MessageCodec.MAX_BYTES || key.length() > LONGEST_KEY) {
            throw new IllegalArgumentException("a record for " + topic.topicName() + " is too large to send");
        }
        // The released schema calls a partition "lane".
        database.update(
                "insert into outbox (topic, lane, key, payload) values (?, ?, ?, ?)",
                topic.name(),
                partition,
                key,
                payload);
        added.fire(new Added(topic));
    }

    /** The keys of the records that Kafka does not have yet. */
    public Set<String> unsentKeys() {
        return Set.copyOf(
                database.call(() -> database.list("select distinct key from outbox", row -> row.getString(1))));
    }

    void committed(@Observes(during = TransactionPhase.AFTER_SUCCESS) Added event) {
        wake(event.topic);
    }

    void start(@Observes StartupEvent start) {
        relays.values().forEach(relay -> relay.loop.start());
        sweeper.start();
    }

    void stop(@Observes ShutdownEvent stop) {
        sweeper.close();
        relays.values().parallelStream().forEach(relay -> relay.loop.close());
    }

    /** Picks up what an outage, or a replica that died, left behind. */
    private Duration sweep() {
        List<Map.Entry<Topic, Long>> waiting = database.call(() -> database.list(
                "select topic, count(*) from outbox group by topic",
                row -> Map.entry(Topic.valueOf(row.getString(1)), row.getLong(2))));
        backlog.set(waiting.stream().mapToDouble(Map.Entry::getValue).sum());
        waiting.forEach(topic -> wake(topic.getKey()));
        return Loop.UNTIL_WOKEN;
    }

    private void wake(Topic topic) {
        Objects.requireNonNull(relays.get(topic)).loop.wake();
    }
}
