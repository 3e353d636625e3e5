package org.loomap.formats.watch;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;
import org.loomap.formats.signal.SignalRow;

/** What a series' counts say of an outbreak, besides their signals. */
public final class Evidence {
    /** A quiet total clears a rise everywhere only if it covers this share of the areas that showed the rise. */
    private static final double ENOUGH_OF_THE_MAP = 0.9;

    /** An outbreak that goes on brings none of so many cases one time in twenty. */
    private static final double CASES_THAT_SHOW = 3;

    final Interval interval;

    /** The step of the last period whose cases should nearly all be in. */
    final long completeTo;

    private final Atlas atlas;
    private final NavigableMap<Long, Period> periods = new TreeMap<>();
    private final Map<String, Long> steps = new HashMap<>();
    private final Map<String, Integer> places = new HashMap<>();

    public Evidence(Series series, long completeTo) {
        this.completeTo = completeTo;
        interval = series.interval();
        atlas = series.atlas().placed();
        for (Period period : series.periods()) {
            periods.put(period.step(), period);
            steps.put(period.label(), period.step());
        }
        atlas.ids().forEach(id -> places.put(id, places.size()));
    }

    public long lastStep() {
        return periods.lastKey();
    }

    public int areas() {
        return atlas.size();
    }

    public int reported(long step) {
        return counted(Objects.requireNonNull(periods.get(step)), indexes(Set.of())).length;
    }

    /** Null if the series has no such period. */
    public @Nullable Long step(@Nullable String label) {
        return steps.get(Objects.toString(label, ""));
    }

    public String label(long step) {
        return Objects.requireNonNull(periods.get(step)).label();
    }

    /** All that is stored or sent of an outbreak comes from here. A period that has been renamed since counts as the tested one. */
    public Sighting sighting(long step, List<SignalRow> signals) {
        return signals.stream()
                .map(signal -> {
                    long until = Math.min(step, Objects.requireNonNullElse(step(signal.until()), step));
                    long since = Math.min(until, Objects.requireNonNullElse(step(signal.since()), until));
                    return new Sighting(step, since, until, List.of(signal.passedOn()));
                })
                .reduce(Sighting::and)
                .orElseThrow();
    }

    Set<Long> steps(long first, long last) {
        return periods.subMap(first, true, last, true).keySet();
    }

    Set<String> withNeighbours(Set<String> ids) {
        Set<String> near = new HashSet<>(ids);
        for (int area : ids.isEmpty() ? new int[0] : indexes(ids)) {
            Arrays.stream(atlas.graph().neighbours(area))
                    .mapToObj(atlas.ids()::get)
                    .forEach(near::add);
        }
        return near;
    }

    /** As they are now. No ids stand for the whole map. */
    double cases(Set<String> ids, long first, long last) {
        int[] areas = indexes(ids);
        return periods.subMap(first, true, last, true).values().stream()
                .mapToDouble(period -> ids.isEmpty() ? period.counts().knownCases() : cases(period, areas))
                .sum();
    }

    /** The last of enough periods after its excess that would have shown it, had it gone on; null while there are too few. */
    public @Nullable Long clearing(Outbreak outbreak) {
        long until = outbreak.until();
        int[] areas = indexes(outbreak.areas);
        double needed = outbreak.areas.isEmpty()
                ? ENOUGH_OF_THE_MAP * counted(Objects.requireNonNull(periods.get(until)), areas).length
                : areas.length;
        long wanted = quietPeriods(outbreak);
        for (Period period : periods.tailMap(until, false).values()) {
            if (period.step() <= completeTo
                    && counted(period, areas).length >= Math.max(1, needed)
                    && !(outbreak.outlivedSettings && isStillHigh(period, areas, outbreak))
                    && !mayHide(period, outbreak)
                    && --wanted == 0) {
                return period.step();
            }
        }
        return null;
    }

    /** A week, or for a slow outbreak as long as it took for a few cases. */
    long quietPeriods(Outbreak outbreak) {
        Sighting last = outbreak.last;
        double slow = last == null
                ? 0
                : (double) (last.until() + 1 - last.since()) * Math.min(1, CASES_THAT_SHOW / last.excess());
        return Math.max(Spans.week(interval), (long) Math.ceil(slow));
    }

    /** Whether unusually many cases have no area, so that the outbreak's could be among them. */
    private boolean mayHide(Period period, Outbreak outbreak) {
        int[] nowhere = IntStream.range(atlas.size(), period.size()).toArray();
        return !outbreak.areas.isEmpty()
                && cases(period, nowhere) >= CASES_THAT_SHOW
                && isStillHigh(period, nowhere, outbreak);
    }

    /** Against the periods before the outbreak, whatever the study's settings would call a signal. */
    private boolean isStillHigh(Period period, int[] areas, Outbreak outbreak) {
        double usual = periods.headMap(outbreak.cells.firstKey(), false).descendingMap().values().stream()
                .limit(Spans.horizon(interval))
                .mapToDouble(earlier -> cases(earlier, areas))
                .average()
                .orElse(0);
        return cases(period, areas) > usual + 2 * Math.sqrt(usual);
    }

    private static double cases(Period period, int[] areas) {
        return Arrays.stream(areas)
                .filter(period::hasCount)
                .mapToDouble(period::observed)
                .sum();
    }

    private static int[] counted(Period period, int[] areas) {
        return Arrays.stream(areas).filter(period::hasCount).toArray();
    }

    /** Without those that the map no longer has. */
    private int[] indexes(Set<String> ids) {
        return ids.isEmpty()
                ? IntStream.range(0, atlas.size()).toArray()
                : ids.stream()
                        .mapToInt(id -> places.getOrDefault(id, -1))
                        .filter(area -> area >= 0)
                        .toArray();
    }
}
