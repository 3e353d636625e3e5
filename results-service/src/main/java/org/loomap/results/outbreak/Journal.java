package org.loomap.results.outbreak;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Json;
import org.loomap.formats.Text;
import org.loomap.messages.Topic;
import org.loomap.results.background.AfterCommit;
import org.loomap.results.outbox.Outbox;
import org.loomap.results.store.Database;

/** Writes an outbreak's thread, and publishes it on {@code loomap.signals}. Must be called in a transaction. */
@Startup
@Singleton
final class Journal {
    private final Database database;
    private final Outbox outbox;
    private final AfterCommit afterCommit;
    private final MeterRegistry metrics;

    Journal(Database database, Outbox outbox, AfterCommit afterCommit, MeterRegistry metrics) {
        this.database = database;
        this.outbox = outbox;
        this.afterCommit = afterCommit;
        this.metrics = metrics;
        // A rate needs the series to exist before its first event.
        Arrays.stream(Entry.Kind.values()).forEach(kind -> count(kind, 0));
    }

    /** While a period's counts come in, each update takes the place of the one before. */
    void report(UUID outbreak, Entry.Kind kind, @Nullable String period, String message) {
        if (kind == Entry.Kind.UPDATED) {
            database.update(
                    "delete from outbreak_entry where outbreak_id = ? and kind = 'UPDATED' and coalesce(period, '') = ?",
                    outbreak,
                    period == null ? "" : period);
        }
        publish(outbreak, store(outbreak, kind, period, message, null), message);
    }

    /** What people write may name patients, so it is stored and not published. */
    void remark(UUID outbreak, Entry.Kind kind, String by, String note) {
        Entry entry = store(outbreak, kind, null, note, by);
        if (kind == Entry.Kind.CONFIRMED || kind == Entry.Kind.DISMISSED) {
            publish(outbreak, entry, "Closed as " + Text.label(kind) + ".");
        }
    }

    List<Entry> of(UUID outbreak) {
        return database.list(
                "select id, kind, period, message, author, created_at from outbreak_entry where outbreak_id = ? order by position",
                row -> new Entry(
                        row.getObject(1, UUID.class),
                        Entry.Kind.valueOf(row.getString(2)),
                        row.getString(3),
                        row.getString(4),
                        row.getString(5),
                        row.getTimestamp(6).toInstant()),
                outbreak);
    }

    private Entry store(UUID outbreak, Entry.Kind kind, @Nullable String period, String message, @Nullable String by) {
        Entry entry = new Entry(
                UUID.randomUUID(), kind, period, message, by, Instant.now().truncatedTo(ChronoUnit.MICROS));
        database.update(
                "insert into outbreak_entry (id, outbreak_id, kind, period, message, author, created_at)"
                        + " values (?, ?, ?, nullif(?, ''), ?, nullif(?, ''), ?)",
                entry.id(),
                outbreak,
                kind.name(),
                period == null ? "" : period,
                message,
                by == null ? "" : by,
                entry.at().atOffset(ZoneOffset.UTC));
        afterCommit.run(() -> count(kind, 1));
        return entry;
    }

    private void publish(UUID outbreak, Entry entry, String message) {
        Map<String, @Nullable Object> record = database.list(
                        "select s.id, s.name, nullif(o.series, ''), o.signals from outbreak o join study s on s.id = o.study_id where o.id = ?",
                        row -> Json.members(
                                "id", entry.id(),
                                "kind", Text.label(entry.kind()),
                                "outbreak", outbreak,
                                "study", row.getString(1),
                                "study_name", row.getString(2),
                                "series", row.getString(3),
                                "period", entry.period(),
                                "message", message,
                                "signals", Outbreaks.members(row.getString(4)),
                                "created_at", entry.at()),
                        outbreak)
                .get(0);
        outbox.add(
                Topic.SIGNALS,
                String.valueOf(record.get("study")),
                Json.compact(record).getBytes(UTF_8));
    }

    private void count(Entry.Kind kind, int amount) {
        metrics.counter("loomap.outbreak.entries", "kind", Text.label(kind)).increment(amount);
    }
}
