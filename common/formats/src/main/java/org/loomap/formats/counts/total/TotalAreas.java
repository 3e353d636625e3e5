package org.loomap.formats.counts.total;

import static org.loomap.engine.counts.Dimension.AREA;
import static org.loomap.engine.counts.Measure.CASES;
import static org.loomap.engine.counts.Measure.EXPOSURE;
import static org.loomap.engine.counts.Measure.HIDDEN_WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Option;
import org.loomap.formats.Question;
import org.loomap.formats.Text;
import org.loomap.formats.column.Columns;
import org.loomap.formats.column.Ids;
import org.loomap.formats.counts.entry.Origin;
import org.loomap.formats.reshape.Condition;

/** Finds rows for a nation or region among the areas. A map exposes them; without one they show only in the numbers. */
public final class TotalAreas {
    /** Fewer areas are the sum of each other by chance. */
    private static final int LEAST_PARTS = 4;

    private static final double EXPOSURE_SLACK = 0.01;
    /** No real area has this many times the people of all the others. */
    private static final double DWARFING = 5;

    private static final int MOST_LEVELS = 6;

    private final Origin origin;
    private final double[] cases;
    private final double[] exposure;
    private final int[] rowOf;
    /** Those with an exposure, in the table's order. */
    private final List<Integer> areas;

    private final Set<Integer> suspects = new LinkedHashSet<>();

    private TotalAreas(List<Counts> periods, Origin origin) {
        this.origin = origin;
        int size = origin.ids().size();
        cases = new double[size];
        exposure = new double[size];
        rowOf = new int[size];
        Arrays.fill(rowOf, Integer.MAX_VALUE);
        for (Counts period : periods) {
            int[] areaOf = period.keys(AREA);
            for (int k = 0; k < areaOf.length; k++) {
                int area = areaOf[k];
                cases[area] += period.cases(k);
                exposure[area] += Double.isNaN(period.exposure(k)) ? 0 : period.exposure(k);
                rowOf[area] = period.row(k) == Counts.NO_ROW ? rowOf[area] : Math.min(rowOf[area], period.row(k));
            }
        }
        areas = IntStream.range(0, size)
                .filter(area -> exposure[area] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(area -> rowOf[area]))
                .toList();
    }

    /** Warns of areas without neighbours that look like sums of others. */
    public static void warn(List<Counts> periods, Graph graph, Origin origin) {
        if (graph.islands() == 0 || graph.size() < LEAST_PARTS || origin.columns().id == Columns.NONE) {
            return;
        }
        TotalAreas search = new TotalAreas(periods, origin);
        Condition byLevel = search.byLevelColumn();
        search.byCode();
        search.byParentColumn();
        search.byPosition(search.areas);
        search.byPosition(IntStream.range(0, search.areas.size())
                .mapToObj(k -> search.areas.get(search.areas.size() - 1 - k))
                .toList());
        search.bySize();
        search.suspects.removeIf(area -> graph.degree(area) > 0);
        search.report(byLevel);
    }

    /** Refuses an area that is exactly the sum of all the others in one period. */
    public static void refuseExact(Counts byArea, BitSet present, Origin origin) {
        // Cases that were summed or filled in here cannot have come with a total.
        if (present.cardinality() <= LEAST_PARTS || origin.options().isOn(Option.LINE_LIST)) {
            return;
        }
        double[] observed = byArea.all(CASES);
        byArea.where(HIDDEN_WIDTH).stream().forEach(area -> observed[area] = Double.NaN);
        int counted = 0;
        for (double count : observed) {
            counted += Double.isNaN(count) ? 0 : 1;
        }
        int area = TotalStrata.sumOfOthers(observed, byArea.all(EXPOSURE), counted == present.cardinality());
        if (area >= 0 && byArea.row(area) != Counts.NO_ROW) {
            int row = byArea.row(area);
            int id = origin.columns().id;
            Condition leave = id == Columns.NONE
                    ? null
                    : Condition.without(
                            origin.columns().title(id), List.of(origin.table().cell(row, id)));
            if (leave != null) {
                origin.findings().suggest(Option.WHERE, leave.text());
            }
            origin.findings()
                    .problem(
                            origin.table().file(),
                            origin.line(row),
                            null,
                            Text.quoted(origin.ids().get(area))
                                    + " is the sum of the other rows, so this is a totals row",
                            leave == null ? "Delete it" : "Leave it out with " + leave.asFlag());
        }
    }

    /** A column such as 'Area Type', whose values each cover the same people with fewer or more areas. */
    private @Nullable Condition byLevelColumn() {
        for (int column : origin.columns().unused()) {
            Map<String, List<Integer>> levels = new LinkedHashMap<>();
            for (int k = 0; k < areas.size() && levels.size() <= 2 * MOST_LEVELS; k++) {
                levels.computeIfAbsent(cell(areas.get(k), column), level -> new ArrayList<>())
                        .add(areas.get(k));
            }
            String finest = levels.keySet().stream()
                    .max(Comparator.comparingInt(
                            level -> levels.getOrDefault(level, List.of()).size()))
                    .orElse("");
            List<Integer> parts = levels.getOrDefault(finest, List.of());
            List<List<Integer>> coarser = levels.values().stream()
                    .filter(level -> levels.size() <= 2 * MOST_LEVELS
                            && parts.size() >= LEAST_PARTS
                            && 2 * level.size() <= parts.size()
                            && isSum(level, parts, 1))
                    .toList();
            if (!coarser.isEmpty()) {
                coarser.forEach(suspects::addAll);
                return Condition.keeping(origin.columns().title(column), finest);
            }
        }
        return null;
    }

    /** A column such as 'Parent Code' or 'Region', in which areas name the row that sums them. */
    private void byParentColumn() {
        Columns columns = origin.columns();
        Map<String, Integer> named = new HashMap<>();
        areas.forEach(area -> named.put(cell(area, columns.id), area));
        areas.stream()
                .filter(area -> columns.name != Columns.NONE)
                .forEach(area -> named.putIfAbsent(cell(area, columns.name), area));
        named.remove("");
        for (int column : columns.unused()) {
            Map<Integer, List<Integer>> children = new LinkedHashMap<>();
            for (int area : areas) {
                Integer parent = named.get(cell(area, column));
                if (parent != null && parent != area) {
                    children.computeIfAbsent(parent, key -> new ArrayList<>()).add(area);
                }
            }
            children.forEach((parent, parts) -> {
                if (parts.size() >= 2 && isSum(List.of(parent), parts, 1)) {
                    suspects.add(parent);
                }
            });
        }
    }

    /** Codes that nest: DE1 above DE11 and DE12, or 01000 above 01001 and 01003. */
    private void byCode() {
        if (Ids.areRowNumbers(origin.ids(), origin.ids().size())) {
            return;
        }
        NavigableMap<String, Integer> byId = new TreeMap<>();
        areas.forEach(area -> byId.put(origin.ids().get(area), area));
        // From the last, so that a region is known before the nation above it is summed.
        byId.descendingMap().forEach((id, area) -> {
            for (int length = id.length();
                    length > 0 && (length == id.length() || id.charAt(length) == '0');
                    length--) {
                String stem = id.substring(0, length);
                List<Integer> parts = byId.subMap(id, false, stem + Character.MAX_VALUE, false).values().stream()
                        .filter(part -> !suspects.contains(part))
                        .toList();
                if (parts.size() >= 2 && isSum(List.of(area), parts, 1)) {
                    suspects.add(area);
                }
            }
        });
    }

    /** Subtotals, each followed by its parts. One such run may be chance, so they must make up most of the table. */
    private void byPosition(List<Integer> order) {
        List<Integer> heads = new ArrayList<>();
        int covered = 0;
        int unmatched = 0;
        int k = 0;
        while (k < order.size() && unmatched <= MOST_LEVELS) {
            int head = order.get(k);
            int end = k + 1;
            double sum = 0;
            while (end < order.size() && sum + exposure[order.get(end)] / 2 < exposure[head]) {
                sum += exposure[order.get(end++)];
            }
            boolean found = end > k + 2 && isSum(List.of(head), order.subList(k + 1, end), 1);
            if (found) {
                heads.add(head);
                covered += end - k;
            } else {
                unmatched++;
            }
            k = found ? end : k + 1;
        }
        if (heads.size() >= 2 && covered >= 0.7 * order.size()) {
            suspects.addAll(heads);
        }
    }

    /** The largest area, if it dwarfs the rest, or the rest add up to it once for each of their levels. */
    private void bySize() {
        List<Integer> rest = new ArrayList<>(areas);
        rest.sort(Comparator.comparingDouble(area -> exposure[area]));
        for (int level = 0; level < MOST_LEVELS && rest.size() >= LEAST_PARTS; level++) {
            int largest = rest.remove(rest.size() - 1);
            List<Integer> parts =
                    rest.stream().filter(area -> !suspects.contains(area)).toList();
            double times = sum(exposure, rest) / exposure[largest];
            if (times * DWARFING < 1
                    || isSum(List.of(largest), parts, 1)
                    || (times > 1.5
                            && times < 3.5
                            && rest.size() >= 2 * Math.rint(times)
                            && isSum(List.of(largest), rest, Math.rint(times)))) {
                suspects.add(largest);
            } else if (!suspects.contains(largest)) {
                return;
            }
        }
    }

    /** Rounding moves each count by a little, and a total may hold cases whose area is unknown or hidden. */
    private boolean isSum(List<Integer> totals, List<Integer> parts, double times) {
        double people = times * sum(exposure, totals);
        double counted = times * sum(cases, totals);
        double excess = counted - sum(cases, parts);
        double slack = 2 * Math.sqrt(parts.size());
        return Math.abs(people - sum(exposure, parts)) <= EXPOSURE_SLACK * people
                && (Double.isNaN(excess)
                        || (counted >= TotalStrata.LEAST_CASES
                                && excess >= -slack - 0.01 * counted
                                && excess <= slack + 0.05 * counted));
    }

    private void report(@Nullable Condition byLevel) {
        List<Integer> found = areas.stream()
                .filter(area -> suspects.contains(area) && rowOf[area] < Integer.MAX_VALUE)
                .toList();
        if (found.isEmpty()) {
            return;
        }
        Columns columns = origin.columns();
        List<String> named = found.stream()
                .map(area -> origin.ids().get(area) + " ("
                        + (columns.name == Columns.NONE || columns.name == columns.id
                                ? ""
                                : cell(area, columns.name) + ", ")
                        + "row " + origin.line(rowOf[area]) + ")")
                .toList();
        Condition remedy = byLevel != null
                ? byLevel
                : Condition.without(
                        columns.title(columns.id),
                        found.stream().map(area -> cell(area, columns.id)).toList());
        origin.findings()
                .ask(new Question(
                        "Is " + Text.first(3, named) + " a total of other areas?",
                        List.of(AnalysisOptions.NONE.with(Option.WHERE, remedy.text()), AnalysisOptions.NONE),
                        true));
        origin.findings()
                .warn(Warning.of(
                                "areas_may_be_totals",
                                Text.count(found.size(), "area")
                                        + " may be the total of others, as a nation or region is: " + Text.some(named)
                                        + ". If so, cases count more than once: give ")
                        .option(Option.WHERE.key(), remedy.quoted())
                        .then("."));
    }

    private String cell(int area, int column) {
        return rowOf[area] == Integer.MAX_VALUE ? "" : origin.table().cell(rowOf[area], column);
    }

    private static double sum(double[] values, List<Integer> areas) {
        double sum = 0;
        for (int area : areas) {
            sum += values[area];
        }
        return sum;
    }
}
