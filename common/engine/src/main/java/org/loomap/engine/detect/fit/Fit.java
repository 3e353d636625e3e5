package org.loomap.engine.detect.fit;

import org.jspecify.annotations.Nullable;
import org.loomap.engine.numeric.PlainMath;

/**
 * The posterior mode of some {@link Cells}' log odds under a field of known standard deviation, found by Newton's
 * method, and the normal approximation round it. An "effect" is a cell's log odds less its offset; its "shared" part
 * leaves out the cell's own noise.
 */
public final class Fit {
    private static final int MOST_ITERATIONS = 200;
    private static final int UNDAMPED_ITERATIONS = 25;
    private static final double LONGEST_STEP = 1.5;

    /** Newton's last step is at most this, so that the error left is about its square. */
    private static final double PRECISE = 3e-3;

    private static final double ROUGH = 0.08;

    /** The least share of a known count's information that a suppressed one is given, to keep divisions safe. */
    private static final double LEAST_INFORMATION = 1e-3;

    private final Field field;
    private final double sd;
    private final Precision precision;
    private final double[] effect;
    private final double[] shared;
    private final double[] count;
    private final double[] mean;
    private final double[] information;
    private final double[] weight;
    private final double[] weighted;
    private final double[] coefficients;
    private Cells cells;

    /** Starts from {@code near}, a fit of similar cells, if there is one. */
    public Fit(Cells cells, Field field, double sd, @Nullable Fit near) {
        this.cells = cells;
        this.field = field;
        this.sd = sd;
        int length = cells.length();
        precision = new Precision(field, sd, cells.columns());
        effect = new double[length];
        shared = new double[length];
        count = new double[length];
        mean = new double[length];
        information = new double[length];
        weight = new double[length];
        weighted = new double[length];
        if (near == null) {
            guess();
        } else {
            System.arraycopy(near.effect, 0, effect, 0, length);
        }
        converge(PRECISE);
        coefficients = precision.coefficients();
    }

    /** Becomes the fit of other counts in the same cells, to the precision that a simulation needs. */
    public void refit(double[] counts) {
        cells = cells.withCounts(counts);
        guess();
        converge(ROUGH);
    }

    public Cells cells() {
        return cells;
    }

    public Field field() {
        return field;
    }

    public double sd() {
        return sd;
    }

    public Precision precision() {
        return precision;
    }

    public double effect(int cell) {
        return effect[cell];
    }

    /** The part of a cell's effect that the columns explain. */
    public double regression(int cell) {
        double sum = 0;
        for (int column = 0; column < coefficients.length; column++) {
            sum += coefficients[column] * cells.columns().get(column).values()[cell];
        }
        return sum;
    }

    /** The counts, with each suppressed one at its mean within its range. Not a copy. */
    public double[] counts() {
        return count;
    }

    /** The fitted counts; 0 for a cell that is left out. Not a copy. */
    public double[] means() {
        return mean;
    }

    /** What a cell's count says of its effect, as a precision. */
    public double information(int cell) {
        return information[cell];
    }

    /** What a cell's count says of the shared part of its effect. */
    public double weight(int cell) {
        return weight[cell];
    }

    /** The log of the marginal likelihood, up to a term that depends on the counts alone. */
    public double logEvidence() {
        double sum = field.logDeterminant - precision.logDeterminantOverPrior();
        for (int cell = 0; cell < effect.length; cell++) {
            if (cells.has(cell)) {
                // At the mode, the prior's quadratic form is the sum of effect times residual.
                sum -= 2 * surprise(cell) + effect[cell] * (count[cell] - mean[cell]);
                if (cells.noise()[cell] > 0) {
                    sum -= PlainMath.log(1 + information[cell] * cells.noise()[cell]);
                }
            }
        }
        return sum / 2;
    }

    /** Each effect's posterior variance. */
    public double[] variances() {
        double[] variances = new double[effect.length];
        for (int cell = 0; cell < effect.length; cell++) {
            double kept = keptShare(cell);
            variances[cell] = kept * (kept * precision.loading(cell).variance() + cells.noise()[cell]);
        }
        return variances;
    }

    /** Each effect's posterior mean: the mode, moved by the likelihood's skewness (Tierney and Kadane 1986). */
    public double[] meanEffects(double[] variances) {
        double[] pull = new double[effect.length];
        for (int cell = 0; cell < effect.length; cell++) {
            if (cells.has(cell)) {
                double skew = 2 * cells.model().form.shareOfNonCases(mean[cell], cells.size()[cell]) - 1;
                pull[cell] = -information[cell] * skew * variances[cell] / 2 * keptShare(cell);
            }
        }
        double[] means = new double[effect.length];
        precision.solve(pull, means);
        for (int cell = 0; cell < effect.length; cell++) {
            means[cell] = effect[cell] + means[cell] * keptShare(cell) + cells.noise()[cell] * pull[cell];
        }
        return means;
    }

    /** A draw of the effects' distance from their means. */
    public double[] drawError(Chance chance) {
        double[] error = precision.draw(chance);
        for (int cell = 0; cell < error.length; cell++) {
            if (cells.noise()[cell] > 0) {
                double kept = keptShare(cell);
                error[cell] = kept * error[cell] + Math.sqrt(kept * cells.noise()[cell]) * chance.normal();
            }
        }
        return error;
    }

    private double surprise(int cell) {
        return cells.width()[cell] > 0
                ? range(cell).surprise()
                : cells.model().form.deviance(count[cell], mean[cell], cells.size()[cell]);
    }

    private Range range(int cell) {
        double odds = PlainMath.exp(cells.offset()[cell] + effect[cell]);
        return Range.of(cells.model(), cells.count()[cell], cells.width()[cell], cells.size()[cell], odds);
    }

    /** How much of a change in the shared part the cell's own noise does not undo. */
    private double keptShare(int cell) {
        return 1 / (1 + information[cell] * cells.noise()[cell]);
    }

    /** Starts each cell between its own count and the level of all. */
    private void guess() {
        CountModel model = cells.model();
        double cases = 0;
        double expected = 0;
        double size = 0;
        for (int cell = 0; cell < effect.length; cell++) {
            if (cells.has(cell)) {
                mean[cell] = model.mean(cells.size()[cell], PlainMath.exp(cells.offset()[cell]));
                cases += cells.count()[cell];
                expected += mean[cell];
                size += cells.size()[cell];
            }
        }
        double level = size > 0 ? model.odds(model.interior(cases, size), size) / model.odds(expected, size) : 1;
        for (int cell = 0; cell < effect.length; cell++) {
            if (cells.has(cell)) {
                double own = cells.size()[cell];
                double usual = model.mean(own, level * model.odds(mean[cell], own));
                double variance = sd * sd + cells.noise()[cell];
                double rise = variance * (cells.count()[cell] - usual) / (1 + variance * model.variance(usual, own));
                effect[cell] = PlainMath.log(level * Math.max(0.1, 1 + rise));
            }
        }
    }

    private void converge(double tolerance) {
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            linearise();
            precision.update(weight);
            precision.solve(weighted, shared);
            if (step(iteration < UNDAMPED_ITERATIONS ? 1 : 0.4) < tolerance) {
                return;
            }
        }
        throw new IllegalStateException("the fit of a field with standard deviation " + sd + " did not converge");
    }

    private void linearise() {
        CountModel model = cells.model();
        double[] size = cells.size();
        for (int cell = 0; cell < effect.length; cell++) {
            if (size[cell] > 0) {
                mean[cell] = model.mean(size[cell], PlainMath.exp(cells.offset()[cell] + effect[cell]));
                information[cell] = model.variance(mean[cell], size[cell]);
                count[cell] = cells.count()[cell];
                if (cells.width()[cell] > 0) {
                    Range range = range(cell);
                    count[cell] = range.mean();
                    information[cell] =
                            Math.max(information[cell] - range.variance(), LEAST_INFORMATION * information[cell]);
                }
                double kept = keptShare(cell);
                weight[cell] = information[cell] * kept;
                weighted[cell] = (information[cell] * effect[cell] + count[cell] - mean[cell]) * kept;
            }
        }
    }

    /** Returns the longest of the undamped steps. */
    private double step(double damping) {
        double longest = 0;
        for (int cell = 0; cell < effect.length; cell++) {
            if (cells.has(cell)) {
                double noise = cells.noise()[cell] * (weighted[cell] - weight[cell] * shared[cell]);
                double step = shared[cell] + noise - effect[cell];
                longest = Math.max(longest, Math.abs(step));
                step = damping * Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, step));
                effect[cell] += step;
                // Kept linear, so that the residuals balance the prior exactly however large the counts.
                mean[cell] += information[cell] * step;
            } else {
                effect[cell] = shared[cell];
            }
        }
        return longest;
    }
}
