package org.loomap.formats.series;

import static org.loomap.engine.counts.Measure.CASES;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Dimension;

/** Joins breakdowns that were made apart. */
final class JoinedBreakdowns {
    private JoinedBreakdowns() {}

    /** These cells with the parts of both. */
    static Counts of(Counts cells, Counts one, Counts other) {
        return one.dimensions().isEmpty() && other.dimensions().isEmpty()
                ? cells
                : cells.withBreakdown(joined(one, other));
    }

    /** Each may number its groups in its own way, or lack a dimension of the other's. */
    private static Counts joined(Counts one, Counts other) {
        Map<String, Set<String>> values = new LinkedHashMap<>();
        Stream.concat(one.dimensions().stream(), other.dimensions().stream())
                .forEach(dimension -> values.computeIfAbsent(dimension.name(), unused -> new LinkedHashSet<>())
                        .addAll(dimension.values()));
        Counts parts = Counts.of(one.size() + other.size())
                .with(
                        CASES,
                        DoubleStream.concat(DoubleStream.of(one.all(CASES)), DoubleStream.of(other.all(CASES)))
                                .toArray());
        for (Dimension given : Stream.concat(one.dimensions().stream(), other.dimensions().stream())
                .toList()) {
            Dimension dimension = given.hasGroups()
                    ? Dimension.ofGroups(
                            given.column(),
                            Stream.concat(values.getOrDefault(given.name(), Set.of()).stream(), Stream.of(""))
                                    .distinct()
                                    .toList())
                    : given;
            parts = parts.with(
                    dimension,
                    IntStream.concat(keys(one, dimension, other), keys(other, dimension, one))
                            .toArray());
        }
        return parts.sorted().summed();
    }

    /** Cases without a group are unknown, and those without a date as late as any of the others. */
    private static IntStream keys(Counts parts, Dimension wanted, Counts others) {
        List<String> values = wanted.values();
        for (Dimension own : parts.dimensions()) {
            if (own.name().equals(wanted.name())) {
                int[] renumbered =
                        own.values().stream().mapToInt(values::indexOf).toArray();
                return IntStream.of(parts.keys(own)).map(key -> own.hasGroups() ? renumbered[key] : key);
            }
        }
        int key = wanted.hasGroups()
                ? values.indexOf("")
                : IntStream.of(others.keys(wanted)).max().orElse(0);
        return IntStream.range(0, parts.size()).map(unused -> key);
    }
}
