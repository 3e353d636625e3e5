package org.loomap.results.watch;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.UUID;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Subcommand;
import org.loomap.formats.Task;
import org.loomap.formats.series.SeriesInput;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.finding.Detections;
import org.loomap.results.outbreak.Outbreaks;
import org.loomap.results.study.DataVersion;
import org.loomap.results.study.Study;
import org.loomap.results.study.StudyPeriod;
import org.loomap.results.study.Watching;

/** Starts the tests of watched studies. */
@Singleton
final class Launcher implements Watching {
    private final Histories histories;
    private final Detections detections;
    private final Outbreaks outbreaks;

    Launcher(Histories histories, Detections detections, Outbreaks outbreaks) {
        this.histories = histories;
        this.detections = detections;
        this.outbreaks = outbreaks;
    }

    @Override
    public UUID start(Study study, StudyPeriod period, AnalysisOptions options) {
        options.requireTakenBy(Subcommand.DETECT);
        if (!options.forReading().equals(study.options().forReading())) {
            throw InputException.usage(
                    "a watched study keeps the options that say how its files are read",
                    "Change only from, history, alarm_rate, min_cases, longest, known or seed, or upload a new study");
        }
        SeriesInput input = SeriesInput.of(histories.upTo(study, period), options);
        boolean official = !options.has(Option.FROM) && Standing.hasOwnSettings(study, input.outline());
        Analysis analysis = Analysis.queued(
                period.subject(DataVersion.latest(period.id)),
                Task.DETECT.named(options),
                study.areas,
                official,
                Instant.now());
        detections.issue(analysis, input);
        return analysis.id;
    }

    @Override
    public void launch(Study study, Analysis waiting) {
        detections.issue(
                waiting, SeriesInput.of(histories.upTo(study, StudyPeriod.withId(waiting.periodId)), study.options()));
    }

    @Override
    public void stop(Study study) {
        outbreaks.endAll(study.id, "The study is no longer watched, so this outbreak is not followed further.");
    }
}
