package org.loomap.results.morning;

import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Json;
import org.loomap.formats.Text;
import org.loomap.results.outbreak.Outbreaks;
import org.loomap.results.store.Database;

/** Keeps what each reader has seen of each outbreak. Every method must be called in a transaction. */
@Singleton
final class Readings {
    /** The {@link News.State} of the outbreak {@code o}. A thread that never raised an alert has none. */
    private static final String STATE = """
            cross join lateral (select position as raised, created_at as raised_at from outbreak_entry
              where outbreak_id = o.id and kind = 'RAISED' order by position desc limit 1) alerted
            cross join lateral (select o.ended or o.verdict is not distinct from 'dismissed' as is_over,
                coalesce(sum((s ->> 'observed')::float8), 0) as cases,
                coalesce(sum((s ->> 'observed')::float8 - (s ->> 'predicted')::float8), 0) as excess
              from json_array_elements(o.signals::json) s) now
            """;

    private final Database database;

    Readings(Database database) {
        this.database = database;
    }

    /**
     * The outbreaks that go on, and those that are over but news to this reader, the rarest first. One that came and went
     * unseen is news for four weeks, unless it turned out to be none.
     */
    List<Map<String, @Nullable Object>> outbreaks(String reader, UUID... studies) {
        return database.list("""
                        select alerted.raised, now.is_over, now.cases, now.excess, seen.raised, seen.is_over, seen.cases, seen.excess,
                          o.id, o.study_id, nullif(o.series, ''), o.ended, lower(o.ending), o.verdict, o.interval, o.signals,
                          (select id from outbreak_entry where outbreak_id = o.id order by position desc limit 1), o.assignee
                        from outbreak o
                        """ + STATE + """
                        left join seen_outbreak seen on seen.outbreak_id = o.id and seen.reader = ?
                        where o.study_id = any(?) and (not now.is_over or not seen.is_over
                          or raised_at > now() - interval '28 days' and o.ending in ('ALL_CLEAR', 'NO_REPORTS')
                            and o.verdict is distinct from 'dismissed' and alerted.raised is distinct from seen.raised)
                        order by o.p, o.position""", Readings::outbreak, reader, studies);
    }

    /** Takes the outbreaks of these entries as seen, unless a test has added to the thread since. */
    void see(String reader, UUID... entries) {
        database.update("""
                insert into seen_outbreak select o.id, ?, alerted.raised, now.is_over, now.cases, now.excess from outbreak o
                """ + STATE + """
                where o.id in (select outbreak_id from outbreak_entry e where id = any(?) and not exists (
                  select from outbreak_entry where outbreak_id = e.outbreak_id and position > e.position and author is null))
                order by o.id for key share of o
                on conflict (outbreak_id, reader) do update
                set raised = excluded.raised, is_over = excluded.is_over, cases = excluded.cases, excess = excluded.excess""", reader, entries);
    }

    private static Map<String, @Nullable Object> outbreak(ResultSet row) throws SQLException {
        News.State seen = row.getObject(5) == null ? null : state(row, 5);
        News news = News.of(state(row, 1), seen);
        // The end of its reports must not read as its end.
        boolean silent = news == News.ENDED && "no_reports".equals(row.getString(13));
        return Json.members(
                "id", row.getString(9),
                "study", row.getString(10),
                "series", row.getString(11),
                "active", !row.getBoolean(12),
                "ending", row.getString(13),
                "verdict", row.getString(14),
                "assignee", row.getString("assignee"),
                "interval", row.getString(15),
                "signals", Outbreaks.members(row.getString(16)),
                "last_entry", row.getString(17),
                "news", news == null ? null : silent ? "silent" : Text.label(news),
                "seen_cases", seen == null ? null : Long.valueOf(Math.round(seen.cases())));
    }

    private static News.State state(ResultSet row, int first) throws SQLException {
        return new News.State(
                row.getLong(first), row.getBoolean(first + 1), row.getDouble(first + 2), row.getDouble(first + 3));
    }
}
