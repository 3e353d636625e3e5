package org.loomap.results.study;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.loomap.results.analysis.Shortfall;
import org.loomap.results.analysis.Status;
import org.loomap.results.store.Database;

/** Where a period stands. */
@Schema(name = "Period")
public record PeriodView(
        @Nullable String period,
        int version,
        Instant updatedAt,

        @Schema(
                description =
                        "The newest analysis under the study's own options; of the study, where a watched period was not tested.")
        UUID analysisId,

        Status status,
        @Schema(description = "Why it failed.") @Nullable String reason,

        @Schema(description = "Set where the status is failed only because the counts allow no test.") @Nullable
        Shortfall shortfall,

        @Schema(description = "The newest of those that are done.") @Nullable
        Result result,

        int activeAlerts) {

    /** How many areas were counted, and flagged on each side. */
    @Schema(name = "PeriodResult")
    public record Result(
            UUID analysisId, int version, boolean converged, int counted, int high, int low, Instant finishedAt) {}

    /** A study's last periods, oldest first. */
    public static List<PeriodView> last(int most, UUID study, Database database) {
        return database.call(() -> database.list("""
                select p.label, v.number, v.created_at, a.id, a.status, a.failure,
                  r.analysis_id, done.version, r.converged, r.counted, r.high, r.low, done.finished_at,
                  (select count(*) from alert where period_id = p.id and active),
                  a.shortfall, a.shortfall_reported, a.shortfall_areas
                from (select * from period where study_id = ? order by ordinal desc limit ?) p
                cross join lateral (select * from data_version where period_id = p.id order by number desc limit 1) v
                cross join (select upper(coalesce(options::json ->> 'task', 'analyze')) as task from study where id = ?) s
                cross join lateral ((select * from analysis_outline where period_id = p.id and official and task = s.task
                  order by version desc, position desc limit 1)
                  union all (select * from analysis_outline where study_id = p.study_id and official
                  order by position desc limit 1) limit 1) a
                left join period_result r on r.period_id = p.id
                left join analysis_outline done on done.id = r.analysis_id
                order by p.ordinal""", PeriodView::read, study, most, study));
    }

    private static PeriodView read(ResultSet row) throws SQLException {
        UUID done = row.getObject(7, UUID.class);
        return new PeriodView(
                row.getString(1),
                row.getInt(2),
                row.getTimestamp(3).toInstant(),
                row.getObject(4, UUID.class),
                Status.valueOf(row.getString(5)),
                row.getString(6),
                row.getString(15) == null
                        ? null
                        : new Shortfall(Shortfall.Kind.valueOf(row.getString(15)), row.getInt(16), row.getInt(17)),
                done == null
                        ? null
                        : new Result(
                                done,
                                row.getInt(8),
                                row.getBoolean(9),
                                row.getInt(10),
                                row.getInt(11),
                                row.getInt(12),
                                row.getTimestamp(13).toInstant()),
                row.getInt(14));
    }
}
