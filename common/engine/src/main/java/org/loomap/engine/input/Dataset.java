package org.loomap.engine.input;

import java.util.List;
import org.loomap.engine.graph.Graph;

/**
 * One map of counts. Random numbers are spent in the order of the areas, so a caller who wants the same digits from a
 * reordered table puts the areas in a canonical order first.
 */
public final class Dataset {
    public static final int MIN_COUNTS = 3;
    public static final int MAX_COVARIATES = 100;
    public static final double MAX_COUNT = 1e9;
    public static final double MIN_EXPOSURE = 1e-12;
    public static final double MAX_EXPOSURE = 1e12;

    private final Family family;
    private final List<String> ids;
    private final double[] observed;
    private final double[] exposure;
    private final List<Covariate> covariates;
    private final Graph graph;
    private final double baselineRate;

    private Dataset(
            Family family,
            List<String> ids,
            double[] observed,
            double[] exposure,
            List<Covariate> covariates,
            Graph graph,
            double knownRate) {
        this.family = family;
        this.ids = List.copyOf(ids);
        this.observed = observed.clone();
        this.exposure = exposure.clone();
        this.covariates = List.copyOf(covariates);
        this.graph = graph;
        int counts = 0;
        double cases = 0;
        double exposed = 0;
        for (int area = 0; area < size(); area++) {
            requireValid(area);
            if (hasCount(area)) {
                counts++;
                cases += observed[area];
                exposed += exposure[area];
            }
        }
        require(counts >= MIN_COUNTS, "at least " + MIN_COUNTS + " areas must have a count");
        require(cases > 0, "there are no cases at all");
        require(cases < family.observations().largestCount(exposed), "every trial is a case");
        this.baselineRate = family.observations().baselineRate(Double.isNaN(knownRate) ? cases / exposed : knownRate);
    }

    /**
     * Validates and copies the data.
     *
     * @param ids the areas' labels, used in warnings
     * @param observed whole numbers, or NaN where the count is missing
     * @param exposure positive, also where the count is missing: expected counts, or trials for the binomial family
     * @throws IllegalArgumentException naming the first value that cannot be analysed
     */
    public static Dataset of(
            Family family,
            List<String> ids,
            double[] observed,
            double[] exposure,
            List<Covariate> covariates,
            Graph graph) {
        int size = ids.size();
        require(
                observed.length == size
                        && exposure.length == size
                        && graph.size() == size
                        && covariates.stream().allMatch(covariate -> covariate.values().length == size),
                "counts, exposures, covariates and graph must each cover the " + size + " areas");
        require(covariates.size() <= MAX_COVARIATES, "at most " + MAX_COVARIATES + " covariates can be used");
        return new Dataset(family, ids, observed, exposure, covariates, graph, Double.NaN);
    }

    /** A copy whose baseline is known beforehand, so that a simulation can draw from exactly the fitted prior. */
    Dataset withBaselineRate(double rate) {
        return new Dataset(family, ids, observed, exposure, covariates, graph, rate);
    }

    public Family family() {
        return family;
    }

    public int size() {
        return ids.size();
    }

    public List<String> ids() {
        return ids;
    }

    public boolean hasCount(int area) {
        return !Double.isNaN(observed[area]);
    }

    /** The count, or NaN where it is missing. */
    public double observed(int area) {
        return observed[area];
    }

    public double exposure(int area) {
        return exposure[area];
    }

    /** Cases per unit of exposure at a relative risk of 1: the pooled proportion if binomial, else 1. */
    public double baselineRate() {
        return baselineRate;
    }

    /** The mean count at a relative risk of 1. */
    public double expected(int area) {
        return exposure[area] * baselineRate;
    }

    public List<Covariate> covariates() {
        return covariates;
    }

    public Graph graph() {
        return graph;
    }

    private void requireValid(int area) {
        double count = observed[area];
        double size = exposure[area];
        if (!(size >= MIN_EXPOSURE && size <= MAX_EXPOSURE)) {
            throw new IllegalArgumentException("area " + ids.get(area) + " has the exposure " + size);
        }
        if (hasCount(area) && !(count >= 0 && count <= MAX_COUNT && count == Math.rint(count))) {
            throw new IllegalArgumentException("area " + ids.get(area) + " has the count " + count);
        }
        if (hasCount(area) && !family.observations().allows(count, size)) {
            throw new IllegalArgumentException(
                    "area " + ids.get(area) + " has " + count + " cases in " + size + " trials");
        }
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalArgumentException(problem);
        }
    }
}
