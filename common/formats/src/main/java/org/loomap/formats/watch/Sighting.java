package org.loomap.formats.watch;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loomap.formats.signal.SignalRow;

/**
 * What one test found of one outbreak.
 *
 * @param step of the tested period
 * @param since the step at which the excess begins
 * @param until and ends
 * @param signals several if it has split, or is a pattern
 */
public record Sighting(long step, long since, long until, List<SignalRow> signals) {
    /** Empty for a rise everywhere. */
    public Set<String> areas() {
        return signals.stream()
                .flatMap(signal -> signal.areas().stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    double predicted() {
        return signals.stream().mapToDouble(SignalRow::predicted).sum();
    }

    public double excess() {
        return signals.stream().mapToDouble(SignalRow::observed).sum() - predicted();
    }

    Sighting and(Sighting other) {
        return new Sighting(
                step,
                Math.min(since, other.since),
                Math.max(until, other.until),
                Stream.concat(signals.stream(), other.signals.stream()).toList());
    }
}
