package org.loomap.engine.observation;

import org.loomap.engine.integral.CountLaw;
import org.loomap.engine.numeric.PlainMath;

/** {@code Y ~ Poisson(exposure exp(effect))}. */
public final class Poisson extends ObservationModel {
    @Override
    public double largestCount(double exposure) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean allows(double count, double exposure) {
        return true;
    }

    @Override
    public double possibleExposure(double exposure) {
        return exposure;
    }

    @Override
    public double baselineRate(double pooledRate) {
        return 1;
    }

    @Override
    public double risk(double baselineRate, double effect) {
        return PlainMath.exp(effect);
    }

    @Override
    public double dispersion(double baselineRate) {
        return 1;
    }

    @Override
    public CountLaw law(double count, double exposure) {
        return new PoissonLaw(count);
    }

    @Override
    public double offset(double baselineRate, double exposure) {
        return PlainMath.log(exposure * baselineRate);
    }

    @Override
    public boolean sharesTables() {
        return true;
    }

    @Override
    public TotalLaw total(double total, double[] exposures, double baselineRate) {
        return new PoissonTotal(total, exposures);
    }

    @Override
    public double totalCost() {
        return 1;
    }

    @Override
    public double baselinePredictor(double baselineRate) {
        return 0;
    }

    @Override
    public double cumulant(double exposure, double eta) {
        return exposure * PlainMath.exp(eta);
    }

    @Override
    public void cumulants(
            double[] exposures, double[] effects, double baselinePredictor, double[] out, int from, int to) {
        PlainMath.scaledExps(exposures, effects, out, from, to);
    }

    @Override
    public double fitted(double exposure, double eta, double cumulant) {
        return cumulant;
    }

    @Override
    public double variance(double exposure, double fitted) {
        return fitted;
    }

    @Override
    public double roughPredictor(double count, double exposure, double pooledRate) {
        return PlainMath.log((count + 1) / (exposure + 1 / pooledRate));
    }

    @Override
    public double roughVariance(double count, double exposure) {
        return 1 / (count + 1);
    }

    @Override
    public double mean(double exposure, double odds) {
        return exposure * odds;
    }

    @Override
    public double shareOfNonCases(double mean, double exposure) {
        return 1;
    }
}
