package org.loomap.engine.input;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.graph.Point;
import org.loomap.engine.graph.Proximity;

/** The areas that one or more series share: their ids, their neighbours and, where known, their centres. */
public final class Atlas {
    private final List<String> ids;
    private final Graph graph;
    private final double[] x;
    private final double[] y;
    private final boolean hasSizes;

    /** Empty unless the areas are points, whose x and y are then longitudes and latitudes. */
    private final List<Point> points;

    /** Null unless the last area stands for nowhere. */
    private final @Nullable Atlas placed;

    private Atlas(List<String> ids, Graph graph, double[] x, double[] y, boolean hasSizes, List<Point> points) {
        this(ids, graph, x, y, hasSizes, points, null);
    }

    private Atlas(
            List<String> ids,
            Graph graph,
            double[] x,
            double[] y,
            boolean hasSizes,
            List<Point> points,
            @Nullable Atlas placed) {
        if (graph.size() != ids.size() || x.length != ids.size() || y.length != ids.size()) {
            throw new IllegalArgumentException("the graph and the centres must cover the " + ids.size() + " areas");
        }
        this.ids = List.copyOf(ids);
        this.graph = graph;
        this.x = x.clone();
        this.y = y.clone();
        this.hasSizes = hasSizes;
        this.points = points;
        this.placed = placed;
    }

    public static Atlas of(List<String> ids, Graph graph) {
        double[] unknown = new double[ids.size()];
        Arrays.fill(unknown, Double.NaN);
        return new Atlas(ids, graph, unknown, unknown, true, List.of());
    }

    /**
     * Places without borders, in degrees north and east. Their neighbours follow from distance, in each test among those
     * that have had a count by then.
     */
    public static Atlas ofPoints(List<String> ids, double[] latitudes, double[] longitudes) {
        List<Point> points = IntStream.range(0, Math.min(latitudes.length, longitudes.length))
                .mapToObj(place -> Point.at(latitudes[place], longitudes[place]))
                .toList();
        if (points.stream().anyMatch(point -> Double.isNaN(point.x()))) {
            throw new IllegalArgumentException("every place needs a latitude and a longitude");
        }
        return new Atlas(ids, Proximity.of(points), longitudes, latitudes, true, points);
    }

    public boolean isOfPoints() {
        return !points.isEmpty();
    }

    /** Centres on a plane whose two axes have one unit; NaN for an area without one. They make clusters rounder. */
    public Atlas withCentres(double[] x, double[] y) {
        return new Atlas(ids, graph, x, y, hasSizes, List.of());
    }

    /**
     * For areas whose populations are unknown, and whose exposures are therefore all alike. Each is then judged by its own
     * past alone, and a period without a past is not tested.
     */
    public Atlas withoutSizes() {
        return new Atlas(ids, graph, x, y, false, points);
    }

    public boolean hasSizes() {
        return hasSizes;
    }

    /**
     * With a last area, whose id is empty, for the cases that have none. They count in the total, and in no other answer.
     * Like {@link #placed}, it serves loomap's own modules and may change.
     */
    public Atlas withNowhere() {
        int size = size() + 1;
        return new Atlas(
                Stream.concat(ids.stream(), Stream.of("")).toList(),
                bordersAmong(IntStream.range(0, size()).toArray(), size),
                Arrays.copyOf(x, size),
                Arrays.copyOf(y, size),
                hasSizes,
                List.of(),
                this);
    }

    /** Without the area that stands for nowhere. */
    public Atlas placed() {
        return placed == null ? this : placed;
    }

    /** Some of the areas, given in ascending order, and the borders between them. */
    public Atlas only(int[] areas) {
        List<Point> kept =
                isOfPoints() ? Arrays.stream(areas).mapToObj(points::get).toList() : points;
        return new Atlas(
                Arrays.stream(areas).mapToObj(ids::get).toList(),
                isOfPoints() ? Proximity.of(kept) : bordersAmong(areas, areas.length),
                Arrays.stream(areas).mapToDouble(area -> x[area]).toArray(),
                Arrays.stream(areas).mapToDouble(area -> y[area]).toArray(),
                hasSizes,
                kept);
    }

    private Graph bordersAmong(int[] areas, int size) {
        int[] from = new int[graph.edges()];
        int[] to = new int[graph.edges()];
        int edges = 0;
        for (int place = 0; place < areas.length; place++) {
            for (int neighbour : graph.neighbours(areas[place])) {
                int other = Arrays.binarySearch(areas, 0, place, neighbour);
                if (other >= 0) {
                    from[edges] = place;
                    to[edges++] = other;
                }
            }
        }
        return Graph.of(size, Arrays.copyOf(from, edges), Arrays.copyOf(to, edges));
    }

    public int size() {
        return ids.size();
    }

    public List<String> ids() {
        return ids;
    }

    public Graph graph() {
        return graph;
    }

    /** Of an area's centre; NaN if unknown. */
    public double x(int area) {
        return x[area];
    }

    public double y(int area) {
        return y[area];
    }

    /** The square of the distance between two centres; NaN if either is unknown. */
    public double squaredDistance(int area, int other) {
        if (isOfPoints()) {
            return points.get(area).squaredChord(points.get(other));
        }
        double east = x[area] - x[other];
        double north = y[area] - y[other];
        return east * east + north * north;
    }
}
