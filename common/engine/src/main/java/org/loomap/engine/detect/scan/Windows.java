package org.loomap.engine.detect.scan;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.numeric.PlainMath;

/**
 * The connected sets of areas that are searched, each with its prior weight. They are stored as chains: a window is the
 * beginning of a chain, so that one pass along it adds up all of its windows. Immutable.
 */
public final class Windows {
    /** The sizes of windows. A signal's outline is refined afterwards, so the steps can be coarse. */
    private static final int[] SIZES = {1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 19, 24, 30};

    /** Larger windows overlap so much that only some areas need be their centre. */
    private static final int LARGEST_ROUND_EVERY_AREA = 12;

    private static final int LARGEST_FROM_AN_EDGE = 6;
    private static final double SHARE_OF_SINGLE_AREAS = 0.5;

    final int[] members;

    /** Chain k is from {@code starts[k]} up to {@code starts[k + 1]}. */
    final int[] starts;

    /** Of the window that ends at a member; minus infinity if none does, or another chain has the same. */
    final double[] logWeights;

    private Windows(int[] members, int[] starts, double[] logWeights) {
        this.members = members;
        this.starts = starts;
        this.logWeights = logWeights;
    }

    /** Discs round each area, and from each pair of neighbours the sets that share the most borders. */
    public static Windows of(Atlas atlas) {
        Graph graph = atlas.graph();
        int largest = Math.max(1, Math.min(SIZES[SIZES.length - 1], atlas.size() / 3));
        Growth growth = new Growth(atlas);
        int[][] chains = new int[atlas.size() + graph.edges()][];
        int count = 0;
        boolean[] nearLargeCentre = new boolean[atlas.size()];
        for (int area = 0; area < atlas.size(); area++) {
            int[] chain =
                    growth.disc(area, nearLargeCentre[area] ? Math.min(largest, LARGEST_ROUND_EVERY_AREA) : largest);
            for (int k = 0; chain.length > LARGEST_ROUND_EVERY_AREA && k < graph.degree(area); k++) {
                nearLargeCentre[graph.neighbour(area, k)] = true;
            }
            chains[count++] = chain;
        }
        for (int area = 0; area < atlas.size() && largest > 1; area++) {
            for (int k = 0; k < graph.degree(area) && graph.neighbour(area, k) < area; k++) {
                chains[count++] = growth.patch(area, graph.neighbour(area, k), Math.min(largest, LARGEST_FROM_AN_EDGE));
            }
        }
        return weighted(Arrays.copyOf(chains, count), atlas.size());
    }

    private static Windows weighted(int[][] chains, int areas) {
        int total = 0;
        for (int[] chain : chains) {
            total += chain.length;
        }
        long[] keys = new long[areas];
        SplitMix64 random = new SplitMix64(1L);
        Arrays.setAll(keys, area -> random.next());
        int[] members = new int[total];
        int[] sizeClass = new int[total];
        int[] starts = new int[chains.length + 1];
        int[] inClass = new int[SIZES.length];
        Set<Long> seen = new HashSet<>();
        for (int index = 0; index < chains.length; index++) {
            int end = starts[index];
            long key = 0;
            for (int k = 0; k < chains[index].length; k++) {
                int place = starts[index] + k;
                members[place] = chains[index][k];
                key += keys[members[place]];
                int size = Arrays.binarySearch(SIZES, k + 1);
                sizeClass[place] = size >= 0 && seen.add(key) ? size : -1;
                if (sizeClass[place] >= 0) {
                    inClass[size]++;
                    end = place + 1;
                }
            }
            starts[index + 1] = end;
        }
        double[] logWeights = new double[starts[chains.length]];
        double[] ofClass = classWeights(inClass);
        Arrays.setAll(logWeights, place -> sizeClass[place] < 0 ? Double.NEGATIVE_INFINITY : ofClass[sizeClass[place]]);
        return new Windows(Arrays.copyOf(members, logWeights.length), starts, logWeights);
    }

    /** The log weight of one window of each size. Sizes share the clusters' weight equally, but large ones get less. */
    private static double[] classWeights(int[] inClass) {
        double[] shares = new double[SIZES.length];
        double sum = 0;
        for (int size = 1; size < SIZES.length; size++) {
            shares[size] = inClass[size] == 0 ? 0 : Math.min(1, (double) LARGEST_FROM_AN_EDGE / SIZES[size]);
            sum += shares[size];
        }
        double[] logWeights = new double[SIZES.length];
        logWeights[0] = PlainMath.log((sum > 0 ? SHARE_OF_SINGLE_AREAS : 1) / inClass[0]);
        for (int size = 1; size < SIZES.length && inClass[size] > 0; size++) {
            logWeights[size] = PlainMath.log((1 - SHARE_OF_SINGLE_AREAS) * shares[size] / sum / inClass[size]);
        }
        return logWeights;
    }
}
