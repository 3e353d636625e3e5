package org.loomap.formats.counts;

import static org.loomap.engine.counts.Dimension.AREA;
import static org.loomap.engine.counts.Dimension.KNOWN;
import static org.loomap.engine.counts.Dimension.PERIOD;
import static org.loomap.engine.counts.Dimension.SERIES;
import static org.loomap.engine.counts.Dimension.STRATUM;
import static org.loomap.engine.counts.Measure.CASES;
import static org.loomap.engine.counts.Measure.EXPOSURE;
import static org.loomap.engine.counts.Measure.HIDDEN_WIDTH;
import static org.loomap.engine.counts.Measure.KNOWN_OUTBREAK;
import static org.loomap.engine.counts.Measure.ROW;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Dimension;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Reporting;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.cases.CaseList;
import org.loomap.formats.column.Columns;
import org.loomap.formats.column.CovariateColumn;
import org.loomap.formats.column.TableValues;
import org.loomap.formats.counts.entry.Duplicates;
import org.loomap.formats.counts.entry.EntryChecks;
import org.loomap.formats.counts.entry.Origin;
import org.loomap.formats.counts.entry.PeriodAxis;
import org.loomap.formats.counts.entry.Strata;
import org.loomap.formats.counts.population.PopulationTable;
import org.loomap.formats.counts.population.Populations;
import org.loomap.formats.counts.population.ReferenceRates;
import org.loomap.formats.counts.population.Standardisation;
import org.loomap.formats.counts.time.FirstPeriods;
import org.loomap.formats.counts.time.Pooling;
import org.loomap.formats.counts.time.Reports;
import org.loomap.formats.counts.time.RunningTotals;
import org.loomap.formats.counts.time.SkippedTotals;
import org.loomap.formats.counts.total.TotalAreas;
import org.loomap.formats.counts.total.TotalStrata;
import org.loomap.formats.map.MapFiles;
import org.loomap.formats.map.StudyMap;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.reshape.CaseLedger;
import org.loomap.formats.reshape.CaseRows;
import org.loomap.formats.reshape.Condition;
import org.loomap.formats.reshape.PeriodColumn;
import org.loomap.formats.reshape.Reshaping;
import org.loomap.formats.table.Table;

/** The last stage of reading: from rows whose areas are known to the counts of each series and period. */
final class Tabulation {
    /** The dimensions that a count has an exposure in. Any other is folded into the breakdown of its cases. */
    private static final List<Dimension> PLACE = List.of(SERIES, PERIOD, AREA, STRATUM);

    private final Table table;
    private final Columns columns;
    private final AnalysisOptions options;
    private final StudyMap map;
    private final boolean listed;
    private final @Nullable Populations populations;
    private final @Nullable ReferenceRates rates;
    private final CountsReader.Labels labels;
    private final List<String> series;
    private final List<CovariateColumn> covariates;
    private Origin origin;
    private PeriodAxis axis;
    private Counts entries;
    private Map<String, Double> stretches = Map.of();
    private int[] firstHeardOf;

    /** How many of the first periods lack cases. */
    private int lacking;

    Tabulation(
            Origin origin,
            MapFiles.Placed placed,
            @Nullable PopulationTable people,
            @Nullable ReferenceRates rates,
            CountsReader.Labels labels) {
        this.origin = origin;
        map = placed.map();
        listed = placed.listed();
        this.rates = rates;
        this.labels = labels;
        table = origin.table();
        columns = origin.columns();
        options = origin.options();
        if (table.size() == 0) {
            throw InputException.of(
                    table.file(),
                    0,
                    "none of its rows has an area on the map",
                    "Name the column of the map's ids with --id");
        }
        TableValues values = new TableValues(table, columns, options, origin.findings());
        entries = Counts.of(table.size())
                .with(CASES, values.observed)
                .with(HIDDEN_WIDTH, values.hiddenWidth)
                .with(EXPOSURE, values.exposure);
        covariates = values.covariates;
        firstHeardOf = new int[origin.ids().size()];
        populations = people == null ? null : new Populations(people, map, origin);
        series = columns.series == Columns.NONE
                ? List.of("")
                : table.coded(columns.series).values().stream().sorted().toList();
        axis = columns.period == Columns.NONE ? PeriodAxis.NONE : periods();
    }

    /** @param areaOfRow past the map's areas for cases that have none */
    CountsTable counts(int[] areaOfRow, BitSet markedRows, Reshaping shaped) {
        Origin onMap = origin;
        origin = origin.widenedTo(Arrays.stream(areaOfRow).max().orElse(0) + 1);
        enter(areaOfRow, markedRows);
        Strata strata = Strata.of(
                entries,
                table,
                populations == null ? columns.strata : populations.strataColumns(),
                populations != null && fillsZeros() ? populations.strata() : List.of());
        entries = columns.strata.isEmpty() ? entries : strata.numbered(entries, table);
        if (axis.size() > 1 && !options.isOn(Option.LINE_LIST) && !options.has(Option.REPORTED)) {
            RunningTotals.check(entries, axis, origin);
        }
        lacking = FirstPeriods.beginsLate(entries, origin) ? 1 : 0;
        CaseRows caseRows = shaped.caseRows();
        CasePlacing.Stage entered = caseRows == null ? null : new CasePlacing.Stage(entries, axis);
        CasePlacing.Stage placed = reshapeInTime();
        CaseList cases = caseRows == null || entered == null
                ? null
                : new CasePlacing(caseRows, origin, series, axis.timeline())
                        .list(entered, Objects.requireNonNullElse(placed, entered));
        Counts unplaced = takeUnplaced(onMap);
        Extent.require(origin, series.size(), axis.size(), fillsZeros() ? strata.size() : 1);
        if (populations != null) {
            populations.index(axis, strata, series);
            entries = populations.joined(entries);
        }
        List<Counts> periods = fillsZeros()
                ? new AbsentRows(origin, entries, series.size(), strata.size(), populations, listed, firstHeardOf)
                        .filled(axis.size(), areasWithZeros(shaped.areasLeftOut()))
                : byPeriod();
        entries = Counts.of(0); // frees their memory
        periods.replaceAll(cells -> FirstPeriods.keptOutOfTheBaseline(cells, lacking, axis, origin));
        EntryChecks checks = new EntryChecks(origin);
        periods.replaceAll(checks::withSoundExposures);
        if (columns.fromPopulation && !columns.withoutSizes && strata.size() > 1) {
            checks.absentStrata(periods);
        }
        if (!(columns.withoutSizes && options.isOn(Option.LINE_LIST))) {
            TotalAreas.warn(periods, map.graph(), origin);
        }
        Exposure exposure = options.family().hasTrials()
                ? Exposure.TRIALS
                : columns.withoutSizes
                        ? Exposure.NONE
                        : columns.fromPopulation && rates == null ? Exposure.POPULATION : Exposure.EXPECTED;
        List<SeriesCounts> all = bySeries(periods, unplaced, strata, exposure);
        if (all.isEmpty()) {
            throw InputException.of(
                    table.file(), 0, "it has no usable rows", "Check that it has the same areas as the other files");
        }
        return new CountsTable(
                populations == null ? map : populations.named(map),
                axis.timeline(),
                origin.present().reporting(),
                exposure,
                strata.size(),
                all,
                distinct(areaOfRow).stream()
                        .filter(area -> area < map.ids().size()
                                && all.stream()
                                        .flatMap(one -> one.periods().stream())
                                        .anyMatch(period -> period.has(area)))
                        .toList(),
                table,
                origin.ledger(),
                shaped.countsOfLineList(),
                cases);
    }

    /** Returns a cell for each series and period that has any, and goes on with the map's areas alone. */
    private Counts takeUnplaced(Origin onMap) {
        int areas = onMap.ids().size();
        boolean any = origin.ids().size() > areas;
        Counts all = entries;
        origin = onMap;
        if (!any) {
            return Counts.of(0);
        }
        entries = all.only(entry -> all.key(AREA, entry) < areas);
        return all.only(entry -> all.key(AREA, entry) >= areas && all.cases(entry) > 0)
                .without(AREA)
                .without(STRATUM)
                .sorted()
                .summed();
    }

    private PeriodAxis periods() {
        // A line list's periods are pooled already, so the header of its dates says nothing of them.
        String title =
                options.isOn(Option.LINE_LIST) && options.has(Option.INTERVAL) ? "" : columns.title(columns.period);
        List<String> labelled = table.coded(columns.period).values().stream()
                .filter(label -> !label.isEmpty())
                .toList();
        if (labelled.isEmpty()) {
            throw InputException.of(
                    table.file(), 0, "none of its usable rows has a period", "Check the column of onsets");
        }
        boolean merged = labels == CountsReader.Labels.MERGED || changesPeriods();
        PeriodAxis given = PeriodAxis.of(labelled, title, options, merged);
        Timeline timeline = given.timeline();
        if (labels != CountsReader.Labels.ACCEPTED_BEFORE) {
            PeriodColumn.refuse(timeline.orderDoubt(), table, columns.period);
        }
        timeline.notes().forEach(origin.findings()::note);
        for (int k = 1; k < given.size(); k++) {
            if (timeline.step(given.labels().get(k))
                    == timeline.step(given.labels().get(k - 1))) {
                origin.findings()
                        .warn(Warning.of(
                                        "period_spelt_twice",
                                        Text.quoted(given.labels().get(k - 1)) + " and "
                                                + Text.quoted(given.labels().get(k))
                                                + " look like one period, but are analysed apart. To merge them, give ")
                                .option(Option.INTERVAL.key())
                                .then("."));
                break;
            }
        }
        return given;
    }

    /** An entry for each row, but for duplicates and totals. */
    private void enter(int[] areaOfRow, BitSet markedRows) {
        double[] rows = new double[table.size()];
        for (int row = 0; row < rows.length; row++) {
            rows[row] = row;
        }
        entries = entries.with(ROW, rows).with(KNOWN_OUTBREAK, markedRows);
        addDimension(
                SERIES,
                columns.series,
                names -> names.stream()
                        .mapToInt(name -> Collections.binarySearch(series, name))
                        .toArray());
        // A blank onset is numbered after all periods.
        addDimension(
                PERIOD,
                columns.period,
                cells -> Arrays.stream(axis.indices(cells))
                        .map(index -> index < 0 ? axis.size() : index)
                        .toArray());
        entries = entries.with(AREA, areaOfRow);
        entries = columns.strata.isEmpty()
                ? entries.with(STRATUM, 0)
                : entries.with(STRATUM, Strata.groups(table, columns.strata).ofRow());
        List<GroupColumn> groups = columns.within.stream()
                .map(column -> new GroupColumn(origin, column))
                .toList();
        groups.forEach(column -> entries = column.spelt(entries));
        if (columns.known != Columns.NONE) {
            addDimension(
                    KNOWN,
                    columns.known,
                    cells -> cells.stream()
                            .mapToInt(cell -> Reporting.key(origin.present().tick(cell)))
                            .toArray());
        }
        entries = entries.sorted();
        Duplicates duplicates = new Duplicates(entries, origin);
        entries = duplicates.distinct;
        List<TotalStrata> totals = duplicates.summedOver.stream()
                .map(column -> new TotalStrata(origin, column))
                .toList();
        totals.forEach(column -> entries = column.withoutLabelled(entries));
        totals.forEach(column -> column.checkUnlabelled(entries));
        groups.forEach(column -> entries = column.grouped(entries).sorted());
        new EntryChecks(origin).covariates(entries, covariates);
    }

    /** Tells the entries apart by a column, given the keys of its distinct values. Without the column every key is 0. */
    private void addDimension(Dimension dimension, int column, Function<List<String>, int[]> keysOfValues) {
        if (column == Columns.NONE) {
            entries = entries.with(dimension, 0);
            return;
        }
        int[] keyOfCode = keysOfValues.apply(table.coded(column).values());
        int[] keys = table.coded(column).codes().clone();
        for (int row = 0; row < keys.length; row++) {
            keys[row] = keyOfCode[keys[row]];
        }
        entries = entries.with(dimension, keys);
    }

    /**
     * Applies {@code --cumulative} and {@code --interval}, and makes room for absent periods.
     *
     * @return where cases are to be listed, how their reports were placed
     */
    private CasePlacing.@Nullable Stage reshapeInTime() {
        boolean reported = options.has(Option.REPORTED);
        boolean cumulative = options.isOn(Option.CUMULATIVE) && !reported;
        double given = entries.knownCases();
        if (populations != null || changesPeriods() || fillsZeros()) {
            entries = entries.summed();
        }
        if (reported) {
            placeReports();
            given = entries.knownCases();
        }
        CasePlacing.Stage placed =
                reported && options.has(Option.CASE_ID) ? new CasePlacing.Stage(entries, axis) : null;
        if (cumulative) {
            entries = RunningTotals.differences(entries, axis, origin);
            stretches = SkippedTotals.stretches(axis, origin);
            axis = axis.withoutFirst();
        }
        for (Dimension further :
                entries.dimensions().subList(PLACE.size(), entries.dimensions().size())) {
            entries = entries.foldedOver(further);
        }
        if (!cumulative) {
            origin.ledger().enter(given);
            origin.lostInSums("stratum", given - entries.knownCases());
        }
        Interval interval = PeriodColumn.pooling(options);
        if (interval != null && !options.isOn(Option.LINE_LIST) && !reported) {
            Pooling pooling = new Pooling(entries, axis, interval, origin);
            entries = pooling.entries;
            axis = pooling.axis;
            if (!columns.covariates.isEmpty()) {
                origin.findings().note("A pooled period has the covariates of its last date.");
            }
        }
        if (origin.absentIsZero() && !reported) {
            PeriodAxis whole = whole(axis);
            entries = whole.equals(axis) ? entries : entries.rekeyed(PERIOD, whole.indices(axis.labels()));
            axis = whole;
        }
        String last = axis.labels().get(axis.size() - 1);
        if (!origin.absentIsZero()
                && options.has(Option.AS_OF)
                && !origin.present().isIn(last)) {
            origin.findings()
                    .warn(Warning.of(
                                    "ends_before_as_of",
                                    "The rows end in " + last
                                            + ", so nothing later is tested. If there were no cases since, give ")
                            .option(Option.ZERO.key(), "absent")
                            .then("."));
        }
        return placed;
    }

    private void placeReports() {
        Interval interval = PeriodColumn.pooling(options);
        PeriodAxis whole =
                whole(interval == null ? axis : PeriodAxis.of(axis.pooledLabels(options), "", options, true));
        Reports reports = new Reports(entries, axis, whole, origin);
        entries = reports.entries;
        firstHeardOf = reports.firstHeardOf;
        axis = whole;
        lacking = FirstPeriods.ofStragglers(
                entries, axis.size(), Arrays.stream(firstHeardOf).min().orElse(0));
    }

    /** With every period from the first to the present. */
    private PeriodAxis whole(PeriodAxis given) {
        return AbsentRows.upToThePresent(given.size() > 1 ? AbsentRows.withGaps(given, origin) : given, origin);
    }

    /** Not those that {@code --where} left out. */
    private BitSet areasWithZeros(Set<String> leftOut) {
        BitSet areas = new BitSet();
        if (!origin.absentIsZero()) {
            return areas;
        }
        areas.set(0, map.ids().size());
        Arrays.stream(Populations.areasOf(List.copyOf(leftOut), map.ids()))
                .filter(area -> area >= 0)
                .forEach(areas::clear);
        for (Condition condition : Condition.all(options)) {
            if (table.find(condition.column()).contains(columns.id)) {
                Predicate<String> meets = condition.among(map.ids());
                IntStream.range(0, map.ids().size())
                        .filter(area -> !meets.test(map.ids().get(area)))
                        .forEach(areas::clear);
            }
        }
        Arrays.stream(entries.keys(AREA)).forEach(areas::set);
        return areas;
    }

    /** The entries of each series and period that has any. */
    private List<Counts> byPeriod() {
        List<Counts> periods = new ArrayList<>();
        int[] runs = entries.runs(List.of(SERIES, PERIOD));
        for (int run = 1; run < runs.length; run++) {
            Counts period = entries.slice(runs[run - 1], runs[run]);
            periods.add(run == 1 ? period : period.sharing(periods.get(run - 2)));
        }
        return periods;
    }

    private List<SeriesCounts> bySeries(List<Counts> all, Counts unplaced, Strata strata, Exposure exposure) {
        double[] rateOfStratum = rates == null ? null : rates.of(strata, all, origin.findings());
        if (rateOfStratum != null) {
            origin.findings().note(Standardisation.described("the reference rates", origin, strata.size()));
        }
        PeriodCounts.Shared shared = new PeriodCounts.Shared(
                origin, exposure, covariates, rateOfStratum == null ? null : stratum -> rateOfStratum[stratum]);
        Map<Integer, List<PeriodCounts>> periods = new LinkedHashMap<>();
        double lost = 0;
        PeriodCounts latest = null;
        for (Counts cells : all) {
            String label = axis.labels().get(cells.key(PERIOD, 0));
            latest = new PeriodCounts(
                    columns.period == Columns.NONE ? null : label,
                    cells,
                    stretches.getOrDefault(label, 1.0),
                    shared,
                    latest);
            periods.computeIfAbsent(cells.key(SERIES, 0), unused -> new ArrayList<>())
                    .add(latest);
            lost += cells.knownCases() - latest.byArea().knownCases();
        }
        origin.lostInSums("area", lost);
        Map<Integer, Map<String, Counts>> beside = new HashMap<>();
        for (int cell = 0; cell < unplaced.size(); cell++) {
            beside.computeIfAbsent(unplaced.key(SERIES, cell), unused -> new HashMap<>())
                    .put(axis.labels().get(unplaced.key(PERIOD, cell)), unplaced.slice(cell, cell + 1));
        }
        List<SeriesCounts> counted = periods.entrySet().stream()
                .map(one -> new SeriesCounts(
                        columns.series == Columns.NONE ? null : series.get(one.getKey()),
                        List.copyOf(one.getValue()),
                        beside.getOrDefault(one.getKey(), Map.of())))
                .toList();
        double alone = unplaced.knownCases()
                - counted.stream().mapToDouble(SeriesCounts::unplacedCases).sum();
        if (alone > 0) {
            String sentence = "Left out " + CaseLedger.cases(alone)
                    + " without an area, in periods in which no area has a count.";
            origin.ledger().leftOut("skip_unmatched", sentence, alone);
            origin.findings()
                    .warn(Warning.of("unmatched_skipped", sentence + " To count them, give ")
                            .option(Option.ZERO.key(), "absent")
                            .then("."));
        }
        return counted;
    }

    private boolean changesPeriods() {
        return options.has(Option.INTERVAL) || options.isOn(Option.CUMULATIVE) || origin.absentIsZero();
    }

    /** In a line list, an area with cases has none in the strata that it lacks. */
    private boolean fillsZeros() {
        return origin.absentIsZero()
                || (options.isOn(Option.LINE_LIST) && populations != null && !columns.strata.isEmpty());
    }

    /** In the order in which they first appear. */
    private static List<Integer> distinct(int[] areas) {
        List<Integer> distinct = new ArrayList<>();
        BitSet seen = new BitSet();
        for (int area : areas) {
            if (!seen.get(area)) {
                seen.set(area);
                distinct.add(area);
            }
        }
        return List.copyOf(distinct);
    }
}
