package org.loomap.engine.detect.baseline;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.detect.fit.Chance;
import org.loomap.engine.detect.fit.CountModel;
import org.loomap.engine.detect.fit.Sums;
import org.loomap.engine.numeric.PlainMath;

/** Variation with heavier tails than the normal: Student's t, as a normal whose standard deviation varies by cell. */
public final class Tails {
    private static final double NEARLY_NORMAL = 40;
    private static final double[] DEGREES = {8, 5, 3.5, 2.5};

    /** By how much, in log likelihood, a t must beat the normal. */
    private static final double CLEARLY_BETTER = 2;

    /** So many lone spikes are taken for outbreaks before they say anything of the tails. */
    private static final double LONE_OUTBREAKS = 1.5;

    private static final int SCALES = 13;
    private static final double LARGEST_SCALE = 2.5;

    /** Every cell with a larger residual is used, and a sample of the rest. */
    private static final double REMARKABLE = 2.3;

    private static final int SAMPLED_CELLS = 5000;
    private static final double LEAST_SAMPLED_SHARE = 0.05;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Cell(double weight, double[] likelihoods, double asOutbreak) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Mixture(double centre, double[] weights, double logLikelihood) {}

    private final double[] scales;
    private final double[] weights;
    private final double normalSd;

    private Tails(double[] scales, double[] weights, double normalSd) {
        this.scales = scales;
        this.weights = weights;
        this.normalSd = normalSd;
    }

    /** Null if the past is as well described by normal variation with this standard deviation. */
    static @Nullable Tails of(Rates rates, boolean[][] spikes, double sd) {
        double[] scales = new double[SCALES];
        double least = Math.max(0.005, Math.min(0.2, sd / 4));
        for (int k = 0; k < SCALES; k++) {
            scales[k] = least * PlainMath.exp(PlainMath.log(LARGEST_SCALE / least) * k / (SCALES - 1));
        }
        List<Cell> cells = cells(rates, spikes, sd, scales);
        Mixture normal = best(cells, scales, NEARLY_NORMAL);
        Mixture heavy = normal;
        for (double degrees : DEGREES) {
            Mixture mixture = best(cells, scales, degrees);
            if (mixture.logLikelihood() < heavy.logLikelihood()) {
                break;
            }
            heavy = mixture;
        }
        return heavy.logLikelihood() > normal.logLikelihood() + CLEARLY_BETTER + 2 * samplingError(cells, heavy, normal)
                ? new Tails(scales, heavy.weights(), Math.max(sd, normal.centre()))
                : null;
    }

    /** The standard deviation of the normal variation that fits best. */
    public double normalSd() {
        return normalSd;
    }

    /** One cell's standard deviation. */
    public double drawSd(Chance chance) {
        double left = chance.uniform();
        int k = 0;
        while (k < SCALES - 1 && left > weights[k]) {
            left -= weights[k++];
        }
        return scales[k];
    }

    private static List<Cell> cells(Rates rates, boolean[][] spikes, double sd, double[] scales) {
        History history = rates.history;
        CountModel model = history.model;
        int withCases = 0;
        for (double level : rates.level) {
            withCases += level > 0 ? history.areas() : 0;
        }
        double sampled = Math.max(LEAST_SAMPLED_SHARE, Math.min(1, (double) SAMPLED_CELLS / Math.max(1, withCases)));
        double due = 0;
        List<Cell> cells = new ArrayList<>();
        for (int period = 0; period < history.past; period++) {
            for (int area = 0; rates.level[period] > 0 && area < history.areas(); area++) {
                if (rates.used[period][area] || spikes[period][area]) {
                    double count = history.count[period][area];
                    double size = history.size[period][area];
                    double mean = rates.mean(period, area);
                    // Steps of the golden ratio keep the sample from falling on the same areas in each period.
                    due = (due + 0.6180339887498949) % 1;
                    if ((count > 0 || mean > 1) && Math.abs(model.residual(count, mean, size, sd * sd)) > REMARKABLE) {
                        cells.add(cell(model, count, size, model.logOdds(mean, size) - sd * sd / 2, scales, 1));
                    } else if (due < sampled) {
                        cells.add(
                                cell(model, count, size, model.logOdds(mean, size) - sd * sd / 2, scales, 1 / sampled));
                    }
                }
            }
        }
        return cells;
    }

    private static Cell cell(
            CountModel model, double count, double size, double logOdds, double[] scales, double weight) {
        double[] likelihoods = new double[SCALES];
        for (int k = 0; k < SCALES; k++) {
            likelihoods[k] = PlainMath.exp(-model.surprise(count, size, logOdds, scales[k] * scales[k]));
        }
        return new Cell(weight, likelihoods, PlainMath.exp(-model.surprise(count, size, logOdds + 1.2, 0.5)));
    }

    /** The standard error that sampling the cells gives the difference of two log likelihoods. */
    private static double samplingError(List<Cell> cells, Mixture first, Mixture second) {
        double variance = 0;
        for (Cell cell : cells) {
            if (cell.weight() > 1) {
                double difference = PlainMath.log((Sums.dot(first.weights(), cell.likelihoods()) + 1e-100)
                        / (Sums.dot(second.weights(), cell.likelihoods()) + 1e-100));
                variance += cell.weight() * (cell.weight() - 1) * difference * difference;
            }
        }
        return Math.sqrt(variance);
    }

    /** The t with these degrees of freedom that fits best, by golden-section search on the log of its scale. */
    private static Mixture best(List<Cell> cells, double[] scales, double degrees) {
        double golden = 0.6180339887498949;
        double low = PlainMath.log(scales[0]) - 0.5;
        double high = PlainMath.log(LARGEST_SCALE);
        Mixture left = mixture(cells, scales, degrees, high - golden * (high - low));
        Mixture right = mixture(cells, scales, degrees, low + golden * (high - low));
        while (high - low > 0.06) {
            if (left.logLikelihood() >= right.logLikelihood()) {
                high = low + golden * (high - low);
                right = left;
                left = mixture(cells, scales, degrees, high - golden * (high - low));
            } else {
                low = high - golden * (high - low);
                left = right;
                right = mixture(cells, scales, degrees, low + golden * (high - low));
            }
        }
        return left.logLikelihood() >= right.logLikelihood() ? left : right;
    }

    private static Mixture mixture(List<Cell> cells, double[] scales, double degrees, double logCentre) {
        double centre = PlainMath.exp(logCentre);
        double[] weights = new double[SCALES];
        for (int k = 0; k < SCALES; k++) {
            double ratio = centre / scales[k];
            weights[k] = degrees * (PlainMath.log(ratio) - ratio * ratio / 2);
        }
        Sums.normalise(weights);
        double all = 0;
        for (Cell cell : cells) {
            all += cell.weight();
        }
        double outbreaks = Math.min(0.02, LONE_OUTBREAKS / all);
        double sum = 0;
        for (Cell cell : cells) {
            sum += cell.weight()
                    * PlainMath.log(Sums.dot(weights, cell.likelihoods()) + outbreaks * cell.asOutbreak() + 1e-300);
        }
        return new Mixture(centre, weights, sum);
    }
}
