package org.loomap.engine.sampler;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.sparse.Dependence;
import org.loomap.engine.sparse.Factor;

/**
 * Moves rho together with the effects, holding the standardised field still. Given the field, rho is known to about one over
 * the root of the number of areas, so where the counts say little it would take that many sweeps to cross its range. This
 * move costs two Cholesky factors, and is made only where it gains more than that.
 *
 * <p>An area with most of a rare disease's cases lies many standard deviations out. That is likelier near either end of rho's
 * range, where variances are larger, so the posterior has two modes. The move then keeps that area as far out as it is, and
 * half the time tries the other end.
 */
final class DependenceMove {
    /** The multiplications of a factor that take as long as half of one site's share of a sweep. */
    private static final double FACTOR_WORK_PER_SITE = 20;

    /** The gain is in distance moved for the time taken, over that of the usual move. */
    private static final double LEAST_GAIN = 2;

    private static final double GAIN_FOR_EVERY_TURN = 6;

    /** In sweeps. On a small map, that is often enough for rho to be no slower than the other parameters. */
    private static final int LEAST_PERIOD = 6;

    private final MarkovStructure structure;
    private final Dependence dependence;
    private final ChainState state;
    private final Sites sites;
    private final double costInSweeps;
    private final OptionalInt outlier;
    private @Nullable Factor factor;
    private double sweepsSinceTurn;

    DependenceMove(MarkovStructure structure, Dependence dependence, ChainState state) {
        this.structure = structure;
        this.dependence = dependence;
        this.state = state;
        this.sites = state.sites;
        this.costInSweeps = 2 + dependence.workOfAFactor() / state.design.size / FACTOR_WORK_PER_SITE;
        this.outlier = siteWithMostOfFewCases(state.design);
    }

    /**
     * Returns rho's logit after the move, which may have changed the effects and the intercept. Whether and how far it moves
     * depends on the scale, which it leaves alone.
     */
    double move(double logit, double scale) {
        if (++sweepsSinceTurn < Math.max(LEAST_PERIOD, costInSweeps / 2)) {
            return logit;
        }
        sweepsSinceTurn = 0;
        double pinned = effectsPinned(scale);
        double gain = state.design.size / (pinned + 1) / costInSweeps;
        if (gain < LEAST_GAIN || state.noise.uniform() * GAIN_FOR_EVERY_TURN > gain) {
            return logit;
        }
        double next = outlier.isPresent() && state.noise.uniform() < 0.5
                ? state.noise.normal() - logit
                : logit + 6 / Math.sqrt(pinned + 8) * PlainMath.exp(0.7 * state.noise.normal()) * state.noise.normal();
        if (factor == null) {
            factor = dependence.newFactor();
        }
        double[] weighted = sites.proposed.effect;
        Loops.subtract(sites.now.effect, state.trend, weighted);
        Loops.multiply(structure.weights, weighted, weighted);
        return Math.abs(next) < Dependence.LOGIT_LIMIT
                        && dependence.carry(weighted, logit, next, outlier, factor)
                        && offer(weighted, Dependence.logPrior(next) - Dependence.logPrior(logit))
                ? next
                : logit;
    }

    private static OptionalInt siteWithMostOfFewCases(Design design) {
        Dataset data = design.data;
        if (!Sampler.hasFewCases(data)) {
            return OptionalInt.empty();
        }
        double cases = IntStream.range(0, data.size())
                .mapToDouble(data::least)
                .filter(count -> count > 0)
                .sum();
        return IntStream.range(0, design.size)
                .filter(site -> 2 * data.least(design.areaOfSite[site]) > cases)
                .findAny();
    }

    /** About how many of the effects the counts, and not the prior, decide. */
    private double effectsPinned(double scale) {
        double sum = 0;
        for (int site = 0; site < state.design.size; site++) {
            double sd = scale / structure.weights[site];
            double share = sd < 1 ? sites.information[site] * sd * sd : sites.information[site];
            sum += share < 1 ? share : 1;
        }
        return sum;
    }

    private boolean offer(double[] weighted, double logPriorRatio) {
        for (int site = 0; site < state.design.size; site++) {
            sites.proposed.effect[site] = state.trend[site] + weighted[site] / structure.weights[site];
        }
        double shift = sites.keepTheTotal();
        double ofIntercept = -state.coefficientPrecision * shift * (state.coefficients[0] + 0.5 * shift);
        if (!state.noise.accepts(sites.evaluateProposed() + logPriorRatio + ofIntercept)) {
            return false;
        }
        sites.acceptProposed();
        state.coefficients[0] += shift;
        state.refreshTrend();
        return true;
    }
}
