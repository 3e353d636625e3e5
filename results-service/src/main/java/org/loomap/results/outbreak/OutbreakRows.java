package org.loomap.results.outbreak;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.loomap.formats.Json;
import org.loomap.formats.Text;
import org.loomap.formats.signal.SignalRow;
import org.loomap.formats.watch.Course;
import org.loomap.formats.watch.End;
import org.loomap.formats.watch.Evidence;
import org.loomap.formats.watch.Outbreak;
import org.loomap.formats.watch.Sighting;
import org.loomap.formats.watch.Spans;
import org.loomap.results.store.Database;

/** Reads and writes the outbreaks of one series for {@link Course}. Must be called in a transaction. */
@Singleton
final class OutbreakRows {
    private final Database database;

    OutbreakRows(Database database) {
        this.database = database;
    }

    boolean anyGoesOn(Follower.Tested tested) {
        return 0
                < database.number(
                        "select count(*) from outbreak where study_id = ? and series = ? and not ended",
                        tested.analysis().studyId,
                        tested.series());
    }

    /** Oldest first: those that go on, and those that a recent signal could belong to. Nobody was told of a past one. */
    List<Outbreak> load(Follower.Tested tested, Evidence evidence) {
        Instant undoneSince = tested.undoneSince();
        List<Outbreak> outbreaks = database.list(
                """
                select o.id, o.areas, p.id is not null, p.label, o.signals, o.cases, o.told, o.ending,
                  o.verdict is not distinct from 'dismissed', o.changed_at, o.outlived_settings
                from outbreak o left join period p on p.id = o.period_id
                where o.study_id = ? and o.series = ? and o.ending is distinct from 'PAST' and (not o.ended or exists (
                  select from outbreak_cell c join period q on q.id = c.period_id where c.outbreak_id = o.id and q.ordinal >= ?))
                order by o.position""",
                row -> {
                    Outbreak outbreak = new Outbreak(row.getObject(1, UUID.class));
                    outbreak.areas = Set.copyOf(Outbreaks.texts(row, 2));
                    Long step = row.getBoolean(3) ? evidence.step(row.getString(4)) : null;
                    outbreak.last = step == null ? null : evidence.sighting(step, signals(row.getString(5)));
                    outbreak.cases = row.getDouble(6);
                    outbreak.told = row.getDouble(7);
                    outbreak.ending = row.getString(8) == null ? null : End.valueOf(row.getString(8));
                    outbreak.dismissed = row.getBoolean(9);
                    outbreak.outlivedSettings = row.getBoolean("outlived_settings");
                    outbreak.changedByUndone = undoneSince != null
                            && row.getTimestamp(10).toInstant().isAfter(undoneSince);
                    return outbreak;
                },
                tested.analysis().studyId,
                tested.series(),
                firstOrdinal(tested));
        for (Outbreak outbreak : outbreaks) {
            database.stream(
                    "select coalesce(p.label, ''), c.areas from outbreak_cell c join period p on p.id = c.period_id where c.outbreak_id = ?",
                    row -> Map.entry(row.getString(1), Set.copyOf(Outbreaks.texts(row, 2))),
                    cell -> Optional.ofNullable(evidence.step(cell.getKey()))
                            .ifPresent(step -> outbreak.cover(step, cell.getValue())),
                    outbreak.id);
            outbreak.last = outbreak.cells.isEmpty() ? null : outbreak.last;
        }
        return outbreaks;
    }

    /** The signals of the series' recent periods, by step. */
    NavigableMap<Long, List<SignalRow>> standing(Follower.Tested tested, Evidence evidence) {
        NavigableMap<Long, List<SignalRow>> standing = new TreeMap<>();
        database.stream(
                """
                select coalesce(p.label, ''), t.signals::text from tested_period t join period p on p.id = t.period_id
                where p.study_id = ? and t.series = ? and p.ordinal >= ? and json_array_length(t.signals) > 0""",
                row -> Map.entry(row.getString(1), signals(row.getString(2))),
                test -> Optional.ofNullable(evidence.step(test.getKey()))
                        .ifPresent(step -> standing.put(step, test.getValue())),
                tested.analysis().studyId,
                tested.series(),
                firstOrdinal(tested));
        return standing;
    }

    /**
     * Returns whether its last signals are others than were stored.
     *
     * @param seenAgain whether it has another last sighting than it was loaded with
     */
    boolean save(Follower.Tested tested, Evidence evidence, Course.Change change, boolean seenAgain) {
        Outbreak outbreak = change.outbreak();
        if (change.kind() == Course.Kind.BEGINS) {
            database.update(
                    "insert into outbreak (id, study_id, series, areas, signals, p, interval) values (?, ?, ?, '{}', '', 1, ?)",
                    outbreak.id,
                    tested.analysis().studyId,
                    tested.series(),
                    Text.label(tested.interval()));
        }
        Sighting last = outbreak.last;
        boolean moved = false;
        if (seenAgain && last != null) {
            String json =
                    Json.compact(last.signals().stream().map(SignalRow::members).toList());
            moved = 0
                    < database.update(
                            "update outbreak set areas = ?, period_id = ?, signals = ?, p = ?, cases = ? where id = ? and signals <> ?",
                            outbreak.areas.toArray(String[]::new),
                            tested.period(evidence.label(last.step())).id,
                            json,
                            last.signals().get(0).p(),
                            outbreak.cases,
                            outbreak.id,
                            json);
            // The same signals come again when a deleted period does.
            database.update(
                    "update outbreak set period_id = ? where id = ? and period_id is null",
                    tested.period(evidence.label(last.step())).id,
                    outbreak.id);
        }
        database.update(
                """
                update outbreak set told = ?, ended = ?, ending = ?,
                  changed_at = case when ? then clock_timestamp() else changed_at end where id = ?""",
                outbreak.told,
                outbreak.ending != null,
                outbreak.ending == null ? null : outbreak.ending.name(),
                moved || change.kind() != Course.Kind.GOES_ON,
                outbreak.id);
        database.update("delete from outbreak_cell where outbreak_id = ?", outbreak.id);
        List<List<Object>> cells = new ArrayList<>();
        outbreak.cells.forEach((step, areas) -> Optional.ofNullable(
                        tested.periods().get(evidence.label(step)))
                .ifPresent(period -> cells.add(List.of(outbreak.id, period.id, areas.toArray(String[]::new)))));
        database.updateAll("insert into outbreak_cell values (?, ?, ?)", cells);
        return moved;
    }

    /** A signal is followed for one horizon, and may look back over another. */
    private static int firstOrdinal(Follower.Tested tested) {
        return tested.period(tested.tested().get(0)).ordinal
                - 2 * Spans.horizon(tested.interval())
                - Spans.lull(tested.interval());
    }

    static List<SignalRow> signals(String json) {
        return Outbreaks.members(json).stream()
                .map(members -> SignalRow.fromJson(Json.compact(members)))
                .toList();
    }
}
