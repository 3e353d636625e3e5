package org.loomap.formats.series;

import static org.loomap.engine.counts.Measure.CASES;
import static org.loomap.engine.counts.Measure.EXPOSURE;
import static org.loomap.engine.counts.Measure.ROW;
import static org.loomap.engine.counts.Measure.UNWEIGHTED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Interval;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputFiles;
import org.loomap.formats.Option;
import org.loomap.formats.Subcommand;
import org.loomap.formats.column.CovariateColumn;
import org.loomap.formats.counts.CountsReader;
import org.loomap.formats.counts.CountsTable;
import org.loomap.formats.counts.Exposure;
import org.loomap.formats.counts.PeriodCounts;
import org.loomap.formats.counts.SeriesCounts;
import org.loomap.formats.map.StudyMap;
import org.loomap.formats.period.Doubt;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.table.Table;

/** Reads a study's files as series, through the same stages as {@code analyze}, or refuses with every problem. */
public final class SeriesReader {
    private final AnalysisOptions options;
    private final Subcommand command;
    private final Findings findings;

    private SeriesReader(AnalysisOptions options, Subcommand command, Findings findings) {
        this.command = command;
        this.findings = findings;
        this.options = options;
    }

    public static SeriesTable read(InputFiles files, AnalysisOptions options) {
        return read(files, options, Subcommand.DETECT);
    }

    public static SeriesTable read(InputFiles files, AnalysisOptions options, Subcommand command) {
        return read(files, options, command, new Findings());
    }

    /** The same into these findings. */
    public static SeriesTable read(InputFiles files, AnalysisOptions options, Subcommand command, Findings findings) {
        return read(files, options, command, findings, false);
    }

    /** A study's stored files, which have been accepted: nobody is there to ask about their calendar. */
    public static SeriesTable readStored(InputFiles files, AnalysisOptions options) {
        return read(files, options, Subcommand.DETECT, new Findings(), true);
    }

    private static SeriesTable read(
            InputFiles files, AnalysisOptions options, Subcommand command, Findings findings, boolean stored) {
        options.requireTakenBy(command);
        SeriesReader reader = new SeriesReader(options, command, findings);
        reader.findings.attempt(() -> SeriesOutline.settings(options, Interval.STEP));
        SeriesTable table = reader.findings.attempt(() -> reader.table(files, stored));
        if (table == null || reader.findings.hasProblems()) {
            throw reader.findings.refusal();
        }
        return table;
    }

    private SeriesTable table(InputFiles files, boolean stored) {
        CountsTable counts = CountsReader.read(
                files, options, command, findings, options.text(Option.KNOWN_COLUMN), CountsReader.Labels.MERGED);
        counts.timeline().spacingDoubt().ifPresent(doubt -> refuse(doubt, counts));
        counts.timeline().yearEndDoubt().filter(doubt -> !stored).ifPresent(doubt -> refuse(doubt, counts));
        findings.refuseIfProblems();

        double cases = 0;
        Map<String, List<PeriodValues>> series = new LinkedHashMap<>();
        for (SeriesCounts one : counts.series()) {
            StratumWeights weights =
                    counts.exposure() == Exposure.POPULATION && (counts.strata() > 1 || options.has(Option.STRATA))
                            ? new StratumWeights(counts.strata())
                            : null;
            List<PeriodValues> periods = new ArrayList<>();
            for (PeriodCounts period : one.periods()) {
                PeriodValues values = new PeriodValues(
                        Objects.toString(period.label(), ""),
                        periods.isEmpty()
                                ? counts(period, weights, counts)
                                : counts(period, weights, counts)
                                        .sharing(periods.get(periods.size() - 1).counts()),
                        period.covariates(),
                        period.stretch(),
                        one.unplaced(period));
                requireCovariates(values, period, counts.map().ids());
                periods.add(values);
                cases += period.byArea().knownCases();
            }
            cases += one.unplacedCases();
            series.put(Objects.toString(one.name(), ""), periods);
        }
        counts.ledger().close(cases);
        Atlas atlas = Centres.atlas(counts.map());
        StudyMap map =
                counts.map().with(atlas.graph(), counts.map().sites().counted(() -> casesByArea(series, atlas.size())));
        boolean tests = command != Subcommand.NOWCAST;
        SeriesChecks.ofTable(counts.table().file(), series, tests ? Dataset.MIN_COUNTS : 1, findings);
        if (!options.absentIsZero()) {
            SeriesChecks.warnOfAbsentRows(counts, findings);
        }
        if (tests && counts.exposure() == Exposure.NONE) {
            if (command != Subcommand.CHECK) {
                SeriesChecks.requireHistory(counts, findings);
            }
        } else if (tests) {
            SeriesChecks.warnOfBorrowedStrata(counts, findings);
        }
        if (tests && map.graph().edges() == 0 && map.ids().size() > 1) {
            findings.warn(Warning.of(
                            "no_neighbours",
                            "No area has a neighbour, so single areas and the total are tested, but no cluster. Give ")
                    .option("neighbours")
                    .then(", ")
                    .option("boundaries")
                    .then(" or ")
                    .option("locations")
                    .then("."));
        }
        return new SeriesTable(
                map,
                counts.exposure() == Exposure.NONE ? atlas.withoutSizes() : atlas,
                counts.exposure(),
                counts.timeline(),
                counts.reporting(),
                series,
                findings.notes(),
                findings.codedWarnings(),
                findings.understood(),
                counts.countsOfLineList(),
                counts.cases());
    }

    private static double[] casesByArea(Map<String, List<PeriodValues>> series, int areas) {
        double[] sums = new double[areas];
        series.values().stream().flatMap(List::stream).forEach(period -> {
            double[] cases = period.counts().all(CASES);
            Arrays.setAll(sums, area -> sums[area] + (cases[area] > 0 ? cases[area] : 0));
        });
        return sums;
    }

    /** Without their rows, since the table is not kept. */
    private static Counts counts(PeriodCounts period, @Nullable StratumWeights weights, CountsTable table) {
        Counts given = period.byArea();
        Counts counts = PeriodValues.withSoundRanges(given)
                .cleared(ROW)
                .with(UNWEIGHTED, given.all(EXPOSURE))
                .sharing(given);
        if (weights == null) {
            return counts;
        }
        Timeline timeline = table.timeline();
        long end = table.reporting().hasDelays()
                ? table.reporting().lastTick(timeline.interval(), timeline.step(String.valueOf(period.label())))
                : Long.MAX_VALUE;
        return counts.with(EXPOSURE, weights.exposure(period, end));
    }

    private void requireCovariates(PeriodValues values, PeriodCounts period, List<String> ids) {
        for (CovariateColumn column : values.covariates()) {
            for (int area = 0; area < ids.size(); area++) {
                if (values.hasCount(area) && Double.isNaN(column.values()[area])) {
                    period.source()
                            .problem(
                                    findings,
                                    area,
                                    column.name(),
                                    "area " + ids.get(area) + " has a count but no value of this covariate",
                                    "Fill it in, blank the area's count, or leave the covariate out");
                }
            }
        }
    }

    private void refuse(Doubt doubt, CountsTable counts) {
        Table table = counts.table();
        String title = options.text(Option.PERIOD);
        int row = table.find(Objects.toString(title, "")).stream()
                .mapToInt(column -> table.column(column).indexOf(doubt.label()))
                .findFirst()
                .orElse(-1);
        findings.problem(table.file(), row < 0 ? 0 : table.line(row), title, doubt.cause(), doubt.remedy());
    }
}
