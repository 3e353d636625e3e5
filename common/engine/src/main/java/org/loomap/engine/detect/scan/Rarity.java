package org.loomap.engine.detect.scan;

import java.util.Arrays;
import java.util.List;
import org.loomap.engine.numeric.PlainMath;

/**
 * How often a period without an outbreak has a window as strong, of any shape.
 *
 * <p>The best of many log likelihood ratios has a Gumbel tail with a scale of at least 1, which simulated maps locate
 * (Abrams, Kleinman and Kulldorff 2010). Where a shape's scores in the bulk of the real past lie above the simulated
 * ones, its distribution is moved and widened to match: an empirical null (Efron 2004).
 */
final class Rarity {
    /** The location is read from this share of the simulated maps, the highest. */
    private static final double TAIL = 0.2;

    /** The upper half of the standard Gumbel distribution lies this far above its median, on average. */
    private static final double ABOVE_THE_MEDIAN = 1.18;

    /** Past and simulation are compared at this quantile: high enough to see the tail begin, low enough to miss outbreaks. */
    private static final double BULK = 0.7;

    /** The standard error of that quantile of Gumbel's distribution, times the root of the number of periods. */
    private static final double BULK_ERROR = 1.8;

    /** A past score this rare was an outbreak, and is not part of the bulk. */
    private static final double OUTBREAK = 0.01;

    /** Scores that lie this much higher are also twice as widely spread, as they are when the variance is twice as large. */
    private static final double DOUBLING = 4;

    /** Each round takes back past scores that the last one made ordinary. */
    private static final int ROUNDS = 4;

    private final double[] locations = new double[Shape.COUNT];
    private final double[] scales = new double[Shape.COUNT];
    private final double ofAllShapes;

    /** Each map's best scores by shape. */
    Rarity(List<double[]> simulated, List<double[]> past) {
        for (int shape = 0; shape < Shape.COUNT; shape++) {
            double[] scores = sorted(simulated, shape);
            int half = scores.length / 2;
            double above = Arrays.stream(scores, half, scores.length).sum() / (scores.length - half) - scores[half];
            scales[shape] = Math.max(1, above / ABOVE_THE_MEDIAN);
            locations[shape] = location(scores, scales[shape]);
        }
        double joint =
                location(simulated.stream().mapToDouble(this::strength).sorted().toArray(), 1);
        // The shares add up to 1, so 0 is Bonferroni's bound. It serves where most simulated maps have no excess at
        // all.
        ofAllShapes = Double.isFinite(joint) ? joint : 0;
        for (int shape = 0; shape < Shape.COUNT; shape++) {
            matchThePast(shape, sorted(simulated, shape), sorted(past, shape));
        }
    }

    /** No more lenient than either. */
    Rarity(Rarity one, Rarity other) {
        Arrays.setAll(locations, shape -> Math.max(one.locations[shape], other.locations[shape]));
        Arrays.setAll(scales, shape -> Math.max(one.scales[shape], other.scales[shape]));
        ofAllShapes = Math.max(one.ofAllShapes, other.ofAllShapes);
    }

    /** On one scale for all shapes. */
    double strength(Shape shape, double score) {
        return score > 0
                ? (score - locations[shape.place]) / scales[shape.place] + PlainMath.log(shape.share)
                : Double.NEGATIVE_INFINITY;
    }

    /** Of a map's strongest window. */
    double strength(double[] scores) {
        double strength = Double.NEGATIVE_INFINITY;
        for (Shape shape : Shape.values()) {
            strength = Math.max(strength, strength(shape, scores[shape.place]));
        }
        return strength;
    }

    double p(double strength) {
        return -StrictMath.expm1(-PlainMath.exp(ofAllShapes - strength));
    }

    /** The score of this shape that has a small p. */
    double score(Shape shape, double p) {
        return locations[shape.place] + scales[shape.place] * (ofAllShapes - PlainMath.log(p * shape.share));
    }

    /** The past counts only as far as it lies above the simulation by more than its standard error. */
    private void matchThePast(int shape, double[] simulated, double[] past) {
        double location = locations[shape];
        double scale = scales[shape];
        double usual = quantile(simulated, simulated.length);
        for (int round = 0; round < ROUNDS; round++) {
            int ordinary = past.length;
            while (ordinary > 0 && past[ordinary - 1] > locations[shape] - scales[shape] * PlainMath.log(OUTBREAK)) {
                ordinary--;
            }
            if (ordinary == 0) {
                return;
            }
            double higher = Math.max(0, quantile(past, ordinary) - usual - BULK_ERROR / Math.sqrt(ordinary));
            double stretch = 1 + higher / DOUBLING;
            scales[shape] = scale * stretch;
            locations[shape] = usual + higher + (location - usual) * stretch;
        }
    }

    /** Each of the highest scores, less what the standard Gumbel distribution has at its rank. */
    private static double location(double[] sorted, double scale) {
        int highest = (int) (TAIL * sorted.length);
        double sum = 0;
        for (int rank = 0; rank < highest; rank++) {
            sum += sorted[sorted.length - 1 - rank]
                    + scale * PlainMath.log(-PlainMath.log(1 - (rank + 0.5) / sorted.length));
        }
        return sum / highest;
    }

    private static double quantile(double[] sorted, int length) {
        return sorted[(int) (BULK * length)];
    }

    private static double[] sorted(List<double[]> maps, int shape) {
        return maps.stream().mapToDouble(scores -> scores[shape]).sorted().toArray();
    }
}
