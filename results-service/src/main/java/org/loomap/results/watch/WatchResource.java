package org.loomap.results.watch;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.AnalysisView;
import org.loomap.results.http.Api;
import org.loomap.results.store.Database;
import org.loomap.results.study.lifecycle.Studies;

/** How a watched study stands, for its page. The shape is not public. */
@Path(Api.ROOT + "/studies/{id}/watch")
public class WatchResource {
    /** Counts the signals of the tested period {@code t} as the pages list them: those of a pattern as one. */
    private static final String FINDINGS = """
            (select count(distinct coalesce((s.signal ->> 'pattern')::int, -s.rank))
              from json_array_elements(t.signals) with ordinality s (signal, rank))
            """;

    private final Studies studies;
    private final Database database;
    private final KeptNowcasts nowcasts;
    private final Excesses excesses;

    /** See watch.d.ts. */
    public record State(
            List<SeriesState> allSeries,
            @Nullable String series,
            List<PeriodState> periods,
            List<List<String>> excesses,
            boolean hasNowcast,
            List<AnalysisView> analyses) {}

    public record SeriesState(@Nullable String series, int signals, double p) {}

    public record PeriodState(
            @Nullable String period, @Nullable UUID analysisId, int signals) {}

    WatchResource(Studies studies, Database database, KeptNowcasts nowcasts, Excesses excesses) {
        this.studies = studies;
        this.database = database;
        this.nowcasts = nowcasts;
        this.excesses = excesses;
    }

    /** Of the series with the rarest signal, unless another is named. */
    @GET
    @Operation(hidden = true)
    public State get(@RestPath String id, @RestQuery @Nullable String series) {
        UUID study = studies.get(id).id;
        return database.call(() -> {
            // First, so that a test that ends meanwhile is seen twice rather than not at all.
            List<AnalysisView> analyses = analyses(study);
            List<SeriesState> all = allSeries(study);
            String chosen = series != null || all.isEmpty()
                    ? series
                    : all.stream()
                            .min(Comparator.comparingDouble(SeriesState::p))
                            .orElseThrow()
                            .series();
            SeriesKey key = new SeriesKey(study, Objects.toString(chosen, ""));
            return new State(
                    all,
                    chosen,
                    periods(study, key.series()),
                    excesses.of(study).getOrDefault(key, List.of()),
                    nowcasts.has(key),
                    analyses);
        });
    }

    private List<SeriesState> allSeries(UUID study) {
        return database.list(
                "select nullif(t.series, ''), " + FINDINGS + """
                , coalesce((t.signals -> 0 ->> 'p')::float8, 1)
                from (select distinct on (t.series) t.series, t.signals from tested_period t join period p on p.id = t.period_id
                  where p.study_id = ? order by t.series, p.ordinal desc) t order by t.series""",
                row -> new SeriesState(row.getString(1), row.getInt(2), row.getDouble(3)),
                study);
    }

    private List<PeriodState> periods(UUID study, String series) {
        return database.list(
                "select p.label, t.analysis_id, " + FINDINGS + """
                from period p left join tested_period t on t.period_id = p.id and t.series = ? where p.study_id = ? order by p.ordinal""",
                row -> new PeriodState(row.getString(1), row.getObject(2, UUID.class), row.getInt(3)),
                series,
                study);
    }

    private List<AnalysisView> analyses(UUID study) {
        return database.list("""
                        select id from analysis_outline where study_id = ? and task = 'DETECT' and (finished_at is null
                          or status = 'FAILED' and position = (select max(position) from analysis_outline where study_id = ?))
                        order by position""", row -> row.getObject(1, UUID.class), study, study).stream()
                .flatMap(id -> Analysis.withId(id).stream())
                .map(AnalysisView::of)
                .toList();
    }
}
