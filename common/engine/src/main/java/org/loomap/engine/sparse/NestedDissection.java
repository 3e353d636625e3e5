package org.loomap.engine.sparse;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.loomap.engine.graph.Graph;

/**
 * An elimination order that keeps a map's Cholesky factor sparse.
 * Each part is cut along a middle level of a breadth-first search, and the cut is eliminated last.
 */
final class NestedDissection {
    private final Graph graph;
    private final int[] position;
    private final int[] level;
    private final int[] queue;
    private int unplaced;

    private NestedDissection(Graph graph) {
        this.graph = graph;
        this.position = new int[graph.size()];
        this.level = new int[graph.size()];
        this.queue = new int[graph.size()];
        this.unplaced = graph.size();
        Arrays.fill(position, -1);
        Arrays.fill(level, -1);
    }

    /** Each area's place in the order. */
    static int[] positions(Graph graph) {
        NestedDissection dissection = new NestedDissection(graph);
        dissection.placeHubs();
        Deque<Integer> roots = new ArrayDeque<>();
        IntStream.range(0, graph.size()).forEach(roots::add);
        while (!roots.isEmpty()) {
            if (dissection.position[roots.element()] >= 0) {
                roots.remove();
            } else {
                dissection.cut(roots.element());
            }
        }
        return dissection.position;
    }

    /** An area that borders a large share of the map would put all of it in one level. */
    private void placeHubs() {
        double many = Math.max(30, 2 * Math.sqrt(graph.size()));
        for (int area = 0; area < graph.size(); area++) {
            if (graph.degree(area) > many) {
                position[area] = --unplaced;
            }
        }
    }

    private void cut(int root) {
        int size = search(root);
        int far = queue[size - 1];
        clearLevels(size);
        search(far);
        int depth = level[queue[size - 1]];
        int middle = thinnestMiddleLevel(size, depth);
        for (int k = 0; k < size; k++) {
            int area = queue[k];
            if (depth < 2 || (level[area] == middle && touchesLevel(area, middle + 1))) {
                position[area] = --unplaced;
            }
        }
        clearLevels(size);
    }

    /** The level with the fewest areas for the size of the smaller side that it cuts off. */
    private int thinnestMiddleLevel(int size, int depth) {
        int[] widths = new int[depth + 1];
        for (int k = 0; k < size; k++) {
            widths[level[queue[k]]]++;
        }
        int best = 1;
        double bestCost = Double.POSITIVE_INFINITY;
        int before = widths[0];
        for (int candidate = 1; candidate < depth; candidate++) {
            double cost = widths[candidate] / ((double) before * (size - before - widths[candidate]));
            if (cost < bestCost) {
                best = candidate;
                bestCost = cost;
            }
            before += widths[candidate];
        }
        return best;
    }

    private boolean touchesLevel(int area, int wanted) {
        for (int k = 0; k < graph.degree(area); k++) {
            if (level[graph.neighbour(area, k)] == wanted) {
                return true;
            }
        }
        return false;
    }

    /** Lists the unplaced areas that {@code root} reaches, nearest first, and returns their number. */
    private int search(int root) {
        int size = 0;
        queue[size++] = root;
        level[root] = 0;
        for (int next = 0; next < size; next++) {
            int area = queue[next];
            for (int k = 0; k < graph.degree(area); k++) {
                int neighbour = graph.neighbour(area, k);
                if (level[neighbour] < 0 && position[neighbour] < 0) {
                    level[neighbour] = level[area] + 1;
                    queue[size++] = neighbour;
                }
            }
        }
        return size;
    }

    private void clearLevels(int size) {
        for (int k = 0; k < size; k++) {
            level[queue[k]] = -1;
        }
    }
}
