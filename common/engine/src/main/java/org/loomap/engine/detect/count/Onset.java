package org.loomap.engine.detect.count;

import java.util.function.IntFunction;

/** When an excess began, and whether it still lasts. Counts here are weighted to vary as Poisson's do. */
public final class Onset {
    /** An excess is over if its last periods are this much likelier without it, on the log scale. */
    private static final double OVER = 1;

    /** What each period must add to be counted in, so that one with nothing to say is not. */
    private static final double COST_OF_A_PERIOD = 0.3;

    /** Periods that speak this much against an excess part it from an earlier one. */
    private static final double BREAK = 2;

    private Onset() {}

    public static boolean isOver(double lastCases, double lastMean, double risk) {
        return Surprise.support(lastCases, lastMean, risk) < -OVER;
    }

    /**
     * The change point of Page's cumulative sum, run backwards: the period from which this risk best explains the counts.
     * It has cases, and is never the history's first, with which the others are compared.
     *
     * @param found the first of the periods in which the excess was found; no lull after it is a break
     * @param counts each period's cases, with their mean as the size
     */
    public static int of(int tested, int found, IntFunction<Tally> counts, double risk) {
        int since = tested;
        double sum = 0;
        double best = counts.apply(tested).cases() > 0 ? 0 : Double.NEGATIVE_INFINITY;
        for (int period = tested - 1; period > 0 && (period >= found || sum > best - BREAK); period--) {
            Tally tally = counts.apply(period);
            sum += Surprise.support(tally.cases(), tally.size(), risk) - COST_OF_A_PERIOD;
            if (sum > best && tally.cases() > 0) {
                best = sum;
                since = period;
            }
        }
        return since;
    }
}
