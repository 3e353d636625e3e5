package org.loomap.engine.observation;

import org.loomap.engine.integral.CountLaw;
import org.loomap.engine.integral.CountTable;

/**
 * The distribution of a count given its area's effect, with its checks, its integrals and its share of the sampler's
 * loops. Nothing here has a default, so a new kind does not compile until it answers every question.
 *
 * <p>The sampler needs an exponential family: the log-likelihood is {@code count eta - cumulant(eta)}, where eta is the
 * effect plus {@link #baselinePredictor}.
 */
public abstract sealed class ObservationModel implements OddsForm permits Poisson, Binomial {
    ObservationModel() {}

    /** The largest count possible; infinite if there is none. */
    public abstract double largestCount(double exposure);

    /** Whether a whole number of cases can arise from this exposure. */
    public abstract boolean allows(double count, double exposure);

    /** The nearest exposure that could give a count; an area without one may have a stand-in. */
    public abstract double possibleExposure(double exposure);

    /** Cases per unit of exposure at a relative risk of 1, on a map with this many in all. */
    public abstract double baselineRate(double pooledRate);

    /** The relative risk that an effect stands for. */
    public abstract double risk(double baselineRate, double effect);

    /** The variance of a count over its mean, at a relative risk of 1. */
    public abstract double dispersion(double baselineRate);

    /** The count as the integrals see it. */
    public abstract CountLaw law(double count, double exposure);

    /** What to add to an effect to get the predictor of its {@link #law}. */
    public abstract double offset(double baselineRate, double exposure);

    /** Whether all areas with one count share a {@link #table}, so that even a few uses repay it. */
    public abstract boolean sharesTables();

    public final CountTable table(double count, double exposure) {
        return CountTable.of(law(count, exposure));
    }

    /** The total of several areas' counts. */
    public abstract TotalLaw total(double total, double[] exposures, double baselineRate);

    /** The time that a draw of {@link #total} takes for each area, in updates of one effect. It bounds a refit's length. */
    public abstract double totalCost();

    /** The sampler's eta where the effect is 0. */
    public abstract double baselinePredictor(double baselineRate);

    public abstract double cumulant(double exposure, double eta);

    /** The same, to 11 digits, for the effects from {@code from} up to {@code to}. */
    public abstract void cumulants(
            double[] exposures, double[] effects, double baselinePredictor, double[] out, int from, int to);

    /** The mean count: the cumulant's slope. */
    public abstract double fitted(double exposure, double eta, double cumulant);

    /** The variance of a count with this mean: the cumulant's curvature. */
    public abstract double variance(double exposure, double fitted);

    /** Eta as one count alone suggests it, drawn slightly towards the map's rate. Chains start there. */
    public abstract double roughPredictor(double count, double exposure, double pooledRate);

    /** The variance of {@link #roughPredictor}. */
    public abstract double roughVariance(double count, double exposure);
}
