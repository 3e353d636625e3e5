package org.loomap.engine.detect.baseline;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.loomap.engine.detect.count.Surprise;
import org.loomap.engine.numeric.PlainMath;

/**
 * The risks of areas without sizes, which so differ by orders of magnitude. Their prior is lognormal: the short tail of a
 * gamma would pull a city towards the villages until it had shown many cases, and it would signal meanwhile.
 */
final class UnknownSizes {
    /** The relative variance of an area that has had no count: so large that its first is never an outlier. */
    static final double UNSEEN = 100;

    /** The relative variance between such areas that is assumed before they show theirs: a sevenfold range holds half. */
    static final double TYPICAL_DIFFERENCES = 8;

    /** Even places that were drawn to be alike differ so much: it is about the variance of a random point's Voronoi cell. */
    static final double LEAST_DIFFERENCES = 0.25;

    private final double logVariance;
    private final double median;

    /** By area, weighted and partly forgotten: its cases, and those that a risk of 1 would have given. */
    private final double[] cases;

    private final double[] exposure;

    /** For an area that its first case brought in, the period of that; else -1. */
    private final int[] founded;

    private final int periods;

    /** @param differences the relative variance between the areas */
    UnknownSizes(History history, double differences) {
        int areas = history.areas();
        periods = history.periods();
        founded = new int[areas];
        Arrays.setAll(
                founded,
                area -> history.cameLater(area)
                        ? IntStream.range(0, periods)
                                .filter(period -> history.least(period, area) >= 1)
                                .findFirst()
                                .orElse(-1)
                        : -1);
        logVariance = PlainMath.log(1 + differences);
        median = 1 / Math.sqrt(1 + differences);
        cases = new double[areas];
        exposure = new double[areas];
    }

    /**
     * What is added to a count before it is learnt. An area that is here because it has a case would else seem empty
     * until then, and every first case a surprise. So that case is spread over all periods, as a permutation test has it.
     */
    double correction(int period, int area) {
        return founded[area] < 0 ? 0 : 1.0 / periods - (period == founded[area] ? 1 : 0);
    }

    /** Adds a weighted count, and writes the posterior's mean and relative variance, by Laplace's approximation. */
    void learn(int area, double count, double usual, double[] risk, double[] uncertainty) {
        cases[area] += count;
        exposure[area] += usual;
        double mode = median
                * PlainMath.exp(Surprise.of(cases[area], exposure[area] * median, logVariance)
                        .shift());
        double variance = 1 / (exposure[area] * mode + 1 / logVariance);
        // The posterior is lognormal as far as it is the prior's, and else a gamma.
        double ofPrior = variance / logVariance;
        risk[area] = mode * PlainMath.exp(ofPrior * variance / 2);
        uncertainty[area] = variance + ofPrior * ofPrior * (PlainMath.exp(variance) - 1 - variance);
    }

    /** Forgets so much of an area's past that its relative variance is at least this. */
    void doubt(int area, double uncertainty) {
        double kept = Math.min(1, 1 / (uncertainty * cases[area]));
        cases[area] *= kept;
        exposure[area] *= kept;
    }

    /** After the risks were multiplied by a scale, and have drifted by this relative variance. */
    void age(double scale, double drift) {
        Arrays.setAll(exposure, area -> exposure[area] / (scale * (1 + drift * cases[area])));
        Arrays.setAll(cases, area -> cases[area] / (1 + drift * cases[area]));
    }
}
