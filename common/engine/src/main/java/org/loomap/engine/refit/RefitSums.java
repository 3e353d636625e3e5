package org.loomap.engine.refit;

import java.util.List;
import org.loomap.engine.diagnostic.SplitChains;
import org.loomap.engine.estimate.BatchedTails;
import org.loomap.engine.numeric.Normal;
import org.loomap.engine.result.Predictive;
import org.loomap.engine.step.Question;
import org.loomap.engine.step.Refit;
import org.loomap.engine.step.Tails;

/** Averages the tails of what is left out over the draws of its refit, checks the chain, and says when to stop. */
final class RefitSums {
    /** The chain is held as sums over between half this many stretches and this many. Also the fewest draws. */
    private static final int STRETCHES = 1024;

    private static final int FEWEST_AVERAGED_DRAWS = 448;
    private static final int STRETCHES_BETWEEN_CHECKS = 64;

    /** Draws for each sweep of the full fit's memory: before the first check, and at least before the cap. */
    private static final int FEWEST_PER_MEMORY = 96;

    private static final int CAP_PER_MEMORY = 20;

    /** The standard error wanted, as a share of the smaller tail. */
    private static final double PRECISION = 0.01;

    private static final double LOOSEST_PRECISION = 0.1;

    /** Smaller tails are held at a floor, where every draw agrees. */
    private static final double SMALLEST_TAIL = 1e-300;

    /** For the quarters of one chain: looser than the fit's limits, since one mean is all that is estimated. */
    private static final double LARGEST_RHAT = 1.05;

    private static final double LEAST_ESS = 100;

    /** The cap on a refit, in updates of one effect. */
    private static final double MOST_WORK = 6e7;

    /** Under this tail no decision hangs on the digits, and an alert is waiting, so a quarter of the work must do. */
    private static final double EXTREME_TAIL = 1e-9;

    /** The same holds under this tail, if even the whole cap would leave its digits unsure. */
    private static final double SMALL_TAIL = 1e-7;

    private final BatchedTails tails = new BatchedTails(STRETCHES);
    private final int fewestDraws;
    private final int mostDraws;
    private final double smallestThatMatters;
    private int stretchLength = 1;
    private int draws;
    private double standardError;
    private boolean converged;
    private boolean done;

    /**
     * @param workPerDraw in updates of one effect
     * @param averaged whether each draw is an average that has about half the variance, so that fewer will do
     * @param smallestThatMatters if above 0, only the side of a limit at least this large is asked, so less will do
     */
    RefitSums(int memory, double workPerDraw, boolean averaged, double smallestThatMatters) {
        this.mostDraws = (int) Math.max(Math.max(2 * STRETCHES, CAP_PER_MEMORY * memory), MOST_WORK / workPerDraw);
        int perMemory = smallestThatMatters > 0 ? FEWEST_PER_MEMORY / 2 : FEWEST_PER_MEMORY;
        this.fewestDraws =
                Math.min(mostDraws, Math.max(averaged ? FEWEST_AVERAGED_DRAWS : STRETCHES, perMemory * memory));
        this.smallestThatMatters = smallestThatMatters;
    }

    void add(double upper, double lower) {
        tails.add(draws++ / stretchLength, upper, lower);
        if (draws >= fewestDraws && draws % (STRETCHES_BETWEEN_CHECKS * stretchLength) == 0) {
            check(draws / stretchLength);
        }
        if (!done && draws == STRETCHES * stretchLength) {
            tails.joinPairs();
            stretchLength *= 2;
        }
    }

    boolean isDone() {
        return done;
    }

    Refit result(Question question, int subject, double logPred, double predicted, List<Predictive.Component> effect) {
        Tails p = tails.tails();
        boolean precise = p.smaller() > SMALLEST_TAIL && standardError <= LOOSEST_PRECISION * p.smaller();
        return new Refit(question, subject, p, standardError, logPred, predicted, draws, precise, converged, effect);
    }

    private void check(int filled) {
        double smaller = tails.tails().smaller();
        standardError = tails.standardErrorOfOneChain(filled);
        boolean outOfReach = standardError * Math.sqrt((double) draws / mostDraws) > LOOSEST_PRECISION * smaller;
        boolean pointless = smaller < EXTREME_TAIL || (smaller < SMALL_TAIL && outOfReach);
        boolean capped = draws >= (pointless ? Math.max(fewestDraws, mostDraws / 4) : mostDraws);
        if (capped || standardError <= allowedError(smaller)) {
            SplitChains.Diagnosis quarters = new SplitChains(2, filled / 2).diagnose(tails.logOdds(filled));
            converged = quarters.rhat() <= LARGEST_RHAT && quarters.essBulk() >= LEAST_ESS;
            done = capped || converged || smaller <= SMALLEST_TAIL;
        }
    }

    /** Far in a tail the allowance grows, as the same error in z is a larger share of p; but never past a tenth. */
    private double allowedError(double smaller) {
        if (smallestThatMatters > 0) {
            return LOOSEST_PRECISION / 2 * Math.max(smaller, smallestThatMatters);
        }
        double z = Normal.quantile(smaller);
        return smaller * Math.min(LOOSEST_PRECISION, PRECISION * Math.max(1, z * z / 4));
    }
}
