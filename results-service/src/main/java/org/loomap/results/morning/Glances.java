package org.loomap.results.morning;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Interval;
import org.loomap.engine.result.Total;
import org.loomap.formats.Json;
import org.loomap.formats.Text;
import org.loomap.formats.signal.SignalDocument;
import org.loomap.formats.signal.SignalFigures;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.finding.Detections;
import org.loomap.results.store.Database;
import org.loomap.results.watch.Excesses;
import org.loomap.results.watch.Finals;
import org.loomap.results.watch.KeptNowcasts;
import org.loomap.results.watch.SeriesKey;

/** Each series by its recent periods. The number of queries does not grow with that of the series. */
@Singleton
final class Glances {
    private static final int KEPT_SERIES = 10_000;

    private final Database database;
    private final Detections detections;
    private final KeptNowcasts nowcasts;
    private final Excesses excesses;

    /** A finished test never changes. */
    private final Cache<Test, Recent> recent = Caffeine.newBuilder()
            .maximumSize(KEPT_SERIES)
            .expireAfterAccess(Duration.ofDays(8))
            .build();

    /** Of one period of the series that has this number in that analysis. */
    private record Test(UUID analysis, int number, String period) {}

    private record Recent(Interval interval, List<Total> totals, Map<String, Long> steps) {
        long step(String period) {
            return Objects.requireNonNull(steps.get(period));
        }
    }

    private record Latest(
            SeriesKey key, Test test, @Nullable String asOf) {}

    Glances(Database database, Detections detections, KeptNowcasts nowcasts, Excesses excesses) {
        this.database = database;
        this.detections = detections;
        this.nowcasts = nowcasts;
        this.excesses = excesses;
    }

    /** By study. Must be called in a transaction. */
    Map<UUID, List<Object>> of(LocalDate today, UUID... studies) {
        Map<SeriesKey, Finals> finals = nowcasts.totals(studies);
        Map<SeriesKey, List<List<String>>> signalled = excesses.of(studies);
        Map<UUID, List<Object>> glances = new HashMap<>();
        for (Latest latest : latest(studies)) {
            Recent last = recent.get(latest.test, this::read);
            Age age = Age.of(last.interval, last.step(latest.test.period), latest.asOf, today);
            glances.computeIfAbsent(latest.key.study(), unused -> new ArrayList<>())
                    .add(Json.members(
                            "series", latest.key.series().isEmpty() ? null : latest.key.series(),
                            "interval", Text.label(last.interval),
                            "points",
                                    finals.getOrDefault(latest.key, Finals.NONE).curve(last.totals, last::step),
                            "excesses",
                                    signalled.getOrDefault(latest.key, List.of()).stream()
                                            .filter(excess -> last.steps.containsKey(excess.get(1)))
                                            .toList(),
                            "age",
                                    age == null
                                            ? null
                                            : Json.members(
                                                    "counts_to", age.countsTo().toString(),
                                                    "days", age.days(),
                                                    "freshness", Text.label(age.freshness()))));
        }
        return glances;
    }

    /** Those of one analysis follow each other, so that it is read once. */
    private List<Latest> latest(UUID... studies) {
        return database.list(
                """
                select t.*, (select as_of from standing_upload s join upload using (id)
                  where s.study_id = t.study_id and t.series = any(s.series) order by s.drawn desc limit 1)
                from (select distinct on (p.study_id, t.series) p.study_id, t.series, t.analysis_id, t.series_number, coalesce(p.label, '')
                  from tested_period t join period p on p.id = t.period_id
                  where p.study_id = any(?) order by p.study_id, t.series, p.ordinal desc) t
                order by t.analysis_id, t.series_number""",
                row -> new Latest(
                        SeriesKey.of(row),
                        new Test(row.getObject(3, UUID.class), row.getInt(4), row.getString(5)),
                        row.getString(6)),
                (Object) studies);
    }

    private Recent read(Test test) {
        SignalDocument document =
                detections.document(Analysis.withId(test.analysis).orElseThrow());
        Interval interval = document.outline().interval();
        List<Total> all = SignalFigures.totals(document.detection(test.number));
        // It is absent if the period has been renamed since, which starts another test.
        int index = all.stream().map(Total::period).toList().indexOf(test.period);
        int end = index < 0 ? all.size() : index + 1;
        long last = document.outline().step(all.get(end - 1).period());
        List<Total> totals = all.subList(0, end).stream()
                .filter(total -> document.outline().step(total.period()) > last - Finals.recentPeriods(interval))
                .toList();
        Map<String, Long> steps = new HashMap<>(Map.of(test.period, last));
        totals.forEach(total -> steps.put(total.period(), document.outline().step(total.period())));
        return new Recent(interval, totals, steps);
    }
}
