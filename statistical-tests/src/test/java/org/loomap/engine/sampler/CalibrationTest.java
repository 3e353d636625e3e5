package org.loomap.engine.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.loomap.engine.Maps;
import org.loomap.engine.Simulator;
import org.loomap.engine.Studies;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.Priors;
import org.loomap.engine.input.ScalePrior;

/**
 * Simulation-based calibration (Talts et al. 2018): a truth drawn from the prior has a uniform rank among draws from
 * the posterior of its data. {@code -Dloomap.full=true} runs twenty times as many data sets.
 */
@Tag("calibration")
class CalibrationTest {
    private static final int DATA_SETS = Boolean.getBoolean("loomap.full") ? 12_000 : 600;
    private static final int RANKS = 10;
    private static final int THIN = 30;
    private static final double COEFFICIENT_SD = 0.5;

    /** One in a hundred for each method of this class. */
    private static final double LEVEL = 0.01 / 64;

    /** Inside the larger component, with its count missing, in the smaller component, and the island. */
    private static final int[] WATCHED = {5, 6, 13, 16};

    @ParameterizedTest
    @MethodSource("org.loomap.engine.Simulator#everyModelAndFamily")
    void ranksOfTheTruthAreUniform(Model model, Family family) {
        calibrate(model, family, Counts.USUAL);
    }

    /** Counts from 1 to 9 are known only to lie there: about half of them. */
    @ParameterizedTest
    @MethodSource("org.loomap.engine.Simulator#everyModelAndFamily")
    void ranksAreUniformWithSuppressedCounts(Model model, Family family) {
        calibrate(model, family, Counts.SUPPRESSED);
    }

    /** Few areas have a case, and the counts say little of rho, so every move is made. */
    @ParameterizedTest
    @MethodSource("org.loomap.engine.Simulator#everyModelAndFamily")
    void ranksAreUniformWithFewCases(Model model, Family family) {
        calibrate(model, family, Counts.FEW);
    }

    private enum Counts {
        USUAL,
        SUPPRESSED,
        FEW
    }

    private static void calibrate(Model model, Family family, Counts kind) {
        boolean suppressed = kind == Counts.SUPPRESSED;
        RandomGenerator random =
                new Well19937c(model.name().hashCode() + family.name().hashCode());
        var map = Maps.grids(4, 3, 2, 2, 1, 1);
        var simulator = kind == Counts.FEW
                ? new Simulator(map, model, family, 0.03, 0.3, random)
                : new Simulator(map, model, family, 0.5, 60, random);
        // Each kind of prior gets its turn: an inverse gamma of shape 3 here, an exponential or half-normal elsewhere.
        ScalePrior prior = model == Model.CAR
                ? new ScalePrior.InverseGamma(3, 2)
                : family == Family.POISSON ? new ScalePrior.Exponential(3) : new ScalePrior.HalfNormal(0.6);
        List<String> names = new ArrayList<>();
        long[][] ranks = new long[4 + WATCHED.length][RANKS];
        for (int set = 0; set < DATA_SETS; set++) {
            double intercept = COEFFICIENT_SD * random.nextGaussian();
            double slope = COEFFICIENT_SD * random.nextGaussian();
            double scale = draw(prior, random);
            double dependence = simulator.dependence(random.nextDouble());
            double[] effects = simulator.effects(intercept, slope, scale, dependence);
            double[] counts = simulator.counts(effects);
            counts[6] = Double.NaN;
            if (!simulator.canBeFitted(counts)) {
                continue;
            }
            if (suppressed
                    && Arrays.stream(counts)
                                    .filter(count -> count == 0 || count > 9)
                                    .count()
                            < Dataset.MIN_COUNTS) {
                continue;
            }
            Dataset data = suppressed ? Studies.hiding(simulator.dataset(counts), 1, 9) : simulator.dataset(counts);
            names = Sampler.parameterNames(data, model);
            double offset = family == Family.POISSON ? 0 : Math.log(data.baselineRate() / (1 - data.baselineRate()));
            double[] truth = Arrays.copyOf(new double[] {intercept + offset, slope, scale, dependence}, ranks.length);
            for (int k = 0; k < WATCHED.length; k++) {
                truth[4 + k] = effects[WATCHED[k]];
            }
            int[] below = countBelow(Sampler.of(data, model, new Priors(prior, COEFFICIENT_SD)), truth, random);
            for (int k = 0; k < truth.length; k++) {
                ranks[k][below[k]]++;
            }
        }
        double[] even = new double[RANKS];
        Arrays.fill(even, 1);
        double least = 1;
        for (int k = 0; k < ranks.length; k++) {
            if (k < names.size() || k >= 4) {
                double p = new ChiSquareTest().chiSquareTest(even, ranks[k]);
                String name = k < 4 ? names.get(k) : "effect " + WATCHED[k - 4];
                assertThat(p)
                        .as("%s has ranks %s", name, Arrays.toString(ranks[k]))
                        .isBetween(LEVEL, 1.0);
                least = Math.min(least, p);
            }
        }
        System.out.printf(
                "calibration of %s, %s, %s counts: %d data sets, least p %.3f%n",
                model, family, kind, DATA_SETS, least);
    }

    private static int[] countBelow(Sampler sampler, double[] truth, RandomGenerator random) {
        Chain chain = sampler.chain(random.nextLong());
        chain.initialise();
        chain.warmUp(200, 2, () -> false);
        int[] below = new int[truth.length];
        double[] drawn = new double[truth.length];
        for (int draw = 1; draw < RANKS; draw++) {
            chain.advance(THIN, () -> false);
            chain.parameters(drawn);
            for (int k = 0; k < truth.length; k++) {
                double value = k < 4 ? drawn[k] : chain.effect(WATCHED[k - 4]);
                below[k] += value < truth[k] ? 1 : 0;
            }
        }
        return below;
    }

    private static double draw(ScalePrior prior, RandomGenerator random) {
        if (prior instanceof ScalePrior.InverseGamma inverse) {
            double gamma = -Math.log(random.nextDouble() * random.nextDouble() * random.nextDouble());
            return Math.sqrt(inverse.scale() / gamma);
        }
        return prior instanceof ScalePrior.Exponential exponential
                ? -Math.log(random.nextDouble()) / exponential.rate()
                : Math.abs(random.nextGaussian()) * ((ScalePrior.HalfNormal) prior).scale();
    }
}
