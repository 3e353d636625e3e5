package org.loomap.results.web;

import jakarta.inject.Singleton;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.Loo;
import org.loomap.engine.input.Model;
import org.loomap.formats.Json;
import org.loomap.formats.output.AreaRow;
import org.loomap.formats.output.ComparisonDocument;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.Status;
import org.loomap.results.analysis.finding.Results;
import org.loomap.results.store.Database;

/** What a server knows around an analysis, for its report: when, of which counts, what came before, and other models. */
@Singleton
final class StudyRecord {
    private static final int MOST_PERIODS = 52;
    /** Areas times periods, at about 100 bytes each. */
    private static final int MOST_READINGS = 100_000;

    private static final List<String> OF_AREA =
            List.of("observed", "expected", "smr", "rr_mean", "rr_lower", "rr_upper", "p", "p_lower", "z", "q", "flag");

    private final Database database;
    private final Results results;

    StudyRecord(Database database, Results results) {
        this.database = database;
        this.results = results;
    }

    /** As {@link Json} values, for report/main.js. */
    Map<String, @Nullable Object> of(Analysis analysis, boolean converged, List<AreaRow> rows) {
        List<String> columns = new ArrayList<>(List.of("period", "converged"));
        columns.addAll(OF_AREA);
        return Json.members(
                "analysed_at", Objects.requireNonNull(analysis.finishedAt()).truncatedTo(ChronoUnit.SECONDS),
                "version", analysis.version,
                "history_columns", columns,
                "history", history(analysis, converged, rows),
                "comparison", comparison(analysis));
    }

    /** By area: the current results of the periods before, and then this one. */
    private Map<String, List<List<@Nullable Object>>> history(
            Analysis analysis, boolean converged, List<AreaRow> rows) {
        Map<String, List<List<@Nullable Object>>> history = new HashMap<>();
        database.run(() -> database.stream(
                """
                select p.label, r.converged, v.* from (select * from period where study_id = ?
                    and ordinal < (select ordinal from period where id = ?) order by ordinal desc limit ?) p
                join period_result r on r.period_id = p.id join area_result v on v.period_id = p.id order by p.ordinal""",
                row -> {
                    List<@Nullable Object> reading = reading(row.getString("label"), row.getBoolean("converged"));
                    for (String column : OF_AREA) {
                        reading.add(row.getObject(column));
                    }
                    return Map.entry(row.getString("area"), reading);
                },
                area -> history.computeIfAbsent(area.getKey(), unused -> new ArrayList<>())
                        .add(area.getValue()),
                analysis.studyId,
                analysis.periodId,
                Math.min(MOST_PERIODS - 1, MOST_READINGS / analysis.areas)));
        for (AreaRow row : rows) {
            Map<String, @Nullable Object> cells = row.members();
            List<List<@Nullable Object>> earlier = history.get(String.valueOf(cells.get("id")));
            if (earlier != null) {
                List<@Nullable Object> reading = reading(analysis.period, converged);
                OF_AREA.forEach(column -> reading.add(cells.get(column)));
                earlier.add(reading);
            }
        }
        return history;
    }

    private static List<@Nullable Object> reading(@Nullable String period, boolean converged) {
        List<@Nullable Object> reading = new ArrayList<>();
        reading.add(period);
        reading.add(converged);
        return reading;
    }

    /** This analysis beside the newest of each other model on the same data, if there is one. */
    private @Nullable Map<String, @Nullable Object> comparison(Analysis analysis) {
        Map<Model, Analysis> byModel = new EnumMap<>(Map.of(analysis.settings().model(), analysis));
        database.call(() -> Analysis.<Analysis>list(
                        "periodId = ?1 and dataHash = ?2 and status = ?3 order by position desc",
                        analysis.periodId,
                        analysis.dataHash,
                        Status.DONE))
                .forEach(other -> byModel.putIfAbsent(other.settings().model(), other));
        if (byModel.size() < 2) {
            return null;
        }
        return ComparisonDocument.of(
                        results.table(analysis),
                        Loo.compare(
                                byModel.values().stream().map(results::result).toList()))
                .members();
    }
}
