package org.loomap.engine.detect.field;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.loomap.engine.detect.baseline.Sums;
import org.loomap.engine.detect.count.Variation;
import org.loomap.engine.numeric.PlainMath;

/** Refits a map without some areas, and predicts them: the leave-out test of {@code analyze}, for a set of areas. */
public final class Surroundings {
    /** The rate of the exponential prior of the field's scale, as in {@code analyze}. */
    private static final double PRIOR_RATE = 4.605;

    /** A field with this standard deviation is none. */
    private static final double FLAT = 0.003;

    /** The grid of scales ends where the log posterior has fallen by this much. */
    private static final double NEGLIGIBLE = 6;

    private static final double WIDEST_STEP = 0.25;

    private record Point(double logWeight, Prediction prediction) {}

    /**
     * What a map with and without a field predicts.
     *
     * @param uneven averaged over the field's scale and smoothness
     * @param flat without a field
     * @param flatness the log Bayes factor of no field against one, by the rest of the map
     */
    public record Averaged(Prediction uneven, Prediction flat, double flatness) {}

    private Surroundings() {}

    /** With the field that varies as the past has shown. */
    public static Prediction given(Variation variation, Sums sums, BitSet leftOut, int[] areas, List<Leroux> fields) {
        Leroux field = fields.stream()
                .min(Comparator.comparingDouble(each -> Math.abs(each.correlation() - variation.correlation())))
                .orElseThrow();
        FieldFit fit = new FieldFit(sums, variation, leftOut, field);
        fit.fit(field, Math.max(FLAT, Math.sqrt(PlainMath.log(1 + variation.spread()) / field.variance())));
        return fit.predict(areas);
    }

    /** With the field as far as this map alone shows it. The guess only says where to start. */
    public static Averaged averaged(Variation guess, Sums sums, BitSet leftOut, int[] areas, List<Leroux> fields) {
        FieldFit fit = new FieldFit(sums, guess, leftOut, fields.get(0));
        // The grid's steps are even up to the Poisson noise of a typical area, and grow with the scale beyond it.
        double noise = fit.noise();
        double step = Math.min(WIDEST_STEP, 2 / Math.sqrt(sums.areas()));
        double ratio = Math.sqrt(PlainMath.log(1 + guess.spread())) / noise;
        int likeliest = (int) (PlainMath.log(ratio + Math.sqrt(1 + ratio * ratio)) / step);
        List<Point> points = new ArrayList<>();
        double top = Double.NEGATIVE_INFINITY;
        double ofFlat = fit.fit(fields.get(0), FLAT * noise);
        Prediction flat = fit.predict(areas);
        for (Leroux field : fields) {
            double best = Double.NEGATIVE_INFINITY;
            int start = likeliest;
            for (int direction = -1; direction <= 1; direction += 2) {
                double before = Double.NEGATIVE_INFINITY;
                for (int place = direction < 0 ? start : start + 1; place >= 0; place += direction) {
                    double unit = noise / Math.sqrt(field.variance());
                    double sd = unit * StrictMath.sinh((place + 0.5) * step);
                    double logWeight = fit.fit(field, sd)
                            - PRIOR_RATE * sd
                            + PlainMath.log(field.weight() * unit * StrictMath.cosh((place + 0.5) * step));
                    points.add(new Point(logWeight, fit.predict(areas)));
                    top = Math.max(top, logWeight);
                    likeliest = logWeight > best ? place : likeliest;
                    best = Math.max(best, logWeight);
                    if (!(logWeight > top - NEGLIGIBLE || logWeight > before)) {
                        break;
                    }
                    before = logWeight;
                }
            }
        }
        double total = 0;
        for (Point point : points) {
            total += PlainMath.exp(point.logWeight() - top);
        }
        return new Averaged(
                mean(points, top + PlainMath.log(total)),
                flat,
                ofFlat - top - PlainMath.log(total * PRIOR_RATE * step));
    }

    /** A deviance is about minus the log of a tail's chance, and it is those chances that are averaged. */
    private static Prediction mean(List<Point> points, double logTotal) {
        double[] risks = new double[points.get(0).prediction().risks().length];
        double least = points.stream()
                .mapToDouble(point -> point.prediction().deviance() + logTotal - point.logWeight())
                .min()
                .orElseThrow();
        double logVariance = 0;
        double chance = 0;
        for (Point point : points) {
            double logWeight = point.logWeight() - logTotal;
            double weight = PlainMath.exp(logWeight);
            for (int k = 0; k < risks.length; k++) {
                risks[k] += weight * point.prediction().risks()[k];
            }
            logVariance += weight * point.prediction().logVariance();
            chance += PlainMath.exp(logWeight + least - point.prediction().deviance());
        }
        return new Prediction(risks, logVariance, Math.max(0, least - PlainMath.log(chance)));
    }
}
