package org.loomap.results.watch;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.loomap.engine.input.Interval;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Subcommand;
import org.loomap.formats.Task;
import org.loomap.formats.series.SeriesInput;
import org.loomap.formats.series.SeriesMerges;
import org.loomap.formats.series.SeriesTable;
import org.loomap.formats.watch.Spans;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.WaitingAnalyses;
import org.loomap.results.analysis.finding.Detections;
import org.loomap.results.outbreak.Outbreaks;
import org.loomap.results.store.Database;
import org.loomap.results.study.DataVersion;
import org.loomap.results.study.Retests;
import org.loomap.results.study.Study;
import org.loomap.results.study.StudyPeriod;
import org.loomap.results.study.Watching;
import org.loomap.results.study.upload.Uploads;

/** Starts the tests of watched studies. */
@Singleton
final class Launcher implements Watching {
    /** Of the changed periods that are history, so many of the latest are tested again. The others lose their tests. */
    private static final int OLD_PERIODS = 4;

    private final Database database;
    private final Histories histories;
    private final Detections detections;
    private final Outbreaks outbreaks;
    private final Uploads uploads;
    private final Retests retests;
    private final WaitingAnalyses waitingAnalyses;

    Launcher(
            Database database,
            Histories histories,
            Detections detections,
            Outbreaks outbreaks,
            Uploads uploads,
            Retests retests,
            WaitingAnalyses waitingAnalyses) {
        this.database = database;
        this.histories = histories;
        this.detections = detections;
        this.outbreaks = outbreaks;
        this.uploads = uploads;
        this.retests = retests;
        this.waitingAnalyses = waitingAnalyses;
    }

    @Override
    public UUID start(Study study, StudyPeriod period, AnalysisOptions options) {
        options.requireTakenBy(Subcommand.DETECT);
        if (!options.forReading().equals(study.options().forReading())) {
            throw InputException.usage(
                    "one test cannot have its own way to read the files", "Change the study's options instead");
        }
        uploads.begin(study);
        History history = histories.upTo(study, period);
        SeriesInput input = history.input(name -> true, options);
        boolean official = !options.has(Option.FROM) && Standing.hasOwnSettings(study, input.outline());
        Analysis analysis = Analysis.queued(
                period.subject(DataVersion.latest(period.id)),
                Task.DETECT.named(options),
                study.areas,
                official,
                Instant.now());
        if (official && period.id.equals(present(study).id)) {
            retests.mark(study.id, null, List.of(period.id), null);
            catchUp(study, analysis, history, period, options);
        } else {
            detections.issue(analysis, input);
        }
        return analysis.id;
    }

    @Override
    public void launch(Study study, Analysis waiting) {
        uploads.begin(study);
        StudyPeriod period = StudyPeriod.withId(waiting.periodId);
        History history = histories.upTo(study, period);
        if (period.id.equals(present(study).id)) {
            catchUp(study, waiting, history, period, study.options());
        } else {
            detections.issue(waiting, history.input(name -> true, study.options()));
        }
    }

    @Override
    public StudyPeriod present(Study study) {
        return uploads.present(study);
    }

    /** Issues the test that the outbreaks follow, and notes with it what they need to know of its counts. */
    private void catchUp(
            Study study, Analysis analysis, History history, StudyPeriod present, AnalysisOptions options) {
        List<Retests.Mark> marks = retests.of(study.id);
        List<StudyPeriod> periods = StudyPeriod.ofStudy(study.id);
        Map<UUID, String> labels = new HashMap<>();
        periods.forEach(period -> labels.put(period.id, Objects.toString(period.label, "")));
        long step = history.step(Objects.toString(present.label, ""));
        Interval interval = history.timeline.interval();
        SeriesMerges merges = new SeriesMerges(options);
        CatchUp plan = CatchUp.of(
                history.labels(),
                name -> marks.stream()
                        .filter(mark -> mark.isOf(name, merges))
                        .map(mark -> labels.getOrDefault(mark.period(), ""))
                        .collect(Collectors.toSet()),
                label -> step - history.step(label),
                interval);
        SeriesInput input = history.input(plan::has, options.with(Option.FROM, plan.from()));
        detections.issue(analysis, input);

        database.update(
                "update detection set retests = ?, present = ? where analysis_id = ?",
                marks.stream().mapToLong(Retests.Mark::id).toArray(),
                step,
                analysis.id);
        List<List<Object>> rows = new ArrayList<>();
        for (String name : input.outline().series()) {
            rows.add(List.of(history.completeTo(name), history.isDoubted(name), analysis.id, rows.size()));
        }
        database.updateAll(
                "update detection_series set complete_to = ?, doubted = ? where analysis_id = ? and number = ?", rows);
        Set<UUID> marked = marks.stream().map(Retests.Mark::period).collect(Collectors.toSet());
        periods.stream()
                .filter(period ->
                        marked.contains(period.id) && period.ordinal < present.ordinal && period.label != null)
                .filter(period -> step - history.step(Objects.requireNonNull(period.label)) > Spans.horizon(interval))
                .sorted(Comparator.comparingInt(period -> -period.ordinal))
                .limit(OLD_PERIODS)
                .forEach(period -> waitingAnalyses.joinBacklog(
                        period.subject(DataVersion.latest(period.id)), study.options(), study.areas));
    }

    @Override
    public SeriesTable counts(Study study) {
        return histories.upTo(study, StudyPeriod.named(study.id, null)).table;
    }

    @Override
    public void stop(Study study) {
        outbreaks.endAll(study.id, "The study is no longer watched, so this outbreak is not followed further.");
    }
}
