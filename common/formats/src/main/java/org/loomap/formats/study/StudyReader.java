package org.loomap.formats.study;

import static org.loomap.engine.counts.Measure.CASES;
import static org.loomap.engine.counts.Measure.EXPOSURE;
import static org.loomap.engine.counts.Measure.HIDDEN_WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Group;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFiles;
import org.loomap.formats.Option;
import org.loomap.formats.Subcommand;
import org.loomap.formats.Text;
import org.loomap.formats.counts.CountsReader;
import org.loomap.formats.counts.CountsTable;
import org.loomap.formats.counts.Exposure;
import org.loomap.formats.counts.PeriodCounts;
import org.loomap.formats.reshape.CaseLedger;

/** Makes a data set of each period of a study's files, or throws an {@link InputException} with every problem. */
public final class StudyReader {
    private final AnalysisOptions options;
    private final Subcommand command;
    private final Findings findings;

    private StudyReader(AnalysisOptions options, Subcommand command, Findings findings) {
        this.command = command;
        this.findings = findings;
        this.options = options;
    }

    /** One input for each period that can be analysed, in order of time and all on the same map; a single one without a period column. */
    public static List<StudyInput> readPeriods(InputFiles files, AnalysisOptions options) {
        return readPeriods(files, options, Subcommand.ANALYZE, new Findings());
    }

    /** The same into these findings. For {@code check}, only a model that is asked for needs a map. */
    public static List<StudyInput> readPeriods(
            InputFiles files, AnalysisOptions options, Subcommand command, Findings findings) {
        return new StudyReader(options, command, findings).read(files, CountsReader.Labels.AS_SPELT);
    }

    /** The same for files that a server has accepted before, whose periods are in order already. */
    public static List<StudyInput> readStored(InputFiles files, AnalysisOptions options) {
        return new StudyReader(options, Subcommand.ANALYZE, new Findings())
                .read(files, CountsReader.Labels.ACCEPTED_BEFORE);
    }

    /** Reads a study that has only one period. */
    public static StudyInput read(InputFiles files, AnalysisOptions options) {
        List<StudyInput> periods = readPeriods(files, options);
        if (periods.size() > 1) {
            throw InputException.of(
                    files.table().name(),
                    0,
                    "it has " + periods.size() + " periods where one is needed",
                    "Give the rows of one period");
        }
        return periods.get(0);
    }

    private List<StudyInput> read(InputFiles files, CountsReader.Labels labels) {
        options.requireTakenBy(Subcommand.ANALYZE);
        // With the largest map come the fewest draws, so this refuses only what no map allows.
        findings.attempt(() -> options.settings(Integer.MAX_VALUE));
        CountsTable counts = CountsReader.read(files, options, Subcommand.ANALYZE, findings, null, labels);
        counts.requireFewEnoughToHoldApart();
        if (!findings.hasProblems()) {
            findings.attempt(() -> options.settings(counts.map().ids().size()));
        }
        if (!findings.hasProblems()
                && (command != Subcommand.CHECK || options.has(Option.MODEL))
                && findings.attempt(() -> StudyInput.requireNeighbours(
                                options, counts.map().graph().edges()))
                        == null) {
            findings.suggest(Option.MODEL, "iid");
        }
        List<Group> groups = AreaGroups.read(counts, options, findings);
        List<PeriodCounts> periods = analysable(counts);
        counts.ledger()
                .close(periods.stream()
                        .mapToDouble(period -> period.byArea().knownCases())
                        .sum());
        StudyInput.Reading reading = new StudyInput.Reading(
                counts.map(),
                options.forReading(),
                findings.notes(),
                findings.codedWarnings(),
                findings.understood(),
                counts.countsOfLineList(),
                groups);
        List<StudyInput> inputs = new ArrayList<>();
        for (PeriodCounts period : periods) {
            StudyInput input = findings.attempt(() -> input(period, counts, reading));
            if (input != null) {
                inputs.add(input);
            }
        }
        findings.refuseIfProblems();
        return inputs;
    }

    /** Periods that cannot be analysed are skipped, unless all are such: then the first is kept, to be refused. */
    private List<PeriodCounts> analysable(CountsTable counts) {
        List<PeriodCounts> all = counts.series().get(0).periods();
        int leastAreas = Dataset.MIN_COUNTS + options.list(Option.COVARIATES).size();
        List<PeriodCounts> empty = all.stream()
                .filter(period -> Arrays.stream(period.byArea().all(CASES)).noneMatch(count -> count > 0))
                .toList();
        List<PeriodCounts> thin = all.stream()
                .filter(period -> !empty.contains(period) && countedAreas(period) < leastAreas)
                .toList();
        Set<PeriodCounts> skipped = new HashSet<>(empty);
        skipped.addAll(thin);
        if (skipped.size() == all.size()) {
            return List.of(thin.isEmpty() ? all.get(0) : thin.get(0));
        }
        if (!empty.isEmpty()) {
            findings.warn("periods_without_cases", "Skipped " + described(empty, "without cases") + ".");
        }
        if (!thin.isEmpty()) {
            double cases = thin.stream()
                    .mapToDouble(period -> period.byArea().knownCases())
                    .sum();
            counts.ledger()
                    .leftOut(
                            "thin_periods",
                            "Left out " + CaseLedger.cases(cases) + " in periods with too few areas.",
                            cases);
            Warning warning = Warning.of(
                    "periods_with_few_areas",
                    "Skipped " + described(thin, "in which fewer than " + leastAreas + " areas have a count") + ".");
            findings.warn(
                    options.list(Option.ZERO).contains("absent")
                            ? warning
                            : warning.then(" If no row means no cases, give ")
                                    .option(Option.ZERO.key(), "absent")
                                    .then("."));
        }
        return all.stream().filter(period -> !skipped.contains(period)).toList();
    }

    private static long countedAreas(PeriodCounts period) {
        return IntStream.range(0, period.byArea().size())
                .filter(area -> period.hasExactCount(area) && period.byArea().exposure(area) != 0)
                .count();
    }

    private static String described(List<PeriodCounts> periods, String which) {
        return Text.count(periods.size(), "period") + " " + which + ": "
                + Text.some(periods.stream()
                        .map(period -> String.valueOf(period.label()))
                        .toList());
    }

    private StudyInput input(PeriodCounts period, CountsTable counts, StudyInput.Reading reading) {
        Findings own = new Findings();
        List<String> absent = counts.areasWithRows().stream()
                .filter(area -> !period.has(area))
                .map(counts.map().ids()::get)
                .toList();
        if (!absent.isEmpty()
                && period.label() != null
                && !options.list(Option.ZERO).contains("absent")) {
            own.warn(Warning.of(
                            "rows_absent",
                            "This period has no row for " + Text.count(absent.size(), "area") + ": " + Text.some(absent)
                                    + ". Absent is not zero: each is treated as missing. If it means no cases, give ")
                    .option(Option.ZERO.key(), "absent")
                    .then("."));
        }
        double[] exposure = counts.exposure() == Exposure.POPULATION
                ? period.expectedAtOwnRates(own)
                : period.byArea().all(EXPOSURE);
        return new StudyInput(
                reading,
                period.order(),
                period.byArea().all(CASES),
                period.byArea().all(HIDDEN_WIDTH),
                exposure,
                period.covariates(),
                period.source(),
                own);
    }
}
