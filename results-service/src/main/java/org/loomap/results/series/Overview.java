package org.loomap.results.series;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.study.StudyInput;
import org.loomap.results.store.Database;

/** Areas by periods, for a heat map: the last periods, and the areas that were the most extreme in any of them. */
public record Overview(int totalAreas, long totalPeriods, List<Column> periods, List<Line> areas) {

    /** A period's current result; nulls where it has none. */
    @Schema(name = "OverviewPeriod")
    public record Column(
            @Nullable String period,
            @Nullable Integer version,
            @Nullable UUID analysisId,
            @Nullable Boolean converged) {}

    /** An area, with an item for each period in each list. */
    @Schema(name = "OverviewArea")
    public record Line(
            String id,
            @Nullable String name,
            List<@Nullable BigDecimal> z,
            List<@Nullable String> flag,
            List<@Nullable String> alert) {}

    private record Cell(
            UUID period,
            String area,
            @Nullable BigDecimal z,
            @Nullable String flag,
            @Nullable String alert) {}

    static Overview of(UUID study, StudyInput map, int mostPeriods, int mostAreas, Database database) {
        return database.call(() -> {
            database.update("set transaction isolation level repeatable read");
            List<Map.Entry<UUID, Column>> periods = database.list(
                    """
                    select p.id, p.label, a.version, r.analysis_id, r.converged
                    from (select * from period where study_id = ? order by ordinal desc limit ?) p
                    left join period_result r on r.period_id = p.id left join analysis_outline a on a.id = r.analysis_id
                    order by p.ordinal""",
                    row -> Map.entry(
                            row.getObject(1, UUID.class),
                            new Column(
                                    row.getString(2),
                                    row.getObject(3, Integer.class),
                                    row.getObject(4, UUID.class),
                                    row.getObject(5, Boolean.class))),
                    study,
                    mostPeriods);
            List<UUID> ids = periods.stream().map(Map.Entry::getKey).toList();
            return new Overview(
                    map.map().ids().size(),
                    database.number("select count(*) from period where study_id = ?", study),
                    periods.stream().map(Map.Entry::getValue).toList(),
                    lines(ids, cells(ids, mostAreas, database), map));
        });
    }

    private static List<Cell> cells(List<UUID> periods, int mostAreas, Database database) {
        UUID[] ids = periods.toArray(UUID[]::new);
        return database.list(
                """
                select v.period_id, v.area, v.z, v.flag, lower(alert.direction)
                from (select area, max(abs(z)) as extreme from area_result where period_id = any(?)
                      group by area order by extreme desc nulls last, area limit ?) chosen
                join area_result v on v.area = chosen.area and v.period_id = any(?)
                left join alert on alert.period_id = v.period_id and alert.area = v.area and alert.active
                order by chosen.extreme desc nulls last, v.area""",
                row -> new Cell(
                        row.getObject(1, UUID.class),
                        row.getString(2),
                        row.getBigDecimal(3),
                        row.getString(4),
                        row.getString(5)),
                ids,
                mostAreas,
                ids);
    }

    private static List<Line> lines(List<UUID> periods, List<Cell> cells, StudyInput map) {
        Map<String, String> names = new HashMap<>();
        map.areas().rows().stream()
                .filter(row -> !row.name().isEmpty())
                .forEach(row -> names.put(row.id(), row.name()));
        Map<String, Line> lines = new LinkedHashMap<>();
        for (Cell cell : cells) {
            Line line = lines.computeIfAbsent(
                    cell.area, id -> new Line(id, names.get(id), blanks(periods), blanks(periods), blanks(periods)));
            int column = periods.indexOf(cell.period);
            line.z.set(column, cell.z);
            line.flag.set(column, cell.flag);
            line.alert.set(column, cell.alert);
        }
        return List.copyOf(lines.values());
    }

    private static <T> List<@Nullable T> blanks(List<UUID> periods) {
        return new ArrayList<>(Collections.nCopies(periods.size(), null));
    }
}
