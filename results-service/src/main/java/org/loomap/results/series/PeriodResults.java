package org.loomap.results.series;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Flag;
import org.loomap.formats.output.AreaColumn;
import org.loomap.formats.output.AreaRow;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.store.Database;

/** Each period's current result: its newest finished analysis under the study's own options. Needs the alert rule's lock. */
@Singleton
public final class PeriodResults {
    /** The numbers that are kept for the views across periods, in the order of area_result's columns. */
    private static final List<AreaColumn> NUMBERS = List.of(
            AreaColumn.OBSERVED,
            AreaColumn.EXPECTED,
            AreaColumn.SMR,
            AreaColumn.RR_MEAN,
            AreaColumn.RR_LOWER,
            AreaColumn.RR_UPPER,
            AreaColumn.P,
            AreaColumn.P_LOWER,
            AreaColumn.Z,
            AreaColumn.Q);

    private final Database database;

    PeriodResults(Database database) {
        this.database = database;
    }

    /** Returns false, and changes nothing, if the period has a newer result. */
    public boolean offer(Analysis analysis, boolean converged, List<ShownArea> areas) {
        long newer = database.number("""
                select count(*) from period_result r join analysis_outline a on a.id = r.analysis_id
                where r.period_id = ? and (a.version, a.position) >= (?, ?)""", analysis.periodId, analysis.version, analysis.position);
        if (newer > 0) {
            return false;
        }
        List<AreaRow> rows = areas.stream().map(ShownArea::row).toList();
        database.update("delete from period_result where period_id = ?", analysis.periodId);
        database.update(
                "insert into period_result values (?, ?, ?, ?, ?, ?)",
                analysis.periodId,
                analysis.id,
                converged,
                rows.stream().filter(row -> row.has(AreaColumn.FLAG)).count(),
                rows.stream().filter(row -> row.is(Flag.HIGH)).count(),
                rows.stream().filter(row -> row.is(Flag.LOW)).count());
        List<Object> values = new ArrayList<>(List.of(analysis.periodId));
        values.add(column(rows, AreaColumn.ID));
        NUMBERS.forEach(number -> values.add(column(rows, number)));
        values.add(column(rows, AreaColumn.FLAG));
        database.update("delete from area_result where period_id = ?", analysis.periodId);
        database.update(
                "insert into area_result select ?, * from unnest(?::text[], "
                        + "?::text[]::numeric[], ".repeat(NUMBERS.size()) + "?::text[])",
                values.toArray());
        return true;
    }

    /** Leaves the period without a result. */
    public void withdraw(UUID period) {
        database.update("delete from period_result where period_id = ?", period);
        database.update("delete from area_result where period_id = ?", period);
    }

    /** The analyses that are a study's current results, in order of time. */
    public List<UUID> ofStudy(UUID study) {
        return database.list(
                "select analysis_id from period_result r join period p on p.id = r.period_id where p.study_id = ? order by p.ordinal",
                row -> row.getObject(1, UUID.class),
                study);
    }

    private static @Nullable String[] column(List<AreaRow> rows, AreaColumn column) {
        return rows.stream()
                .map(row -> row.has(column) ? row.text(column) : null)
                .toArray(String[]::new);
    }
}
