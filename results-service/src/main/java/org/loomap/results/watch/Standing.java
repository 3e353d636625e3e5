package org.loomap.results.watch;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.result.Detection;
import org.loomap.engine.result.Total;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.formats.Task;
import org.loomap.formats.series.SeriesMerges;
import org.loomap.formats.series.SeriesOutline;
import org.loomap.formats.signal.SignalDocument;
import org.loomap.formats.signal.SignalRow;
import org.loomap.formats.watch.Spans;
import org.loomap.messages.SeriesBundle;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.AnalysisChanged;
import org.loomap.results.analysis.Status;
import org.loomap.results.analysis.finding.Detections;
import org.loomap.results.background.AfterCommit;
import org.loomap.results.outbreak.Follower;
import org.loomap.results.store.Database;
import org.loomap.results.study.AlertRule;
import org.loomap.results.study.AlertRules;
import org.loomap.results.study.Retests;
import org.loomap.results.study.Study;
import org.loomap.results.study.StudyPeriod;

/**
 * Keeps the test that stands for each period of each series: of those under the study's own settings, the one that read
 * the counts last. It acts in the transaction that finishes a detection, and passes on to the outbreaks what deliveries brought.
 */
@Startup
@Singleton
final class Standing {
    private final Database database;
    private final Detections detections;
    private final Retests retests;
    private final AlertRules rules;
    private final Follower follower;
    private final KeptNowcasts nowcasts;
    private final AfterCommit afterCommit;
    private final Counter testedPeriods;

    private record Sight(long present, long completeTo, boolean doubted) {}

    Standing(
            Database database,
            Detections detections,
            Retests retests,
            AlertRules rules,
            Follower follower,
            KeptNowcasts nowcasts,
            AfterCommit afterCommit,
            MeterRegistry metrics) {
        this.database = database;
        this.detections = detections;
        this.retests = retests;
        this.rules = rules;
        this.follower = follower;
        this.nowcasts = nowcasts;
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
        Map<String, StudyPeriod> byLabel = new HashMap<>();
        StudyPeriod.ofStudy(analysis.studyId)
                .forEach(period -> byLabel.put(Objects.toString(period.label, ""), period));
        boolean intact = true;
        for (int series = 0; series < outline.series().size(); series++) {
            Detection detection = document.detection(series);
            Map<String, List<SignalRow>> signals = document.signals(series).stream()
                    .collect(Collectors.groupingBy(signal -> Objects.toString(signal.period(), "")));
            for (Total total : detection.tested()) {
                // It is absent if it has been renamed or deleted meanwhile, which starts another test.
                StudyPeriod period = byLabel.get(total.period());
                intact &= period != null;
                if (period != null) {
                    store(
                            analysis,
                            period,
                            outline.series().get(series),
                            series,
                            total,
                            signals.getOrDefault(total.period(), List.of()));
                }
            }
            afterCommit.run(() -> testedPeriods.increment(detection.tested().size()));
        }
        nowcasts.outdate(analysis.studyId);
        if (intact && isFollowed(analysis)) {
            dropOutdated(analysis);
            follow(analysis, rule, document, byLabel);
        }
    }

    /** Not if a later one has been, which then covered all that this one does. */
    private boolean isFollowed(Analysis analysis) {
        return 0 < database.number("""
                select count(*) from detection d where analysis_id = ? and retests is not null and not exists (
                  select from detection later join analysis_outline a on a.id = later.analysis_id
                  where later.retests is not null and later.position > d.position and a.study_id = ? and a.status = 'DONE'
                    and exists (select from tested_period where analysis_id = a.id))""", analysis.id, analysis.studyId);
    }

    /** A test of counts that have changed must not look current, if no other has taken its place. */
    private void dropOutdated(Analysis analysis) {
        database.update("""
                delete from tested_period t using detection own, retest r, detection old
                where own.analysis_id = ? and r.id = any(own.retests) and t.period_id = r.period_id
                  and t.series = coalesce(r.series, t.series) and old.analysis_id = t.analysis_id and old.position < own.position""", analysis.id);
    }

    private void follow(Analysis analysis, AlertRule rule, SignalDocument document, Map<String, StudyPeriod> byLabel) {
        List<Retests.Mark> marks = retests.answeredBy(analysis.id);
        SeriesOutline outline = document.outline();
        // A test that an earlier release began has none of these.
        List<Sight> sights = database.list(
                """
                select coalesce(d.present, ?), coalesce(s.complete_to, ?), s.doubted
                from detection d join detection_series s using (analysis_id) where analysis_id = ? order by s.number""",
                row -> new Sight(row.getLong(1), row.getLong(2), row.getBoolean(3)),
                Collections.max(outline.steps().values()),
                Long.MIN_VALUE,
                analysis.id);
        SeriesMerges merges = new SeriesMerges(outline.options());
        AtomicReference<@Nullable SeriesBundle> bundle = new AtomicReference<>();
        for (int series = 0; series < outline.series().size(); series++) {
            String name = outline.series().get(series);
            List<Total> tested = document.detection(series).tested();
            Sight sight = sights.get(series);
            int number = series;
            follower.follow(new Follower.Tested(
                    analysis,
                    rule,
                    name,
                    () -> Objects.requireNonNull(
                                    bundle.updateAndGet(read -> read == null ? detections.bundle(analysis) : read))
                            .series(number),
                    byLabel,
                    tested.stream().map(Total::period).toList(),
                    document.signals(series),
                    sight.present - outline.step(tested.get(tested.size() - 1).period()),
                    sight.completeTo,
                    sight.doubted,
                    marks.stream()
                            .filter(mark -> mark.isOf(name, merges))
                            .flatMap(mark -> Stream.ofNullable(mark.undoneSince()))
                            .min(Comparator.naturalOrder())
                            .orElse(null),
                    outline.interval()));
        }
        follower.endOthers(analysis, outline.series(), Spans.horizon(outline.interval()));
    }

    /** Unless a test that read the counts later stands already. */
    private void store(
            Analysis analysis, StudyPeriod period, String series, int number, Total total, List<SignalRow> signals) {
        database.update(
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
    }
}
