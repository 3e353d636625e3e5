package org.loomap.formats.signal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.loomap.engine.result.Signal;

/** What a reader is told as one thing: a signal, or the signals of a pattern, which were found only together. */
public record Finding(List<SignalRow> parts) {
    public Finding {
        parts = List.copyOf(parts);
    }

    /** Of one series' signals, in their order. */
    public static List<Finding> among(List<SignalRow> signals) {
        Map<Object, List<SignalRow>> grouped = new LinkedHashMap<>();
        for (SignalRow signal : signals) {
            Integer pattern = signal.pattern();
            Object key = pattern == null ? new Object() : List.of(Objects.toString(signal.period(), ""), pattern);
            grouped.computeIfAbsent(key, unused -> new ArrayList<>()).add(signal);
        }
        return grouped.values().stream().map(Finding::new).toList();
    }

    /** The parts share its periods, its p and its precedent. */
    public SignalRow first() {
        return parts.get(0);
    }

    /** Empty for the map's total. */
    public List<String> areas() {
        return parts.stream().flatMap(part -> part.areas().stream()).toList();
    }

    List<String> names() {
        return parts.stream().flatMap(part -> part.names().stream()).toList();
    }

    double observed() {
        return parts.stream().mapToDouble(SignalRow::observed).sum();
    }

    double predicted() {
        return parts.stream().mapToDouble(SignalRow::predicted).sum();
    }

    Signal.Status status() {
        return parts.stream().allMatch(part -> part.status() == Signal.Status.NEW)
                ? Signal.Status.NEW
                : Signal.Status.CONTINUING;
    }
}
