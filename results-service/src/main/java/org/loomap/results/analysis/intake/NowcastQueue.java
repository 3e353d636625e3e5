package org.loomap.results.analysis.intake;

import jakarta.inject.Singleton;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import org.loomap.engine.input.NowcastSettings;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.NowcastResult;
import org.loomap.messages.MessageVersion;
import org.loomap.messages.NowcastCodec;
import org.loomap.messages.PipelineMessage.NowcastDone;
import org.loomap.messages.PipelineMessage.NowcastRequest;
import org.loomap.messages.Run;
import org.loomap.messages.SeriesBundle;
import org.loomap.messages.Topic;
import org.loomap.results.http.Refusal;
import org.loomap.results.outbox.Outbox;
import org.loomap.results.store.Contents;
import org.loomap.results.store.Database;

/**
 * Asks the workers for nowcasts, and keeps the answers while they are fresh. Whoever asks waits, and asks again if a message
 * is lost, so no watchdog is needed. Every method must be called in a transaction.
 */
@Singleton
public final class NowcastQueue {
    /** A question without its answer is handed out again after this long. */
    public static final Duration PATIENCE = Duration.ofMinutes(2);

    private static final Duration KEPT = Duration.ofMinutes(30);

    private final Database database;
    private final Contents contents;
    private final Outbox outbox;

    NowcastQueue(Database database, Contents contents, Outbox outbox) {
        this.database = database;
        this.contents = contents;
        this.outbox = outbox;
    }

    /** The same question gets the same id, and is computed once. Needs the study's lock. */
    public UUID ask(UUID study, List<Series> series, NowcastSettings settings) {
        String hash = contents.put(
                study, Contents.Kind.DATASET, SeriesBundle.of(series).encode());
        String question = String.join(
                " ",
                hash,
                Integer.toString(MessageVersion.current()),
                Integer.toString(settings.last()),
                Integer.toString(settings.sum()));
        List<UUID> due = database.list(
                """
                insert into nowcast values (?, ?, ?, ?, now()) on conflict (study_id, question) do update
                set asked_at = now(), failure = null where nowcast.failure is not null or nowcast.asked_at < ? returning id""",
                row -> row.getObject(1, UUID.class),
                UUID.randomUUID(),
                study,
                question,
                hash,
                OffsetDateTime.now(ZoneOffset.UTC).minus(PATIENCE));
        for (UUID id : due) {
            Set<Integer> answered = answered(id);
            IntStream.range(0, series.size())
                    .filter(number -> !answered.contains(number))
                    .forEach(number -> outbox.add(
                            Topic.REFITS,
                            new NowcastRequest(new Run(id, 0), hash, number, settings.last(), settings.sum())));
        }
        forgetOld(study);
        return database.list(
                        "select id from nowcast where study_id = ? and question = ?",
                        row -> row.getObject(1, UUID.class),
                        study,
                        question)
                .get(0);
    }

    /** One for each series; empty until all have come. Refuses if a worker has failed. */
    public Optional<List<NowcastResult>> answers(UUID id, int series) {
        database.list("select failure from nowcast where id = ? and failure is not null", row -> row.getString(1), id)
                .forEach(failure -> {
                    throw Refusal.conflict("The nowcast failed. " + failure);
                });
        if (answered(id).size() < series) {
            return Optional.empty();
        }
        Map<Integer, ByteArrayOutputStream> bytes = new TreeMap<>();
        database.stream(
                "select series, bytes from nowcast_piece where nowcast_id = ? order by series, piece",
                row -> Map.entry(row.getInt(1), row.getBytes(2)),
                piece -> bytes.computeIfAbsent(piece.getKey(), unused -> new ByteArrayOutputStream())
                        .writeBytes(piece.getValue()),
                id);
        return Optional.of(bytes.values().stream()
                .map(all -> NowcastCodec.decode(all.toByteArray()))
                .toList());
    }

    void receive(NowcastDone done) {
        database.update(
                "insert into nowcast_piece select id, ?, ?, ?, ? from nowcast where id = ? for key share on conflict do nothing",
                done.series(),
                done.piece(),
                done.pieces(),
                done.bytes(),
                done.run().analysis());
    }

    /** Does nothing for the id of an analysis. */
    void fail(UUID id, String reason) {
        database.update("update nowcast set failure = ? where id = ?", reason, id);
    }

    private Set<Integer> answered(UUID id) {
        return Set.copyOf(database.list(
                "select series from nowcast_piece where nowcast_id = ? group by series having count(*) = max(pieces)",
                row -> row.getInt(1),
                id));
    }

    private void forgetOld(UUID study) {
        String[] hashes = database.list(
                        "delete from nowcast where study_id = ? and asked_at < ? returning data_hash",
                        row -> row.getString(1),
                        study,
                        OffsetDateTime.now(ZoneOffset.UTC).minus(KEPT))
                .toArray(String[]::new);
        if (hashes.length > 0) {
            database.update("""
                delete from content where study_id = ? and kind = 'DATASET' and hash = any(?)
                  and hash not in (select data_hash from analysis where study_id = ? union all select data_hash from nowcast where study_id = ?)""", study, hashes, study, study);
        }
    }
}
