package org.loomap.results.counts.event;

import static org.loomap.engine.counts.Measure.EXPOSURE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFiles;
import org.loomap.formats.Option;
import org.loomap.formats.Task;
import org.loomap.formats.Text;
import org.loomap.formats.column.CovariateColumn;
import org.loomap.formats.counts.CountsReader;
import org.loomap.formats.counts.CountsTable;
import org.loomap.formats.counts.Exposure;
import org.loomap.formats.counts.PeriodCounts;
import org.loomap.formats.counts.SeriesCounts;
import org.loomap.formats.map.Unplaced;
import org.loomap.formats.reshape.CaseLedger;
import org.loomap.formats.study.Revision;
import org.loomap.formats.study.StudyInput;
import org.loomap.results.http.Members;
import org.loomap.results.study.version.Parts;

/** Reads a counts event from a file in the layout of the study's table: strata, line lists, running totals and the rest. */
public final class LaidOutCounts {
    private final Findings findings = new Findings();
    private final String file;
    private final AnalysisOptions options;
    private final TableParameters parameters;
    private final StudyInput map;
    private final CountsTable table;
    private final TableCounts.Identity identity;
    /** Each area of the file's map on the study's, or -1. */
    private final int[] places;

    private final boolean keepsUnplaced;
    private final Set<String> unmatched = new LinkedHashSet<>();
    private final Set<String> keptExpected = new LinkedHashSet<>();

    private LaidOutCounts(InputFiles files, AnalysisOptions options, TableParameters parameters, StudyInput map) {
        this.options = options;
        this.parameters = parameters;
        this.map = map;
        file = files.table().name();
        keepsUnplaced = Unplaced.areCounted(options, Task.of(options).command());
        table = CountsReader.read(files, options, Task.of(options).command(), findings);
        if (Task.of(options) == Task.ANALYZE) {
            table.requireFewEnoughToHoldApart();
        }
        places = table.map().ids().stream().mapToInt(map::indexOf).toArray();
        identity = TableCounts.Identity.of(parameters.eventId(), parameters.mode(), findings);
    }

    /** The options are from {@link StudyLayout}, and the files other than the table are the study's. */
    public static CountsEvent read(
            InputFiles files, AnalysisOptions options, TableParameters parameters, StudyInput map) {
        try {
            return new LaidOutCounts(files, options, parameters, map).event();
        } catch (InputException refusal) {
            if (!isWatchedList(options) || options.isOn(Option.SKIP_UNMATCHED)) {
                throw refusal;
            }
            // One case with an impossible point, or in an area without people, must not keep the others from being
            // tested.
            return new LaidOutCounts(files, options.with(Option.SKIP_UNMATCHED, true), parameters, map).event();
        }
    }

    private static boolean isWatchedList(AnalysisOptions options) {
        return Task.of(options) == Task.DETECT && options.isOn(Option.LINE_LIST);
    }

    private CountsEvent event() {
        List<CountsEvent.Part> parts = new ArrayList<>();
        double placed = 0;
        double unplaced = table.ledger().casesLeftOutBy("skip_unmatched");
        for (SeriesCounts series : table.series()) {
            unplaced += series.unplacedCases();
            String name = Objects.toString(series.name(), "");
            for (PeriodCounts period : series.periods()) {
                // Made once here, for what that finds wrong.
                double cases = counts(period).stream()
                        .mapToDouble(count -> Objects.requireNonNull(count.observed()))
                        .filter(Double::isFinite)
                        .sum();
                placed += cases;
                unplaced += period.byArea().knownCases() - cases;
                parts.add(new CountsEvent.Part(
                        label(period),
                        () -> Stream.concat(counts(period).stream(), unplaced(series, period))
                                .map(count -> count.inSeries(name))
                                .toList()));
            }
        }
        if (unplaced > placed
                && Task.of(options) == Task.DETECT
                && !map.areas().options().isOn(Option.SKIP_UNMATCHED)
                && !parameters.reading().isOn(Option.SKIP_UNMATCHED)) {
            problem(
                    (long) unplaced + " of its " + CaseLedger.cases(placed + unplaced) + " have no area of the study",
                    "Check that it is this study's file. To take the others, give skip_unmatched (--skip-unmatched)");
        }
        if (options.isOn(Option.CUMULATIVE) && identity.mode() == CountsEvent.Mode.ADD) {
            problem("the study's files hold running totals, which cannot be added", "Send it with mode 'set'");
        }
        if (!unmatched.isEmpty()) {
            findings.warn(
                    keepsUnplaced ? "cases_without_area" : "unmatched_skipped",
                    (keepsUnplaced ? "Counted only in the total" : "Left out") + " for not being in the study: "
                            + Text.some(unmatched) + ".");
        }
        if (!keptExpected.isEmpty()) {
            findings.warn(Warning.of(
                    "expected_kept",
                    "Expected counts are worked out from the populations only for a period that the file"
                            + " sets for every area, with at least one case. They stay as they were for "
                            + Text.some(keptExpected) + "."));
        }
        findings.refuseIfProblems();
        return new CountsEvent(
                identity.id(),
                identity.mode(),
                parameters.timing(),
                parts,
                file,
                List.of(),
                findings.codedWarnings(),
                new CountsEvent.Extract(table.reporting(), (long) unplaced, fillers(), table.cases()));
    }

    private Set<String> fillers() {
        if (!options.has(Option.AS_OF)) {
            return Set.of();
        }
        Set<String> withCases = table.series().stream()
                .flatMap(series -> series.periods().stream()
                        .filter(period -> period.byArea().knownCases()
                                        + series.unplaced(period).cases(0)
                                > 0))
                .map(period -> Objects.toString(period.label(), ""))
                .collect(Collectors.toSet());
        List<String> labels = table.timeline().inOrder();
        int end = labels.size();
        while (end > 0 && !withCases.contains(labels.get(end - 1))) {
            end--;
        }
        return Set.copyOf(labels.subList(end, labels.size()));
    }

    private @Nullable String label(PeriodCounts period) {
        String own = period.label();
        String named = parameters.period();
        if (own == null && named == null && parameters.findsPeriod()) {
            problem("it has no column of periods, and no period is named", "Name the period of its rows");
        } else if (own != null && !Members.isName(own)) {
            problem(Text.quoted(own) + " is not a period", "Give every row its period");
        } else if (own != null && named != null && !parameters.findsPeriod() && !own.equals(named)) {
            problem("its period is not " + Text.quoted(named), "Give the period in the table or beside it, not both");
        }
        return own == null ? named : own;
    }

    private List<CountsEvent.Count> counts(PeriodCounts period) {
        List<String> ids = table.map().ids();
        boolean[] named = new boolean[map.map().ids().size()];
        List<Integer> areas = new ArrayList<>();
        for (int area : IntStream.range(0, ids.size()).filter(period::has).toArray()) {
            int index = places[area];
            if (index >= 0) {
                named[index] = true;
            }
            if (index < 0 && (keepsUnplaced || options.isOn(Option.SKIP_UNMATCHED))) {
                unmatched.add(ids.get(area));
            } else {
                areas.add(area);
            }
        }
        double[] known = map.exposure();
        int[] absent = IntStream.range(0, named.length)
                .filter(index -> !named[index] && known[index] > 0)
                .toArray();
        double[] exposure = exposure(period, absent.length == 0);
        Counts cells = period.byArea();
        List<CovariateColumn> covariates = period.covariates();
        List<Parts> parts = cells.hasBreakdown() ? Parts.in(cells) : null;
        List<CountsEvent.Count> counts = new ArrayList<>();
        for (int area : areas) {
            counts.add(new CountsEvent.Count(
                            cells.row(area) < 0 || options.isOn(Option.LINE_LIST)
                                    ? 0
                                    : table.table().line(cells.row(area)),
                            ids.get(area),
                            cells.cases(area),
                            exposure == null ? Double.NaN : exposure[area],
                            covariates(covariates, area))
                    .withHiddenWidth(cells.hiddenWidth(area))
                    .withParts(parts == null ? null : parts.get(area))
                    .withPopulation(
                            map.isByPopulation() && table.exposure() == Exposure.POPULATION
                                    ? cells.exposure(area)
                                    : Double.NaN));
        }
        // The reader fills in the zeros of a map that it has, but the study's may have come from its first table.
        if (options.absentIsZero()) {
            BitSet inFile = new BitSet();
            Arrays.stream(places).filter(index -> index >= 0).forEach(inFile::set);
            for (int index : absent) {
                if (!inFile.get(index)) {
                    counts.add(new CountsEvent.Count(0, map.map().ids().get(index), 0.0, Double.NaN, Map.of())
                            .withParts(Parts.NONE));
                }
            }
        }
        return counts;
    }

    /** Also if there are none, since a case that had no area in the last export may have one now. */
    private Stream<CountsEvent.Count> unplaced(SeriesCounts series, PeriodCounts period) {
        if (!isWatchedList(options)) {
            return Stream.empty();
        }
        double cases = series.unplaced(period).cases(0);
        Parts parts = Parts.in(series.unplaced(period)).get(0);
        for (int area = 0; area < places.length && keepsUnplaced; area++) {
            if (places[area] < 0 && period.byArea().cases(area) > 0) {
                cases += period.byArea().cases(area);
                parts = parts.plus(
                        Parts.in(period.byArea().slice(area, area + 1)).get(0));
            }
        }
        return Stream.of(new CountsEvent.Count(0, Unplaced.ID, cases, Double.NaN, Map.of()).withParts(parts));
    }

    /** Null where the rates of only some areas or cases would give expected counts that do not fit the others'. */
    private double @Nullable [] exposure(PeriodCounts period, boolean complete) {
        if (table.exposure() != Exposure.POPULATION) {
            return period.byArea().all(EXPOSURE);
        }
        if (map.isByPopulation()) {
            return null;
        }
        if (complete
                && identity.mode() == CountsEvent.Mode.SET
                && period.byArea().knownCases() > 0) {
            return period.expectedAtOwnRates(findings);
        }
        keptExpected.add(period.label() == null ? "this period" : period.label());
        return null;
    }

    private Map<String, String> covariates(List<CovariateColumn> columns, int area) {
        Map<String, Boolean> numeric = columns.isEmpty() ? Map.of() : Revision.covariates(map);
        Map<String, String> values = new HashMap<>();
        for (CovariateColumn column : columns) {
            double value = column.values()[area];
            boolean wanted = numeric.getOrDefault(column.name(), false);
            if (Double.isNaN(value)) {
                continue;
            }
            if (column.levels().isEmpty()) {
                values.put(column.name(), wanted ? CountsEvent.bits(value) : Text.number(value));
            } else if (wanted) {
                problem(
                        "the covariate " + Text.quoted(column.name()) + " holds text, and in the study numbers",
                        "Give numbers");
            } else {
                values.put(column.name(), column.levels().get((int) value));
            }
        }
        return values;
    }

    private void problem(String cause, String remedy) {
        findings.problem(file, 0, null, cause, remedy);
    }
}
