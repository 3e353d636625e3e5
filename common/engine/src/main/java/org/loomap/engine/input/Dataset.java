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

    private final double[] least;
    private final double[] most;
    private final double[] exposure;
    private final List<Covariate> covariates;
    private final Graph graph;
    private final List<Group> groups;
    private final double baselineRate;

    private Dataset(
            Family family,
            List<String> ids,
            double[] least,
            double[] most,
            double[] exposure,
            List<Covariate> covariates,
            Graph graph,
            List<Group> groups,
            double knownRate) {
        this.family = family;
        this.ids = List.copyOf(ids);
        this.least = least.clone();
        this.most = most.clone();
        this.exposure = exposure.clone();
        this.covariates = List.copyOf(covariates);
        this.graph = graph;
        this.groups = List.copyOf(groups);
        int counts = 0;
        double fewestCases = 0;
        double mostCases = 0;
        double exposed = 0;
        for (int area = 0; area < size(); area++) {
            requireValid(area);
            if (!Double.isNaN(least[area])) {
                this.most[area] = Math.min(most[area], family.observations().largestCount(exposure[area]));
                counts += hasCount(area) ? 1 : 0;
                fewestCases += least[area];
                mostCases += this.most[area];
                exposed += exposure[area];
            }
        }
        require(counts >= MIN_COUNTS, "at least " + MIN_COUNTS + " areas must have a count");
        require(fewestCases > 0, "there are no cases at all");
        require(mostCases < family.observations().largestCount(exposed), "every trial is a case");
        double pooledRate = (fewestCases + mostCases) / 2 / exposed;
        this.baselineRate = family.observations().baselineRate(Double.isNaN(knownRate) ? pooledRate : knownRate);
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
        return ofRanges(family, ids, observed, observed, exposure, covariates, graph);
    }

    /**
     * As {@link #of}, for counts of which some are suppressed. Such a count informs the fit by lying in its range, and its
     * area gets a risk but no test.
     *
     * @param least the smallest that each count can be; NaN where it is missing
     * @param most the largest: the same number where the count is known
     */
    public static Dataset ofRanges(
            Family family,
            List<String> ids,
            double[] least,
            double[] most,
            double[] exposure,
            List<Covariate> covariates,
            Graph graph) {
        int size = ids.size();
        require(
                least.length == size
                        && most.length == size
                        && exposure.length == size
                        && graph.size() == size
                        && covariates.stream().allMatch(covariate -> covariate.values().length == size),
                "counts, exposures, covariates and graph must each cover the " + size + " areas");
        require(covariates.size() <= MAX_COVARIATES, "at most " + MAX_COVARIATES + " covariates can be used");
        return new Dataset(family, ids, least, most, exposure, covariates, graph, List.of(), Double.NaN);
    }

    /** A copy in which the totals of these groups are tested too. They change nothing else in the answer. */
    public Dataset withGroups(List<Group> groups) {
        for (Group group : groups) {
            require(
                    group.areas().stream().allMatch(area -> area >= 0 && area < size()),
                    "group " + group.name() + " names an area that is not among the " + size());
        }
        return new Dataset(family, ids, least, most, exposure, covariates, graph, groups, baselineRate);
    }

    /** A copy whose baseline is known beforehand, so that a simulation can draw from exactly the fitted prior. */
    Dataset withBaselineRate(double rate) {
        return new Dataset(family, ids, least, most, exposure, covariates, graph, groups, rate);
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

    /** Whether the count is known exactly. */
    public boolean hasCount(int area) {
        return least[area] == most[area];
    }

    /** Whether the count is suppressed, and known only to lie from {@link #least} to {@link #most}. */
    public boolean hasRange(int area) {
        return least[area] < most[area];
    }

    /** The count, or NaN where it is missing or suppressed. */
    public double observed(int area) {
        return hasCount(area) ? least[area] : Double.NaN;
    }

    /** The smallest that the count can be; NaN where it is missing. */
    public double least(int area) {
        return least[area];
    }

    public double most(int area) {
        return most[area];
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

    public List<Group> groups() {
        return groups;
    }

    private void requireValid(int area) {
        double count = least[area];
        double size = exposure[area];
        if (!(size >= MIN_EXPOSURE && size <= MAX_EXPOSURE)) {
            throw new IllegalArgumentException("area " + ids.get(area) + " has the exposure " + size);
        }
        if (Double.isNaN(count) && Double.isNaN(most[area])) {
            return;
        }
        if (!(isCount(count) && isCount(most[area]) && count <= most[area])) {
            throw new IllegalArgumentException("area " + ids.get(area) + " has the count " + count
                    + (count == most[area] ? "" : " to " + most[area]));
        }
        if (!family.observations().allows(count, size)) {
            throw new IllegalArgumentException(
                    "area " + ids.get(area) + " has " + count + " cases in " + size + " trials");
        }
    }

    private static boolean isCount(double value) {
        return value >= 0 && value <= MAX_COUNT && value == Math.rint(value);
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalArgumentException(problem);
        }
    }
}
