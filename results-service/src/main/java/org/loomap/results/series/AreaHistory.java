package org.loomap.results.series;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.study.AreaTable;
import org.loomap.formats.study.StudyInput;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Database;

/** One area in every period, oldest first. It is shaped as a list with a single page. */
public record AreaHistory(
        String id,
        @Nullable String name,
        List<String> neighbours,
        List<Entry> items,
        @Nullable String next) {

    /** The area in a period's current result; null where the period has none, or the area no count. */
    @Schema(name = "AreaInPeriod")
    public record Entry(
            @Nullable String period,
            @Nullable Integer version,
            @Nullable UUID analysisId,
            @Nullable Boolean converged,
            @Nullable BigDecimal observed,
            @Nullable BigDecimal expected,
            @Nullable BigDecimal smr,
            @Nullable BigDecimal rrMean,
            @Nullable BigDecimal rrLower,
            @Nullable BigDecimal rrUpper,
            @Nullable BigDecimal p,
            @Nullable BigDecimal pLower,
            @Nullable BigDecimal z,
            @Nullable BigDecimal q,
            @Nullable String flag,

            @Schema(description = "The direction of its active alert.") @Nullable
            String alert) {}

    /** Refuses an unknown area. */
    static AreaHistory of(UUID study, String area, StudyInput map, Database database) {
        int index = map.indexOf(area);
        AreaTable.Row row = map.areas().rows().stream()
                .filter(each -> each.area() == index)
                .findAny()
                .orElseThrow(() -> Refusal.notFound("area", area));
        List<Entry> entries = database.call(() -> database.list("""
                select p.label, a.version, r.analysis_id, r.converged, v.*, lower(alert.direction) as alert
                from period p
                left join period_result r on r.period_id = p.id
                left join analysis_outline a on a.id = r.analysis_id
                left join area_result v on v.period_id = p.id and v.area = ?
                left join alert on alert.period_id = p.id and alert.area = v.area and alert.active
                where p.study_id = ? order by p.ordinal""", AreaHistory::entry, row.id(), study));
        List<String> neighbours = Arrays.stream(map.map().graph().neighbours(index))
                .mapToObj(map.map().ids()::get)
                .toList();
        return new AreaHistory(row.id(), row.name().isEmpty() ? null : row.name(), neighbours, entries, null);
    }

    private static Entry entry(ResultSet row) throws SQLException {
        return new Entry(
                row.getString("label"),
                row.getObject("version", Integer.class),
                row.getObject("analysis_id", UUID.class),
                row.getObject("converged", Boolean.class),
                row.getBigDecimal("observed"),
                row.getBigDecimal("expected"),
                row.getBigDecimal("smr"),
                row.getBigDecimal("rr_mean"),
                row.getBigDecimal("rr_lower"),
                row.getBigDecimal("rr_upper"),
                row.getBigDecimal("p"),
                row.getBigDecimal("p_lower"),
                row.getBigDecimal("z"),
                row.getBigDecimal("q"),
                row.getString("flag"),
                row.getString("alert"));
    }
}
