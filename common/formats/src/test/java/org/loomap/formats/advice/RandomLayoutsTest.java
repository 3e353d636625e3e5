package org.loomap.formats.advice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFiles;
import org.loomap.formats.Subcommand;
import org.loomap.formats.Surface;
import org.loomap.formats.series.SeriesTable;
import org.loomap.formats.study.StudyInput;

/** However the known table is dressed, a newcomer who follows the advice gets its counts or a question. */
class RandomLayoutsTest {
    private static final int FIRST = Integer.getInteger("loomap.first", 0);
    private static final int TABLES = Boolean.getBoolean("loomap.full") ? 3000 : 120;

    private enum End {
        RIGHT,
        ASKED,
        WRONG,
        STUCK
    }

    @Test
    void followingTheAdviceGivesTheTrueCountsOrAQuestion() {
        Map<End, Integer> ends = new EnumMap<>(End.class);
        List<String> faults = new ArrayList<>();
        for (int seed = FIRST; seed < FIRST + TABLES; seed++) {
            Download download = new Download(seed);
            StringBuilder story = new StringBuilder("\n\nseed " + seed + ": " + download);
            End end = follow(
                    download.files().files(),
                    AnalysisOptions.NONE,
                    seed % 2 == 0 ? Subcommand.CHECK : Subcommand.DETECT,
                    1,
                    story);
            ends.merge(end, 1, Integer::sum);
            if (end == End.WRONG || end == End.STUCK) {
                faults.add(story + "\n" + end);
            }
        }
        System.out.println("Random layouts: " + ends);
        assertThat(faults).isEmpty();
        // Advice that always asked would never be wrong.
        assertThat(ends.getOrDefault(End.RIGHT, 0)).isGreaterThan(TABLES / 2);
    }

    /** A title over two columns, numbered rows of groups, and deaths beside cases under no heading. */
    @ParameterizedTest
    @ValueSource(ints = {500457, 502218, 502842})
    void rareLayoutsAreNotMisreadEither(int seed) {
        StringBuilder story = new StringBuilder();
        assertThat(follow(new Download(seed).files().files(), AnalysisOptions.NONE, Subcommand.CHECK, 1, story))
                .as(story::toString)
                .isIn(End.RIGHT, End.ASKED);
    }

    @Test
    void whatIsAdvisedForADamagedTableReadsWhatWasPromised() {
        int advised = 0;
        for (int seed = FIRST; seed < FIRST + TABLES; seed++) {
            InputFiles files = new Download(seed).damaged().files();
            Subcommand command = List.of(Subcommand.CHECK, Subcommand.DETECT, Subcommand.ANALYZE)
                    .get(seed % 3);
            try {
                Advice.check(files, AnalysisOptions.NONE, command);
            } catch (InputException refusal) {
                for (Proposals.Proposal proposal : Proposals.in(refusal).all()) {
                    assertThat(Advice.check(files, proposal.options(), command).fields(Surface.API))
                            .as("seed " + seed)
                            .containsEntry("areas", (int) proposal.reads().areas())
                            .containsEntry("cases_used", proposal.reads().cases());
                    advised++;
                }
            }
        }
        assertThat(advised).isGreaterThan(TABLES / 4);
    }

    /** Advice is complete, so it is followed only once. */
    private static End follow(
            InputFiles files, AnalysisOptions options, Subcommand command, int steps, StringBuilder story) {
        Proposals proposals;
        Check check = null;
        try {
            check = Advice.check(files, options, command);
            proposals = check.proposals();
        } catch (InputException refusal) {
            proposals = Proposals.in(refusal);
            story.append(proposals.all().isEmpty() ? "\n" + refusal.getMessage() : "");
        }
        if (steps > 0 && proposals.isClear()) {
            AnalysisOptions advised = options.plus(proposals.all().get(0).options());
            story.append("\n").append(command).append(' ').append(advised.typed());
            return follow(files, advised, command, steps - 1, story);
        }
        if (steps > 0 && !proposals.all().isEmpty()) {
            story.append("\n").append(proposals.questions());
            return End.ASKED;
        }
        if (check == null) {
            return End.STUCK;
        }
        List<List<Long>> read = byArea(check);
        story.append("\n").append(read.size()).append(" areas, the first ").append(read.get(0));
        return read.size() == Download.truth().size() && read.containsAll(Download.truth()) ? End.RIGHT : End.WRONG;
    }

    /** A missing count is -1. */
    private static List<List<Long>> byArea(Check check) {
        SeriesTable series = check.series();
        List<double[]> periods = series == null
                ? check.periods().stream().map(StudyInput::observed).toList()
                : series.series().values().stream()
                        .flatMap(List::stream)
                        .map(period -> IntStream.range(0, period.areas())
                                .mapToDouble(period::exactCount)
                                .toArray())
                        .toList();
        return IntStream.range(0, periods.get(0).length)
                .mapToObj(area -> periods.stream()
                        .map(counts -> Double.isNaN(counts[area]) ? -1 : (long) counts[area])
                        .toList())
                .toList();
    }
}
