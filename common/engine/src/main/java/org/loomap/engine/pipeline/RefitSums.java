package org.loomap.engine.pipeline;

import org.loomap.engine.estimate.BatchedTails;
import org.loomap.engine.estimate.EffectMixture;
import org.loomap.engine.estimate.LogSum;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.integral.CountTable;
import org.loomap.engine.integral.Integrals;
import org.loomap.engine.numeric.Normal;
import org.loomap.engine.step.Refit;
import org.loomap.engine.step.Tails;

/** Averages a held-out area's integrated p-value over the draws of its refit, and says when there are enough. */
final class RefitSums {
    /** The error is judged from between this many stretches of the chain and twice as many. */
    private static final int STRETCHES = 32;

    /** The standard error wanted, as a share of the smaller tail. */
    private static final double PRECISION = 0.01;

    private static final double LOOSEST_PRECISION = 0.1;

    /** Smaller tails are held at a floor, where every draw agrees. */
    private static final double SMALLEST_TAIL = 1e-300;

    private static final int FEWEST_DRAWS = 1024;

    /** No refit runs longer than this many site updates, unless that is fewer than twice the fewest draws. */
    private static final double MOST_WORK = 6e7;

    /** Under this tail no decision hangs on the digits, and an alert is waiting, so a quarter of the work must do. */
    private static final double EXTREME_TAIL = 1e-9;

    private final int area;
    private final CountTable table;
    private final double offset;
    private final int mostDraws;
    private final Integrals integrals = new Integrals();
    private final BatchedTails tails = new BatchedTails(2 * STRETCHES);
    private final LogSum masses = new LogSum();
    private final EffectMixture effect;
    private int stretchLength;
    private int draws;
    private boolean done;

    RefitSums(Dataset data, int area, int memory) {
        this.area = area;
        this.table = data.family().observations().table(data.observed(area), data.exposure(area));
        this.offset = data.family().observations().offset(data.baselineRate(), data.exposure(area));
        this.effect = new EffectMixture(data.expected(area));
        double columns = data.covariates().size() + 1;
        double workPerSweep = Math.max(data.size(), 50) * (0.8 + columns / 10) + columns * columns * columns / 100;
        this.mostDraws = (int) Math.max(2 * FEWEST_DRAWS, MOST_WORK / workPerSweep);
        this.stretchLength = Math.min(Math.max(FEWEST_DRAWS / STRETCHES, 3 * memory), mostDraws / STRETCHES);
    }

    void add(double mean, double variance) {
        table.integrate(offset + mean, variance, integrals);
        tails.add(draws / stretchLength, integrals.upper(), integrals.lower());
        masses.add(integrals.logMass());
        effect.add(1, mean, variance);
        draws++;
        if (draws % stretchLength == 0 && draws >= STRETCHES * stretchLength) {
            done = draws >= (tails.tails().smaller() < EXTREME_TAIL ? mostDraws / 4 : mostDraws) || isPrecise();
            if (!done && draws == 2 * STRETCHES * stretchLength) {
                tails.joinPairs();
                stretchLength *= 2;
            }
        }
    }

    boolean isDone() {
        return done;
    }

    Refit result() {
        Tails p = tails.tails();
        boolean hasDigits = p.smaller() > SMALLEST_TAIL && standardError() <= LOOSEST_PRECISION * p.smaller();
        return new Refit(
                area, p.upper(), p.lower(), standardError(), masses.logMean(), draws, hasDigits, effect.components());
    }

    private double standardError() {
        return tails.standardError(draws / stretchLength);
    }

    /** Far in a tail the allowance grows, as the same error in z is a larger share of p; but never past a tenth. */
    private boolean isPrecise() {
        double smaller = tails.tails().smaller();
        double z = Normal.quantile(smaller);
        return standardError() <= smaller * Math.min(LOOSEST_PRECISION, PRECISION * Math.max(1, z * z / 4));
    }
}
