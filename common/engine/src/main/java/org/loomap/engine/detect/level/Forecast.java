package org.loomap.engine.detect.level;

import org.loomap.engine.detect.fit.CountModel;
import org.loomap.engine.detect.fit.Sums;
import org.loomap.engine.numeric.Normal;
import org.loomap.engine.numeric.PlainMath;

/** The predictive distribution of a total whose log odds are a mixture of normal distributions. */
public final class Forecast {
    private static final double BAND_TAIL = 0.025;

    public final Tally tally;

    private final CountModel model;
    private final double[] weights;
    private final double[] means;
    private final double[] variances;

    Forecast(CountModel model, Tally tally, double[] weights, double[] means, double[] variances) {
        this.model = model;
        this.tally = tally;
        this.weights = weights;
        this.means = means;
        this.variances = variances;
    }

    public double meanLogOdds() {
        return Sums.dot(weights, means);
    }

    public double variance() {
        double mean = meanLogOdds();
        double sum = 0;
        for (int part = 0; part < weights.length; part++) {
            sum += weights[part] * (variances[part] + (means[part] - mean) * (means[part] - mean));
        }
        return sum;
    }

    /** The count at the middle of the log odds: the mean of a wide lognormal would lie far out in its tail. */
    public double predicted() {
        return model.mean(tally.size(), PlainMath.exp(meanLogOdds()));
    }

    /** The chance of at least the observed count. */
    public double upperTail() {
        return atLeast(tally.count());
    }

    /** The chance of at most the observed count. */
    public double lowerTail() {
        return 1 - atLeast(tally.count() + 1);
    }

    public double lower() {
        return quantile(BAND_TAIL);
    }

    public double upper() {
        return quantile(1 - BAND_TAIL);
    }

    private double quantile(double share) {
        double spread = Math.sqrt(variance() + 1 / Math.max(1, model.variance(predicted(), tally.size())));
        double guess = model.mean(tally.size(), PlainMath.exp(meanLogOdds() + Normal.quantile(share) * spread));
        // The answer is above the one and at most the other.
        double below = Math.floor(Math.min(guess, 1e14));
        double above = below;
        for (double stride = 1 + Math.floor(below / 50); !covers(above, share) && above < 1e15; stride *= 2) {
            below = above;
            above = Math.min(above + stride, model.form.largestCount(tally.size()));
        }
        for (double stride = 1 + Math.floor(below / 50); below >= 0 && covers(below, share); stride *= 2) {
            above = below;
            below = Math.max(-1, below - stride);
        }
        while (above - below > 1 + above * 1e-5) {
            double middle = Math.floor((below + above) / 2);
            if (covers(middle, share)) {
                above = middle;
            } else {
                below = middle;
            }
        }
        return above;
    }

    private boolean covers(double count, double share) {
        return 1 - atLeast(count + 1) >= share;
    }

    private double atLeast(double count) {
        if (count <= 0 || count > model.form.largestCount(tally.size())) {
            return count <= 0 ? 1 : 0;
        }
        double sum = 0;
        for (int part = 0; part < weights.length; part++) {
            sum += weights[part] * model.upperTail(count, tally.size(), means[part], variances[part]);
        }
        return Math.min(1, sum);
    }
}
