package org.loomap.results.study.upload;

import jakarta.inject.Singleton;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Task;
import org.loomap.formats.series.SeriesTable;
import org.loomap.results.http.Page;
import org.loomap.results.http.Paging;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Database;
import org.loomap.results.study.Study;
import org.loomap.results.study.StudyPeriod;
import org.loomap.results.study.input.SeriesTables;

/** Keeps each accepted event or file as one unit. Every method must be called in a transaction. */
@Singleton
public final class Uploads {
    private static final String SELECT = """
            select id, event_id, source, sender, file, array_remove(series, ''), as_of,
              array(select p.label from data_version v join period p on p.id = v.period_id
                where v.upload_id = u.id and not v.undoes order by p.ordinal),
              cases_added, cases_removed, unplaced, created_at, undone_at, undone_by, position
            from upload u where study_id = ?
            """;

    private final Database database;
    private final SeriesTables tables;

    /**
     * One to be stored.
     *
     * @param asOf {@code dates.drawn} in words
     * @param turnsBack the periods after its date are taken for mistakes
     * @param doubted it removed most cases, and nobody confirmed that
     */
    public record Accepted(
            UUID id,
            @Nullable String eventId,
            String source,
            @Nullable String sender,
            @Nullable String file,
            Set<String> series,
            @Nullable Dates dates,
            @Nullable String asOf,
            boolean turnsBack,
            boolean doubted,
            long added,
            long removed,
            long unplaced,
            Instant at) {}

    /**
     * What the uploads that stand say of one series.
     *
     * @param learnt the ticks at which counts came
     * @param doubted of the latest
     */
    public record Feed(long drawn, NavigableSet<Long> learnt, boolean doubted) {
        /** Of two series that are merged. */
        public Feed and(Feed other) {
            NavigableSet<Long> both = new TreeSet<>(learnt);
            both.addAll(other.learnt);
            return new Feed(Math.max(drawn, other.drawn), both, doubted || other.doubted);
        }
    }

    private record Row(long position, UploadView view) {}

    Uploads(Database database, SeriesTables tables) {
        this.database = database;
        this.tables = tables;
    }

    /** Empty unless the study is watched, and its periods have a place in time. */
    public Optional<Ticks> ticks(Study study) {
        if (Task.of(study.options()) != Task.DETECT) {
            return Optional.empty();
        }
        SeriesTable table = tables.of(study);
        List<String> labels = StudyPeriod.labels(StudyPeriod.ofStudy(study.id));
        return labels.isEmpty()
                ? Optional.empty()
                : Ticks.of(table.reporting(), Ticks.timeline(study.options(), table, labels));
    }

    /** Dates all that a watched study holds, unless that has been done. Needs the study's lock. */
    public void begin(Study study) {
        if (database.number("select count(*) from upload where study_id = ? and event_id is null", study.id) > 0) {
            return;
        }
        addTable(study, Objects.toString(StudyPeriod.named(study.id, null).label, ""), null, null, study.createdAt);
    }

    /**
     * Dates the table that a watched study has just been given in place of its own.
     *
     * @param sameTicks whether it counts time as the uploads before it did
     */
    public void replaceTable(Study study, String eventId, String sender, boolean sameTicks) {
        if (!sameTicks) {
            database.update(
                    "update upload set drawn = null, learnt = null, turns_back = false where study_id = ?", study.id);
        }
        List<String> labels = tables.of(study).labels();
        addTable(study, labels.get(labels.size() - 1), eventId, sender, Instant.now());
    }

    private void addTable(Study study, String last, @Nullable String eventId, @Nullable String sender, Instant at) {
        SeriesTable table = tables.of(study);
        Optional<Ticks> ticks = ticks(study);
        Optional<Long> drawn = ticks.map(
                each -> table.reporting().isFinished() || table.reporting().asOf() < each.first(last)
                        ? each.last(last)
                        : table.reporting().asOf());
        double cases = table.series().values().stream()
                .flatMap(List::stream)
                .mapToDouble(period -> period.counts().knownCases())
                .sum();
        add(
                study.id,
                new Accepted(
                        UUID.randomUUID(),
                        eventId,
                        "upload",
                        sender,
                        null,
                        table.series().keySet(),
                        drawn.map(tick -> new Dates(tick, tick)).orElse(null),
                        drawn.map(tick -> ticks.orElseThrow().text(tick)).orElse(null),
                        false,
                        false,
                        (long) cases,
                        0,
                        0,
                        at));
    }

    public void add(UUID study, Accepted upload) {
        Dates dates = upload.dates;
        database.update(
                """
                insert into upload (id, study_id, event_id, source, sender, file, series, as_of, drawn, learnt, turns_back,
                  doubted, cases_added, cases_removed, unplaced, created_at)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?::bigint, ?::bigint, ?, ?, ?, ?, ?, ?)""",
                upload.id,
                study,
                upload.eventId,
                upload.source,
                upload.sender,
                upload.file,
                upload.series.toArray(String[]::new),
                upload.asOf,
                dates == null ? null : Long.valueOf(dates.drawn()),
                dates == null ? null : Long.valueOf(dates.learnt()),
                upload.turnsBack,
                upload.doubted,
                upload.added,
                upload.removed,
                upload.unplaced,
                upload.at.atOffset(ZoneOffset.UTC));
    }

    /** The latest dates of these series, among the uploads drawn by a tick. Both are the least long if there is none. */
    public Dates latest(UUID study, Set<String> series, long drawnBy) {
        ToLongFunction<String> latest = column -> database
                .list(
                        "select %1$s from standing_upload where study_id = ? and series && ?::text[] and drawn <= ? order by %1$s desc limit 1"
                                .formatted(column),
                        row -> row.getLong(1),
                        study,
                        series.toArray(String[]::new),
                        drawnBy)
                .stream()
                .findAny()
                .orElse(Long.MIN_VALUE);
        return new Dates(latest.applyAsLong("drawn"), latest.applyAsLong("learnt"));
    }

    /** When the first upload came that stands and was drawn after a tick. */
    public Instant aheadSince(UUID study, long tick) {
        return database.list(
                        "select coalesce(min(created_at), now()) from upload where study_id = ? and undone_at is null and drawn > ?",
                        row -> row.getTimestamp(1).toInstant(),
                        study,
                        tick)
                .get(0);
    }

    /** By series. */
    public Map<String, Feed> feeds(UUID study) {
        Map<String, Feed> feeds = new HashMap<>();
        database.stream(
                """
                select name, max(drawn), array_agg(distinct learnt), coalesce(max(position) filter (where doubted) = max(position), false)
                from standing_upload, unnest(series) name where study_id = ? group by name""",
                row -> Map.entry(
                        row.getString(1),
                        new Feed(
                                row.getLong(2),
                                new TreeSet<>(List.of((Long[]) row.getArray(3).getArray())),
                                row.getBoolean(4))),
                feed -> feeds.put(feed.getKey(), feed.getValue()),
                study);
        return feeds;
    }

    /** Whether any upload that stands has named this series. */
    public boolean hasNamed(UUID study, String series) {
        return !database.list(
                        "select from upload where study_id = ? and undone_at is null and ? = any(series) order by position desc limit 1",
                        row -> true,
                        study,
                        series)
                .isEmpty();
    }

    public List<String> series(UUID study) {
        return database.list(
                "select distinct unnest(series) from upload where study_id = ? and undone_at is null order by 1",
                row -> row.getString(1),
                study);
    }

    /** The study's last period, without those that an upload has shown to be mistakes. */
    public StudyPeriod present(Study study) {
        boolean turnedBack = database.number(
                        "select count(*) from upload where study_id = ? and turns_back and undone_at is null", study.id)
                > 0;
        Ticks ticks = turnedBack ? ticks(study).orElse(null) : null;
        if (ticks == null) {
            return StudyPeriod.named(study.id, null);
        }
        long drawn = database.number("select max(drawn) from standing_upload where study_id = ?", study.id);
        return StudyPeriod.ofStudy(study.id).stream()
                .reduce((earlier, later) -> later.label != null && ticks.first(later.label) <= drawn ? later : earlier)
                .orElseThrow();
    }

    /** After the last period has been deleted or renamed, no upload can reach beyond the one that is now the last. */
    public void shorten(Study study) {
        String last = Objects.toString(StudyPeriod.named(study.id, null).label, "");
        ticks(study)
                .ifPresent(ticks -> database.update(
                        "update upload set drawn = least(drawn, ?), learnt = least(learnt, ?) where study_id = ? and learnt > ?",
                        ticks.last(last),
                        ticks.last(last),
                        study.id,
                        ticks.last(last)));
    }

    public void undone(UUID id, String by) {
        database.update("update upload set undone_at = now(), undone_by = ? where id = ?", by, id);
    }

    /** Refuses an unknown id. */
    public UploadView get(UUID study, UUID id) {
        return rows("and id = ?", study, id).stream().findAny().orElseThrow(() -> Refusal.notFound("upload", id)).view;
    }

    public Page<UploadView> list(UUID study, Paging paging) {
        return paging.page(
                rows("and position < ? order by position desc limit ?", study, paging.before(), paging.limit() + 1),
                Row::position,
                Row::view);
    }

    private List<Row> rows(String rest, Object... values) {
        return database.list(
                SELECT + rest,
                row -> new Row(
                        row.getLong(15),
                        new UploadView(
                                row.getObject(1, UUID.class),
                                row.getString(2),
                                row.getString(3),
                                row.getString(4),
                                row.getString(5),
                                List.of((String[]) row.getArray(6).getArray()),
                                row.getString(7),
                                Arrays.<@Nullable String>asList(
                                        (String[]) row.getArray(8).getArray()),
                                row.getLong(9),
                                row.getLong(10),
                                row.getLong(11),
                                row.getTimestamp(12).toInstant(),
                                Optional.ofNullable(row.getTimestamp(13))
                                        .map(Timestamp::toInstant)
                                        .orElse(null),
                                row.getString(14))),
                values);
    }
}
