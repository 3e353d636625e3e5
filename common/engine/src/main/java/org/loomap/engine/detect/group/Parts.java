package org.loomap.engine.detect.group;

import static org.loomap.engine.counts.Dimension.CELL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Dimension;
import org.loomap.engine.detect.baseline.History;

/**
 * Reads a history's breakdowns. A kind of case is a value, or none, in each column. Values and kinds are numbered as
 * they are met, so that nothing depends on those that a later period brings.
 */
final class Parts {
    static final int UNKNOWN = -1;

    /** One column's values. */
    static final class Values {
        /** As each was first spelt. */
        final List<String> spellings = new ArrayList<>();

        private final Map<String, Integer> byKey = new HashMap<>();
        private final Map<String, Integer> bySpelling = new HashMap<>(Map.of("", UNKNOWN));

        private int of(String spelling) {
            Integer value = bySpelling.get(spelling);
            if (value == null) {
                value = byKey.computeIfAbsent(Dimension.valueKey(spelling), unused -> spellings.size());
                bySpelling.put(spelling, value);
                if (value == spellings.size()) {
                    spellings.add(spelling);
                }
            }
            return value;
        }
    }

    /** The cases of one kind, in order of time. */
    static final class Kind {
        /** By column. */
        final int[] values;

        int size;
        int[] periods = new int[4];
        int[] areas = new int[4];
        double[] cases = new double[4];

        private Kind(int[] values) {
            this.values = values;
        }

        private void add(int period, int area, double more) {
            if (size == 0 || periods[size - 1] != period || areas[size - 1] != area) {
                if (size == cases.length) {
                    periods = Arrays.copyOf(periods, 2 * size);
                    areas = Arrays.copyOf(areas, 2 * size);
                    cases = Arrays.copyOf(cases, 2 * size);
                }
                periods[size] = period;
                areas[size++] = area;
            }
            cases[size - 1] += more;
        }
    }

    /** A tree with a level for each column, whose leaves are the kinds. */
    private static final class Branch {
        final Map<Integer, Branch> below = new HashMap<>();
        int kind = -1;
    }

    final Map<String, Values> columns = new LinkedHashMap<>();
    final List<Kind> kinds = new ArrayList<>();

    private final Branch root = new Branch();

    Parts(History history) {
        for (int period = 0; period < history.periods(); period++) {
            history.breakdown(period).dimensions().stream()
                    .filter(Dimension::hasGroups)
                    .forEach(dimension -> columns.computeIfAbsent(dimension.column(), unused -> new Values()));
        }
        int[] places = history.places();
        for (int period = 0; period < history.periods() && !columns.isEmpty(); period++) {
            read(history, period, places);
        }
    }

    private void read(History history, int period, int[] places) {
        Counts parts = history.breakdown(period);
        int[] cells = parts.size() == 0 ? new int[0] : parts.keys(CELL);
        List<int[]> byColumn = new ArrayList<>();
        columns.forEach((column, values) -> byColumn.add(values(parts, column, values)));
        int[] values = new int[columns.size()];
        double[] described = new double[history.areas()];
        for (int part = 0; part < cells.length; part++) {
            int area = places[cells[part]];
            if (area >= 0 && history.has(period, area)) {
                for (int column = 0; column < values.length; column++) {
                    values[column] = byColumn.get(column)[part];
                }
                kind(values).add(period, area, parts.cases(part));
                described[area] += parts.cases(part);
            }
        }
        Arrays.fill(values, UNKNOWN);
        for (int area = 0; area < described.length; area++) {
            if (history.least(period, area) > described[area]) {
                kind(values).add(period, area, history.least(period, area) - described[area]);
            }
        }
    }

    /** Each part's value. */
    private static int[] values(Counts parts, String column, Values known) {
        int[] values = new int[parts.size()];
        Arrays.fill(values, UNKNOWN);
        for (Dimension dimension : parts.dimensions()) {
            if (dimension.hasGroups() && dimension.column().equals(column)) {
                int[] keys = parts.keys(dimension);
                @Nullable Integer[] ofKey = new Integer[dimension.values().size()];
                for (int part = 0; part < keys.length; part++) {
                    Integer value = ofKey[keys[part]];
                    values[part] =
                            value != null ? value : known.of(dimension.values().get(keys[part]));
                    ofKey[keys[part]] = values[part];
                }
            }
        }
        return values;
    }

    private Kind kind(int[] values) {
        Branch branch = root;
        for (int value : values) {
            branch = branch.below.computeIfAbsent(value, unused -> new Branch());
        }
        if (branch.kind < 0) {
            branch.kind = kinds.size();
            kinds.add(new Kind(values.clone()));
        }
        return kinds.get(branch.kind);
    }
}
