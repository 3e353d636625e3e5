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

    private Atlas(List<String> ids, Graph graph, double[] x, double[] y) {
        if (graph.size() != ids.size() || x.length != ids.size() || y.length != ids.size()) {
            throw new IllegalArgumentException("the graph and the centres must cover the " + ids.size() + " areas");
        }
        this.ids = List.copyOf(ids);
        this.graph = graph;
        this.x = x.clone();
        this.y = y.clone();
    }

    public static Atlas of(List<String> ids, Graph graph) {
        double[] unknown = new double[ids.size()];
        Arrays.fill(unknown, Double.NaN);
        return new Atlas(ids, graph, unknown, unknown);
    }

    /** Centres on a plane whose two axes have one unit; NaN for an area without one. They make clusters rounder. */
    public Atlas withCentres(double[] x, double[] y) {
        return new Atlas(ids, graph, x, y);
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

    /** The square of the distance between two centres; NaN if either is unknown. */
    public double squaredDistance(int area, int other) {
        double east = x[area] - x[other];
        double north = y[area] - y[other];
        return east * east + north * north;
    }
}
