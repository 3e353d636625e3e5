package org.loomap.results.silence;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.inject.Singleton;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.loomap.results.http.Page;
import org.loomap.results.http.Paging;
import org.loomap.results.store.Database;
import org.loomap.results.webhook.Deliveries;
import org.loomap.results.webhook.Links;
import org.loomap.results.webhook.Webhooks;

/** Stores silences, and has people told of each once. Every method must be called in a transaction. */
@Singleton
final class Silences {
    private static final String ACTIVE =
            "exists (select from silent_series where silence_id = s.id and ended_at is null)";

    private final Database database;
    private final Webhooks webhooks;
    private final Deliveries deliveries;
    private final Links links;
    private final ObjectMapper mapper;

    /** One series of a silence, as the table {@code silent_series} has it. */
    record Part(String series, long step, double usual, boolean ended) {}

    Silences(Database database, Webhooks webhooks, Deliveries deliveries, Links links, ObjectMapper mapper) {
        this.database = database;
        this.webhooks = webhooks;
        this.deliveries = deliveries;
        this.links = links;
        this.mapper = mapper;
    }

    void begin(UUID study, Silence.Kind kind, Collection<Part> parts, String message) {
        UUID id = UUID.randomUUID();
        database.update(
                "insert into silence (id, study_id, kind, message) values (?, ?, ?, ?)",
                id,
                study,
                kind.name(),
                message);
        parts.forEach(part -> database.update(
                "insert into silent_series values (?, ?, ?, ?)", id, part.series, part.step, part.usual));
        try {
            webhooks.queueSilence(
                    id,
                    study,
                    mapper.writeValueAsBytes(rows("s.id = ?", id).get(0).getValue()));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Of all its silences of this kind, ended or not. */
    List<Part> parts(UUID study, Silence.Kind kind) {
        return database.list(
                "select series, step, usual, ended_at is not null from silent_series join silence s on s.id = silence_id"
                        + " where study_id = ? and kind = ?",
                row -> new Part(row.getString(1), row.getLong(2), row.getDouble(3), row.getBoolean(4)),
                study,
                kind.name());
    }

    void end(UUID study, Silence.Kind kind, String series) {
        database.update(
                "update silent_series set ended_at = now() from silence s where s.id = silence_id and study_id = ?"
                        + " and kind = ? and series = ? and ended_at is null",
                study,
                kind.name(),
                series);
    }

    /** Those of all studies but these. */
    void endOthers(Collection<UUID> studies) {
        database.update(
                "update silent_series set ended_at = now() from silence s where s.id = silence_id and ended_at is null"
                        + " and study_id <> all(?)",
                (Object) studies.toArray(UUID[]::new));
    }

    long active(Silence.Kind kind) {
        return database.number("select count(*) from silence s where kind = ? and " + ACTIVE, kind.name());
    }

    Page<Silence> list(@Nullable UUID study, @Nullable Boolean active, Paging paging) {
        return paging.page(
                rows(
                        "s.position < ? and (? or s.study_id = ?) and (? or " + ACTIVE
                                + " = ?) order by s.position desc limit ?",
                        paging.before(),
                        study == null,
                        Objects.requireNonNullElse(study, new UUID(0, 0)),
                        active == null,
                        Objects.requireNonNullElse(active, true),
                        paging.limit() + 1),
                Map.Entry::getKey,
                Map.Entry::getValue);
    }

    private List<Map.Entry<Long, Silence>> rows(String condition, Object... values) {
        return database.list(
                "select s.position, s.id, s.kind, s.study_id, study.name, s.message, s.created_at, " + ACTIVE
                        + ", array(select series from silent_series where silence_id = s.id and series <> '' order by series)"
                        + " from silence s join study on study.id = s.study_id where " + condition,
                row -> Map.entry(
                        row.getLong(1),
                        new Silence(
                                row.getObject(2, UUID.class),
                                Silence.Kind.valueOf(row.getString(3)),
                                row.getObject(4, UUID.class),
                                row.getString(5),
                                List.of((String[]) row.getArray(9).getArray()),
                                row.getString(6),
                                row.getTimestamp(7).toInstant(),
                                row.getBoolean(8),
                                deliveries.of(row.getObject(2, UUID.class)),
                                links.to(row.getObject(4, UUID.class), null))),
                values);
    }
}
