package org.loomap.engine.detect.baseline;

import java.util.ArrayList;
import java.util.List;
import org.loomap.engine.detect.baseline.Residuals.Moment;
import org.loomap.engine.detect.fit.Sums;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.numeric.PlainMath;

/**
 * How far ordinary variation takes an area from what its past predicts, in space and in time. It is read from the
 * variogram, averaged over the ways of {@link Lingering} that fit it. Variances are relative ones, of the odds.
 */
final class Variation {
    private static final int[] LAGS = {1, 2, 3, 5, 7, 12, 20, 35, 60, 100};
    private static final double[] SHARES = {0.3, 0.6, 0.85, 1};
    private static final double[] AUTOCORRELATIONS = {0.35, 0.6, 0.8, 0.92, 0.98};

    /** The variance of the tested period's error. */
    final Moment variance;

    /** The covariance of the recent periods' errors, relative to that variance. */
    final double[][] errors;

    /** Of neighbours within a period. */
    final Moment correlation;

    private final List<Lingering> ways = new ArrayList<>(List.of(Lingering.NONE));
    private final double[] posterior;
    private final List<Integer> lags = new ArrayList<>();
    private final List<Moment> variogram = new ArrayList<>();

    Variation(Rates rates, Graph graph) {
        History history = rates.history;
        Residuals residuals = new Residuals(rates);
        measure(residuals);
        double[] weights = periodWeights(rates);
        int recent = history.periods() - history.past;

        for (double share : SHARES) {
            for (double autocorrelation : AUTOCORRELATIONS) {
                ways.add(new Lingering(share, autocorrelation));
            }
        }
        double[][][] covariances = new double[ways.size()][][];
        Scale[] scales = new Scale[ways.size()];
        posterior = new double[ways.size()];
        for (int way = 0; way < posterior.length; way++) {
            covariances[way] = ways.get(way).errorCovariance(history, weights);
            scales[way] = scale(ways.get(way), covariances[way][recent - 1][recent - 1]);
            // No lingering at all has half the prior weight.
            posterior[way] = scales[way].logLikelihood() + (way == 0 ? PlainMath.log(ways.size() - 1) : 0);
        }
        Sums.normalise(posterior);

        errors = new double[recent][recent];
        double mean = 0;
        double square = 0;
        double[] fitted = new double[lags.size()];
        for (int way = 0; way < posterior.length; way++) {
            for (int row = 0; row < recent; row++) {
                for (int column = 0; column < recent; column++) {
                    errors[row][column] +=
                            posterior[way] * covariances[way][row][column] / covariances[way][recent - 1][recent - 1];
                }
            }
            for (int k = 0; k < fitted.length; k++) {
                fitted[k] += posterior[way]
                        * scales[way].value()
                        * (1 - ways.get(way).correlation(lags.get(k)))
                        / covariances[way][recent - 1][recent - 1];
            }
            mean += posterior[way] * scales[way].value();
            square += posterior[way] * (scales[way].value() * scales[way].value() + scales[way].variance());
        }
        variance = variogram.isEmpty()
                ? new Moment(0, 0, 0)
                : new Moment(mean, 1 / (square - mean * mean), variogram.get(0).terms());
        correlation = correlation(residuals, graph, fitted);
    }

    /** The variogram at its lowest, plus that estimate's error: what one wild count can raise the least. */
    double calmest() {
        double calmest = Double.POSITIVE_INFINITY;
        for (Moment moment : variogram) {
            calmest = Math.min(calmest, Math.max(0, moment.value()) + 1 / Math.sqrt(moment.precision()));
        }
        return calmest;
    }

    /** How many times the variance of an area's sum over so many periods exceeds that of independent ones. */
    double inflationOver(int periods) {
        double inflation = 1;
        for (int way = 1; way < posterior.length; way++) {
            double correlation = ways.get(way).share();
            for (int lag = 1; lag < periods; lag++) {
                correlation *= ways.get(way).autocorrelation();
                inflation += 2 * posterior[way] * correlation * (periods - lag) / periods;
            }
        }
        return inflation;
    }

    private void measure(Residuals residuals) {
        double guess = 0.04;
        for (int lag : LAGS) {
            Moment moment = residuals.semivariance(lag, guess);
            if (moment.precision() > 0 && variogram.isEmpty()) {
                guess = Math.max(0, moment.value()) + 1 / Math.sqrt(moment.precision());
                moment = residuals.semivariance(lag, guess);
                guess = Math.max(0, moment.value()) + 1 / Math.sqrt(moment.precision());
                moment = residuals.semivariance(lag, guess);
            }
            if (moment.precision() > 0) {
                lags.add(lag);
                variogram.add(moment);
            }
        }
    }

    private static double[] periodWeights(Rates rates) {
        double[] weights = new double[rates.history.past];
        for (int period = 0; period < weights.length; period++) {
            double cases = 1e-9;
            for (int area = 0; area < rates.history.areas(); area++) {
                cases += rates.used[period][area] ? rates.history.count[period][area] : 0;
            }
            weights[period] = PlainMath.log(cases);
        }
        Sums.normalise(weights);
        return weights;
    }

    private record Scale(double value, double variance, double logLikelihood) {}

    /**
     * Scales one way's variogram to the measured one by generalised least squares. Each lag's estimate is the variance,
     * whose error all lags share, less a covariance with an error of its own.
     */
    private Scale scale(Lingering way, double errorVariance) {
        if (variogram.isEmpty()) {
            return new Scale(0, 0, 0);
        }
        double[] shape = new double[lags.size()];
        double[] measured = new double[lags.size()];
        for (int k = 0; k < shape.length; k++) {
            shape[k] = (1 - way.correlation(lags.get(k))) / errorVariance;
            measured[k] = variogram.get(k).value();
        }
        double precision = product(shape, shape);
        double value = product(shape, measured) / precision;
        double possible = Math.max(0, value);
        double misfit = precision * possible * (possible - 2 * value);
        return new Scale(value, 1 / precision, -(misfit + PlainMath.log(precision)) / 2);
    }

    /** The two vectors with the inverse of the variogram's sampling covariance between them. */
    private double product(double[] first, double[] second) {
        double both = 0;
        double ofFirst = 0;
        double ofSecond = 0;
        double total = variogram.get(0).precision();
        for (int k = 0; k < first.length; k++) {
            double precision = 2 * variogram.get(k).precision();
            both += precision * first[k] * second[k];
            ofFirst += precision * first[k];
            ofSecond += precision * second[k];
            total += precision;
        }
        return both - ofFirst * ofSecond / total;
    }

    /** Measured at the lag where the fitted variogram stands clearest of the noise. */
    private Moment correlation(Residuals residuals, Graph graph, double[] fitted) {
        int best = -1;
        double clearest = 0;
        for (int k = 0; k < fitted.length; k++) {
            double clarity = fitted[k] * Math.sqrt(variogram.get(k).precision());
            if (clarity > clearest) {
                best = k;
                clearest = clarity;
            }
        }
        if (best < 0) {
            return new Moment(0, 0, 0);
        }
        double scale = fitted[best];
        Moment covariance = residuals.neighbourCovariance(graph, lags.get(best), scale);
        // Each period is in two differences, and each area in several pairs.
        return new Moment(covariance.value() / scale, covariance.precision() * scale * scale / 2, covariance.terms());
    }
}
