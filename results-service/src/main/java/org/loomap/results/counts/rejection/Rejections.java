package org.loomap.results.counts.rejection;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.inject.Singleton;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.InputException;
import org.loomap.formats.Json;
import org.loomap.formats.Problem;
import org.loomap.formats.Text;
import org.loomap.messages.Topic;
import org.loomap.results.counts.event.EventMetrics;
import org.loomap.results.counts.event.Source;
import org.loomap.results.http.Members;
import org.loomap.results.http.Page;
import org.loomap.results.http.Paging;
import org.loomap.results.outbox.Outbox;
import org.loomap.results.store.Database;
import org.loomap.service.Handler;

/** Keeps the reason for each rejected event, and sends it with the event to the dead-letter topic. */
@Singleton
public final class Rejections {
    /** For each study, and for the events of no study. */
    private static final int KEPT = 1000;
    /** These bounds keep a dead letter within a Kafka record, even if every character needs an escape. */
    private static final int MOST_PROBLEMS = 100;

    private static final int LONGEST_REASON = 4000;
    private static final int LONGEST_EVENT = 64 << 10;

    private final Database database;
    private final Outbox outbox;
    private final ObjectMapper mapper;
    private final EventMetrics metrics;

    /** What is known of an event before it has been understood. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Envelope(
            Source source,
            @Nullable String origin,
            @Nullable String study,
            @Nullable Object eventId,
            byte[] body) {}

    Rejections(Database database, Outbox outbox, ObjectMapper mapper, EventMetrics metrics) {
        this.database = database;
        this.outbox = outbox;
        this.mapper = mapper;
        this.metrics = metrics;
    }

    public Page<RejectedEvent.View> list(Map<String, ?> filter, Paging paging) {
        return paging.page(
                database.call(() -> paging.rows(RejectedEvent.class, filter)),
                event -> event.position,
                RejectedEvent::view);
    }

    public boolean has(String origin) {
        return database.call(() -> RejectedEvent.count("origin", origin)) > 0;
    }

    /** Must not be called in the transaction that refused the event. */
    public void record(Envelope envelope, RuntimeException refusal) {
        List<Problem> problems = refusal instanceof InputException input ? input.problems() : List.of();
        RejectedEvent rejected = new RejectedEvent();
        rejected.id = UUID.randomUUID();
        rejected.study = name(envelope.study);
        rejected.eventId = name(envelope.eventId);
        rejected.source = Text.label(envelope.source);
        rejected.origin = envelope.origin;
        rejected.reason = Handler.plain(Objects.toString(refusal.getMessage(), refusal.toString()), LONGEST_REASON);
        rejected.problems = mapper.valueToTree(problems.stream()
                        .limit(MOST_PROBLEMS)
                        .map(Rejections::bounded)
                        .toList())
                .toString();
        rejected.receivedAt = Instant.now().truncatedTo(ChronoUnit.MICROS);
        database.run(() -> {
            if (envelope.origin != null) {
                // While partitions move, two replicas can hold the same record.
                database.list("select pg_advisory_xact_lock(hashtextextended(?, 0))", row -> true, envelope.origin);
                if (has(envelope.origin)) {
                    return;
                }
            }
            rejected.studyId = existing(rejected.study);
            rejected.persist();
            String among = rejected.studyId == null ? "study_id is null" : "study_id = '" + rejected.studyId + "'";
            database.update(
                    "delete from rejected_event where " + among
                            + " and position <= (select position from rejected_event where " + among
                            + " order by position desc offset ? limit 1)",
                    KEPT);
            outbox.add(
                    Topic.COUNTS_DEAD_LETTERS, Objects.toString(rejected.study, ""), letter(rejected, envelope.body));
            metrics.event(envelope.source, EventMetrics.Outcome.REJECTED);
        });
    }

    /** The study of this id, if there is one; it cannot be deleted until the transaction ends. */
    @Nullable
    public UUID existing(@Nullable String study) {
        if (study == null || !study.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")) {
            return null;
        }
        return database
                .list(
                        "select id from study where id = ? for key share",
                        row -> row.getObject(1, UUID.class),
                        UUID.fromString(study))
                .stream()
                .findAny()
                .orElse(null);
    }

    private byte[] letter(RejectedEvent rejected, byte[] body) {
        try {
            Map<String, @Nullable Object> letter =
                    Json.parseObject("letter", mapper.writeValueAsString(rejected.view()));
            String event = new String(body, 0, Math.min(body.length, LONGEST_EVENT), UTF_8);
            // Also where the event was too broken to name its study, a point may be somebody's home.
            letter.put("event", event.contains("\"latitude\"") ? "" : event);
            letter.put("truncated", body.length > LONGEST_EVENT);
            return Json.compact(letter).getBytes(UTF_8);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Problem bounded(Problem problem) {
        return new Problem(
                name(problem.file()),
                problem.row(),
                name(problem.column()),
                Handler.plain(problem.cause(), 500),
                Handler.plain(problem.remedy(), 500));
    }

    private static @Nullable String name(@Nullable Object given) {
        return given == null ? null : Handler.plain(given.toString(), Members.LONGEST_NAME);
    }
}
