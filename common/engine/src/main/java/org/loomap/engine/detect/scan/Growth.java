package org.loomap.engine.detect.scan;

import java.util.Arrays;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Atlas;

/** Grows a connected set of areas, one neighbour at a time. */
final class Growth {
    private final Atlas atlas;
    private final Graph graph;

    /** How many members each area borders; negative for a member. */
    private final int[] links;

    private final int[] hops;
    private final int[] frontier;
    private int waiting;

    Growth(Atlas atlas) {
        this.atlas = atlas;
        graph = atlas.graph();
        links = new int[atlas.size()];
        hops = new int[atlas.size()];
        frontier = new int[atlas.size()];
    }

    /** Takes the area nearest to the centre: by distance where it is known, and else by borders crossed. */
    int[] disc(int centre, int size) {
        int[] chain = new int[size];
        chain[0] = centre;
        waiting = 0;
        links[centre] = -1;
        hops[centre] = 0;
        offerNeighbours(centre);
        int length = 1;
        for (; length < size && waiting > 0; length++) {
            int best = 0;
            for (int k = 1; k < waiting; k++) {
                best = isBetter(frontier[k], frontier[best], centre) ? k : best;
            }
            chain[length] = frontier[best];
            frontier[best] = frontier[--waiting];
            links[chain[length]] = -1;
            offerNeighbours(chain[length]);
        }
        for (int k = 0; k < waiting; k++) {
            links[frontier[k]] = 0;
        }
        for (int k = 0; k < length; k++) {
            links[chain[k]] = 0;
        }
        return Arrays.copyOf(chain, length);
    }

    private void offerNeighbours(int member) {
        for (int k = 0; k < graph.degree(member); k++) {
            int neighbour = graph.neighbour(member, k);
            if (links[neighbour] == 0) {
                frontier[waiting++] = neighbour;
                hops[neighbour] = hops[member] + 1;
            }
            links[neighbour] += links[neighbour] >= 0 ? 1 : 0;
        }
    }

    private boolean isBetter(int area, int other, int centre) {
        // A window should have no hole, such as a city inside its district.
        boolean enclosed = links[area] == graph.degree(area);
        if (enclosed != (links[other] == graph.degree(other))) {
            return enclosed;
        }
        double nearer = atlas.squaredDistance(other, centre) - atlas.squaredDistance(area, centre);
        if (nearer > 0 || nearer < 0) {
            return nearer > 0;
        }
        if (hops[area] != hops[other]) {
            return hops[area] < hops[other];
        }
        return links[area] != links[other] ? links[area] > links[other] : area < other;
    }
}
