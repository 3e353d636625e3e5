package org.loomap.results.study.version;

import org.jspecify.annotations.Nullable;
import org.loomap.results.store.Database;
import org.loomap.results.study.StudyPeriod;

/**
 * What a version of a period starts from, before the events since. It changes when the study takes a new map, or an
 * earlier version is restored. The methods must be called in a transaction.
 *
 * @param mapNumber the set of the study's files
 * @param tableLabel the period of that set's table
 * @param inTable whether it has that period's counts too, and not only its expected counts and covariates
 */
public record Basis(int mapNumber, @Nullable String tableLabel, boolean inTable) {
    /** Stands for a period's newest version. */
    public static final int NEWEST = Integer.MAX_VALUE;

    public static Basis of(StudyPeriod period, int version, Database database) {
        return database
                .list(
                        "select map_number, table_label, in_table from period_basis where period_id = ? and since <= ? order by since desc limit 1",
                        row -> new Basis(row.getInt(1), row.getString(2), row.getBoolean(3)),
                        period.id,
                        version)
                .stream()
                .findAny()
                .orElseGet(() -> new Basis(0, period.tableLabel, period.inTable));
    }

    /** For a later period, in which no area has reported. */
    public Basis following() {
        return new Basis(mapNumber, tableLabel, false);
    }

    /** From this version on, the changes of earlier ones no longer count. */
    public void applyFrom(StudyPeriod period, int version, Database database) {
        database.update(
                "insert into period_basis values (?, ?, ?, nullif(?, ''), ?)",
                period.id,
                version,
                mapNumber,
                tableLabel == null ? "" : tableLabel,
                inTable);
    }
}
