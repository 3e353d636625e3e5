package org.loomap.results.study.version;

import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loomap.formats.Json;
import org.loomap.results.store.Database;
import org.loomap.results.study.DataVersion;
import org.loomap.results.study.StudyPeriod;

/**
 * A version stores only the areas that its event named, so an event costs the same on a map of any size. Every method
 * must be called in a transaction.
 */
@Singleton
public final class CountChanges {
    /** Those since the period's basis last changed. It takes the period and a version, twice. */
    private static final String IN_FORCE = """
            period_id = ? and version <= ?
            and version >= (select coalesce(max(since), 0) from period_basis where period_id = ? and since <= ?)""";

    private static final String LATEST =
            "select distinct on (series, area) area, observed, exposure, covariates, series, hidden_width, parts, learnt from count_change where "
                    + IN_FORCE + " %s order by series, area, version desc";

    private final Database database;

    /**
     * A change, and how its event made it.
     *
     * @param setsRest whether it set the expected count or a covariate
     */
    public record Entry(Change change, boolean setsCount, boolean setsRest, double added) {
        /** Of a change that no event made, but that is carried over from another version. */
        public static Entry copy(Change change) {
            return new Entry(change, false, false, 0);
        }
    }

    /** What events of a later time than some event's have done to an area already. */
    public record Later(boolean setCount, boolean setRest, double added) {
        public static final Later NOTHING = new Later(false, false, 0);
    }

    CountChanges(Database database) {
        this.database = database;
    }

    /** The areas that differ from the table in a version. */
    public List<Change> at(UUID period, int version) {
        return database.list(LATEST.formatted(""), CountChanges::read, period, version, period, version);
    }

    /** Those of some areas that differ from the table now. */
    public List<Change> latest(UUID period, String series, Collection<String> areas) {
        return database.list(
                LATEST.formatted("and series = ? and area = any(?)"),
                CountChanges::read,
                period,
                Basis.NEWEST,
                period,
                Basis.NEWEST,
                series,
                areas.toArray(String[]::new));
    }

    /** By area. An event without {@code as_of} counts as of its arrival. */
    public Map<String, Later> laterThan(Instant time, UUID period, String series, Collection<String> areas) {
        Map<String, Later> later = new HashMap<>();
        database.stream(
                """
                select area, (array_agg(later order by version desc, id desc) filter (where sets_count))[1],
                  (array_agg(later order by version desc, id desc) filter (where sets_rest))[1], sum(added) filter (where later)
                from (
                  select *, as_of > ? as later from (
                    select c.period_id, series, area, version, 0 as id, sets_count, sets_rest, added,
                      coalesce(v.as_of, v.created_at) as as_of
                    from count_change c join data_version v on v.period_id = c.period_id and v.number = c.version
                    union all
                    select period_id, series, unnest(areas), version, id, of_counts, not of_counts, 0, as_of from restatement
                  ) statements
                  where %s and series = ? and area = any(?)
                ) in_force
                group by area""".formatted(IN_FORCE),
                row -> Map.entry(row.getString(1), new Later(row.getBoolean(2), row.getBoolean(3), row.getDouble(4))),
                area -> later.put(area.getKey(), area.getValue()),
                time.atOffset(ZoneOffset.UTC),
                period,
                Basis.NEWEST,
                period,
                Basis.NEWEST,
                series,
                areas.toArray(String[]::new));
        return later;
    }

    /** Notes that an event has set these values to what they were, which makes no version. */
    public void restate(DataVersion latest, List<Entry> entries, Instant asOf, UUID upload) {
        entries.stream()
                .collect(Collectors.groupingBy(entry -> entry.change.series()))
                .forEach((series, ofSeries) -> {
                    restate(
                            latest,
                            series,
                            asOf,
                            upload,
                            true,
                            ofSeries.stream().filter(Entry::setsCount));
                    restate(
                            latest,
                            series,
                            asOf,
                            upload,
                            false,
                            ofSeries.stream().filter(Entry::setsRest));
                });
    }

    /** It replaces those that it covers, so weekly downloads do not pile up. */
    private void restate(
            DataVersion latest, String series, Instant asOf, UUID upload, boolean ofCounts, Stream<Entry> entries) {
        String[] areas = entries.map(entry -> entry.change.area()).toArray(String[]::new);
        if (areas.length > 0) {
            database.update(
                    """
                    with news (period_id, series, version, as_of, of_counts, areas, upload_id) as (
                      values (?::uuid, ?, ?::integer, ?::timestamptz, ?::boolean, ?::text[], ?::uuid)
                    ), covered as (
                      delete from restatement old using news
                      where (old.period_id, old.series, old.of_counts) = (news.period_id, news.series, news.of_counts)
                        and (old.areas = news.areas or not exists (select unnest(old.areas) except select unnest(news.areas)))
                    )
                    insert into restatement (period_id, series, version, as_of, of_counts, areas, upload_id) select * from news""",
                    latest.periodId,
                    series,
                    latest.number,
                    asOf.atOffset(ZoneOffset.UTC),
                    ofCounts,
                    areas,
                    upload);
        }
    }

    public void store(DataVersion version, List<Entry> entries) {
        database.updateAll(
                "insert into count_change (period_id, area, version, observed, exposure, covariates, sets_count, sets_rest, added, series, hidden_width, parts, learnt)"
                        + " values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                entries.stream()
                        .map(entry -> List.<Object>of(
                                version.periodId,
                                entry.change.area(),
                                version.number,
                                entry.change.observed(),
                                entry.change.exposure(),
                                Json.compact(entry.change.covariates()),
                                entry.setsCount,
                                entry.setsRest,
                                entry.added,
                                entry.change.series(),
                                entry.change.hiddenWidth(),
                                entry.change.parts().toText(),
                                entry.change.learnt().toText()))
                        .toList());
    }

    /** Copies the expected counts and covariates as they are now; later corrections of the one do not reach the other. */
    public void inherit(StudyPeriod heir, StudyPeriod from) {
        database.update(
                "insert into count_change (period_id, area, version, observed, exposure, covariates, series)"
                        + " select ?, area, 0, 'NaN', exposure, covariates, series from (" + LATEST.formatted("")
                        + ") latest where exposure <> 'NaN' or covariates <> '{}'",
                heir.id,
                from.id,
                Basis.NEWEST,
                from.id,
                Basis.NEWEST);
    }

    private static Change read(ResultSet row) throws SQLException {
        Map<String, String> covariates = new TreeMap<>();
        Json.parseObject("covariates", row.getString(4))
                .forEach((name, value) -> covariates.put(name, String.valueOf(value)));
        return new Change(
                row.getString(5),
                row.getString(1),
                row.getDouble(2),
                row.getDouble(6),
                row.getDouble(3),
                covariates,
                Parts.fromText(row.getString(7)),
                Parts.fromText(row.getString(8)));
    }
}
