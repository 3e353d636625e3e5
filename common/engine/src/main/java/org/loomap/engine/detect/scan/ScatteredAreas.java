package org.loomap.engine.detect.scan;

import java.util.Arrays;
import org.loomap.engine.numeric.PlainMath;

/**
 * An outbreak in areas that may lie anywhere, as from a food that is sold widely. Each area is raised with some chance,
 * and the score is the likelihood ratio of that mixture: the sum over all subsets, as in Neill's (2011) fast subset sums.
 */
final class ScatteredAreas {
    /** The risks that are tried, from what shows among many cases to what shows among few. */
    private static final double[] RISKS = {1.8, 3.5, 10};

    /** An area is raised with this chance, or on a large map with what makes for so many areas. */
    private static final double CHANCE = 0.12;

    private static final double MOST_AREAS = 16;

    /** Added to the log of the ratio, which is negative on most quiet maps, so that it is positive like other scores. */
    private static final double HEAD_START = 5;

    /** An area is named from these odds of being raised on. They are under even, as a missed place costs more. */
    private static final double MEMBER = 0.6;

    /** No area multiplies the ratio by more: a lone outbreak makes no pattern. */
    private static final double CAP = 10;

    /** So many factors cannot overflow. */
    private static final int FACTORS_AT_ONCE = 128;

    private final double chance;
    private final double[] chances;
    private final double[] counts;
    private final double[] support;
    private final double[] raised;
    private final int[] members;

    ScatteredAreas(int areas) {
        chance = Math.min(CHANCE, MOST_AREAS / areas);
        chances = new double[areas];
        Arrays.fill(chances, chance);
        counts = new double[areas];
        support = new double[areas];
        raised = new double[areas];
        members = new int[areas];
    }

    void search(Scan scan, Excess map, int duration) {
        Arrays.setAll(counts, map::asPoisson);
        for (double risk : RISKS) {
            double logRisk = PlainMath.log(risk);
            for (int area = 0; area < support.length; area++) {
                support[area] = counts[area] * logRisk - map.mean[area] * (risk - 1);
            }
            PlainMath.scaledExps(chances, support, raised, 0, support.length);
            double score = HEAD_START;
            for (int from = 0; from < raised.length; from += FACTORS_AT_ONCE) {
                double product = 1;
                for (int area = from; area < Math.min(raised.length, from + FACTORS_AT_ONCE); area++) {
                    product *= Math.min(CAP, 1 - chance + raised[area]);
                }
                score += PlainMath.log(product);
            }
            if (score > scan.floor(Shape.SCATTERED)) {
                double limit = Math.min(MEMBER * (1 - chance), secondHighest());
                int count = 0;
                for (int area = 0; area < raised.length; area++) {
                    if (raised[area] >= limit && map.surplus[area] > 0) {
                        members[count++] = area;
                    }
                }
                if (count > 1) {
                    scan.offer(Shape.SCATTERED, duration, members, 0, count, score);
                }
            }
        }
    }

    private double secondHighest() {
        double first = 0;
        double second = 0;
        for (double value : raised) {
            second = Math.max(second, Math.min(first, value));
            first = Math.max(first, value);
        }
        return second;
    }
}
