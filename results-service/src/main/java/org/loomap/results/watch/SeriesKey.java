package org.loomap.results.watch;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.UUID;

/**
 * Names one series among those of all studies.
 *
 * @param series empty in a study without series
 */
public record SeriesKey(UUID study, String series) {
    /** From a row's first two columns. */
    public static SeriesKey of(ResultSet row) throws SQLException {
        return new SeriesKey(row.getObject(1, UUID.class), row.getString(2));
    }
}
