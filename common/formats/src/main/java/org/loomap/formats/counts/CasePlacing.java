package org.loomap.formats.counts;

import static org.loomap.engine.counts.Dimension.AREA;
import static org.loomap.engine.counts.Dimension.KNOWN;
import static org.loomap.engine.counts.Dimension.PERIOD;
import static org.loomap.engine.counts.Dimension.SERIES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Dimension;
import org.loomap.engine.input.Reporting;
import org.loomap.formats.cases.Case;
import org.loomap.formats.cases.CaseList;
import org.loomap.formats.counts.entry.Origin;
import org.loomap.formats.counts.entry.PeriodAxis;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.reshape.CaseRows;

/** Follows the cases of a line list to the counts in which they end. */
final class CasePlacing {
    /** Entries, and the periods that number them. */
    record Stage(Counts entries, PeriodAxis axis) {}

    private final CaseRows rows;
    private final Origin origin;
    private final List<String> series;
    private final Timeline timeline;

    /** By all keys but the period, and then by step: the cases that no row has yet been found for. */
    private final Map<List<Integer>, NavigableMap<Long, Double>> open = new HashMap<>();

    CasePlacing(CaseRows rows, Origin origin, List<String> series, Timeline timeline) {
        this.rows = rows;
        this.origin = origin;
        this.series = series;
        this.timeline = timeline;
    }

    /**
     * @param entered an entry for each row of the counts
     * @param placed the same after blank onsets were spread over periods. Their rows are alike, and take those in turn
     */
    CaseList list(Stage entered, Stage placed) {
        Counts entries = entered.entries;
        boolean blanks = Arrays.stream(entries.keys(PERIOD)).anyMatch(period -> period >= entered.axis.size());
        for (int k = 0; blanks && k < placed.entries.size(); k++) {
            opening(placed.entries, k).merge(step(placed, k), placed.entries.cases(k), Double::sum);
        }
        List<Case> cases = new ArrayList<>();
        // Sorted, so each area's blank onsets come after its dated cases.
        for (int k = 0; k < entries.size(); k++) {
            boolean dated = entries.key(PERIOD, k) < entered.axis.size();
            NavigableMap<Long, Double> steps = blanks ? opening(entries, k) : new TreeMap<>();
            Map<String, String> groups = groups(entries, k);
            for (int row : rows.rowsOfCount().getOrDefault(origin.line(entries.row(k)), List.of())) {
                steps.values().removeIf(left -> !(left > 0));
                if (dated || !steps.isEmpty()) {
                    long step = dated ? step(entered, k) : steps.lastKey();
                    steps.merge(step, -1.0, Double::sum);
                    cases.add(new Case(
                            rows.idOf(row),
                            row,
                            series.get(entries.key(SERIES, k)),
                            origin.ids().get(entries.key(AREA, k)),
                            step,
                            entries.dimensions().contains(KNOWN)
                                    ? Long.valueOf(Reporting.tick(entries.key(KNOWN, k)))
                                    : null,
                            groups));
                }
            }
        }
        cases.sort(Comparator.comparingInt(Case::row));
        return new CaseList(
                rows.given(), List.copyOf(cases), timeline, origin.present().reporting());
    }

    private NavigableMap<Long, Double> opening(Counts entries, int k) {
        return open.computeIfAbsent(
                entries.dimensions().stream()
                        .filter(dimension -> !dimension.equals(PERIOD))
                        .map(dimension -> entries.key(dimension, k))
                        .toList(),
                unused -> new TreeMap<>());
    }

    private long step(Stage stage, int k) {
        String label = stage.axis.labels().get(stage.entries.key(PERIOD, k));
        return label.isEmpty() ? 0 : timeline.step(label);
    }

    private static Map<String, String> groups(Counts entries, int k) {
        Map<String, String> groups = new HashMap<>();
        entries.dimensions().stream()
                .filter(Dimension::hasGroups)
                .forEach(dimension ->
                        groups.put(dimension.column(), dimension.values().get(entries.key(dimension, k))));
        return Map.copyOf(groups);
    }
}
