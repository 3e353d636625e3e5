package org.loomap.results.cases;

import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Json;
import org.loomap.formats.Text;
import org.loomap.formats.cases.Case;
import org.loomap.formats.cases.CaseList;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.watch.Spans;
import org.loomap.results.store.Database;

/** Keeps which cases are in which count. Every method must be called in a transaction. */
@Singleton
public final class CaseIds {
    /** It takes the study. */
    private static final String STANDING = """
            from listed_case c where c.study_id = ?
            and not exists (select from upload where id = c.added_by and undone_at is not null)
            and (removed_by is null or exists (select from upload where id = c.removed_by and undone_at is not null))
            """;

    /** By the age of a period, so that a weekly export does not bring its old ids back. It takes a time. */
    private static final String EXPIRED =
            "exists (select from data_version where period_id = %s and number = 1 and created_at < ?)";

    private final Database database;
    private final Duration kept;

    /** One count of a study. */
    public record Cell(UUID period, String series, String area) {}

    private record Row(Cell cell, String groups, @Nullable Long known, String id) {}

    CaseIds(Database database, @ConfigProperty(name = "loomap.keep.case-ids", defaultValue = "P180D") Duration kept) {
        if (kept.isNegative()) {
            throw new ConfigurationException("LOOMAP_KEEP_CASE_IDS cannot be negative.");
        }
        this.database = database;
        this.kept = kept;
    }

    /**
     * Takes a file's cases of the periods that a signal can still reach. Its periods must have their first versions.
     *
     * @param upload null for a study's table, which cannot be undone
     * @param areas gives the study's spelling of an area
     * @param taken the counts that the file has set, or added to
     * @param replaces whether those lose the cases that it does not list
     */
    public void enter(
            UUID study,
            @Nullable UUID upload,
            CaseList list,
            UnaryOperator<String> areas,
            Predicate<Cell> taken,
            boolean replaces) {
        Map<Long, UUID> periods = unexpiredPeriods(study, list.timeline());
        // Counted among the periods with cases, so that one mistyped year does not make all others old.
        long first = list.cases().stream()
                .map(Case::step)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .limit(2L * Spans.horizon(list.timeline().interval()))
                .min(Comparator.naturalOrder())
                .orElse(0L);
        Map<Row, List<Long>> old = new HashMap<>();
        if (replaces) {
            database.stream(
                    "select period_id, series, area, groups, known, case_id, number " + STANDING,
                    row -> Map.entry(
                            new Row(
                                    new Cell(row.getObject(1, UUID.class), row.getString(2), row.getString(3)),
                                    row.getString(4),
                                    row.getObject(5, Long.class),
                                    row.getString(6)),
                            row.getLong(7)),
                    one -> old.computeIfAbsent(one.getKey(), unused -> new ArrayList<>())
                            .add(one.getValue()),
                    study);
            old.keySet().removeIf(row -> !taken.test(row.cell));
        }
        List<Row> added = new ArrayList<>();
        for (Case one : list.cases()) {
            UUID period = periods.get(one.step());
            if (period != null) {
                Cell cell = new Cell(period, one.series(), areas.apply(one.area()));
                Row row =
                        new Row(cell, Json.compact(new TreeMap<>(one.groups())), one.known(), Text.printable(one.id()));
                List<Long> same = old.getOrDefault(row, List.of());
                if (!same.isEmpty()) {
                    same.remove(same.size() - 1);
                } else if (one.step() >= first && taken.test(cell)) {
                    added.add(row);
                }
            }
        }
        long[] gone = old.values().stream()
                .flatMap(List::stream)
                .mapToLong(Long::longValue)
                .toArray();
        if (upload == null) {
            database.update("delete from listed_case where number = any(?)", gone);
        } else {
            database.update("update listed_case set removed_by = ? where number = any(?)", upload, gone);
        }
        // As arrays, since the message of a batch that fails quotes its values.
        database.update(
                """
                insert into listed_case (study_id, added_by, period_id, series, area, groups, known, case_id)
                select ?, ?::uuid, * from unnest(?::uuid[], ?::text[], ?::text[], ?::text[], ?::bigint[], ?::text[])""",
                study,
                upload,
                added.stream().map(row -> row.cell.period).toArray(UUID[]::new),
                added.stream().map(row -> row.cell.series).toArray(String[]::new),
                added.stream().map(row -> row.cell.area).toArray(String[]::new),
                added.stream().map(Row::groups).toArray(String[]::new),
                added.stream().map(Row::known).toArray(Long[]::new),
                added.stream().map(Row::id).toArray(String[]::new));
    }

    /** In the order in which they came. */
    public List<Case> of(UUID study, Timeline timeline, UnaryOperator<String> series) {
        return database.list(
                "select case_id, series, area, (select label from period where id = c.period_id), known, groups "
                        + STANDING + "and not " + EXPIRED.formatted("c.period_id") + " order by number",
                row -> {
                    Map<String, String> groups = new HashMap<>();
                    Json.parseObject("groups", row.getString(6))
                            .forEach((column, value) -> groups.put(column, String.valueOf(value)));
                    return new Case(
                            row.getString(1),
                            0,
                            series.apply(row.getString(2)),
                            row.getString(3),
                            row.getString(4) == null
                                    ? 0
                                    : timeline.find(row.getString(4)).orElse(Long.MIN_VALUE),
                            row.getObject(5, Long.class),
                            groups);
                },
                study,
                limit());
    }

    /** Whether a text has one of the study's ids as a word. Short numbers are more likely counts. */
    public boolean areNamedIn(UUID study, String text) {
        return database
                .list(
                        "select distinct case_id from listed_case where study_id = ? and case_id !~ '^[0-9]{1,3}$|^.$'"
                                + " and strpos(lower(?), lower(case_id)) > 0",
                        row -> row.getString(1),
                        study,
                        text)
                .stream()
                .anyMatch(id -> text.matches("(?isU)(.*\\W)?" + Pattern.quote(id) + "(\\W.*)?"));
    }

    /** For a new map. The cases of an area with no single successor are in no count any more, and go. */
    public void move(UUID study, Map<String, List<String>> successors) {
        List<String> single = successors.keySet().stream()
                .filter(area -> Objects.requireNonNull(successors.get(area)).size() == 1)
                .toList();
        database.update(
                "delete from listed_case where study_id = ? and area <> '' and area <> all(?)",
                study,
                single.toArray(String[]::new));
        database.update(
                "update listed_case set area = new from unnest(?::text[], ?::text[]) moved (old, new)"
                        + " where study_id = ? and area = old and old <> new",
                single.toArray(String[]::new),
                single.stream()
                        .map(area ->
                                Objects.requireNonNull(successors.get(area)).get(0))
                        .toArray(String[]::new),
                study);
    }

    public void forget(UUID study) {
        database.update("delete from listed_case where study_id = ?", study);
    }

    /** With those of uploads that were undone. */
    public void deleteExpired() {
        database.update(
                "delete from listed_case c where added_by in (select id from upload where undone_at is not null) or "
                        + EXPIRED.formatted("c.period_id"),
                limit());
    }

    /** By step. */
    private Map<Long, UUID> unexpiredPeriods(UUID study, Timeline timeline) {
        Map<Long, UUID> periods = new HashMap<>();
        database.stream(
                "select label, id from period p where study_id = ? and not " + EXPIRED.formatted("p.id"),
                row -> Map.entry(
                        row.getString(1) == null
                                ? 0
                                : timeline.find(row.getString(1)).orElse(Long.MIN_VALUE),
                        row.getObject(2, UUID.class)),
                period -> periods.put(period.getKey(), period.getValue()),
                study,
                limit());
        return periods;
    }

    private OffsetDateTime limit() {
        return OffsetDateTime.now(ZoneOffset.UTC).minus(kept);
    }
}
