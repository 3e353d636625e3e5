package org.loomap.results.watch;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.result.Detection;
import org.loomap.engine.result.Total;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.formats.Task;
import org.loomap.formats.series.SeriesOutline;
import org.loomap.formats.signal.SignalDocument;
import org.loomap.formats.signal.SignalRow;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.AnalysisChanged;
import org.loomap.results.analysis.Status;
import org.loomap.results.analysis.finding.Detections;
import org.loomap.results.background.AfterCommit;
import org.loomap.results.outbreak.Follower;
import org.loomap.results.outbreak.Outbreaks;
import org.loomap.results.store.Database;
import org.loomap.results.study.AlertRule;
import org.loomap.results.study.AlertRules;
import org.loomap.results.study.Study;
import org.loomap.results.study.StudyPeriod;

/**
 * Keeps the test that stands for each period of each series: of those under the study's own settings, the one that read
 * the counts last. It acts in the transaction that finishes a detection, and passes the present on to the outbreaks.
 */
@Startup
@Singleton
final class Standing {
    private final Database database;
    private final Detections detections;
    private final Histories histories;
    private final AlertRules rules;
    private final Follower follower;
    private final Outbreaks outbreaks;
    private final AfterCommit afterCommit;
    private final Counter testedPeriods;

    Standing(
            Database database,
            Detections detections,
            Histories histories,
            AlertRules rules,
            Follower follower,
            Outbreaks outbreaks,
            AfterCommit afterCommit,
            MeterRegistry metrics) {
        this.database = database;
        this.detections = detections;
        this.histories = histories;
        this.rules = rules;
        this.follower = follower;
        this.outbreaks = outbreaks;
        this.afterCommit = afterCommit;
        testedPeriods = metrics.counter("loomap.periods.answered");
    }

    static boolean hasOwnSettings(Study study, SeriesOutline outline) {
        DetectSettings own = SeriesOutline.settings(study.options(), outline.interval());
        DetectSettings used = outline.settings();
        return own.alarmRate() == used.alarmRate()
                && own.history() == used.history()
                && own.minCases() == used.minCases()
                && own.longest() == used.longest()
                && own.seed() == used.seed()
                && Stream.of(Option.KNOWN, Option.PER_SERIES, Option.MERGE)
                        .allMatch(option -> study.options()
                                .list(option)
                                .equals(outline.options().list(option)));
    }

    void changed(@Observes AnalysisChanged change) {
        if (change.status() == Status.DONE) {
            Analysis.withId(change.id())
                    .filter(analysis -> analysis.task == Task.DETECT)
                    .ifPresent(this::take);
        }
    }

    private void take(Analysis analysis) {
        AlertRule rule = rules.lock(analysis.studyId);
        SignalDocument document = detections.document(analysis);
        SeriesOutline outline = document.outline();
        if (!analysis.official && !hasOwnSettings(Study.findById(analysis.studyId), outline)) {
            return;
        }
        List<StudyPeriod> periods = StudyPeriod.ofStudy(analysis.studyId);
        Map<String, StudyPeriod> byLabel = new HashMap<>();
        periods.forEach(period -> byLabel.put(Objects.toString(period.label, ""), period));
        boolean withdrew = analysis.official && withdrawAbsentSeries(analysis, document, byLabel);
        Function<String, List<String>> neighbours = neighbours(analysis);
        Map<StudyPeriod, Map<String, List<Integer>>> reportsAfter = new HashMap<>();
        for (int series = 0; series < outline.series().size(); series++) {
            Detection detection = document.detection(series);
            String name = outline.series().get(series);
            Map<String, List<SignalRow>> signals = document.signals(series).stream()
                    .collect(Collectors.groupingBy(signal -> Objects.toString(signal.period(), "")));
            for (Total total : detection.tested()) {
                // It is absent if it has been renamed or deleted meanwhile, which starts another test.
                StudyPeriod period = byLabel.get(total.period());
                if (period == null) {
                    continue;
                }
                List<SignalRow> found = signals.getOrDefault(total.period(), List.of());
                boolean stands = store(analysis, period, name, series, total, found);
                if (analysis.official) {
                    Follower.Tested tested = new Follower.Tested(
                            analysis,
                            rule,
                            name,
                            period,
                            outline.interval(),
                            found,
                            reported(detection, outline),
                            outline.ids().size(),
                            neighbours);
                    if (isPresent(tested, periods, reportsAfter) && !isOvertaken(analysis, period, name)) {
                        follower.follow(tested);
                    } else if (stands) {
                        follower.correct(tested);
                    }
                }
            }
            afterCommit.run(() -> testedPeriods.increment(detection.tested().size()));
        }
        if (withdrew || (analysis.official && periods.get(periods.size() - 1).id.equals(analysis.periodId))) {
            outbreaks.endDetached(analysis.studyId);
        }
    }

    /**
     * Drops the earlier tests of series that have no counts in the analysis's period any more, as after a restore.
     * Returns whether there were any.
     */
    private boolean withdrawAbsentSeries(Analysis analysis, SignalDocument document, Map<String, StudyPeriod> byLabel) {
        List<String> names = document.outline().series();
        // A label that is unknown by now may have been this period's.
        String[] kept = IntStream.range(0, names.size())
                .filter(series -> document.detection(series).tested().stream().anyMatch(total -> {
                    StudyPeriod period = byLabel.get(total.period());
                    return period == null || period.id.equals(analysis.periodId);
                }))
                .mapToObj(names::get)
                .toArray(String[]::new);
        List<String> absent = database.list("""
                delete from tested_period where period_id = ? and series <> all(?)
                    and (select position from detection where analysis_id = tested_period.analysis_id)
                        < (select position from detection where analysis_id = ?)
                returning series""", row -> row.getString(1), analysis.periodId, kept, analysis.id);
        absent.forEach(series -> outbreaks.detach(analysis.periodId, series));
        return !absent.isEmpty();
    }

    /** Returns false if a test that read the counts later stands already. */
    private boolean store(
            Analysis analysis, StudyPeriod period, String series, int number, Total total, List<SignalRow> signals) {
        int stored = database.update(
                """
                insert into tested_period values (?, ?, ?, ?, ?, ?::json) on conflict (period_id, series) do update
                set analysis_id = excluded.analysis_id, series_number = excluded.series_number,
                  reported = excluded.reported, signals = excluded.signals
                where (select position from detection where analysis_id = tested_period.analysis_id)
                  < (select position from detection where analysis_id = excluded.analysis_id)""",
                period.id,
                series,
                analysis.id,
                number,
                total.reported(),
                Json.compact(signals.stream().map(SignalRow::members).toList()));
        return stored > 0;
    }

    /** The map keeps what is read for one series, for the others. */
    private boolean isPresent(
            Follower.Tested tested,
            List<StudyPeriod> periods,
            Map<StudyPeriod, Map<String, List<Integer>>> reportsAfter) {
        int behind = periods.size() - 1 - periods.indexOf(tested.period());
        if (behind == 0 || !Present.isRecent(behind, tested.interval())) {
            return behind == 0;
        }
        List<Integer> later = reportsAfter
                .computeIfAbsent(
                        tested.period(), period -> histories.reportsAfter(Study.findById(period.studyId), period))
                .getOrDefault(tested.series(), List.of());
        return !Present.isPast(tested.reported().size(), later, tested.areas());
    }

    /** By an official test that read the counts later. */
    private boolean isOvertaken(Analysis analysis, StudyPeriod period, String series) {
        return database.number("""
                select count(*) from tested_period t join analysis_outline a on a.id = t.analysis_id
                join detection d on d.analysis_id = a.id
                where t.series = ? and t.period_id = ? and a.official
                  and d.position > (select position from detection where analysis_id = ?)""", series, period.id, analysis.id) > 0;
    }

    private static Set<String> reported(Detection detection, SeriesOutline outline) {
        return IntStream.range(0, outline.ids().size())
                .filter(area -> detection.areas().get(area).reported() > 0)
                .mapToObj(outline.ids()::get)
                .collect(Collectors.toSet());
    }

    /** The map is read only if an outbreak asks. */
    private Function<String, List<String>> neighbours(Analysis analysis) {
        Map<String, List<String>> byId = new HashMap<>();
        return id -> {
            if (byId.isEmpty()) {
                Atlas atlas = detections.bundle(analysis).atlas();
                for (int area = 0; area < atlas.size(); area++) {
                    byId.put(
                            atlas.ids().get(area),
                            Arrays.stream(atlas.graph().neighbours(area))
                                    .mapToObj(atlas.ids()::get)
                                    .toList());
                }
            }
            return byId.getOrDefault(id, List.of());
        };
    }
}
