package org.loomap.engine.detect.fit;

import org.loomap.engine.integral.Integrals;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.observation.ObservationModel;

/** What detection works out from a family's odds form. A count's "size" is its exposure. */
public final class CountModel {
    private static final double TINY = 1e-200;

    public final ObservationModel form;

    public CountModel(ObservationModel form) {
        this.form = form;
    }

    public double mean(double size, double odds) {
        return form.mean(size, odds);
    }

    /** The chance of at least this many cases, where the log odds are normal. */
    public double upperTail(double count, double size, double logOdds, double variance) {
        Integrals integrals = new Integrals();
        double predictor = form.offset(mean(size, PlainMath.exp(Math.max(-100, Math.min(30, logOdds)))) / size, size);
        form.table(Math.rint(count), size).integrateDirectly(predictor, variance, integrals);
        return integrals.upper() + PlainMath.exp(integrals.logMass()) / 2;
    }

    /** A count's variance, which is also its information on the log odds. */
    public double variance(double mean, double size) {
        return mean * form.shareOfNonCases(mean, size);
    }

    /** The odds that give this mean. */
    public double odds(double mean, double size) {
        return Math.max(TINY, mean / (size * form.shareOfNonCases(mean, size)));
    }

    public double logOdds(double mean, double size) {
        return PlainMath.log(odds(mean, size));
    }

    /** The count, moved just inside its range so that its log odds are finite. */
    public double interior(double count, double size) {
        double margin = Math.min(1, form.largestCount(size)) / 4;
        return Math.min(Math.max(count, margin), form.largestCount(size) - margin);
    }

    /** The square root of twice the deviance, with the sign of the excess: about standard normal. */
    public double residual(double count, double mean, double size) {
        return Math.copySign(Math.sqrt(2 * Math.max(0, form.deviance(count, mean, size))), count - mean);
    }

    /** The same where the log odds themselves vary, with this variance, round those of the mean. */
    public double residual(double count, double mean, double size, double variance) {
        double shift = logOdds(interior(count, size), size) - logOdds(mean, size);
        double alone = residual(count, mean, size);
        double information = Math.abs(shift) > 1e-3 ? alone * alone / (shift * shift) : variance(mean, size);
        return alone / Math.sqrt(1 + variance * information);
    }

    /**
     * Minus the log likelihood of a count whose log odds are normal, by Laplace's approximation, and up to a term that
     * depends on the count alone.
     */
    public double surprise(double count, double size, double logOdds, double variance) {
        double shift = 0;
        double mean = mean(size, PlainMath.exp(logOdds));
        for (int iteration = 0; iteration < 50; iteration++) {
            double step = (variance * (count - mean) - shift) / (1 + variance * variance(mean, size));
            shift += Math.max(-1, Math.min(1, step));
            mean = mean(size, PlainMath.exp(logOdds + shift));
            if (Math.abs(step) < 1e-3) {
                break;
            }
        }
        return form.deviance(count, mean, size)
                + shift * shift / (2 * Math.max(variance, TINY))
                + PlainMath.log(1 + variance * variance(mean, size)) / 2;
    }
}
