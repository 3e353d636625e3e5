package org.loomap.formats.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.loomap.engine.input.Covariate;
import org.loomap.engine.input.Dataset;
import org.loomap.formats.Findings;
import org.loomap.formats.Text;
import org.loomap.formats.column.CovariateColumn;

/**
 * Codes the covariates of one series. The values of a text covariate are taken in the order in which they first
 * appear, so one that comes later adds a column that is 0 until then, and changes no other.
 */
final class SeriesCovariates {
    /** The share of a column's variance that the earlier ones must leave; rounding to a few digits leaves less. */
    private static final double LEAST_OWN_VARIANCE = 1e-8;

    /** A column of the model: a numeric covariate, with an empty level, or one value of a text covariate. */
    private record Term(int column, String name, String level) {}

    private final List<Term> terms = new ArrayList<>();
    private final List<CovariateColumn> columns;

    SeriesCovariates(List<PeriodValues> periods) {
        columns = periods.get(0).covariates();
        Set<Term> seen = new HashSet<>();
        boolean[] hasReference = new boolean[columns.size()];
        for (int k = 0; k < columns.size(); k++) {
            if (columns.get(k).levels().isEmpty()) {
                terms.add(new Term(k, columns.get(k).name(), ""));
            }
        }
        for (PeriodValues period : periods) {
            for (int k = 0; k < columns.size(); k++) {
                for (String level : levelsInUse(period, k)) {
                    Term term = new Term(k, columns.get(k).name() + "=" + level, level);
                    if (seen.add(term) && hasReference[k]) {
                        terms.add(term);
                    }
                    hasReference[k] = true;
                }
            }
        }
    }

    /** Refuses covariates whose effects all these periods together cannot tell apart. */
    void check(String file, List<PeriodValues> periods, Findings findings) {
        if (terms.size() > Dataset.MAX_COVARIATES) {
            findings.problem(
                    file,
                    0,
                    null,
                    "the covariates make " + terms.size() + " columns, past the limit of " + Dataset.MAX_COVARIATES,
                    "Name fewer; a text covariate makes a column for each value but the first");
        } else if (!columns.isEmpty()) {
            requireIndependent(file, covariances(periods), findings);
        }
    }

    /** An area without a count has no bearing on the fit, and is given the mean of those with one. */
    List<Covariate> of(PeriodValues period) {
        List<Covariate> coded = new ArrayList<>();
        for (Term term : terms) {
            double[] values = values(term, period);
            double mean =
                    Arrays.stream(values).filter(Double::isFinite).average().orElse(0);
            Arrays.setAll(values, area -> Double.isNaN(values[area]) ? mean : values[area]);
            coded.add(Covariate.of(term.name, values));
        }
        return coded;
    }

    private static double[] values(Term term, PeriodValues period) {
        CovariateColumn column = period.covariates().get(term.column);
        double[] given = column.values();
        int level = column.levels().indexOf(term.level);
        double[] values = new double[given.length];
        Arrays.setAll(
                values,
                area -> !period.hasCount(area)
                        ? Double.NaN
                        : term.level.isEmpty() ? given[area] : given[area] == level ? 1 : 0);
        return values;
    }

    private static Set<String> levelsInUse(PeriodValues period, int index) {
        CovariateColumn column = period.covariates().get(index);
        Set<String> levels = new TreeSet<>();
        for (int area = 0; !column.levels().isEmpty() && area < column.values().length; area++) {
            if (period.hasCount(area) && !Double.isNaN(column.values()[area])) {
                levels.add(column.levels().get((int) column.values()[area]));
            }
        }
        return levels;
    }

    /** Gaussian elimination on the covariances: a pivot is the variance that the earlier columns leave. */
    private void requireIndependent(String file, double[][] left, Findings findings) {
        double[] variance =
                IntStream.range(0, terms.size()).mapToDouble(k -> left[k][k]).toArray();
        List<String> kept = new ArrayList<>();
        boolean[] varies = new boolean[columns.size()];
        for (int k = 0; k < terms.size(); k++) {
            Term term = terms.get(k);
            varies[term.column] |= variance[k] > 0;
            if (left[k][k] > LEAST_OWN_VARIANCE * variance[k]) {
                kept.add(term.name);
                for (int row = k + 1; row < terms.size(); row++) {
                    for (int column = k + 1; column <= row; column++) {
                        left[row][column] -= left[row][k] * left[column][k] / left[k][k];
                    }
                }
            } else if (variance[k] > 0) {
                findings.problem(
                        file,
                        0,
                        columns.get(term.column).name(),
                        "covariate " + Text.quoted(term.name) + " is collinear with " + Text.some(kept),
                        "Leave one of them out of --covariates");
            }
        }
        IntStream.range(0, columns.size())
                .filter(k -> !varies[k])
                .forEach(k -> findings.problem(
                        file,
                        0,
                        columns.get(k).name(),
                        "the covariate is constant over the areas with a count",
                        "Leave it out of --covariates"));
    }

    /** The lower triangle of the sums of products about the mean, by Welford's update. */
    private double[][] covariances(List<PeriodValues> periods) {
        double[][] sums = new double[terms.size()][terms.size()];
        double[] mean = new double[terms.size()];
        double[] gap = new double[terms.size()];
        long cells = 0;
        for (PeriodValues period : periods) {
            double[][] values = terms.stream().map(term -> values(term, period)).toArray(double[][]::new);
            for (int area = 0; area < period.areas(); area++) {
                cells += period.hasCount(area) ? 1 : 0;
                for (int row = 0; row < mean.length && period.hasCount(area); row++) {
                    gap[row] = values[row][area] - mean[row];
                    mean[row] += gap[row] / (double) cells;
                    for (int column = 0; column <= row; column++) {
                        sums[row][column] += gap[column] * (values[row][area] - mean[row]);
                    }
                }
            }
        }
        return sums;
    }
}
