package org.loomap.formats.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.graph.Graph;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Option;
import org.loomap.formats.Problem;
import org.loomap.formats.Spelling;
import org.loomap.formats.Text;
import org.loomap.formats.boundary.Boundaries;
import org.loomap.formats.boundary.Contiguity;
import org.loomap.formats.boundary.Islands;
import org.loomap.formats.boundary.Shape;
import org.loomap.formats.column.Columns;
import org.loomap.formats.column.Ids;
import org.loomap.formats.decode.Archive;
import org.loomap.formats.neighbour.NeighbourColumn;
import org.loomap.formats.neighbour.NeighbourList;
import org.loomap.formats.neighbour.NeighbourReader;
import org.loomap.formats.place.Places;
import org.loomap.formats.table.Table;

/** A study's neighbour and boundary files, read before the table so that their problems are reported with its own. */
public final class MapFiles {
    /**
     * The map, and for each of the table's areas its index there, or -1 if it was left out.
     *
     * @param listed whether a file says which areas there are, before their first rows do
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Placed(StudyMap map, int[] position, boolean listed) {}

    private final AnalysisOptions options;
    private final Findings findings;
    private final boolean neighboursGiven;
    private final Places places;
    private @Nullable NeighbourList neighbourList;
    private @Nullable Boundaries neighbourPolygons;
    private @Nullable Boundaries boundariesToDraw;
    private @Nullable Set<String> looseIds;
    private boolean failed;

    public MapFiles(
            @Nullable InputFile neighbours,
            @Nullable InputFile boundaries,
            Places places,
            AnalysisOptions options,
            Findings findings) {
        this.options = options;
        this.findings = findings;
        this.places = places;
        neighboursGiven = neighbours != null;
        if (places.areGiven() && (neighboursGiven || boundaries != null)) {
            throw InputException.usage(
                    "both a map and points say where the places are",
                    "Give --neighbours or --boundaries, or else --coordinates or --locations");
        }
        if (neighbours != null) {
            failed = findings.attempt(() -> readNeighbours(Archive.gunzipped(neighbours))) == null;
        }
        if (boundaries != null) {
            boundariesToDraw = findings.attempt(() -> Boundaries.read(boundaries, options, findings));
            failed |= boundariesToDraw == null;
        }
        if (boundariesToDraw != null) {
            findings.understand(
                    "boundary_properties", boundariesToDraw.attributes().header());
        }
    }

    /** For a table that is a map's attributes. */
    public void drawWithIfNeeded(Boundaries boundaries) {
        boundariesToDraw = boundariesToDraw == null ? boundaries : boundariesToDraw;
    }

    /** Whatever on the map could be an id, in its loose form; nothing where its areas are only numbered. */
    public Set<String> looseIds() {
        if (looseIds == null) {
            looseIds = collectIds();
        }
        return looseIds;
    }

    /** Whether nothing says which areas there are, or which are neighbours. */
    public boolean isAbsent(Columns columns) {
        return !isGiven() && columns.neighbours == Columns.NONE;
    }

    public boolean isGiven() {
        return neighboursGiven || boundariesToDraw != null || failed || places.areGiven();
    }

    private Set<String> collectIds() {
        Set<String> ids = new HashSet<>();
        places.known().keySet().forEach(id -> ids.add(Spelling.loose(id)));
        Boundaries source = neighbourPolygons != null ? neighbourPolygons : boundariesToDraw;
        if (neighbourList != null && neighbourList.firstNumber() < 0) {
            neighbourList.ids().forEach(id -> ids.add(Spelling.loose(id)));
        } else if (!failed && neighbourList == null && source != null) {
            for (int column = 0; column < source.attributes().header().size(); column++) {
                source.attributes().column(column).stream()
                        .filter(cell -> !Ids.isMeasure(cell))
                        .forEach(id -> ids.add(Spelling.loose(id)));
            }
        }
        return ids;
    }

    /**
     * If the map cannot be joined, the problems are recorded and a map without edges lets the other checks run.
     *
     * @param leftOut ids that a column of neighbours may name although their rows were left out
     */
    public Placed place(Table table, Columns columns, TableAreas areas, List<String> leftOut) {
        if (places.areGiven()) {
            return PointJoin.of(table.file(), areas, places, options, findings);
        }
        Placed placed = failed ? null : findings.attempt(() -> join(table, columns, areas, new Ids(leftOut)));
        return placed != null ? placed : withoutEdges(areas);
    }

    private static Placed withoutEdges(TableAreas areas) {
        int size = areas.ids.size();
        return ordered(areas.ids, areas, IntStream.range(0, size).toArray(), Graph.withoutEdges(size), List.of());
    }

    private InputFile readNeighbours(InputFile file) {
        if (Boundaries.areIn(file)) {
            neighbourPolygons = Boundaries.read(file, options, findings);
            boundariesToDraw = neighbourPolygons;
        } else {
            neighbourList = NeighbourReader.read(file, options, findings);
            requireMutual(neighbourList, null);
        }
        return file;
    }

    private Placed join(Table table, Columns columns, TableAreas areas, Ids leftOut) {

        NeighbourList list = neighbourList;
        if (!neighboursGiven && columns.neighbours != Columns.NONE) {
            Ids kept = new Ids(areas.ids);
            list = NeighbourColumn.read(
                    table,
                    columns.neighbours,
                    areas.ids,
                    areas::areaOfRow,
                    id -> kept.find(id) < 0 && leftOut.find(id) >= 0 ? NeighbourColumn.LEFT_OUT : kept.find(id),
                    findings);
            requireMutual(list, columns.title(columns.neighbours));
        }
        Boundaries source = neighbourPolygons != null ? neighbourPolygons : list == null ? boundariesToDraw : null;
        Outlines outlines = source == null ? null : outlines(source, areas.ids, table, columns, areas);
        list = outlines == null ? list : outlines.neighbours(options, findings);
        if (list == null) {
            return withoutEdges(areas);
        }
        Join join = new Join(table, columns, areas, list, options, findings);
        Graph graph = renumbered(list.graph(), join.areaOfNode, join.ids.size());
        List<Shape> shapes = List.of();
        if (outlines != null && (neighbourPolygons == null || Objects.equals(neighbourPolygons, boundariesToDraw))) {
            shapes = placeShapes(outlines, join.areaOfNode, join.ids.size());
        } else if (boundariesToDraw != null) {
            shapes = shapesFor(join.ids, outlines(boundariesToDraw, join.ids, table, columns, areas));
            if (join.isPositional() || Ids.areRowNumbers(join.ids, join.ids.size())) {
                JoinChecks.requireTouching(list.file(), graph, Contiguity.of(boundariesToDraw.file(), shapes, options));
            }
        }
        if (options.isOn(Option.JOIN_ISLANDS)) {
            if (shapes.isEmpty()) {
                throw InputException.usage("--join-islands needs to know where the islands are", "Give --boundaries");
            }
            graph = Islands.joined(graph, shapes, join.ids, findings);
        }
        describe(list, graph, join.ids);

        return ordered(join.ids, areas, join.indexOfArea, graph, shapes);
    }

    private void requireMutual(NeighbourList list, @Nullable String column) {
        List<NeighbourList.OneWay> oneWay = list.unexplainedOneWayLinks();
        if (!options.isOn(Option.SYMMETRISE) && !oneWay.isEmpty()) {
            findings.suggest(Option.SYMMETRISE, true);
            oneWay.forEach(link -> findings.problem(
                    new Problem(
                            list.file(),
                            link.line() == 0 ? null : link.line(),
                            column,
                            "one-way link: " + link.from() + " has the neighbour " + link.to()
                                    + ", but not the reverse",
                            "Add the reverse link, or give --symmetrise to take all links as mutual"),
                    "it lists nearest neighbours, or names each pair once"));
        } else if (!oneWay.isEmpty()) {
            findings.note("Made " + Text.count(oneWay.size(), "one-way link") + " mutual.");
        }
    }

    private List<Shape> shapesFor(List<String> ids, Outlines outlines) {
        if (outlines.numbered()) {
            if (outlines.ids().size() != ids.size()) {
                throw InputException.of(
                        outlines.file(),
                        0,
                        "its " + outlines.ids().size() + " features have no ids, and there are " + ids.size()
                                + " areas",
                        "Give each feature its area's id as a property");
            }
            findings.warn(
                    "drawn_by_position",
                    "For want of ids, the features of " + outlines.file()
                            + " are drawn for the table's rows by position.");
            return outlines.shapes();
        }
        List<Shape> shapes = placeShapes(outlines, new Ids(ids).findEach(outlines.ids()), ids.size());
        List<String> undrawn = IntStream.range(0, ids.size())
                .filter(area -> shapes.get(area).isEmpty())
                .mapToObj(ids::get)
                .toList();
        if (!undrawn.isEmpty()) {
            findings.warn(
                    "areas_not_drawn",
                    outlines.file() + " has no polygon for " + Text.some(undrawn) + ", which will not be drawn.");
        }
        return shapes;
    }

    private Outlines outlines(Boundaries map, List<String> ids, Table table, Columns columns, TableAreas areas) {
        Outlines outlines = columns.id != Columns.NONE
                ? Outlines.matching(map, ids, columns.title(columns.id), options, findings)
                : options.has(Option.BOUNDARY_ID) ? Outlines.alone(map, options, findings) : Outlines.byPosition(map);
        JoinChecks.requireSameAreas(table, areas, map.attributes(), outlines, findings);
        return outlines;
    }

    private void describe(NeighbourList list, Graph graph, List<String> ids) {
        findings.note("Neighbours from " + list.file() + " (" + list.format() + "): " + Text.count(graph.size(), "area")
                + ", " + Text.count(graph.edges(), "edge") + ", " + Text.count(graph.islands(), "island") + ", "
                + Text.count(graph.components(), "component") + ".");
        List<String> islands = IntStream.range(0, ids.size())
                .filter(area -> graph.degree(area) == 0)
                .mapToObj(ids::get)
                .toList();
        findings.understand("island_ids", islands.subList(0, Math.min(10, islands.size())));
        if (!islands.isEmpty() && options.model().isSpatial()) {
            findings.note("Without neighbours, and so judged against the whole map: " + Text.some(islands) + ".");
        }
    }

    private static List<Shape> placeShapes(Outlines outlines, int[] areaOfOutline, int size) {
        List<Shape> shapes = new ArrayList<>(Collections.nCopies(size, Shape.EMPTY));
        IntStream.range(0, areaOfOutline.length)
                .filter(k -> areaOfOutline[k] >= 0)
                .forEach(k -> shapes.set(areaOfOutline[k], outlines.shapes().get(k)));
        return shapes;
    }

    /** Like {@link Graph#renumbered}, onto a map that may have more areas. */
    private static Graph renumbered(Graph graph, int[] position, int size) {
        IntStream.Builder from = IntStream.builder();
        IntStream.Builder to = IntStream.builder();
        for (int area = 0; area < graph.size(); area++) {
            for (int k = 0; k < graph.degree(area) && graph.neighbour(area, k) < area; k++) {
                from.add(position[area]);
                to.add(position[graph.neighbour(area, k)]);
            }
        }
        return Graph.of(size, from.build().toArray(), to.build().toArray());
    }

    static Placed ordered(List<String> ids, TableAreas areas, int[] indexOfArea, Graph graph, List<Shape> shapes) {
        List<String> keys = ids.stream().map(Ids::sortKey).toList();
        List<Integer> order = IntStream.range(0, ids.size())
                .boxed()
                .sorted(Comparator.comparing(keys::get))
                .toList();
        int[] position = new int[ids.size()];
        IntStream.range(0, position.length).forEach(k -> position[order.get(k)] = k);
        List<String> names = new ArrayList<>(Collections.nCopies(ids.size(), ""));
        IntStream.range(0, indexOfArea.length)
                .filter(area -> indexOfArea[area] >= 0)
                .forEach(area -> names.set(indexOfArea[area], areas.names.get(area)));
        return new Placed(
                new StudyMap(
                        order.stream().map(ids::get).toList(),
                        order.stream().map(names::get).toList(),
                        graph.renumbered(position),
                        shapes.isEmpty()
                                ? shapes
                                : order.stream().map(shapes::get).toList()),
                Arrays.stream(indexOfArea)
                        .map(index -> index < 0 ? -1 : position[index])
                        .toArray(),
                graph.edges() > 0);
    }
}
