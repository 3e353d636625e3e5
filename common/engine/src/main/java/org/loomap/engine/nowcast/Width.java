package org.loomap.engine.nowcast;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.loomap.engine.numeric.PlainMath;

/**
 * How far remainders miss their prediction. The late cases are negative binomial, with the variance
 * {@code clumping m + spread m^2 + caution e^2}, for m cases that are expected to come or go and the prediction's error e.
 */
record Width(double clumping, double spread, double caution) {
    /** A remainder that wthan predicted, and what came. */
    record Miss(Remainder predicted, double came) {}

    /** What is assumed without past errors: the late cases can be a third more or fewer as predicted. */
    private static final Width ASSUMED = new Width(1.2, 0.1, 1);

    /** In standard deviations of the corrections. */
    private static final double ROOM = 2;

    private static final double SMALLEST_MEAN = 1e-6;
    private static final int MOST_STEPS = 40;

    /** The likeliest, by a compass search with halving steps. */
    static Width of(List<Miss> misses) {
        Width best = ASSUMED;
        double highest = best.logPosterior(misses);
        int steps = 0;
        for (double factor = 2; factor > 1.1 && steps < MOST_STEPS; steps++) {
            Width from = best;
            for (Width next : from.neighbours(factor)) {
                double value = next.logPosterior(misses);
                if (value > highest) {
                    highest = value;
                    best = next;
                }
            }
            factor = best.equals(from) ? Math.sqrt(factor) : factor;
        }
        return best;
    }

    /** Of the net change of a count. */
    double quantile(Remainder remainder, double level) {
        if (remainder.added() + remainder.withdrawn() < SMALLEST_MEAN) {
            return 0;
        }
        double mean = mean(remainder);
        double chance = mean / variance(remainder);
        double shape = mean * chance / (1 - chance);
        long low = -1;
        long high = (long) Math.ceil(mean + Math.sqrt(variance(remainder) / (1 - level)));
        while (high - low > 1) {
            long middle = (low + high) / 2;
            if (RegularizedBeta.value(chance, shape, (double) middle + 1) >= level) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return (double) high - (mean - remainder.net());
    }

    private List<Width> neighbours(double factor) {
        List<Width> neighbours = new ArrayList<>();
        for (double times : new double[] {factor, 1 / factor}) {
            neighbours.add(new Width(1 + (clumping - 1) * times * times, spread, caution));
            neighbours.add(new Width(clumping, spread * times * times, caution));
            neighbours.add(new Width(clumping, spread, caution * times));
        }
        return neighbours;
    }

    /** The count is moved up, so that it has room for the corrections. */
    private double mean(Remainder remainder) {
        double withdrawn = remainder.withdrawn();
        double room = ROOM * Math.sqrt(withdrawn * (clumping + spread * withdrawn));
        return Math.max(SMALLEST_MEAN, remainder.net() + Math.ceil(withdrawn + room - 0.5));
    }

    private double variance(Remainder remainder) {
        double moved = remainder.added() + remainder.withdrawn();
        return Math.max(
                mean(remainder) * 1.001,
                moved * (clumping + spread * moved) + caution * remainder.error() * remainder.error());
    }

    /** The prior is lognormal: a factor e is one deviation of the caution, and half of one of the other two. */
    private double logPosterior(List<Miss> misses) {
        double fromClumping = PlainMath.log((clumping - 1) / (ASSUMED.clumping - 1)) / 2;
        double fromSpread = PlainMath.log(spread / ASSUMED.spread) / 2;
        double fromCaution = PlainMath.log(caution);
        double sum = -(fromClumping * fromClumping + fromSpread * fromSpread + fromCaution * fromCaution) / 2;
        for (Miss miss : misses) {
            double mean = mean(miss.predicted());
            double chance = mean / variance(miss.predicted());
            double shape = mean * chance / (1 - chance);
            double count = mean + miss.came() - miss.predicted().net();
            // A fall beyond the room counts as a rise of the same size.
            count = count < -0.5 ? 2 * mean - count : Math.max(0, count);
            sum += LogGamma.value(count + shape)
                    - LogGamma.value(shape)
                    - LogGamma.value(count + 1)
                    + shape * PlainMath.log(chance)
                    + count * PlainMath.log(1 - chance);
        }
        return sum;
    }
}
