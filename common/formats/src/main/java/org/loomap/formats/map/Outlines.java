package org.loomap.formats.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.boundary.Boundaries;
import org.loomap.formats.boundary.Contiguity;
import org.loomap.formats.boundary.Shape;
import org.loomap.formats.column.Ids;
import org.loomap.formats.neighbour.NeighbourList;
import org.loomap.formats.table.ColumnRole;
import org.loomap.formats.table.Table;

/**
 * Boundaries with one shape for each id.
 *
 * @param property the attribute that holds the ids; -1 where they are only the features' positions
 */
record Outlines(String file, String format, List<String> ids, List<Shape> shapes, int property) {
    boolean numbered() {
        return property < 0;
    }

    /** Takes the ids from the property that matches most of the table's. */
    static Outlines matching(
            Boundaries map, List<String> tableIds, String idTitle, AnalysisOptions options, Findings findings) {
        Table properties = map.attributes();
        if (options.has(Option.BOUNDARY_ID) || properties.header().isEmpty()) {
            return alone(map, options, findings);
        }
        Ids wanted = new Ids(tableIds);
        Map<Integer, int[]> best = new LinkedHashMap<>();
        long most = 1;
        for (int column = 0; column < properties.header().size(); column++) {
            int[] matches =
                    properties.column(column).stream().mapToInt(wanted::find).toArray();
            long count =
                    Arrays.stream(matches).filter(area -> area >= 0).distinct().count();
            if (count > most) {
                best.clear();
                most = count;
            }
            if (count == most) {
                best.put(column, matches);
            }
        }
        if (best.isEmpty() || 2 * most < Math.min(tableIds.size(), properties.size())) {
            throw InputException.of(
                    map.file(),
                    0,
                    "no property holds the table's ids, such as " + Text.first(3, tableIds),
                    "Name the matching column with --id; the properties are "
                            + Text.some(IntStream.range(0, properties.header().size())
                                    .mapToObj(k -> properties.header().get(k) + " (" + properties.cell(0, k) + ")")
                                    .toList()));
        }
        int column = properties.find(idTitle).stream()
                .filter(best::containsKey)
                .findFirst()
                .orElse(-1);
        if (column < 0) {
            column = best.keySet().iterator().next();
            int[] first = best.values().iterator().next();
            if (best.values().stream().anyMatch(other -> !Arrays.equals(first, other))) {
                throw InputException.of(
                        map.file(),
                        0,
                        "several properties match the table's ids, in different ways",
                        "Name the right one with --boundary-id: "
                                + Text.some(best.keySet().stream()
                                        .map(properties.header()::get)
                                        .toList()));
            }
            if (Ids.areRowNumbers(tableIds, properties.size())) {
                findings.warn(Warning.of(
                                "joined_by_row_numbers",
                                "The table's ids were matched to property "
                                        + Text.quoted(properties.header().get(column)) + " of " + map.file()
                                        + ", but both may be mere row numbers. Check that they mean the same areas, and confirm it with ")
                        .option(Option.BOUNDARY_ID.key())
                        .then("."));
            }
        }
        requireOneAreaEach(map, column, wanted);
        return byProperty(map, column, findings);
    }

    /** Takes the ids from {@code --boundary-id}, else from a property that tells all features apart, else from positions. */
    static Outlines alone(Boundaries map, AnalysisOptions options, Findings findings) {
        Table properties = map.attributes();
        String named = options.text(Option.BOUNDARY_ID);
        if (named != null) {
            if (properties.find(named).size() != 1) {
                throw InputException.of(
                        map.file(),
                        0,
                        "there is no property " + Text.quoted(named) + " for --boundary-id",
                        "The properties are " + Text.first(30, properties.header()));
            }
            return byProperty(map, properties.find(named).get(0), findings);
        }
        List<Integer> unfit = new ArrayList<>();
        List<Integer> fit = new ArrayList<>();
        for (int column = 0; column < properties.header().size(); column++) {
            long distinct = properties.column(column).stream()
                    .filter(cell -> !cell.isEmpty() && !Ids.isMeasure(cell))
                    .distinct()
                    .count();
            (distinct == properties.size() ? fit : unfit).add(column);
        }
        if (!fit.isEmpty()) {
            return byProperty(
                    map,
                    ColumnRole.ID.candidates(properties, unfit).stream()
                            .findFirst()
                            .orElse(fit.get(0)),
                    findings);
        }
        return byPosition(map);
    }

    static Outlines byPosition(Boundaries map) {
        List<String> numbers = IntStream.rangeClosed(1, map.shapes().size())
                .mapToObj(Integer::toString)
                .toList();
        return new Outlines(map.file(), map.format(), numbers, map.shapes(), -1);
    }

    NeighbourList neighbours(AnalysisOptions options, Findings findings) {
        List<String> undrawn = IntStream.range(0, ids.size())
                .filter(k -> shapes.get(k).isEmpty())
                .mapToObj(ids::get)
                .toList();
        if (!undrawn.isEmpty()) {
            findings.warn(
                    "areas_without_polygon",
                    "In " + file + " there is no polygon, and so no neighbour, for " + Text.some(undrawn) + ".");
        }
        Graph graph = Contiguity.of(file, shapes, options);
        if (graph.size() >= 10 && graph.edges() < graph.size()) {
            findings.warn(Warning.of(
                            "few_polygons_touch",
                            "Few polygons of " + file
                                    + " touch. If there are gaps between borders that should meet, give ")
                    .option(Option.SNAP.key())
                    .then("."));
        }
        String rule = options.textOrDefault(Option.CONTIGUITY);
        return NeighbourList.of(
                file,
                format + ", " + rule + " contiguity",
                numbered() ? NeighbourList.Layout.BY_NUMBER : NeighbourList.Layout.BY_ID,
                ids,
                graph);
    }

    /** A county's name or code recurs in other states. Features that are parts of one area agree in every other id. */
    private static void requireOneAreaEach(Boundaries map, int column, Ids wanted) {
        Table properties = map.attributes();
        List<Integer> others = ColumnRole.ID.all(properties, List.of(column)).stream()
                .filter(other -> !Ids.areRowNumbers(properties.column(other), properties.size())
                        && properties.column(other).stream().noneMatch(Ids::isMeasure))
                .toList();
        Map<String, Integer> first = new HashMap<>();
        for (int feature = 0; feature < properties.size(); feature++) {
            String id = properties.cell(feature, column);
            Integer twin = wanted.find(id) < 0 ? null : first.putIfAbsent(id, feature);
            for (int other : others) {
                if (twin != null && !properties.cell(twin, other).equals(properties.cell(feature, other))) {
                    throw InputException.of(
                            map.file(),
                            feature + 1,
                            "several features have the " + properties.header().get(column) + " " + Text.quoted(id)
                                    + " but differ in "
                                    + Text.quoted(properties.header().get(other)),
                            "Join by an id that tells them apart, or give --boundary-id "
                                    + properties.header().get(column) + " to merge them");
                }
            }
        }
    }

    private static Outlines byProperty(Boundaries map, int column, Findings findings) {
        Map<String, List<Shape>> parts = new LinkedHashMap<>();
        for (int feature = 0; feature < map.shapes().size(); feature++) {
            String id = map.attributes().cell(feature, column);
            parts.computeIfAbsent(id.isEmpty() ? "feature " + (feature + 1) : id, key -> new ArrayList<>())
                    .add(map.shapes().get(feature));
        }
        findings.understand("boundary_id", map.attributes().header().get(column));
        findings.note("The ids of " + map.file() + " are its property "
                + Text.quoted(map.attributes().header().get(column)) + ".");
        List<String> merged = parts.entrySet().stream()
                .filter(entry -> entry.getValue().size() > 1)
                .map(Map.Entry::getKey)
                .toList();
        if (!merged.isEmpty()) {
            findings.warn(
                    "features_merged",
                    "Features of " + map.file() + " that share an id were taken as parts of one area: "
                            + Text.some(merged) + ".");
        }
        return new Outlines(
                map.file(),
                map.format(),
                List.copyOf(parts.keySet()),
                parts.values().stream().map(Shape::union).toList(),
                column);
    }
}
