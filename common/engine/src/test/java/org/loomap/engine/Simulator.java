package org.loomap.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.provider.Arguments;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Covariate;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.KnownBaseline;
import org.loomap.engine.input.Model;

/** Draws data from each model by dense algebra, sharing no code with the sampler. */
public final class Simulator {
    public static final double BINOMIAL_RATE = 0.3;

    private final Graph graph;
    private final Model model;
    private final Family family;
    private final RandomGenerator random;
    private final double[] exposure;
    private final double[] covariate;
    private final EigenDecomposition eigen;
    private final double[] typicalVariance;

    /** Expected counts are spread evenly on the log scale between the two given. */
    public Simulator(Graph graph, Model model, Family family, double least, double most, RandomGenerator random) {
        this.graph = graph;
        this.model = model;
        this.family = family;
        this.random = random;
        this.exposure = new double[graph.size()];
        this.covariate = new double[graph.size()];
        for (int area = 0; area < graph.size(); area++) {
            double expected = least * Math.pow(most / least, random.nextDouble());
            exposure[area] = family == Family.POISSON ? expected : Math.ceil(expected / BINOMIAL_RATE);
            covariate[area] = random.nextGaussian() + 3.0 * area / graph.size();
        }
        System.arraycopy(StatUtils.normalize(covariate), 0, covariate, 0, covariate.length);
        this.eigen = new EigenDecomposition(model == Model.CAR ? Maps.adjacency(graph) : Maps.laplacian(graph));
        var covariance = Maps.intrinsicCovariance(graph);
        this.typicalVariance = IntStream.range(0, graph.size())
                .mapToDouble(area -> Maps.typicalVariance(graph, covariance, area))
                .toArray();
    }

    public static Stream<Arguments> everyModelAndFamily() {
        return Arrays.stream(Model.values())
                .flatMap(model -> Arrays.stream(Family.values()).map(family -> Arguments.of(model, family)));
    }

    /** There must be a case, and a trial that is none. */
    public boolean canBeFitted(double[] counts) {
        return Arrays.stream(counts).anyMatch(count -> count > 0)
                && IntStream.range(0, counts.length)
                        .anyMatch(area -> counts[area] < family.observations().largestCount(exposure[area]));
    }

    /** The phi, rho or mix at this quantile of its uniform prior. */
    public double dependence(double quantile) {
        if (model != Model.CAR) {
            return quantile;
        }
        double least = 1 / StatUtils.min(eigen.getRealEigenvalues());
        return least + quantile * (1 / StatUtils.max(eigen.getRealEigenvalues()) - least);
    }

    public double[] effects(double intercept, double slope, double scale, double dependence) {
        double[] field = new double[graph.size()];
        for (int k = 0; k < field.length; k++) {
            double value = eigen.getRealEigenvalue(k);
            double variance = switch (model) {
                case CAR -> 1 / (1 - dependence * value);
                case LEROUX -> 1 / (dependence * value + 1 - dependence);
                case BYM2 -> value < 1e-9 ? 0 : 1 / value;
                case IID -> 1;
            };
            double amount = Math.sqrt(variance) * random.nextGaussian();
            double[] vector = eigen.getEigenvector(k).toArray();
            Arrays.setAll(field, area -> field[area] + amount * vector[area]);
        }
        for (int area = 0; area < field.length; area++) {
            if (model == Model.CAR) {
                field[area] /= Math.sqrt(
                        exposure[area] * (family == Family.POISSON ? 1 : BINOMIAL_RATE * (1 - BINOMIAL_RATE)));
            } else if (model == Model.BYM2) {
                double structured = graph.degree(area) == 0
                        ? random.nextGaussian()
                        : field[area] / Math.sqrt(typicalVariance[area]);
                field[area] = Math.sqrt(dependence) * structured + Math.sqrt(1 - dependence) * random.nextGaussian();
            }
            field[area] = intercept + slope * covariate[area] + scale * field[area];
        }
        return field;
    }

    /** NaN for an effect that is NaN. */
    public double[] counts(double[] effects) {
        double[] counts = new double[effects.length];
        for (int area = 0; area < counts.length; area++) {
            double odds = Math.exp(effects[area]) * BINOMIAL_RATE / (1 - BINOMIAL_RATE);
            if (Double.isNaN(odds)) {
                counts[area] = Double.NaN;
            } else if (family == Family.POISSON) {
                double mean = Math.min(1e8, Math.max(1e-12, exposure[area] * Math.exp(effects[area])));
                counts[area] = new PoissonDistribution(random, mean, 1e-12, 10_000_000).sample();
            } else {
                counts[area] = new BinomialDistribution(random, (int) exposure[area], odds / (1 + odds)).sample();
            }
        }
        return counts;
    }

    public Dataset dataset(double[] counts) {
        List<String> ids =
                IntStream.range(0, counts.length).mapToObj(area -> "a" + area).toList();
        return KnownBaseline.of(
                Dataset.of(family, ids, counts, exposure, List.of(Covariate.of("x", covariate)), graph), BINOMIAL_RATE);
    }

    /** A map with clear spatial pattern and overdispersion. */
    public double[] typicalEffects() {
        return effects(0.1, 0.2, model == Model.CAR ? 1 : 0.3, dependence(0.9));
    }
}
