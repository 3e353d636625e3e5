package org.loomap.results.silence;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Reporting;
import org.loomap.formats.Task;
import org.loomap.formats.Text;
import org.loomap.formats.series.SeriesOutline;
import org.loomap.formats.signal.SignalDocument;
import org.loomap.messages.SeriesBundle;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.finding.Detections;
import org.loomap.results.background.Loop;
import org.loomap.results.store.Database;
import org.loomap.results.study.AlertRule;
import org.loomap.results.study.AlertRules;
import org.loomap.results.study.Study;
import org.loomap.results.study.Watching;

/** Looks at each watched study in turn, for a feed that is overdue and for series with too few reports. */
@Singleton
final class Listener {
    private static final String CAVEAT =
            " An outbreak could go unseen meanwhile. This is neither a signal nor an all-clear.";

    private final Watching watching;
    private final Database database;
    private final AlertRules rules;
    private final Detections detections;
    private final Arrivals arrivals;
    private final Silences silences;
    private final Loop loop;

    /** Counts that waited in Kafka while the service was down are read first. */
    private final Instant notBefore;

    /** Each study's latest tests, which are judged only once. */
    private final Map<UUID, Judged> judged = new HashMap<>();

    private record Judged(Set<Test> tests, Interval interval) {}

    /** The latest of one series, which has this number in that analysis. */
    private record Test(UUID analysis, int series) {}

    Listener(
            Database database,
            AlertRules rules,
            Detections detections,
            Arrivals arrivals,
            Silences silences,
            @ConfigProperty(name = "loomap.silence-check", defaultValue = "PT1M") Duration pause,
            Watching watching) {
        this.watching = watching;
        if (pause.isNegative() || pause.isZero()) {
            throw new ConfigurationException("LOOMAP_SILENCE_CHECK must be longer than zero, such as 1m.");
        }
        this.database = database;
        this.rules = rules;
        this.detections = detections;
        this.arrivals = arrivals;
        this.silences = silences;
        notBefore = Instant.now().plus(pause);
        loop = new Loop("loomap-silences", pause, this::listen);
    }

    void start(@Observes StartupEvent start) {
        loop.start();
    }

    void stop(@Observes ShutdownEvent stop) {
        loop.close();
    }

    private Duration listen() {
        if (Instant.now().isBefore(notBefore)) {
            return Loop.IDLE;
        }
        List<UUID> watched = database.call(() -> {
            List<UUID> ids = Study.<Study>listAll().stream()
                    .filter(study -> Task.of(study.options()) == Task.DETECT
                            && rules.of(study.id).watches(AlertRule.Direction.HIGH))
                    .map(study -> study.id)
                    .toList();
            silences.endOthers(ids);
            return ids;
        });
        judged.keySet().retainAll(watched);
        RuntimeException fault = null;
        for (UUID study : watched) {
            loop.stillWorking();
            try {
                listenTo(study);
            } catch (RuntimeException e) {
                // One study's fault must not leave the others unheard.
                fault = e;
            }
        }
        if (fault != null) {
            throw fault;
        }
        return Loop.UNTIL_WOKEN;
    }

    private void listenTo(UUID study) {
        Set<Test> tests = database.call(() -> latestTests(study));
        Judged last = judged.get(study);
        if (!tests.isEmpty() && (last == null || !last.tests.equals(tests))) {
            last = new Judged(tests, judgeReports(study, tests));
            judged.put(study, last);
        }
        Interval interval = last == null ? Interval.STEP : last.interval;
        database.run(() -> judgeFeed(study, interval));
    }

    private Set<Test> latestTests(UUID study) {
        Study row = Study.findById(study);
        return row == null
                ? Set.of()
                : Set.copyOf(database.list(
                        """
                select distinct on (t.series) t.analysis_id, t.series_number from tested_period t join period p on p.id = t.period_id
                where p.study_id = ? and p.ordinal <= ? order by t.series, p.ordinal desc""",
                        found -> new Test(found.getObject(1, UUID.class), found.getInt(2)),
                        study,
                        watching.present(row).ordinal));
    }

    /** Returns the length of the study's periods. */
    private Interval judgeReports(UUID study, Set<Test> tests) {
        List<Analysis> analyses = database.call(() -> tests.stream()
                .map(Test::analysis)
                .distinct()
                .flatMap(id -> Analysis.withId(id).stream())
                .sorted(Comparator.comparing((Analysis analysis) -> analysis.createdAt)
                        .reversed())
                .toList());
        Map<String, List<Dearth.Level>> levels = new HashMap<>();
        Map<String, Long> steps = new HashMap<>();
        Interval interval = Interval.STEP;
        // The newest first, since a series that has stopped is held against the periods that others have.
        for (Analysis analysis : analyses) {
            SignalDocument document = database.call(() -> detections.document(analysis));
            SeriesOutline outline = document.outline();
            interval = outline.interval();
            steps.putAll(outline.steps());
            LocalDate today = LocalDate.ofInstant(analyses.get(0).createdAt, ZoneOffset.UTC);
            boolean lastIsOver = interval != Interval.STEP
                    && Reporting.inDays(today, DayOfWeek.MONDAY).lastTick(interval, Collections.max(steps.values()))
                            < today.toEpochDay();
            Supplier<SeriesBundle> bundle = once(() -> database.call(() -> detections.bundle(analysis)));
            tests.stream()
                    .filter(test -> test.analysis.equals(analysis.id))
                    .forEach(test -> levels.put(
                            outline.series().get(test.series),
                            Levels.of(
                                    document.detection(test.series),
                                    steps,
                                    lastIsOver,
                                    once(() -> bundle.get().series(test.series)))));
        }
        Interval length = interval;
        database.run(() -> tell(study, levels, length));
        return interval;
    }

    private void tell(UUID study, Map<String, List<Dearth.Level>> levels, Interval interval) {
        rules.lock(study);
        List<Silences.Part> told = silences.parts(study, Silence.Kind.FEW_REPORTS);
        for (Silences.Part part : told) {
            List<Dearth.Level> own = levels.get(part.series());
            if (!part.ended() && (own == null || Dearth.isOver(own, interval, part.step(), part.usual()))) {
                silences.end(study, Silence.Kind.FEW_REPORTS, part.series());
            }
        }
        List<Silences.Part> parts = new ArrayList<>();
        List<String> sentences = new ArrayList<>();
        levels.entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(series -> Dearth.in(series.getValue(), interval)
                        .filter(dearth -> told.stream()
                                .noneMatch(part -> part.series().equals(series.getKey())
                                        && (!part.ended()
                                                || part.step() >= dearth.first().step())))
                        .ifPresent(dearth -> {
                            parts.add(new Silences.Part(
                                    series.getKey(), dearth.last().step(), dearth.usualInAPeriod(), false));
                            sentences.add(sentence(series.getKey(), dearth));
                        }));
        if (!parts.isEmpty()) {
            silences.begin(
                    study,
                    Silence.Kind.FEW_REPORTS,
                    parts,
                    sentences.stream().collect(Collectors.joining(" ", "Reports are far below the usual. ", CAVEAT)));
        }
    }

    private void judgeFeed(UUID study, Interval interval) {
        Duration period = Duration.ofDays(interval == Interval.STEP ? 7 : Math.round(365 / interval.perYear()));
        Instant now = Instant.now();
        Rhythm late = Rhythm.of(arrivals.byDay(study), period)
                .filter(rhythm -> now.isAfter(rhythm.due()))
                .orElse(null);
        if (late == null) {
            silences.end(study, Silence.Kind.OVERDUE, "");
            return;
        }
        rules.lock(study);
        if (silences.parts(study, Silence.Kind.OVERDUE).stream().allMatch(Silences.Part::ended)) {
            silences.begin(
                    study,
                    Silence.Kind.OVERDUE,
                    List.of(new Silences.Part("", 0, 0, false)),
                    "No new counts have come since " + LocalDate.ofInstant(late.last(), ZoneOffset.UTC) + ", for "
                            + days(Duration.between(late.last(), now)) + ". They usually come within "
                            + days(late.longestPause()) + "." + CAVEAT);
        }
    }

    private static String sentence(String series, Dearth dearth) {
        String when = dearth.first().equals(dearth.last())
                ? " in " + dearth.last().label()
                : " from " + dearth.first().label() + " to " + dearth.last().label();
        return (series.isEmpty() ? "" : series + ": ") + Text.count(Math.round(dearth.observed()), "case") + when
                + ", where about " + Math.round(dearth.usual()) + " should have come by now.";
    }

    private static String days(Duration time) {
        return Text.count(Math.max(1, time.plusHours(12).toDays()), "day");
    }

    private static <T> Supplier<T> once(Supplier<T> costly) {
        List<T> made = new ArrayList<>();
        return () -> {
            if (made.isEmpty()) {
                made.add(costly.get());
            }
            return made.get(0);
        };
    }
}
