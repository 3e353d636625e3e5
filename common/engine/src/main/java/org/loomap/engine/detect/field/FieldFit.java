package org.loomap.engine.detect.field;

import java.util.Arrays;
import java.util.BitSet;
import org.loomap.engine.detect.baseline.Sums;
import org.loomap.engine.detect.count.Surprise;
import org.loomap.engine.detect.count.Variation;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.observation.OddsForm;
import org.loomap.engine.sparse.Factor;

/**
 * Laplace's approximation of a map's log risks, a level and a Leroux field, from the areas that are not left out. It can
 * be fitted again and again, each time from where it stands. One thread's own.
 */
final class FieldFit {
    private static final int MOST_STEPS = 50;

    /** Newton's method stops once no effect moves by more; its error is then about the square of this. */
    private static final double SETTLED = 0.02;

    /** A suppressed count tells only a share of what it would; never quite nothing. */
    private static final double LEAST_SEEN = 0.01;

    /** Each count and mean is weighted so that only the field is left to vary beyond Poisson's variance. */
    private final double[] count;

    private final double[] mean;
    private final boolean[] isIn;

    /** What the past says of the level, as one more area. Half a case keeps the level finite. */
    private final double pastCases;

    private final Factor factor;
    private final double[] effects;
    private final double[] fitted;
    private final double[] diagonal;
    private final double[] ones;

    /** The fitted counts, whitened by the field's posterior precision: how the field moves with the level. */
    private final double[] withLevel;

    private Leroux field;
    private double variance;
    private double level;
    private double levelPrecision;

    FieldFit(Sums sums, Variation variation, BitSet leftOut, Leroux field) {
        this.field = field;
        int areas = sums.areas();
        count = new double[areas];
        mean = new double[areas];
        isIn = new boolean[areas];
        double total = 0;
        // The baselines' errors are partly shared by neighbours, so the field stands for all that is typical of them.
        double typical = Arrays.stream(sums.uncertainty()).sorted().toArray()[areas / 2];
        for (int area = 0; area < areas; area++) {
            double information = sums.information()[area];
            double uncertainty = sums.uncertainty()[area];
            double unseen = sums.hidden()[area] / variation.variance(information, uncertainty);
            double seen = Math.max(LEAST_SEEN, 1 - unseen);
            double ownError = Math.max(0, uncertainty - typical) + variation.spread() * (1 - seen);
            double weight = 1 / (variation.clumping() + information * ownError);
            mean[area] = information > 0 ? weight * information * seen : 0;
            count[area] = information > 0 ? Math.max(0, mean[area] + weight * sums.surplus(area)) : 0;
            isIn[area] = information > 0 && !leftOut.get(area);
            total += mean[area] * variation.weight(information, 0);
        }
        pastCases = 0.5 + total * (1 - sums.fromMap()) / Math.max(0.01, sums.fromMap());
        factor = new Factor(field.pattern());
        effects = new double[areas];
        fitted = new double[areas];
        diagonal = new double[areas];
        withLevel = new double[areas];
        ones = new double[areas];
        Arrays.fill(ones, 1);
    }

    /** The standard deviation by chance of the log count of the area in which a typical case lies; at most 1. */
    double noise() {
        return Math.min(1, Math.sqrt((1e-9 + Arrays.stream(mean).sum()) / dot(mean, mean)));
    }

    /** Returns the log likelihood of the areas that are in, but for a constant. */
    double fit(Leroux structure, double sd) {
        field = structure;
        variance = sd * sd;
        double[] slope = new double[effects.length];
        double[] step = new double[effects.length];
        for (int round = 0; round < MOST_STEPS; round++) {
            double levelSlope = pastCases * (1 - PlainMath.exp(level));
            levelPrecision = pastCases * PlainMath.exp(level);
            for (int area = 0; area < effects.length; area++) {
                fitted[area] = isIn[area] ? mean[area] * PlainMath.exp(level + effects[area]) : 0;
                double residual = isIn[area] ? count[area] - fitted[area] : 0;
                slope[area] = residual - field.times(effects, area) / variance;
                diagonal[area] = fitted[area] + field.diagonal(area) / variance;
                levelSlope += residual;
                levelPrecision += fitted[area];
            }
            factor.factor(diagonal, -field.rho() / variance);
            factor.whiten(fitted, ones, withLevel);
            factor.whiten(slope, ones, step);
            levelPrecision = Math.max(1e-9, levelPrecision - dot(withLevel, withLevel));
            double levelStep = (levelSlope - dot(withLevel, step)) / levelPrecision;
            Arrays.setAll(step, place -> step[place] - levelStep * withLevel[place]);
            factor.colour(step, slope);
            double longest = Math.abs(levelStep);
            for (double change : slope) {
                longest = Math.max(longest, Math.abs(change));
            }
            level += levelStep / Math.max(1, longest);
            for (int area = 0; area < effects.length; area++) {
                effects[area] += slope[area] / Math.max(1, longest);
            }
            if (longest < SETTLED) {
                break;
            }
        }
        return logLikelihood();
    }

    /** What the rest predicts for some of the areas that are left out. */
    Prediction predict(int[] areas) {
        // The mode of a fitted effect lies half its variance above its mean, and so does what the modes predict.
        double bias = 0;
        double all = 1e-9;
        for (int area = 0; area < effects.length; area++) {
            bias += fitted[area] / diagonal[area] / 2;
            all += fitted[area];
        }
        double[] shares = new double[effects.length];
        double[] medians = new double[areas.length];
        double cases = 0;
        double median = 0;
        double byChance = 0;
        for (int k = 0; k < areas.length; k++) {
            medians[k] = PlainMath.exp(level + effects[areas[k]] - bias / all);
            double usual = mean[areas[k]] * medians[k];
            double weight = 1 / (1 + usual * ownVariance(areas[k]));
            shares[areas[k]] = weight * usual;
            cases += weight * count[areas[k]];
            median += weight * usual;
            byChance += weight * weight * usual;
        }
        if (median == 0) {
            return new Prediction(medians, 0, 0);
        }
        double total = median;
        Arrays.setAll(shares, area -> shares[area] / total);
        double[] whitened = new double[effects.length];
        factor.whiten(shares, ones, whitened);
        double ofLevel = 1 - dot(whitened, withLevel);
        double shared = dot(whitened, whitened) + ofLevel * ofLevel / levelPrecision;
        double apart = 1 - dot(shares, shares);
        double within = 0;
        for (int k = 0; k < areas.length; k++) {
            within += shares[areas[k]] * apart * ownVariance(areas[k]);
            medians[k] *= PlainMath.exp(Math.min(1, shared + apart * ownVariance(areas[k])) / 2);
        }
        double scale = median / byChance;
        median *= PlainMath.exp(Math.min(1, within) / 2);
        return new Prediction(
                medians,
                shared,
                cases > median
                        ? Surprise.of(scale * cases, scale * median, shared).deviance()
                        : 0);
    }

    /** Of an area's effect, given its neighbours'. */
    private double ownVariance(int area) {
        return variance / field.diagonal(area);
    }

    private double logLikelihood() {
        double sum = field.logDeterminant()
                - effects.length * PlainMath.log(variance)
                - factor.logDeterminant()
                - PlainMath.log(levelPrecision)
                - 2 * OddsForm.poissonDeviance(pastCases, pastCases * PlainMath.exp(level));
        for (int area = 0; area < effects.length; area++) {
            double logRisk = level + effects[area];
            sum -= effects[area] * field.times(effects, area) / variance;
            sum += isIn[area] ? 2 * (count[area] * logRisk - mean[area] * PlainMath.exp(logRisk)) : 0;
        }
        return sum / 2;
    }

    private static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int k = 0; k < first.length; k++) {
            sum += first[k] * second[k];
        }
        return sum;
    }
}
