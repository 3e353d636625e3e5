package org.loomap.engine.detect.scan;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import org.loomap.engine.detect.fit.Fit;
import org.loomap.engine.graph.Graph;

/**
 * Fits a window's outline to the counts, since outbreaks are not round. This changes which areas are named, and never
 * whether there is a signal.
 */
final class Outline {
    /**
     * What an area must add to the evidence to be taken in, since someone must go and inspect it. One that borders
     * several members is likelier to belong than one at the edge.
     */
    private static final double TO_ADD_AT_THE_EDGE = 1.1;

    private static final double TO_ADD_AMONG_MEMBERS = 0;

    private static final double TO_ADD_IN_A_HOLE = -1;

    /** A member needs this much less to stay. */
    private static final double ALREADY_IN = 1.1;

    private static final int MOST_CHANGES = 80;

    private final Graph graph;
    private final Fit fit;
    private final BitSet members = new BitSet();
    private double evidence;

    private Outline(Graph graph, Fit fit, int[] window) {
        this.graph = graph;
        this.fit = fit;
        for (int area : window) {
            members.set(area);
        }
        evidence = evidence();
    }

    /** A connected set of at most a third of the map, ascending. */
    static int[] refine(Graph graph, Fit fit, int[] window, boolean[] blocked) {
        Outline outline = new Outline(graph, fit, window);
        int changes = 0;
        while (changes < MOST_CHANGES && outline.improve(blocked)) {
            changes++;
        }
        return toArray(outline.members);
    }

    static int[] toArray(BitSet set) {
        int[] areas = new int[set.cardinality()];
        for (int k = 0, area = set.nextSetBit(0); area >= 0; area = set.nextSetBit(area + 1)) {
            areas[k++] = area;
        }
        return areas;
    }

    /** Adds or drops the area that gains the most, if any does. */
    private boolean improve(boolean[] blocked) {
        BitSet candidates = (BitSet) members.clone();
        if (members.cardinality() < graph.size() / 3) {
            for (int area : toArray(members)) {
                for (int neighbour : graph.neighbours(area)) {
                    candidates.set(neighbour, members.get(neighbour) || (!blocked[neighbour] && hasCases(neighbour)));
                }
            }
        }
        int best = -1;
        double bestGain = 0;
        double bestEvidence = evidence;
        for (int area : toArray(candidates)) {
            boolean member = members.get(area);
            members.flip(area);
            if (!member || isConnected()) {
                double changed = evidence();
                double gain = changed - evidence + (member ? neededToStay(area) : -neededToJoin(area));
                if (gain > bestGain) {
                    best = area;
                    bestGain = gain;
                    bestEvidence = changed;
                }
            }
            members.flip(area);
        }
        if (best >= 0) {
            members.flip(best);
            evidence = bestEvidence;
        }
        return best >= 0;
    }

    private double neededToJoin(int area) {
        int links = 0;
        for (int neighbour : graph.neighbours(area)) {
            links += members.get(neighbour) ? 1 : 0;
        }
        return links == graph.degree(area) ? TO_ADD_IN_A_HOLE : links > 1 ? TO_ADD_AMONG_MEMBERS : TO_ADD_AT_THE_EDGE;
    }

    /** An area without a case stays only to keep the others connected. */
    private double neededToStay(int area) {
        return hasCases(area) ? neededToJoin(area) - ALREADY_IN : TO_ADD_AT_THE_EDGE;
    }

    private boolean hasCases(int area) {
        return fit.cells().has(area) && fit.cells().count()[area] > 0;
    }

    private double evidence() {
        Excess excess = Excess.of(fit, toArray(members));
        return excess.count() > excess.fitted() ? excess.evidence() : Double.NEGATIVE_INFINITY;
    }

    private boolean isConnected() {
        if (members.isEmpty()) {
            return false;
        }
        BitSet unseen = (BitSet) members.clone();
        Deque<Integer> reached = new ArrayDeque<>();
        reached.add(unseen.nextSetBit(0));
        unseen.clear(reached.element());
        while (!reached.isEmpty()) {
            for (int neighbour : graph.neighbours(reached.remove())) {
                if (unseen.get(neighbour)) {
                    unseen.clear(neighbour);
                    reached.add(neighbour);
                }
            }
        }
        return unseen.isEmpty();
    }
}
