package org.loomap.engine.detect.scan;

import java.util.Arrays;
import org.loomap.engine.graph.Graph;

/**
 * Windows of any shape along the graph: the connected parts of the areas above a level, as that level falls (the upper
 * level set scan of Patil and Taillie, 2004).
 */
final class ConnectedAreas {
    /** The level falls to so many deviations. Lower still, the high areas of a quiet map would all hang together. */
    private static final double LOWEST = 0.8;

    /** Smaller sets are among the fixed windows. */
    private static final int LEAST_AREAS = 3;

    /** Larger sets of high areas arise wherever neighbours vary together; the large discs cover them. */
    private static final int MOST_AREAS = 12;

    private static final int OUTSIDE = -1;

    private final Graph graph;
    private final long[] order;

    /** The part that each area is in, by one of its areas; and its areas, as a ring. */
    private final int[] part;

    private final int[] next;
    private final int[] size;
    private final int[] members;
    private final double[] surplus;
    private final double[] mean;
    private final double[] ofRisk;

    ConnectedAreas(Graph graph) {
        this.graph = graph;
        order = new long[graph.size()];
        part = new int[graph.size()];
        next = new int[graph.size()];
        size = new int[graph.size()];
        members = new int[graph.size()];
        surplus = new double[graph.size()];
        mean = new double[graph.size()];
        ofRisk = new double[graph.size()];
    }

    void search(Scan scan, Excess map, int duration) {
        int high = 0;
        for (int area = 0; area < part.length; area++) {
            part[area] = OUTSIDE;
            double square = map.capped[area] * Math.abs(map.capped[area]);
            if (square > LOWEST * LOWEST * map.mean[area]) {
                // Positive floats sort as their bits do.
                order[high++] = (long) Float.floatToIntBits((float) (square / map.mean[area])) << 32 | area;
            }
        }
        Arrays.sort(order, 0, high);
        while (high > 0) {
            int root = add((int) order[--high], map);
            if (size[root] >= LEAST_AREAS && size[root] <= Math.min(MOST_AREAS, part.length / 2)) {
                double floor = scan.floor(Shape.CONNECTED);
                double score = map.score(surplus[root], mean[root], ofRisk[root], size[root], floor);
                if (score > floor) {
                    for (int k = 0, area = root; k < size[root]; k++, area = next[area]) {
                        members[k] = area;
                    }
                    scan.offer(Shape.CONNECTED, duration, members, 0, size[root], score);
                }
            }
        }
    }

    /** Returns the part that the area is then in. */
    private int add(int area, Excess map) {
        part[area] = area;
        next[area] = area;
        size[area] = 1;
        surplus[area] = map.capped[area];
        mean[area] = map.mean[area];
        ofRisk[area] = map.ofRisk[area];
        for (int k = 0; k < graph.degree(area); k++) {
            int own = part[area];
            int other = part[graph.neighbour(area, k)];
            if (other != OUTSIDE && other != own) {
                boolean isLarger = size[own] > size[other];
                join(isLarger ? own : other, isLarger ? other : own);
            }
        }
        return part[area];
    }

    private void join(int larger, int smaller) {
        for (int area = smaller; part[area] == smaller; area = next[area]) {
            part[area] = larger;
        }
        int after = next[larger];
        next[larger] = next[smaller];
        next[smaller] = after;
        size[larger] += size[smaller];
        surplus[larger] += surplus[smaller];
        mean[larger] += mean[smaller];
        ofRisk[larger] += ofRisk[smaller];
    }
}
