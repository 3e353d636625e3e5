package org.loomap.engine.nowcast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Each area's lulls and the map's, and so the ticks from which its usual delays can be learnt. Immutable. */
final class Lulls {
    /** After so many cycles without reports it is likelier that the disease has gone. */
    private static final int LONGEST = 13;

    private final int cycle;

    /** By area, and last for the map. */
    private final List<List<Lull>> lulls = new ArrayList<>();

    private final long[][] ordinary;

    /** From a tick on. */
    Lulls(Arrivals arrivals, long origin) {
        cycle = arrivals.reporting.weekStart() == null ? 1 : 7;
        long now = arrivals.reporting.asOf();
        // Without delays nothing is held back: a day without cases just had none.
        double[] ofMap = new double[arrivals.reporting.hasDelays() ? (int) Math.max(0, now + 1 - origin) : 0];
        double[] came = new double[ofMap.length];
        for (int area = 0; area < arrivals.areas; area++) {
            Arrays.fill(came, 0);
            arrivals.visit(area, 0, (period, delay, cases) -> {
                long tick = arrivals.start(period) + delay - origin;
                if (tick >= 0 && tick < came.length && cases > 0) {
                    came[(int) tick] += cases;
                    ofMap[(int) tick] += cases;
                }
            });
            lulls.add(Lull.in(came, origin, cycle));
        }
        lulls.add(Lull.in(ofMap, origin, cycle));
        List<Lull> shared = new ArrayList<>(lulls.get(arrivals.areas));
        shared.addAll(Lull.between(arrivals.reporting.deliveries(), cycle));
        ordinary = new long[arrivals.areas][];
        Arrays.setAll(ordinary, area -> outside(shared, lulls.get(area), arrivals.firstSeen, now, cycle));
    }

    /** The lull that an area is in at a tick, or with the number of areas the map. */
    @Nullable
    Lull at(int row, long tick) {
        return lulls.get(row).stream()
                .filter(lull ->
                        lull.first() <= tick && tick <= Math.min(lull.last(), lull.first() + (long) LONGEST * cycle))
                .findFirst()
                .orElse(null);
    }

    /** The first and last tick of each run in which an area reported as usual, in turn. Not to be changed. */
    long[] ordinary(int area) {
        return ordinary[area];
    }

    /** What a lull held back takes up to a cycle to come. */
    private static long[] outside(List<Lull> shared, List<Lull> own, long firstSeen, long now, int cycle) {
        List<Lull> all = new ArrayList<>(shared);
        all.addAll(own);
        all.sort(Comparator.comparingLong(Lull::first));
        long[] runs = new long[2 * all.size() + 2];
        int filled = 0;
        long first = firstSeen + 1;
        for (Lull lull : all) {
            runs[filled++] = first;
            runs[filled++] = lull.first() - 1;
            first = Math.max(first, lull.last() + cycle + 1);
        }
        runs[filled++] = first;
        runs[filled] = now;
        return runs;
    }
}
