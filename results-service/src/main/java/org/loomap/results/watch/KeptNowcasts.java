package org.loomap.results.watch;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.FinalCount;
import org.loomap.engine.result.NowcastResult;
import org.loomap.formats.InputException;
import org.loomap.formats.Task;
import org.loomap.formats.signal.Unfinished;
import org.loomap.results.analysis.intake.NowcastQueue;
import org.loomap.results.background.Loop;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Database;
import org.loomap.results.study.Study;
import org.loomap.results.study.lifecycle.Studies;
import org.loomap.results.study.upload.Uploads;

/**
 * Has the workers nowcast a study after each test, so that no page waits for them. A study that nobody looks at costs
 * nothing. All but the loop must be called in a transaction.
 */
@Singleton
public final class KeptNowcasts {
    private static final Logger LOG = Logger.getLogger(KeptNowcasts.class);
    private static final Duration POLL = Duration.ofMillis(250);

    /** Those that need a nowcast. Counts that are still being tested would outdate it at once. */
    private static final String DUE = """
            select study_id from kept_nowcast k
            where not ready and wanted_at > now() - interval '14 days' and (asked_at is null or asked_at < ?)
              and not exists (select from analysis_outline where study_id = k.study_id and official and finished_at is null)""";

    private final Database database;
    private final Studies studies;
    private final Histories histories;
    private final Uploads uploads;
    private final NowcastQueue queue;
    private final Loop loop = new Loop("loomap-nowcasts", this::renew);

    private record Asked(UUID study, UUID id, List<String> series) {}

    KeptNowcasts(Database database, Studies studies, Histories histories, Uploads uploads, NowcastQueue queue) {
        this.database = database;
        this.studies = studies;
        this.histories = histories;
        this.uploads = uploads;
        this.queue = queue;
    }

    void start(@Observes StartupEvent start) {
        loop.start();
    }

    void stop(@Observes ShutdownEvent stop) {
        loop.close();
    }

    /** Notes that a page shows these studies. Returns those whose nowcast is still to come. */
    public Set<UUID> want(UUID... ids) {
        database.update("""
                insert into kept_nowcast (study_id) select id from study s where id = any(?) and not exists (
                  select from kept_nowcast where study_id = s.id and wanted_at > now() - interval '1 day')
                order by id for key share on conflict (study_id) do update set wanted_at = now()""", (Object) ids);
        return Set.copyOf(database.list(
                "select study_id from kept_nowcast where study_id = any(?) and not ready",
                row -> row.getObject(1, UUID.class),
                (Object) ids));
    }

    /** Without the counts of single areas. */
    public Map<SeriesKey, Finals> totals(UUID... ids) {
        return read("study_id = any(?) and area is null", (Object) ids);
    }

    /** Of the total, and of the areas of the outbreaks that go on. */
    public Unfinished unfinished(UUID study, String series) {
        return of(new SeriesKey(study, series)).unfinished;
    }

    /** With the counts of the areas that have a signal in the series' last tested period. */
    Finals of(SeriesKey key) {
        return read("study_id = ? and series = ?", key.study(), key.series()).getOrDefault(key, Finals.NONE);
    }

    boolean has(SeriesKey key) {
        return database.number(
                        "select count(*) from final_count where study_id = ? and series = ?", key.study(), key.series())
                > 0;
    }

    /** When a test of the study has come to stand. */
    void outdate(UUID study) {
        database.update(
                "update kept_nowcast set ready = false, nowcast_id = null, series = null, asked_at = null where study_id = ?",
                study);
        database.update("delete from final_count where study_id = ?", study);
    }

    private Duration renew() {
        for (UUID study : database.call(() -> database.list(DUE, row -> row.getObject(1, UUID.class), lostBefore()))) {
            attempt(study, () -> ask(study));
        }
        List<Asked> asked = database.call(() -> database.list(
                "select study_id, nowcast_id, series from kept_nowcast where asked_at >= ?",
                row -> new Asked(row.getObject(1, UUID.class), row.getObject(2, UUID.class), List.of((String[])
                        row.getArray(3).getArray())),
                lostBefore()));
        for (Asked one : asked) {
            attempt(one.study, () -> queue.answers(one.id, one.series.size()).ifPresent(all -> keep(one, all)));
        }
        return asked.isEmpty() ? Loop.IDLE : POLL;
    }

    /** A study that cannot be nowcast is shown without, until its next test. */
    private void attempt(UUID study, Runnable step) {
        loop.stillWorking();
        try {
            database.run(step);
        } catch (InputException | Refusal refusal) {
            LOG.infof("Study %s has no nowcast: %s", study, refusal.getMessage());
            database.run(() -> finish(study));
        }
    }

    private void ask(UUID id) {
        Study study = studies.lock(id);
        // Another replica may have come first.
        if (database.list(DUE + " and study_id = ?", row -> true, lostBefore(), id)
                .isEmpty()) {
            return;
        }
        Map<String, Series> open = Map.of();
        if (Task.of(study.options()) == Task.DETECT) {
            uploads.begin(study);
            open = histories.upTo(study, uploads.present(study)).stillOpen(study.options());
        }
        if (open.isEmpty()) {
            finish(id);
            return;
        }
        List<Series> series = List.copyOf(open.values());
        database.update(
                "update kept_nowcast set nowcast_id = ?, series = ?, asked_at = now() where study_id = ?",
                queue.ask(id, series, Finals.settings(series.get(0).interval())),
                open.keySet().toArray(String[]::new),
                id);
    }

    private void keep(Asked asked, List<NowcastResult> results) {
        if (database.list(
                        "select from kept_nowcast where study_id = ? and nowcast_id = ? for no key update",
                        row -> true,
                        asked.study,
                        asked.id)
                .isEmpty()) {
            return;
        }
        Set<List<String>> signalled = Set.copyOf(
                database.list("""
                select t.series, json_array_elements_text(s -> 'areas')
                from (select distinct on (t.series) t.series, t.signals from tested_period t join period p on p.id = t.period_id
                  where p.study_id = ? order by t.series, p.ordinal desc) t, json_array_elements(t.signals) s
                union select o.series, unnest(c.areas) from outbreak o join outbreak_cell c on c.outbreak_id = o.id
                where o.study_id = ? and not o.ended""", row -> List.of(row.getString(1), row.getString(2)), asked.study, asked.study));
        List<List<Object>> rows = new ArrayList<>();
        for (int number = 0; number < results.size(); number++) {
            String series = asked.series.get(number);
            for (FinalCount count : results.get(number).counts()) {
                if (count.area() == null || signalled.contains(List.of(series, count.area()))) {
                    rows.add(List.of(
                            asked.study,
                            series,
                            Objects.toString(count.area(), ""),
                            count.period(),
                            count.observed(),
                            count.complete(),
                            count.predicted(),
                            count.quantiles().toArray(Double[]::new)));
                }
            }
        }
        database.updateAll("insert into final_count values (?, ?, nullif(?, ''), ?, ?, ?, ?, ?)", rows);
        finish(asked.study);
    }

    private void finish(UUID study) {
        database.update(
                "update kept_nowcast set ready = true, nowcast_id = null, series = null, asked_at = null where study_id = ?",
                study);
    }

    /** A row for each series, since rows are fetched a few at a time. */
    private Map<SeriesKey, Finals> read(String condition, Object... values) {
        return database
                .list("""
                select study_id, series, array_agg(area), array_agg(period), array_agg(array[observed, complete, predicted] || quantiles)
                from final_count where %s group by study_id, series""".formatted(condition), row -> Map.entry(SeriesKey.of(row), finals(row)), values)
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private static Finals finals(ResultSet row) throws SQLException {
        String[] areas = (String[]) row.getArray(3).getArray();
        String[] periods = (String[]) row.getArray(4).getArray();
        Double[][] numbers = (Double[][]) row.getArray(5).getArray();
        List<FinalCount> counts = new ArrayList<>();
        for (int k = 0; k < areas.length; k++) {
            List<Double> own = List.of(numbers[k]);
            counts.add(new FinalCount(
                    areas[k], periods[k], own.get(0), own.get(1), own.get(2), own.subList(3, own.size())));
        }
        return new Finals(counts);
    }

    private static OffsetDateTime lostBefore() {
        return OffsetDateTime.now(ZoneOffset.UTC).minus(NowcastQueue.PATIENCE);
    }
}
