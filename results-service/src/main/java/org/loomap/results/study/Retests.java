package org.loomap.results.study;

import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.series.SeriesMerges;
import org.loomap.results.store.Database;

/**
 * The periods of watched studies whose tests are out of date. A mark stays until an analysis that read the counts after it
 * is done, so none is lost with one that fails or is superseded. Every method must be called in a transaction.
 */
@Singleton
public final class Retests {
    private final Database database;

    /**
     * One period to test again.
     *
     * @param series null for all
     * @param undoneSince set if what came from then on was taken back
     */
    public record Mark(
            long id,
            UUID period,
            @Nullable String series,
            @Nullable Instant undoneSince) {
        public boolean isOf(String tested, SeriesMerges merges) {
            return series == null || merges.into(series).equals(tested);
        }
    }

    Retests(Database database) {
        this.database = database;
    }

    /** Needs the study's lock. The caller then has the present tested. */
    public void mark(UUID study, @Nullable String series, Collection<UUID> periods, @Nullable Instant undoneSince) {
        database.update(
                "insert into retest (study_id, period_id, series, undone_since) select ?, unnest(?), ?::text, ?::timestamptz",
                study,
                periods.toArray(UUID[]::new),
                series,
                undoneSince == null ? null : undoneSince.atOffset(ZoneOffset.UTC));
    }

    public List<Mark> of(UUID study) {
        return database.list(
                "select id, period_id, series, undone_since from retest where study_id = ?", Retests::read, study);
    }

    /** Deletes and returns those that this detection answers. */
    public List<Mark> answeredBy(UUID analysis) {
        return database.list(
                "delete from retest where id in (select unnest(retests) from detection where analysis_id = ?)"
                        + " returning id, period_id, series, undone_since",
                Retests::read,
                analysis);
    }

    private static Mark read(ResultSet row) throws SQLException {
        Timestamp since = row.getTimestamp(4);
        return new Mark(
                row.getLong(1),
                row.getObject(2, UUID.class),
                row.getString(3),
                since == null ? null : since.toInstant());
    }
}
