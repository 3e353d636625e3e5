package org.loomap.engine.observation;

import java.util.Arrays;
import org.loomap.engine.integral.Integrals;
import org.loomap.engine.numeric.Normal;
import org.loomap.engine.numeric.PlainMath;

/**
 * A sum of binomial counts with different chances has no closed form, but it is an exponential family in their common
 * shift d. So the slope of its upper mid-p in d is, up to a constant,
 * {@code exp(y d) / prod (1 + odds_i)^n_i * sum (m_i (1 - p_i) + (n_i - m_i) p_i)}, where m_i is area i's mean count given
 * the total y. That slope is a density in d, which fixes the constant, and the tail is its integral against the shift's
 * distribution function. The m_i alone are approximate; they are exact for one area, or for equal chances.
 */
final class BinomialTotal implements TotalLaw {
    private static final double NEGLIGIBLE = 20;

    /** A narrower shift is widened to this share of the total's own spread, which adds 0.04% to the variance. */
    private static final double NARROWEST_SHIFT = 0.02;

    private static final int MOST_NODES = 20_000;

    private final double total;
    private final double[] trials;
    private final double allTrials;
    private final double logOdds;
    private final double[] shares;

    BinomialTotal(double total, double[] trials, double logOdds) {
        this.total = total;
        this.trials = trials;
        this.allTrials = Arrays.stream(trials).sum();
        this.logOdds = logOdds;
        this.shares = new double[trials.length];
    }

    @Override
    public void integrate(double[] effects, double shiftMean, double shiftVariance, Integrals out) {
        double peak = matchingShift(effects);
        double information = 0;
        for (int k = 0; k < trials.length; k++) {
            double chance = chance(effects[k] + peak);
            information += trials[k] * chance * (1 - chance);
            shares[k] = total == 0 ? 0 : total == allTrials ? trials[k] : trials[k] * chance;
        }
        double spread = 1 / Math.sqrt(information + 2);
        double sd = Math.max(Math.sqrt(shiftVariance), NARROWEST_SHIFT * spread);
        double step = 0.8 / Math.sqrt(1 / (spread * spread) + 1 / (sd * sd));
        // The smaller tail keeps its digits. At either end of the total's range half the mid-p lies beyond every shift.
        boolean upper = total == allTrials || (total > 0 && shiftMean < peak);
        double atPeak = logSlope(effects, peak);
        double density = 0;
        double tail = 0;
        for (int direction = -1; direction <= 1; direction += 2) {
            double previous = Double.NEGATIVE_INFINITY;
            double largest = Double.NEGATIVE_INFINITY;
            for (int node = direction < 0 ? 0 : 1; node < MOST_NODES; node++) {
                double shift = peak + direction * node * step;
                double logSlope = logSlope(effects, shift) - atPeak;
                double term = logSlope + Normal.logCdf((upper ? shiftMean - shift : shift - shiftMean) / sd);
                density += PlainMath.exp(logSlope);
                tail += PlainMath.exp(term);
                largest = Math.max(largest, term);
                boolean tailIsDone = term < previous && term < largest - NEGLIGIBLE;
                if (logSlope < -NEGLIGIBLE && (tailIsDone || logSlope < -PlainMath.EXP_LIMIT)) {
                    break;
                }
                previous = term;
            }
        }
        double share = Math.min(1 - 1e-12, tail / density * (total == 0 || total == allTrials ? 0.5 : 1));
        out.setTails((upper ? 1 : -1) * PlainMath.log(Math.max(Double.MIN_NORMAL, share / (1 - share))));
    }

    @Override
    public double predicted(double[] effects, double shiftMean, double shiftVariance) {
        return mean(effects, 0);
    }

    private double logSlope(double[] effects, double shift) {
        double logMass = total * shift;
        double slope = 0;
        for (int k = 0; k < trials.length; k++) {
            double eta = logOdds + effects[k] + shift;
            double small = PlainMath.exp(-Math.abs(eta));
            logMass -= trials[k] * (Math.max(eta, 0) + StrictMath.log1p(small));
            double failures = trials[k] - shares[k];
            slope += (eta > 0 ? shares[k] * small + failures : shares[k] + failures * small) / (1 + small);
        }
        return logMass + PlainMath.log(slope);
    }

    /** The shift at which the mean total is the observed one, kept half a case from the ends. */
    private double matchingShift(double[] effects) {
        double wanted = Math.max(0.5, Math.min(allTrials - 0.5, total));
        double pooled = PlainMath.log(wanted / (allTrials - wanted)) - logOdds;
        double low = pooled - Arrays.stream(effects).max().orElseThrow();
        double high = pooled - Arrays.stream(effects).min().orElseThrow();
        double enough = 0.001 / Math.sqrt(Math.min(wanted, allTrials - wanted));
        for (int halving = 0; halving < 60 && high - low > enough; halving++) {
            double middle = (low + high) / 2;
            if (mean(effects, middle) < wanted) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }

    private double mean(double[] effects, double shift) {
        double sum = 0;
        for (int k = 0; k < trials.length; k++) {
            sum += trials[k] * chance(effects[k] + shift);
        }
        return sum;
    }

    private double chance(double effect) {
        return 1 / (1 + PlainMath.exp(-logOdds - effect));
    }
}
