package org.loomap.formats.counts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Interval;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.Limit;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.column.Columns;
import org.loomap.formats.column.TableValues;
import org.loomap.formats.counts.entry.Duplicates;
import org.loomap.formats.counts.entry.Entries;
import org.loomap.formats.counts.entry.EntryChecks;
import org.loomap.formats.counts.entry.Origin;
import org.loomap.formats.counts.entry.PeriodAxis;
import org.loomap.formats.counts.entry.Strata;
import org.loomap.formats.counts.population.PopulationTable;
import org.loomap.formats.counts.population.Populations;
import org.loomap.formats.counts.population.ReferenceRates;
import org.loomap.formats.counts.population.Standardisation;
import org.loomap.formats.counts.time.Pooling;
import org.loomap.formats.counts.time.RunningTotals;
import org.loomap.formats.counts.time.SkippedTotals;
import org.loomap.formats.counts.total.TotalAreas;
import org.loomap.formats.counts.total.TotalStrata;
import org.loomap.formats.map.StudyMap;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.reshape.Condition;
import org.loomap.formats.reshape.PeriodColumn;
import org.loomap.formats.reshape.Reshaping;
import org.loomap.formats.table.Groups;
import org.loomap.formats.table.Table;

/** The last stage of reading: from rows whose areas are known to the counts of each series and period. */
final class Tabulation {
    private final Origin origin;
    private final Table table;
    private final Columns columns;
    private final AnalysisOptions options;
    private final StudyMap map;
    private final @Nullable Populations populations;
    private final @Nullable ReferenceRates rates;
    private final CountsReader.Labels labels;
    private final List<String> series;
    private final TableValues values;
    private PeriodAxis axis;
    private Entries entries = new Entries(0);
    private Map<String, Double> stretches = Map.of();

    Tabulation(
            Origin origin,
            StudyMap map,
            @Nullable PopulationTable people,
            @Nullable ReferenceRates rates,
            CountsReader.Labels labels) {
        this.origin = origin;
        this.map = map;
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
        values = new TableValues(table, columns, options, origin.findings());
        populations = people == null ? null : new Populations(people, map, origin);
        series = columns.series == Columns.NONE
                ? List.of("")
                : table.coded(columns.series).values().stream().sorted().toList();
        axis = columns.period == Columns.NONE ? PeriodAxis.NONE : periods();
    }

    CountsTable counts(int[] areaOfRow, boolean[] markedRows, Reshaping shaped) {
        enter(areaOfRow, markedRows);
        Strata strata = Strata.number(
                entries,
                table,
                populations == null ? columns.strata : populations.strataColumns(),
                populations != null && fillsZeros() ? populations.strata() : List.of());
        entries = columns.strata.isEmpty() ? entries : entries.byPeriod();
        if (axis.size() > 1 && !options.isOn(Option.LINE_LIST)) {
            RunningTotals.check(entries, axis, origin);
        }
        reshapeInTime();
        Limit.AREA_PERIODS.require(table.file(), (long) map.ids().size() * axis.size() * series.size());
        if (populations != null) {
            populations.index(axis, strata, series);
            entries = populations.joined(entries);
        }
        if (fillsZeros()) {
            entries = new AbsentRows(origin, strata.size(), populations)
                    .filled(entries, series.size(), axis.size(), areasWithZeros(shaped.areasLeftOut()));
        }
        EntryChecks checks = new EntryChecks(origin);
        checks.exposures(entries);
        if (columns.fromPopulation && strata.size() > 1) {
            checks.absentStrata(entries);
        }
        TotalAreas.warn(entries, map.graph(), origin);
        Exposure exposure = options.family().hasTrials()
                ? Exposure.TRIALS
                : columns.fromPopulation && rates == null ? Exposure.POPULATION : Exposure.EXPECTED;
        List<SeriesCounts> all = bySeries(strata, exposure);
        if (all.isEmpty()) {
            throw InputException.of(
                    table.file(), 0, "it has no usable rows", "Check that it has the same areas as the other files");
        }
        return new CountsTable(
                populations == null ? map : populations.named(map),
                axis.timeline(),
                exposure,
                strata.size(),
                all,
                Arrays.stream(areaOfRow).distinct().boxed().toList(),
                table,
                origin.ledger(),
                shaped.countsOfLineList());
    }

    private PeriodAxis periods() {
        // A line list's periods are pooled already, so the header of its dates says nothing of them.
        String title =
                options.isOn(Option.LINE_LIST) && options.has(Option.INTERVAL) ? "" : columns.title(columns.period);
        boolean merged = labels == CountsReader.Labels.MERGED || changesPeriods();
        PeriodAxis given = PeriodAxis.of(table.coded(columns.period).values(), title, options, merged);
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
    private void enter(int[] areaOfRow, boolean[] markedRows) {
        int[] periodOfRow = columns.period == Columns.NONE
                ? new int[table.size()]
                : byRow(columns.period, axis.indices(table.coded(columns.period).values()));
        int[] seriesOfRow = columns.series == Columns.NONE
                ? new int[table.size()]
                : byRow(
                        columns.series,
                        table.coded(columns.series).values().stream()
                                .mapToInt(name -> Collections.binarySearch(series, name))
                                .toArray());
        int[] stratumOfRow = Groups.of(
                        table.size(), columns.strata.stream().map(table::coded).toList())
                .ofRow();
        entries = new Entries(table.size());
        for (int row = 0; row < table.size(); row++) {
            entries.add(seriesOfRow[row], periodOfRow[row], areaOfRow[row], stratumOfRow[row], row);
        }
        entries.cases = values.observed;
        entries.hiddenWidth = values.hiddenWidth;
        entries.exposure = values.exposure;
        entries.marked = markedRows;
        Duplicates duplicates = new Duplicates(entries.byPeriod(), origin);
        entries = duplicates.distinct;
        List<TotalStrata> totals = duplicates.summedOver.stream()
                .map(column -> new TotalStrata(origin, column))
                .toList();
        totals.forEach(column -> entries = column.withoutLabelled(entries));
        totals.forEach(column -> column.checkUnlabelled(entries));
        new EntryChecks(origin).covariates(entries, values.covariates);
    }

    /** Applies {@code --cumulative} and {@code --interval}, and makes room for absent periods. */
    private void reshapeInTime() {
        boolean cumulative = options.isOn(Option.CUMULATIVE);
        double given = entries.knownCases();
        if (populations != null || changesPeriods() || fillsZeros()) {
            entries = entries.summed();
        }
        if (cumulative) {
            entries = RunningTotals.differences(entries.byTrack(), axis, origin).byPeriod();
            stretches = SkippedTotals.stretches(axis, origin);
            axis = axis.withoutFirst();
        } else {
            origin.ledger().enter(given);
            origin.lostInSums("stratum", given - entries.knownCases());
        }
        Interval interval = PeriodColumn.pooling(options);
        if (interval != null && !options.isOn(Option.LINE_LIST)) {
            Pooling pooling = new Pooling(entries, axis, interval, origin);
            entries = pooling.entries.byPeriod();
            axis = pooling.axis;
            if (!columns.covariates.isEmpty()) {
                origin.findings().note("A pooled period has the covariates of its last date.");
            }
        }
        if (origin.absentIsZero() && axis.size() > 1) {
            PeriodAxis whole = AbsentRows.withGaps(axis, origin);
            int[] place = whole.indices(axis.labels());
            for (int k = 0; k < entries.size; k++) {
                entries.period[k] = place[entries.period[k]];
            }
            axis = whole;
        }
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
        IntStream.range(0, entries.size).forEach(k -> areas.set(entries.area[k]));
        return areas;
    }

    private List<SeriesCounts> bySeries(Strata strata, Exposure exposure) {
        double[] rateOfStratum = rates == null ? null : rates.of(strata, entries, origin.findings());
        if (rateOfStratum != null) {
            origin.findings().note(Standardisation.described("the reference rates", origin, strata.size()));
        }
        Map<Integer, List<PeriodCounts>> periods = new LinkedHashMap<>();
        double used = 0;
        int start = 0;
        while (start < entries.size) {
            int end = entries.endOfRun(start, entries.series, entries.period);
            String label = columns.period == Columns.NONE ? null : axis.labels().get(entries.period[start]);
            PeriodCounts period = new PeriodCounts(
                    label,
                    entries,
                    start,
                    end,
                    stretches.getOrDefault(axis.labels().get(entries.period[start]), 1.0),
                    values.covariates,
                    origin);
            if (rateOfStratum != null) {
                System.arraycopy(
                        period.standardisation().at(stratum -> rateOfStratum[stratum]),
                        0,
                        period.exposure(),
                        0,
                        map.ids().size());
            }
            TotalAreas.refuseExact(period.observed(), period.exposure(), period::has, period::row, origin);
            if (exposure != Exposure.POPULATION) {
                new CountChecks(map.ids(), options.family(), period.source(), origin.findings())
                        .blankUnsound(period.observed(), period.exposure());
            }
            periods.computeIfAbsent(entries.series[start], unused -> new ArrayList<>())
                    .add(period);
            used += period.knownCases();
            start = end;
        }
        origin.lostInSums("area", entries.knownCases() - used);
        return periods.entrySet().stream()
                .map(one -> new SeriesCounts(
                        columns.series == Columns.NONE ? null : series.get(one.getKey()), List.copyOf(one.getValue())))
                .toList();
    }

    private boolean changesPeriods() {
        return options.has(Option.INTERVAL) || options.isOn(Option.CUMULATIVE) || origin.absentIsZero();
    }

    /** In a line list, an area with cases has none in the strata that it lacks. */
    private boolean fillsZeros() {
        return origin.absentIsZero()
                || (options.isOn(Option.LINE_LIST) && populations != null && !columns.strata.isEmpty());
    }

    private int[] byRow(int column, int[] ofCode) {
        return Arrays.stream(table.coded(column).codes())
                .map(code -> ofCode[code])
                .toArray();
    }
}
