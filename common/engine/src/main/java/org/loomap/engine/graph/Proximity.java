package org.loomap.engine.graph;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Neighbours from distance, for places that have no borders. */
public final class Proximity {
    /** With the links that come back, a place then has five or six neighbours, as an area on a map has. */
    private static final int NEAREST = 4;

    private Proximity() {}

    /** Links each point to its nearest, and all by their shortest spanning tree, so that a window can leave a town. */
    public static Graph of(List<Point> given) {
        Point[] points = given.toArray(new Point[0]);
        IntStream.Builder from = IntStream.builder();
        IntStream.Builder to = IntStream.builder();
        // Prim's algorithm: each point's distance from the tree so far, negative once it is in it, and the member
        // there.
        double[] gap = new double[points.length];
        int[] link = new int[points.length];
        Arrays.fill(gap, Double.POSITIVE_INFINITY);
        int[] nearest = new int[Math.max(0, Math.min(NEAREST, points.length - 1))];
        double[] distances = new double[nearest.length];
        for (int member = nearest.length == 0 ? -1 : 0; member >= 0; ) {
            gap[member] = -1;
            Arrays.fill(distances, Double.POSITIVE_INFINITY);
            int next = -1;
            for (int other = 0; other < points.length; other++) {
                double distance = points[member].squaredChord(points[other]);
                if (distance < distances[distances.length - 1] && other != member) {
                    insert(other, distance, nearest, distances);
                }
                if (distance < gap[other]) {
                    gap[other] = distance;
                    link[other] = member;
                }
                next = gap[other] >= 0 && (next < 0 || gap[other] < gap[next]) ? other : next;
            }
            for (int other : nearest) {
                from.add(member);
                to.add(other);
            }
            if (next >= 0) {
                from.add(next);
                to.add(link[next]);
            }
            member = next;
        }
        return Graph.of(points.length, from.build().toArray(), to.build().toArray());
    }

    /** Keeps the distances in order, and drops the last. */
    private static void insert(int point, double distance, int[] nearest, double[] distances) {
        int rank = nearest.length - 1;
        for (; rank > 0 && distances[rank - 1] > distance; rank--) {
            nearest[rank] = nearest[rank - 1];
            distances[rank] = distances[rank - 1];
        }
        nearest[rank] = point;
        distances[rank] = distance;
    }
}
