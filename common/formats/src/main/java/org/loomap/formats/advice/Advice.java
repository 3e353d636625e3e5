package org.loomap.formats.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFiles;
import org.loomap.formats.Problem;
import org.loomap.formats.Subcommand;
import org.loomap.formats.advice.Proposals.Proposal;
import org.loomap.formats.layout.Draft;
import org.loomap.formats.series.SeriesTable;
import org.loomap.formats.study.StudyInput;

/**
 * Reads files that a user has just given. If they are refused, or would certainly be misread, the {@link InputException}
 * carries the {@link Proposals} that were found to work. Files that were stored are read without this.
 */
public final class Advice {
    private Advice() {}

    /** As {@link StudyReader#readPeriods(InputFiles, AnalysisOptions)}. */
    public static List<StudyInput> periods(InputFiles files, AnalysisOptions options) {
        return accepted(files, options, Subcommand.ANALYZE).periods();
    }

    /** As {@link SeriesReader#read(InputFiles, AnalysisOptions)}. */
    public static SeriesTable series(InputFiles files, AnalysisOptions options, Subcommand command) {
        return Objects.requireNonNull(accepted(files, options, command).series());
    }

    /** What one command would read, or for {@link Subcommand#CHECK} any. It has proposals also where that is only doubted. */
    public static Check check(InputFiles files, AnalysisOptions options, Subcommand command) {
        Reading reading = accepted(files, options, command);
        boolean doubted = !reading.warnings(Draft.DOUBTED).isEmpty()
                || !reading.findings().questions().isEmpty();
        return new Check(
                files,
                options,
                command,
                reading,
                doubted ? new Search(files, options, command, reading).proposals() : Proposals.NONE);
    }

    private static Reading accepted(InputFiles files, AnalysisOptions options, Subcommand command) {
        Reading reading = Reading.of(files, options, command, Findings.remembering());
        InputException refusal = reading.refusal();
        List<Warning> misread = reading.warnings(Draft.MISREAD);
        if (refusal == null && misread.isEmpty()) {
            return reading;
        }
        Search search = new Search(files, options, command, reading);
        Proposals proposals = search.proposals();
        if (refusal == null && proposals.all().isEmpty()) {
            return reading;
        }
        List<Problem> problems = new ArrayList<>(refusal == null ? List.of() : refusal.problems());
        if (proposals.all().isEmpty()) {
            problems.addAll(search.obstacles());
        } else if (refusal == null || !isToldBy(refusal, proposals.all().get(0))) {
            problems.add(summary(files.table().name(), proposals));
        }
        Map<String, Object> understood = reading.findings().understood();
        understood.putAll(proposals.fields());
        understood.put("spans_time", search.spansTime());
        throw new InputException(problems, understood);
    }

    private static boolean isToldBy(InputException refusal, Proposal proposal) {
        return proposal.reasons().isEmpty()
                || String.valueOf(refusal.getMessage())
                        .contains(proposal.options().typed());
    }

    /** For those who read only the problems. */
    private static Problem summary(String file, Proposals proposals) {
        Proposal first = proposals.all().get(0);
        return new Problem(
                file,
                null,
                null,
                (proposals.isClear() ? "it seems that " : "its layout is not certain, but it may be that ")
                        + first.reasons(),
                "Give "
                        + proposals.all().stream()
                                .limit(proposals.isClear() ? 1 : 2)
                                .map(one -> one.options().typed())
                                .collect(Collectors.joining("; or ")));
    }
}
