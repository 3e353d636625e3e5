package org.loomap.formats.advice;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFiles;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.formats.Subcommand;
import org.loomap.formats.layout.Draft;
import org.loomap.formats.series.SeriesReader;
import org.loomap.formats.series.SeriesTable;
import org.loomap.formats.study.StudyInput;
import org.loomap.formats.study.StudyReader;

/**
 * One run of a command's reader.
 *
 * @param periods as {@code analyze} takes them; none if the files were read as series, or refused
 */
record Reading(
        List<StudyInput> periods,
        @Nullable SeriesTable series,
        @Nullable InputException refusal,
        Findings findings) {

    /** For {@code check} it is {@code analyze}'s, unless the options or the table are only fit for a series. */
    static Reading of(InputFiles files, AnalysisOptions options, Subcommand command, Findings earlier) {
        if (command != Subcommand.CHECK) {
            return command.learnsFromHistory()
                    ? series(files, options, command, earlier)
                    : maps(files, options, command, earlier);
        }
        if (!options.takenBy(Subcommand.ANALYZE).equals(options)) {
            return series(files, options, command, earlier);
        }
        Reading maps = maps(files, options, command, earlier);
        Map<String, Object> understood = maps.findings.understood();
        boolean sized = files.populationFile() != null
                || Stream.of(Option.EXPECTED, Option.POPULATION, Option.TRIALS)
                        .anyMatch(option -> maps.roles().containsKey(option.key()));
        boolean onlyForMaps = !options.takenBy(Subcommand.DETECT).equals(options.with(Option.MODEL, null))
                || (options.has(Option.MODEL) && options.model().isSpatial());
        boolean mayBeSeries = maps.roles().containsKey(Option.PERIOD.key())
                && (understood.containsKey("cases_in")
                        || !maps.roles().containsKey(Option.ID.key())
                        || options.isOn(Option.LINE_LIST));
        return maps.refusal == null || onlyForMaps || (sized && !mayBeSeries)
                ? maps
                : series(files, options, command, earlier);
    }

    static Reading maps(InputFiles files, AnalysisOptions options, Subcommand command, Findings earlier) {
        Findings findings = earlier.again();
        try {
            return new Reading(StudyReader.readPeriods(files, options, command, findings), null, null, findings);
        } catch (InputException refusal) {
            return new Reading(List.of(), null, refusal, findings);
        }
    }

    static Reading series(InputFiles files, AnalysisOptions options, Subcommand command, Findings earlier) {
        Findings findings = earlier.again();
        try {
            AnalysisOptions own = command == Subcommand.CHECK ? options.takenBy(Subcommand.DETECT) : options;
            return new Reading(List.of(), SeriesReader.read(files, own, command, findings), null, findings);
        } catch (InputException refusal) {
            return new Reading(List.of(), null, refusal, findings);
        }
    }

    Map<String, @Nullable Object> roles() {
        return Json.object(findings.understood().get("roles"));
    }

    List<Warning> warnings(String code) {
        return findings.codedWarnings().stream()
                .filter(warning -> warning.code().equals(code))
                .toList();
    }

    /** Null if the files were refused, or certainly misread. */
    @Nullable
    Yield yielded() {
        if (refusal != null || !warnings(Draft.MISREAD).isEmpty()) {
            return null;
        }
        return series == null ? Yield.of(periods) : Yield.of(series);
    }
}
