package org.loomap.results.study.version;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Dimension;
import org.loomap.engine.counts.Measure;
import org.loomap.engine.input.Reporting;
import org.loomap.formats.Json;

/** How one area's cases divide over dates and groups: a cell of a {@link Counts#breakdown}, in a form that can be stored. */
public record Parts(List<Part> all) {
    public static final Parts NONE = new Parts(List.of());

    /**
     * Some of the cases.
     *
     * @param tick when they became known; null if nobody says
     * @param groups their value in each column of groups
     */
    public record Part(@Nullable Long tick, Map<String, String> groups, double cases) {}

    /** Sums those that are alike, and puts them in one order, so that equal parts are equal. */
    public static Parts of(Stream<Part> parts) {
        Map<Part, Double> sums = new HashMap<>();
        parts.forEach(part -> sums.merge(new Part(part.tick, part.groups, 0), part.cases, Double::sum));
        return new Parts(sums.entrySet().stream()
                .filter(sum -> sum.getValue() != 0)
                .map(sum -> new Part(sum.getKey().tick, sum.getKey().groups, sum.getValue()))
                .sorted(Comparator.<Part>comparingLong(part -> Objects.requireNonNullElse(part.tick, Long.MIN_VALUE))
                        .thenComparing(part -> Json.compact(part.groups)))
                .toList());
    }

    /** For each cell. */
    public static List<Parts> in(Counts cells) {
        Counts parts = cells.breakdown();
        List<Parts> all = new ArrayList<>(Collections.nCopies(cells.size(), NONE));
        if (parts.size() == 0) {
            return all;
        }
        boolean dated = parts.dimensions().contains(Dimension.KNOWN);
        List<Dimension> columns =
                parts.dimensions().stream().filter(Dimension::hasGroups).toList();
        IntFunction<Part> read = k -> {
            Map<String, String> groups = columns.isEmpty() ? Map.of() : new LinkedHashMap<>();
            columns.forEach(
                    column -> groups.put(column.column(), column.values().get(parts.key(column, k))));
            return new Part(
                    dated ? Long.valueOf(Reporting.tick(parts.key(Dimension.KNOWN, k))) : null, groups, parts.cases(k));
        };
        int[] runs = parts.runs(List.of(Dimension.CELL));
        for (int run = 0; run + 1 < runs.length; run++) {
            all.set(
                    parts.key(Dimension.CELL, runs[run]),
                    of(IntStream.range(runs[run], runs[run + 1]).mapToObj(read)));
        }
        return all;
    }

    /**
     * The reverse of {@link #in}.
     *
     * @param undated the tick of parts that have none, beside others that have
     */
    public static Counts dividing(Counts cells, List<Parts> ofCells, long undated) {
        List<Part> all = ofCells.stream().flatMap(parts -> parts.all.stream()).toList();
        if (all.isEmpty() && !cells.hasBreakdown()) {
            return cells;
        }
        Counts parts = Counts.of(all.size())
                .with(
                        Dimension.CELL,
                        IntStream.range(0, ofCells.size())
                                .flatMap(cell -> ofCells.get(cell).all.stream().mapToInt(part -> cell))
                                .toArray())
                .with(Measure.CASES, all.stream().mapToDouble(Part::cases).toArray());
        if (all.stream().anyMatch(part -> part.tick != null)) {
            parts = parts.with(
                    Dimension.KNOWN,
                    all.stream()
                            .mapToInt(part -> Reporting.key(Objects.requireNonNullElse(part.tick, undated)))
                            .toArray());
        }
        for (String column : all.stream()
                .flatMap(part -> part.groups.keySet().stream())
                .distinct()
                .toList()) {
            List<String> values = all.stream()
                    .map(part -> part.groups.getOrDefault(column, ""))
                    .toList();
            List<String> sorted = values.stream().distinct().sorted().toList();
            parts = parts.with(
                    Dimension.ofGroups(column, sorted),
                    values.stream()
                            .mapToInt(value -> Collections.binarySearch(sorted, value))
                            .toArray());
        }
        return cells.withBreakdown(parts.sorted().summed());
    }

    public double cases() {
        return all.stream().mapToDouble(Part::cases).sum();
    }

    public Parts plus(Parts others) {
        return of(Stream.concat(all.stream(), others.all.stream()));
    }

    public Parts plus(long tick, double cases) {
        return cases == 0 ? this : plus(new Parts(List.of(new Part(tick, Map.of(), cases))));
    }

    public Parts withoutGroups() {
        return of(all.stream().map(part -> new Part(part.tick, Map.of(), part.cases)));
    }

    public Parts moved(LongUnaryOperator move) {
        return of(all.stream()
                .map(part ->
                        part.tick == null ? part : new Part(move.applyAsLong(part.tick), part.groups, part.cases)));
    }

    /** The ticks at which these differ from others. */
    public Stream<Long> differences(Parts others) {
        return plus(new Parts(others.all.stream()
                        .map(part -> new Part(part.tick, part.groups, -part.cases))
                        .toList()))
                .all
                .stream()
                .flatMap(part -> Stream.ofNullable(part.tick));
    }

    String toText() {
        return all.isEmpty()
                ? ""
                : Json.compact(Map.of(
                        "parts",
                        all.stream()
                                .map(part ->
                                        Json.members("tick", part.tick, "groups", part.groups, "cases", part.cases))
                                .toList()));
    }

    static Parts fromText(String text) {
        if (text.isEmpty()) {
            return NONE;
        }
        List<Part> parts = new ArrayList<>();
        for (Object item : Json.array(Json.parseObject("parts", text).get("parts"))) {
            Map<String, @Nullable Object> part = Json.object(item);
            Map<String, String> groups = new LinkedHashMap<>();
            Json.object(part.get("groups")).forEach((column, value) -> groups.put(column, String.valueOf(value)));
            parts.add(new Part(
                    part.get("tick") instanceof Number tick ? Long.valueOf(tick.longValue()) : null,
                    groups,
                    ((Number) Objects.requireNonNull(part.get("cases"))).doubleValue()));
        }
        return new Parts(parts);
    }
}
