package org.loomap.results.watch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Interval;
import org.loomap.formats.watch.Spans;

/**
 * What one analysis tests so that all that has changed is tested: the last period of every series, or else a replay of the
 * series that have changed.
 *
 * @param from the label at which the replay starts; null if there is none
 * @param series those of the replay
 */
public record CatchUp(@Nullable String from, Set<String> series) {
    /**
     * History is left out.
     *
     * @param periods of each series, in order of time
     * @param changed the marked periods of a series
     * @param age the steps from a period to the study's last
     */
    public static CatchUp of(
            Map<String, List<String>> periods,
            Function<String, Set<String>> changed,
            ToLongFunction<String> age,
            Interval interval) {
        Set<String> series = new HashSet<>();
        List<String> firsts = new ArrayList<>();
        boolean replays = false;
        for (Map.Entry<String, List<String>> one : periods.entrySet()) {
            Set<String> marked = changed.apply(one.getKey());
            List<String> recent = one.getValue().stream()
                    .filter(label -> age.applyAsLong(label) <= Spans.horizon(interval))
                    .toList();
            if (!marked.isEmpty() && !recent.isEmpty()) {
                String last = recent.get(recent.size() - 1);
                String first =
                        recent.stream().filter(marked::contains).findFirst().orElse(last);
                series.add(one.getKey());
                firsts.add(first);
                replays |= !first.equals(last);
            }
        }
        return new CatchUp(replays ? Collections.max(firsts, Comparator.comparingLong(age)) : null, series);
    }

    public boolean has(String name) {
        return from == null || series.contains(name);
    }
}
