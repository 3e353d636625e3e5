package org.loomap.results.silence;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.loomap.results.store.Database;

/** When studies got their counts. Every method must be called in a transaction. */
@Singleton
final class Arrivals {
    /** A restored version or a renamed period is no news. */
    private static final String OF_STUDY =
            "from data_version where restored_from is null and (event_id is not null or source = 'upload') and study_id = ";

    private final Database database;

    record Latest(UUID study, String name, Instant at) {}

    Arrivals(Database database) {
        this.database = database;
    }

    List<Latest> latest() {
        return database.list(
                "select id, name, coalesce((select created_at " + OF_STUDY
                        + "s.id order by position desc limit 1), created_at) from study s",
                row -> new Latest(
                        row.getObject(1, UUID.class),
                        row.getString(2),
                        row.getTimestamp(3).toInstant()));
    }

    /** The last of each day, the newest first. */
    List<Instant> byDay(UUID study) {
        return database.list(
                "select max(created_at) " + OF_STUDY
                        + "? group by (created_at at time zone 'UTC')::date order by 1 desc limit ?",
                row -> row.getTimestamp(1).toInstant(),
                study,
                Rhythm.DAYS);
    }
}
