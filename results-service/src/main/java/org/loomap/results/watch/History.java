package org.loomap.results.watch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Reporting;
import org.loomap.engine.input.Series;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.series.PeriodValues;
import org.loomap.formats.series.SeriesInput;
import org.loomap.formats.series.SeriesMerges;
import org.loomap.formats.series.SeriesTable;
import org.loomap.results.http.Refusal;
import org.loomap.results.study.upload.Ticks;
import org.loomap.results.study.upload.Uploads;
import org.loomap.results.study.version.Parts;

/** A study's series up to one period, with when each was drawn and when the server learnt its counts. */
final class History {
    /** Fewer uploads say nothing of how late cases come. */
    private static final int TELLING_DELIVERIES = 4;

    final Timeline timeline;
    final SeriesTable table;
    private final @Nullable Ticks ticks;
    private final Map<String, Uploads.Feed> feeds;
    private final Map<List<String>, Map<Integer, Parts>> learnt;
    private final long end;

    /** For each series that is tested, the names in the table that are merged into it. */
    private final Map<String, List<String>> sources;

    private final Map<String, NavigableMap<Long, PeriodValues>> steps = new HashMap<>();
    private final Map<List<Object>, Boolean> thin = new HashMap<>();

    /**
     * @param learnt by series and period, and then by area, with the unplaced cases after the last
     * @param end nothing is known of later ticks
     */
    History(
            SeriesTable table,
            SeriesMerges merges,
            @Nullable Ticks ticks,
            Map<String, Uploads.Feed> feeds,
            Map<List<String>, Map<Integer, Parts>> learnt,
            long end) {
        this.table = table;
        this.ticks = ticks;
        this.feeds = feeds;
        this.learnt = learnt;
        this.end = end;
        timeline = table.timeline();
        sources = table.series().keySet().stream().collect(Collectors.groupingBy(merges::into));
    }

    /** For each series, its periods in order of time. */
    Map<String, List<String>> labels() {
        Map<String, List<String>> labels = new HashMap<>();
        sources.forEach((series, names) -> labels.put(
                series,
                names.stream()
                        .flatMap(name -> periods(name).stream())
                        .map(PeriodValues::label)
                        .distinct()
                        .sorted(Comparator.comparingLong(this::step))
                        .toList()));
        return labels;
    }

    long step(String label) {
        return label.isEmpty() ? 0 : timeline.step(label);
    }

    /** Of these series, as the command would read them from an export. */
    SeriesInput input(Predicate<String> chosen, AnalysisOptions options) {
        return SeriesInput.of(table, options, chosen, this::drawn);
    }

    /** The same for a nowcast. Without dates of report, cases are dated by the uploads that brought them. */
    SeriesInput dated(Predicate<String> chosen, AnalysisOptions options) {
        if (ticks == null) {
            throw Refusal.conflict(
                    "The study's periods have no place in time, so nothing says how late its cases come.");
        }
        if (ticks.hasDelays()) {
            return input(chosen, options);
        }
        Map<String, List<PeriodValues>> dated = new LinkedHashMap<>(table.series());
        sources.keySet().stream().filter(chosen).forEach(series -> {
            NavigableSet<Long> deliveries = feed(series, ticks).learnt();
            for (String name : sourcesOf(series)) {
                dated.put(
                        name,
                        periods(name).stream()
                                .map(values -> asLearnt(name, values, deliveries, ticks))
                                .toList());
            }
        });
        return SeriesInput.of(
                table.with(timeline, dated),
                options,
                chosen,
                series -> ticks.delivered(feed(series, ticks).learnt(), last(series)));
    }

    /** For a nowcast, the series whose latest counts may still rise: by what the uploads have shown, or else by their date. */
    Map<String, Series> stillOpen(AnalysisOptions options) {
        Map<String, Series> open = new TreeMap<>();
        if (ticks == null) {
            return open;
        }
        Predicate<String> shown = series -> feed(series, ticks).learnt().size() >= TELLING_DELIVERIES;
        Predicate<String> cut = shown.negate().and(series -> !drawn(series).isFinished());
        List<SeriesInput> inputs = new ArrayList<>();
        if (sources.keySet().stream().anyMatch(shown)) {
            inputs.add(dated(shown, options));
        }
        if (sources.keySet().stream().anyMatch(cut)) {
            inputs.add(input(cut, options));
        }
        for (SeriesInput input : inputs) {
            Iterator<String> names = input.outline().series().iterator();
            input.series().forEach(series -> open.put(names.next(), series));
        }
        return open;
    }

    /** See {@link Lateness#completeTo}. Periods without a place in time are complete as they come. */
    long completeTo(String series) {
        if (ticks == null) {
            return Long.MAX_VALUE;
        }
        NavigableSet<Long> deliveries = feed(series, ticks).learnt();
        long drawn = drawn(series).asOf();
        List<Lateness.Reports> reports = new ArrayList<>();
        String name =
                sourcesOf(series).contains(series) ? series : sourcesOf(series).get(0);
        for (PeriodValues values : periods(name)) {
            long last = ticks.last(values.label());
            if (last <= drawn) {
                reports.add(new Lateness.Reports(
                        step(values.label()),
                        last,
                        () -> Lateness.byTick(
                                ticks.hasDelays()
                                        ? values.counts()
                                        : asLearnt(name, values, deliveries, ticks)
                                                .counts(),
                                last)));
            }
        }
        long now = deliveries.last() < ticks.first(last(series)) ? ticks.last(last(series)) : deliveries.last();
        return Lateness.completeTo(
                reports,
                timeline.interval(),
                now,
                ticks.hasDelays() ? new TreeSet<>() : deliveries,
                step -> isThin(name, step));
    }

    boolean isDoubted(String series) {
        return ticks != null && feed(series, ticks).doubted();
    }

    /** A rare disease's own counts cannot show that, but those of the series that report with it can. */
    private boolean isThin(String name, long step) {
        List<String> beside = table.series().keySet().stream()
                .filter(other -> byStep(other).containsKey(step))
                .toList();
        return Stream.of(List.of(name), beside)
                .anyMatch(names -> thin.computeIfAbsent(
                        List.of(names, step),
                        unused -> Lateness.isThin(
                                byStep(names.get(0)).headMap(step, true).descendingKeySet().stream()
                                        .map(at -> volume(names, at)),
                                timeline.interval())));
    }

    private Lateness.Volume volume(List<String> names, long step) {
        return names.stream()
                .flatMap(name -> Stream.ofNullable(byStep(name).get(step)))
                .map(Lateness.Volume::of)
                .reduce(new Lateness.Volume(0, 0), Lateness.Volume::plus);
    }

    private NavigableMap<Long, PeriodValues> byStep(String name) {
        return steps.computeIfAbsent(name, unused -> {
            NavigableMap<Long, PeriodValues> all = new TreeMap<>();
            periods(name).forEach(values -> all.put(step(values.label()), values));
            return all;
        });
    }

    private Reporting drawn(String series) {
        return ticks == null
                ? table.reporting()
                : ticks.drawn(Math.min(end, feed(series, ticks).drawn()), last(series));
    }

    private PeriodValues asLearnt(String name, PeriodValues values, NavigableSet<Long> deliveries, Ticks time) {
        long first = time.first(values.label());
        long now = Math.max(deliveries.last(), first);
        long atFirst = first <= deliveries.first() ? deliveries.first() : Math.min(now, time.last(values.label()));
        Map<Integer, Parts> changes = learnt.getOrDefault(List.of(name, values.label()), Map.of());
        List<Parts> parts = new ArrayList<>();
        for (int area = 0; area <= values.areas(); area++) {
            Parts later = changes.getOrDefault(area, Parts.NONE);
            later = later.all().isEmpty() ? later : later.moved(tick -> Math.min(tick, now));
            double cases = area == values.areas()
                    ? values.unplaced().cases(0)
                    : values.hasCount(area) ? values.counts().cases(area) : Double.NaN;
            parts.add(Double.isNaN(cases) ? Parts.NONE : later.plus(atFirst, cases - later.cases()));
        }
        return values.with(
                Parts.dividing(values.counts(), parts.subList(0, values.areas()), now),
                Parts.dividing(values.unplaced(), parts.subList(values.areas(), parts.size()), now));
    }

    /** A series that no upload has named came before those were kept, and its last period is over. */
    private Uploads.Feed feed(String series, Ticks time) {
        long over = time.last(last(series));
        return sourcesOf(series).stream()
                .flatMap(name -> Stream.ofNullable(feeds.get(name)))
                .reduce(Uploads.Feed::and)
                .orElseGet(() -> new Uploads.Feed(over, new TreeSet<>(Set.of(over)), false));
    }

    private String last(String series) {
        return sourcesOf(series).stream()
                .map(this::periods)
                .map(periods -> periods.get(periods.size() - 1).label())
                .max(Comparator.comparingLong(this::step))
                .orElseThrow();
    }

    private List<String> sourcesOf(String series) {
        return sources.getOrDefault(series, List.of());
    }

    private List<PeriodValues> periods(String name) {
        return table.series().getOrDefault(name, List.of());
    }
}
