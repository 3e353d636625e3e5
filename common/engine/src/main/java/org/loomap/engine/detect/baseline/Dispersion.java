package org.loomap.engine.detect.baseline;

import java.util.BitSet;
import java.util.List;
import org.loomap.engine.detect.count.Variation;
import org.loomap.engine.graph.Graph;

/** Estimates ordinary variation by weighted moments. Counts far out are left out: they are outbreaks, not heavy tails. */
public final class Dispersion {
    /** So many deviations out, leaving a count out lowers a variance by under 1%. */
    static final double TRIM = 3.5;

    /** Clumping can be told from spread only by many counts. Until then it stays near its prior, with this variance. */
    private static final double CLUMPING_VARIANCE = 0.01;

    /** What is assumed until counts show more: risks vary by a tenth, and neighbours share a third of that. */
    static final Variation TYPICAL = new Variation(1, 0.01, 0.3, 4);

    /** The prior variances of those two guesses: wide, so that a single map of a hundred areas outweighs them. */
    private static final double SPREAD_VARIANCE = 0.01;

    private static final double CORRELATION_VARIANCE = 0.02;
    private static final double GREATEST_CORRELATION = 0.9;
    private static final int MOST_ROUNDS = 12;
    private static final double SETTLED = 0.02;

    /** On a single map, ten outbreaks just within {@link #TRIM} would hide each other, so it is trimmed harder. */
    private static final double HARD_TRIM = 2.5;

    /** The share of the variance that is taken to be left then: less than a normal's 0.91, as too low a guess gives alarms. */
    private static final double KEPT_BY_HARD_TRIM = 0.8;

    private Dispersion() {}

    /** From a low start, so that outbreaks are left out before they can widen the limit that would keep them in. */
    static Variation of(List<Sums> maps, Graph graph, Variation prior) {
        Variation variation = prior;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Variation next = improved(maps, variation, prior);
            boolean settled = Math.abs(next.spread() - variation.spread())
                            <= SETTLED * Math.max(TYPICAL.spread(), variation.spread())
                    && Math.abs(next.clumping() - variation.clumping()) <= SETTLED * variation.clumping();
            variation = next;
            if (settled) {
                break;
            }
        }
        return new Variation(
                variation.clumping(), variation.spread(), correlation(maps, graph, variation), variation.degrees());
    }

    /** One step of Fisher scoring: squared residuals regressed on the mean and its square. */
    private static Variation improved(List<Sums> maps, Variation now, Variation prior) {
        double linear = 1 / CLUMPING_VARIANCE;
        double mixed = 0;
        double quadratic = 1 / SPREAD_VARIANCE;
        double onLinear = (prior.clumping() - 1) / CLUMPING_VARIANCE;
        double onQuadratic = prior.spread() / SPREAD_VARIANCE;
        double degrees = TYPICAL.degrees();
        double kept = maps.size() == 1 ? KEPT_BY_HARD_TRIM : 1;
        for (Sums map : maps) {
            double total = weightedTotal(map, now);
            for (int area = 0; area < map.areas(); area++) {
                double mean = map.information()[area];
                double uncertainty = map.uncertainty()[area];
                if (mean > 0) {
                    double free = 1 - map.fromMap() * mean * now.weight(mean, 0) / total;
                    double surplus = map.surplus(area);
                    if (free > 1e-6 && isWithin(maps.size() == 1 ? HARD_TRIM : TRIM, map, area, now)) {
                        double variance = now.variance(mean, uncertainty);
                        double weight = free / (variance * (2 * variance + now.clumping() * now.clumping()));
                        double square = (surplus * surplus + map.hidden()[area]) / (free * kept)
                                - mean
                                - uncertainty * mean * mean;
                        linear += weight * mean * mean;
                        mixed += weight * mean * mean * mean;
                        quadratic += weight * mean * mean * mean * mean;
                        onLinear += weight * mean * square;
                        onQuadratic += weight * mean * mean * square;
                        degrees += free;
                    }
                }
            }
        }
        double extra = Math.max(0, (onLinear * quadratic - onQuadratic * mixed) / (linear * quadratic - mixed * mixed));
        double spread = Math.max(0, (onQuadratic - extra * mixed) / quadratic);
        return new Variation(
                1 + Math.max(0, spread > 0 ? extra : onLinear / linear), spread, now.correlation(), degrees);
    }

    /** Products of neighbours' residuals, regressed on what they would be if the risks were the same. */
    private static double correlation(List<Sums> maps, Graph graph, Variation variation) {
        double squares = 1 / CORRELATION_VARIANCE;
        double products = TYPICAL.correlation() / CORRELATION_VARIANCE;
        double[] residual = new double[graph.size()];
        double[] loading = new double[graph.size()];
        for (Sums map : maps) {
            for (int area = 0; area < residual.length; area++) {
                double mean = map.information()[area];
                boolean counts = mean > 0 && isWithin(TRIM, map, area, variation);
                double deviation = Math.sqrt(variation.variance(mean, map.uncertainty()[area]));
                residual[area] = counts ? map.surplus(area) / deviation : 0;
                loading[area] = counts ? mean * Math.sqrt(variation.spread() + map.uncertainty()[area]) / deviation : 0;
                for (int k = 0; counts && k < graph.degree(area) && graph.neighbour(area, k) < area; k++) {
                    double both = loading[area] * loading[graph.neighbour(area, k)];
                    squares += both * both;
                    // Fitting the level takes this much from every product.
                    products += both
                            * (residual[area] * residual[graph.neighbour(area, k)] + map.fromMap() / residual.length);
                }
            }
        }
        return Math.max(0, Math.min(GREATEST_CORRELATION, products / squares));
    }

    /** The areas whose counts are too high to learn from. */
    public static BitSet outliers(Sums map, Variation variation) {
        BitSet outliers = new BitSet();
        for (int area = 0; area < map.areas(); area++) {
            outliers.set(area, map.surplus(area) > 0 && !isWithin(TRIM, map, area, variation));
        }
        return outliers;
    }

    private static boolean isWithin(double z, Sums map, int area, Variation variation) {
        double surplus = map.surplus(area);
        double mean = map.information()[area];
        return surplus * surplus < z * z * variation.variance(mean, map.uncertainty()[area])
                || Math.abs(surplus) < variation.limit(mean, map.uncertainty()[area], z);
    }

    private static double weightedTotal(Sums map, Variation variation) {
        double total = 0;
        for (double mean : map.information()) {
            total += mean * variation.weight(mean, 0);
        }
        return total;
    }
}
