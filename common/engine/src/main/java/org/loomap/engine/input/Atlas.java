package org.loomap.engine.input;

import java.util.Arrays;
import java.util.List;
import org.loomap.engine.graph.Graph;

/** The areas that one or more series share: their ids, their neighbours and, where known, their centres. */
public final class Atlas {
    private final List<String> ids;
    private final Graph graph;
    private final double[] x;
    private final double[] y;
    private final boolean hasSizes;

    private Atlas(List<String> ids, Graph graph, double[] x, double[] y, boolean hasSizes) {
        if (graph.size() != ids.size() || x.length != ids.size() || y.length != ids.size()) {
            throw new IllegalArgumentException("the graph and the centres must cover the " + ids.size() + " areas");
        }
        this.ids = List.copyOf(ids);
        this.graph = graph;
        this.x = x.clone();
        this.y = y.clone();
        this.hasSizes = hasSizes;
    }

    public static Atlas of(List<String> ids, Graph graph) {
        double[] unknown = new double[ids.size()];
        Arrays.fill(unknown, Double.NaN);
        return new Atlas(ids, graph, unknown, unknown, true);
    }

    /** Centres on a plane whose two axes have one unit; NaN for an area without one. They make clusters rounder. */
    public Atlas withCentres(double[] x, double[] y) {
        return new Atlas(ids, graph, x, y, hasSizes);
    }

    /**
     * For areas whose populations are unknown, and whose exposures are therefore all alike. Each is then judged by its own
     * past alone, and a period without a past is not tested.
     */
    public Atlas withoutSizes() {
        return new Atlas(ids, graph, x, y, false);
    }

    public boolean hasSizes() {
        return hasSizes;
    }

    /** Some of the areas, given in ascending order, and the borders between them. */
    public Atlas only(int[] areas) {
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
        return new Atlas(
                Arrays.stream(areas).mapToObj(ids::get).toList(),
                Graph.of(areas.length, Arrays.copyOf(from, edges), Arrays.copyOf(to, edges)),
                Arrays.stream(areas).mapToDouble(area -> x[area]).toArray(),
                Arrays.stream(areas).mapToDouble(area -> y[area]).toArray(),
                hasSizes);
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
        double east = x[area] - x[other];
        double north = y[area] - y[other];
        return east * east + north * north;
    }
}
