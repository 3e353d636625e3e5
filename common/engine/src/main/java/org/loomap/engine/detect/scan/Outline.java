package org.loomap.engine.detect.scan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.loomap.engine.detect.count.Variation;
import org.loomap.engine.graph.Graph;

/**
 * Which areas of a window, and beside it, are named. Each is kept or added by its own evidence of the window's risk and
 * by its neighbours: iterated conditional modes under an Ising prior (Besag 1986). This never changes a p.
 */
final class Outline {
    /** The prior log odds that an area is in, if the window has it, and less than that if it does not. */
    private static final double INSIDE = 1.3;

    private static final double OUTSIDE = 0.6;

    /** What is added to them if all its neighbours are in, and taken away if none is. */
    private static final double NEIGHBOURS = 2;

    private static final int MOST_ROUNDS = 10;

    private Outline() {}

    /** The connected pieces, the strongest first. One that a cluster's outline has cut off must be high by itself. */
    static List<BitSet> named(Scan.Window window, Excess map, Graph graph) {
        List<BitSet> parts = parts(of(window, map, graph), graph);
        ToDoubleFunction<BitSet> score = part -> map.uncapped(part.stream().toArray());
        parts.sort(Comparator.comparingDouble(score).reversed());
        if (window.shape() != Shape.SCATTERED && parts.size() > 1) {
            parts.subList(1, parts.size())
                    .removeIf(part -> 2 * score.applyAsDouble(part) < Variation.OUTLIER * Variation.OUTLIER);
        }
        return parts;
    }

    static BitSet of(Scan.Window window, Excess map, Graph graph) {
        BitSet found = new BitSet();
        for (int area : window.areas()) {
            found.set(area, map.mean[area] > 0);
        }
        BitSet named = (BitSet) found.clone();
        boolean changed = window.shape() != Shape.SCATTERED;
        // Areas that were chosen for being high have had their credit for it.
        double inside = window.shape() == Shape.CONNECTED ? 0 : INSIDE;
        for (int round = 0; round < MOST_ROUNDS && changed; round++) {
            double risk = risk(named, map);
            changed = false;
            for (int area = 0; area < graph.size(); area++) {
                int beside = 0;
                for (int k = 0; k < graph.degree(area); k++) {
                    beside += named.get(graph.neighbour(area, k)) ? 1 : 0;
                }
                if (map.mean[area] > 0 && (named.get(area) ? named.cardinality() > 1 : beside > 0)) {
                    double prior = (found.get(area) ? inside : -OUTSIDE)
                            + NEIGHBOURS * (2.0 * beside / Math.max(1, graph.degree(area)) - 1);
                    boolean in = prior + map.support(area, risk) > 0;
                    changed |= in != named.get(area);
                    named.set(area, in);
                }
            }
        }
        return risk(named, map) > 1 ? named : found;
    }

    /** Of the areas together. */
    static double risk(BitSet areas, Excess map) {
        int[] members = areas.stream().toArray();
        return Math.max(
                1,
                1 + Scan.sum(map.surplus, members, 0, members.length) / Scan.sum(map.mean, members, 0, members.length));
    }

    /** The connected parts of a set of areas. */
    static List<BitSet> parts(BitSet areas, Graph graph) {
        List<BitSet> parts = new ArrayList<>();
        BitSet left = (BitSet) areas.clone();
        int[] waiting = new int[areas.cardinality()];
        while (!left.isEmpty()) {
            BitSet part = new BitSet();
            int count = 0;
            waiting[count++] = left.nextSetBit(0);
            left.clear(waiting[0]);
            while (count > 0) {
                int area = waiting[--count];
                part.set(area);
                for (int neighbour : graph.neighbours(area)) {
                    if (left.get(neighbour)) {
                        left.clear(neighbour);
                        waiting[count++] = neighbour;
                    }
                }
            }
            parts.add(part);
        }
        return parts;
    }
}
