package org.loomap.engine.detect;

import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.level.Tally;
import org.loomap.engine.detect.scan.Outbreak;

/** When an outbreak began: the period from which its rise best explains the counts. */
final class Onset {
    /** What a period must add, in log likelihood, to be counted in. */
    private static final double COST_OF_A_PERIOD = 0.3;

    /** And what it costs to reach back beyond the periods in which the outbreak was found. */
    private static final double COST_OF_REACHING_BACK = 1;

    private static final double HOPELESS = 6;

    private Onset() {}

    static int of(Outbreak outbreak, History history, Usual usual) {
        int since = history.tested();
        double sum = 0;
        double best = 0;
        boolean hasCases = usual.tally(since, outbreak.areas()).count() > 0;
        // The first period is what the others are compared with.
        for (int period = since - 1; period > 0 && (period >= outbreak.first() || sum > best - HOPELESS); period--) {
            Tally tally = usual.tally(period, outbreak.areas());
            sum -= COST_OF_A_PERIOD + (period == outbreak.first() - 1 ? COST_OF_REACHING_BACK : 0);
            if (tally.cells() > 0) {
                double logOdds = tally.logOdds(history.model);
                double variance = usual.variance(period, outbreak.areas());
                sum += history.model.surprise(tally.count(), tally.size(), logOdds, variance)
                        - history.model.surprise(tally.count(), tally.size(), logOdds + outbreak.rise(), variance);
            }
            if (tally.count() > 0 && (sum > best || !hasCases)) {
                best = sum;
                since = period;
                hasCases = true;
            }
        }
        return since;
    }
}
