package org.loomap.results.silence;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.loomap.results.store.Database;

/** When studies got their counts. Every method must be called in a transaction. */
@Singleton
final class Arrivals {
    /**
     * The versions of a study that brought news. A restore, an undoing or other options are no
     * news, and nor is an export that is stuck: a file that changes no count and reaches no further than one before it.
     */
    private static final String NEWS = """
            from data_version v where (source = 'upload' or event_id is not null
              and not exists (select from period_basis where period_id = v.period_id and since = v.number))
            and not exists (select from upload u where u.id = v.upload_id and u.file is not null and cases_added + cases_removed = 0
              and exists (select from upload e where e.study_id = u.study_id and e.position < u.position
                and e.undone_at is null and e.drawn >= u.drawn and e.series @> u.series))
            and study_id =""";

    private final Database database;

    record Latest(UUID study, String name, Instant at) {}

    Arrivals(Database database) {
        this.database = database;
    }

    List<Latest> latest() {
        return database.list(
                "select id, name, coalesce((select created_at " + NEWS
                        + " s.id order by position desc limit 1), created_at) from study s",
                row -> new Latest(
                        row.getObject(1, UUID.class),
                        row.getString(2),
                        row.getTimestamp(3).toInstant()));
    }

    /** The last of each day, the newest first. */
    List<Instant> byDay(UUID study) {
        return database.list(
                "select max(created_at) " + NEWS
                        + " ? group by (created_at at time zone 'UTC')::date order by 1 desc limit ?",
                row -> row.getTimestamp(1).toInstant(),
                study,
                Rhythm.DAYS);
    }
}
