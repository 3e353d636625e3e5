package org.loomap.engine.detect.group;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.loomap.engine.counts.Span;

/** A column of groups, with the values that have had a case so far, and the runs of them that are searched. Immutable. */
final class Trait {
    /** The values from one place up to another, with their share of the column's false alarms. */
    record Run(int from, int to, double weight) {}

    /** With more ordered values than this, runs start and end only at so many places. */
    private static final int MOST_ENDS = 20;

    final String column;
    final List<String> values;
    final List<Run> runs;

    /** So many of the values, which come first, have an order. */
    final int ordered;

    Trait(String column, Collection<String> seen) {
        this.column = column;
        values = Span.inOrder(seen);
        ordered = ordered(values);
        List<Run> all = new ArrayList<>();
        for (int value = 0; value < values.size(); value++) {
            all.add(new Run(value, value + 1, 1));
        }
        int step = (ordered + MOST_ENDS - 1) / MOST_ENDS;
        for (int from = 0; from < ordered; from += step) {
            for (int steps = step == 1 ? 2 : 1; from + (steps - 1) * step < ordered; steps++) {
                int to = Math.min(ordered, from + steps * step);
                if (to - from > 1 && to - from < values.size()) {
                    // A long run is much like its neighbours and the whole, so it needs less.
                    all.add(new Run(from, to, 1.0 / steps));
                }
            }
        }
        double sum = all.stream().mapToDouble(Run::weight).sum();
        runs = all.stream()
                .map(run -> new Run(run.from, run.to, run.weight / sum))
                .toList();
    }

    /** Ranges have an order. Plain numbers have one if they follow each other, as classes do and serotypes do not. */
    private static int ordered(List<String> values) {
        List<Span> spans =
                values.stream().map(Span::of).filter(Objects::nonNull).toList();
        if (spans.size() < 2 || 3 * spans.size() < 2 * values.size()) {
            return 0;
        }
        boolean hasRanges = spans.stream().anyMatch(span -> span.last() > span.first());
        // The middle ones, since a code for 'other' is often 9 or 99.
        int inner = Math.max(1, spans.size() - 2);
        return hasRanges || spans.get(inner).first() - spans.get(0).first() <= 1.25 * inner ? spans.size() : 0;
    }
}
