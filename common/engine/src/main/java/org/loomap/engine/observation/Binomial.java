package org.loomap.engine.observation;

import org.loomap.engine.integral.CountLaw;
import org.loomap.engine.numeric.PlainMath;

/** {@code Y ~ Binomial(exposure, p)}, where the effect is the log odds ratio of p to the pooled proportion. */
public final class Binomial extends ObservationModel {
    @Override
    public double largestCount(double exposure) {
        return exposure;
    }

    @Override
    public boolean allows(double count, double exposure) {
        return count <= exposure && exposure == Math.rint(exposure);
    }

    @Override
    public double possibleExposure(double exposure) {
        return Math.max(1, Math.rint(exposure));
    }

    @Override
    public double baselineRate(double pooledRate) {
        return pooledRate;
    }

    @Override
    public double risk(double baselineRate, double effect) {
        double ratio = PlainMath.exp(effect);
        return ratio / (1 - baselineRate + baselineRate * ratio);
    }

    @Override
    public double dispersion(double baselineRate) {
        return 1 - baselineRate;
    }

    @Override
    public CountLaw law(double count, double exposure) {
        return new BinomialLaw(count, exposure);
    }

    @Override
    public double offset(double baselineRate, double exposure) {
        return baselinePredictor(baselineRate);
    }

    @Override
    public boolean sharesTables() {
        return false;
    }

    @Override
    public TotalLaw total(double total, double[] exposures, double baselineRate) {
        return new BinomialTotal(total, exposures, baselinePredictor(baselineRate));
    }

    @Override
    public double totalCost() {
        return 50;
    }

    @Override
    public double baselinePredictor(double baselineRate) {
        return PlainMath.log(baselineRate / (1 - baselineRate));
    }

    @Override
    public double cumulant(double exposure, double eta) {
        return exposure * (PlainMath.log(PlainMath.exp(-Math.abs(eta)) + 1) + (eta > 0 ? eta : 0));
    }

    @Override
    public void cumulants(
            double[] exposures, double[] effects, double baselinePredictor, double[] out, int from, int to) {
        for (int k = from; k < to; k++) {
            out[k] = cumulant(exposures[k], effects[k] + baselinePredictor);
        }
    }

    @Override
    public double fitted(double exposure, double eta, double cumulant) {
        return exposure / (PlainMath.exp(-eta) + 1);
    }

    @Override
    public double variance(double exposure, double fitted) {
        return exposure > 0 ? fitted * (1 - fitted / exposure) : fitted;
    }

    @Override
    public double roughPredictor(double count, double exposure, double pooledRate) {
        return PlainMath.log((count + 2 * pooledRate) / (exposure - count + 1 + 1 - 2 * pooledRate));
    }

    @Override
    public double roughVariance(double count, double exposure) {
        return 1 / (count + 1) + 1 / (exposure - count + 1);
    }

    @Override
    public double mean(double exposure, double odds) {
        return exposure * odds / (1 + odds);
    }

    @Override
    public double shareOfNonCases(double mean, double exposure) {
        return Math.max(1e-15, 1 - mean / exposure);
    }
}
