package org.loomap.engine.detect.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Atlas;

/**
 * The fixed sets of neighbouring areas that are searched: discs of up to half the map. They are
 * stored as chains. A window is the beginning of a chain, so one pass along it adds up all of its windows. Immutable.
 */
public final class Windows {
    /** Windows up to this size are small, and lie round every area. */
    static final int LARGEST_SMALL = 8;

    /** Beyond that, each size is this much more than the last. The outline is refined afterwards. */
    private static final double GROWTH = 1.25;

    /** Large discs with nearby centres are much alike. No centre of one is in the innermost twelfth of another. */
    private static final int CORE = 12;

    final Graph graph;
    final int[] members;

    /** Chain k is from {@code starts[k]} up to {@code starts[k + 1]}. */
    final int[] starts;

    /** Whether a window of several areas ends at this member, and no other chain has the same. */
    final boolean[] ends;

    private Windows(Graph graph, List<int[]> chains) {
        this.graph = graph;
        boolean[] isSize = new boolean[graph.size() + 1];
        for (int size = 2; size <= graph.size() / 2; size = nextSize(size, graph.size() / 2)) {
            isSize[size] = true;
        }
        long[] keys = new long[graph.size()];
        SplitMix64 random = new SplitMix64(1L);
        Arrays.setAll(keys, area -> random.next());
        int[] all = new int[chains.stream().mapToInt(chain -> chain.length).sum()];
        ends = new boolean[all.length];
        starts = new int[chains.size() + 1];
        Set<Long> seen = new HashSet<>();
        for (int index = 0; index < chains.size(); index++) {
            int[] chain = chains.get(index);
            starts[index + 1] = starts[index];
            long key = 0;
            for (int k = 0; k < chain.length; k++) {
                int place = starts[index] + k;
                all[place] = chain[k];
                key += keys[chain[k]];
                ends[place] = isSize[k + 1] && seen.add(key);
                starts[index + 1] = ends[place] ? place + 1 : starts[index + 1];
            }
        }
        members = all;
    }

    public static Windows of(Atlas atlas) {
        Graph graph = atlas.graph();
        int half = atlas.size() / 2;
        Growth growth = new Growth(atlas);
        List<int[]> chains = new ArrayList<>();
        // The largest disc round each area: beyond that, another's is much the same.
        int[] largest = new int[atlas.size()];
        Arrays.fill(largest, half);
        for (int area = 0; area < atlas.size() && half > 1; area++) {
            int[] disc = growth.disc(area, largest[area]);
            chains.add(disc);
            for (int rank = 1; rank * CORE < disc.length; rank++) {
                largest[disc[rank]] = Math.min(largest[disc[rank]], rank * CORE);
            }
        }
        return new Windows(graph, chains);
    }

    private static int nextSize(int size, int half) {
        return size < LARGEST_SMALL || size == half ? size + 1 : Math.min(half, (int) (size * GROWTH));
    }
}
