package org.loomap.engine.detect.baseline;

import org.loomap.engine.detect.fit.CountModel;
import org.loomap.engine.graph.Graph;

/**
 * The past cells' relative departures from their means, and the moments of what counting noise does not explain. Each
 * moment allows for its period's level having been fitted, which matters where cases or areas are few.
 */
final class Residuals {
    /**
     * A weighted mean.
     *
     * @param precision the inverse of its sampling variance; 0 if nothing was averaged
     * @param terms the effective number of terms
     */
    record Moment(double value, double precision, double terms) {}

    private final History history;

    /** (count - mean) / variance: the excess on the scale of the log odds. */
    private final double[][] excess;

    /** An unbiased estimate of the noise in the square of each excess. */
    private final double[][] noise;

    /** A count's variance; 0 for a cell that says nothing. */
    private final double[][] information;

    private final double[] totalInformation;
    private final double[] concentration;

    Residuals(Rates rates) {
        history = rates.history;
        CountModel model = history.model;
        excess = new double[history.past][history.areas()];
        noise = new double[history.past][history.areas()];
        information = new double[history.past][history.areas()];
        totalInformation = new double[history.past];
        concentration = new double[history.past];
        for (int period = 0; period < history.past; period++) {
            for (int area = 0; rates.level[period] > 0 && area < history.areas(); area++) {
                double count = history.count[period][area];
                double size = history.size[period][area];
                if (rates.used[period][area] && !Double.isNaN(model.form.unbiasedVariance(count, size))) {
                    double mean = rates.mean(period, area);
                    double variance = model.variance(mean, size);
                    information[period][area] = variance;
                    excess[period][area] = (count - mean) / variance;
                    noise[period][area] = (model.form.unbiasedVariance(count, size) - history.hidden[period][area])
                            / (variance * variance);
                    totalInformation[period] += variance;
                    concentration[period] += variance * variance;
                }
            }
            if (totalInformation[period] > 0) {
                concentration[period] /= totalInformation[period] * totalInformation[period];
            }
        }
    }

    /**
     * Half the mean square difference between an area's excesses this many steps apart. Unlike a variance, it does not
     * depend on how well the area's own factor is known.
     *
     * @param guess of the result, for the weights
     */
    Moment semivariance(int lag, double guess) {
        Average average = new Average();
        forPairs(lag, (earlier, later) -> addDifferences(earlier, later, guess, average));
        return average.moment();
    }

    /** Half the covariance of neighbours' differences over this lag, beyond what centring independent areas gives. */
    Moment neighbourCovariance(Graph graph, int lag, double semivariance) {
        Average average = new Average();
        forPairs(lag, (earlier, later) -> addProducts(graph, earlier, later, semivariance, average));
        return average.moment();
    }

    private interface Pair {
        void add(int earlier, int later);
    }

    private void forPairs(int lag, Pair pair) {
        int earlier = 0;
        for (int later = 0; later < history.past; later++) {
            while (history.step(later) - history.step(earlier) > lag) {
                earlier++;
            }
            if (history.step(later) - history.step(earlier) == lag
                    && totalInformation[earlier] > 0
                    && totalInformation[later] > 0) {
                pair.add(earlier, later);
            }
        }
    }

    private void addProducts(Graph graph, int earlier, int later, double semivariance, Average average) {
        int areas = history.areas();
        double[] difference = new double[areas];
        double[] weight = new double[areas];
        double[] share = new double[areas];
        for (int area = 0; area < areas; area++) {
            double first = information[earlier][area];
            double second = information[later][area];
            if (first > 0 && second > 0) {
                difference[area] = excess[later][area] - excess[earlier][area];
                weight[area] = 1 / (semivariance + (1 / first + 1 / second) / 2);
                share[area] = first / totalInformation[earlier] + second / totalInformation[later];
            }
        }
        double concentrations = concentration[earlier] + concentration[later];
        double ofLevels = 1 / totalInformation[earlier] + 1 / totalInformation[later];
        for (int area = 0; area < areas; area++) {
            for (int k = 0; weight[area] > 0 && k < graph.degree(area) && graph.neighbour(area, k) < area; k++) {
                int other = graph.neighbour(area, k);
                double centring = semivariance * (concentrations - share[area] - share[other]) - ofLevels;
                average.add((difference[area] * difference[other] - centring) / 2, weight[area] * weight[other]);
            }
        }
    }

    private void addDifferences(int earlier, int later, double guess, Average average) {
        for (int area = 0; area < history.areas(); area++) {
            double first = information[earlier][area];
            double second = information[later][area];
            if (first > 0 && second > 0) {
                double firstShare = first / totalInformation[earlier];
                double secondShare = second / totalInformation[later];
                double kept = 2 * (1 - firstShare - secondShare) + concentration[earlier] + concentration[later];
                if (kept > 0.01) {
                    double difference = excess[later][area] - excess[earlier][area];
                    double beyondNoise = difference * difference
                            - noise[earlier][area] * (1 - firstShare)
                            - noise[later][area] * (1 - secondShare);
                    double scale = ((1 - firstShare) / first + (1 - secondShare) / second) / kept + guess;
                    average.add(beyondNoise / kept, 1 / (2 * scale * scale));
                }
            }
        }
    }

    private static final class Average {
        private double sum;
        private double weights;
        private double squaredWeights;

        void add(double value, double weight) {
            sum += weight * value;
            weights += weight;
            squaredWeights += weight * weight;
        }

        Moment moment() {
            return squaredWeights > 0
                    ? new Moment(sum / weights, weights, weights * weights / squaredWeights)
                    : new Moment(0, 0, 0);
        }
    }
}
