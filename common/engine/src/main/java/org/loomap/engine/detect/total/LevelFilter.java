package org.loomap.engine.detect.total;

import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.count.Forecast;
import org.loomap.engine.detect.count.Surprise;
import org.loomap.engine.detect.count.Tally;
import org.loomap.engine.numeric.PlainMath;

/**
 * A Kalman filter for the log of the map's level: a random walk, the calendar's effects, and noise. Each period's tally
 * is a Poisson count, as in the dynamic generalised linear models of West, Harrison and Migon (1985).
 */
final class LevelFilter {
    /** Standard deviations on the log scale: of a step of the walk, of a period's own noise, and of the season's prior. */
    record Scales(double drift, double noise, double amplitude) {}

    /** The deviance of three standard deviations, beyond which a period is an outlier. */
    private static final double OUTLIER = 4.5;

    private final History history;
    private final Calendar calendar;
    private final Tally[] tallies;
    private final Scales scales;
    private final double[] mean;
    private final double[][] covariance;
    private final double[] gain;

    /** The next period to learn from. The state is that before it. */
    private int next;

    private int run;
    private double logLikelihood;

    LevelFilter(History history, Calendar calendar, Tally[] tallies, double level, Scales scales) {
        this.history = history;
        this.calendar = calendar;
        this.tallies = tallies;
        this.scales = scales;
        mean = new double[calendar.size()];
        covariance = new double[mean.length][mean.length];
        gain = new double[mean.length];
        mean[0] = PlainMath.log(level);
        for (int column = 0; column < mean.length; column++) {
            covariance[column][column] = calendar.priorVariance(column, scales.amplitude());
        }
    }

    /** Learns from the periods before this one that it has not yet seen. */
    LevelFilter until(int period) {
        for (; next < period; next++) {
            if (tallies[next].size() > 0) {
                learn(tallies[next], calendar.rows[next]);
            }
            covariance[0][0] += driftVariance(next, next + 1);
        }
        return this;
    }

    double logLikelihood() {
        return logLikelihood;
    }

    /** For the next period or a later one. */
    Forecast forecast(int period) {
        double[] row = calendar.rows[period];
        return new Forecast(PlainMath.exp(dot(row, mean)), variance(row) + driftVariance(next, period) + noise(period));
    }

    /** For the sum of the next periods, which have these sizes. Its median is in cases. */
    Forecast forecastOfSum(double[] sizes) {
        double[] medians = new double[sizes.length];
        double total = 0;
        for (int k = 0; k < sizes.length; k++) {
            medians[k] = sizes[k] * PlainMath.exp(dot(calendar.rows[next + k], mean));
            total += medians[k];
        }
        double[] row = new double[mean.length];
        double variance = 0;
        double later = 1;
        for (int k = 0; k < sizes.length && total > 0; k++) {
            double share = medians[k] / total;
            for (int column = 0; column < row.length; column++) {
                row[column] += share * calendar.rows[next + k][column];
            }
            variance += share * share * noise(next + k)
                    + (k == 0 ? 0 : later * later * driftVariance(next + k - 1, next + k));
            later -= share;
        }
        return new Forecast(total, variance + variance(row));
    }

    /** The factor of the period's season, holidays and weekday. */
    double season(int period) {
        double[] row = calendar.rows[period];
        return PlainMath.exp(dot(row, mean) - row[0] * mean[0] - row[1] * mean[1]);
    }

    private void learn(Tally tally, double[] row) {
        double variance = variance(row) + noise(next);
        double median = tally.size() * PlainMath.exp(dot(row, mean));
        Surprise surprise = Surprise.of(tally.cases(), median, variance);
        double information = median * PlainMath.exp(surprise.shift());
        double beyond = Math.max(1, surprise.deviance() / OUTLIER);
        logLikelihood -= Math.min(surprise.deviance(), OUTLIER)
                + PlainMath.log(beyond * beyond * (1 + variance * information)) / 2;
        run = beyond > 1 && surprise.shift() > 0 ? run + 1 : 0;
        if (run > history.patience()) {
            run = 0;
            covariance[0][0] += surprise.shift() * surprise.shift();
            learn(tally, row);
            return;
        }
        // A far rise is an outbreak and teaches less the higher it is; a far fall teaches as much as one at the limit.
        double weight = 1 / (surprise.shift() > 0 ? beyond : Math.sqrt(beyond));
        double shrinkage = weight * information / (1 + variance * information);
        for (int column = 0; column < mean.length; column++) {
            mean[column] += weight * gain[column] * surprise.shift() / variance;
            double scaled = shrinkage * gain[column];
            double[] line = covariance[column];
            for (int other = 0; other < line.length; other++) {
                line[other] -= scaled * gain[other];
            }
        }
    }

    /** Leaves the covariance of the state with this sum in {@link #gain}. */
    private double variance(double[] row) {
        for (int column = 0; column < gain.length; column++) {
            gain[column] = dot(covariance[column], row);
        }
        return Math.max(0, dot(gain, row));
    }

    private double noise(int period) {
        return scales.noise() * scales.noise() + history.doubt(period);
    }

    private double driftVariance(int from, int to) {
        return scales.drift() * scales.drift() * (double) (history.step(to) - history.step(from));
    }

    private static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int k = 0; k < first.length; k++) {
            sum += first[k] * second[k];
        }
        return sum;
    }
}
