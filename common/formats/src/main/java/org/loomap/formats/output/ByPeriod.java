package org.loomap.formats.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.WarningValues;

/** Merges the periods' notes or warnings. Those that hold for every period come once; the others name their period. */
final class ByPeriod {
    private ByPeriod() {}

    static <P> List<String> sentences(
            List<P> periods, Function<P, @Nullable String> label, Function<P, List<String>> sentences) {
        return merged(periods, label, sentences, String::concat);
    }

    static <P> WarningValues warnings(
            List<P> periods, Function<P, @Nullable String> label, Function<P, WarningValues> warnings) {
        return new WarningValues(
                merged(periods, label, period -> warnings.apply(period).all(), WarningValues::prefixed));
    }

    private static <P, T> List<T> merged(
            List<P> periods,
            Function<P, @Nullable String> label,
            Function<P, List<T>> remarks,
            BiFunction<String, T, T> prefixed) {
        List<T> merged = new ArrayList<>(remarks.apply(periods.get(0)));
        periods.forEach(period -> merged.retainAll(remarks.apply(period)));
        Set<T> common = Set.copyOf(merged);
        for (P period : periods) {
            remarks.apply(period).stream()
                    .filter(remark -> !common.contains(remark))
                    .forEach(remark -> merged.add(prefixed.apply("Period " + label.apply(period) + ": ", remark)));
        }
        return merged;
    }
}
