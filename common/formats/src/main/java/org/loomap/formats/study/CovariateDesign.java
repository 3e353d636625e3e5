package org.loomap.formats.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.loomap.engine.input.Covariate;
import org.loomap.engine.input.Dataset;
import org.loomap.formats.Findings;
import org.loomap.formats.Text;
import org.loomap.formats.column.CovariateColumn;
import org.loomap.formats.counts.PeriodSource;

/** Turns covariate columns into the model's, and refuses those whose effects the counts cannot tell apart. */
public final class CovariateDesign {
    /** The share of a column's spread that the earlier ones must leave; rounding to a few digits leaves less. */
    private static final double LEAST_OWN_SPREAD = 1e-4;

    private final List<String> ids;
    private final double[] observed;
    private final int[] counted;
    private final PeriodSource source;
    private final Findings findings;
    private final List<Covariate> covariates = new ArrayList<>();
    private final List<double[]> basis = new ArrayList<>();
    private final BitSet standIns = new BitSet();

    public CovariateDesign(
            List<CovariateColumn> columns,
            List<String> ids,
            double[] observed,
            PeriodSource source,
            Findings findings) {
        this.ids = ids;
        this.observed = observed;
        this.counted = IntStream.range(0, ids.size())
                .filter(area -> !Double.isNaN(observed[area]))
                .toArray();
        this.source = source;
        this.findings = findings;
        long width = columns.stream()
                .mapToLong(column -> column.levels().isEmpty() ? 1 : levelsInUse(column).length - 1)
                .sum();
        if (width > Dataset.MAX_COVARIATES) {
            source.problem(
                    findings,
                    null,
                    "the covariates make " + width + " columns, past the limit of " + Dataset.MAX_COVARIATES,
                    "Name fewer; a text covariate makes a column for each value but the first");
        } else if (width > 0 && counted.length >= Dataset.MIN_COUNTS && counted.length < width + Dataset.MIN_COUNTS) {
            source.problem(
                    findings,
                    null,
                    "too few areas have a count (" + counted.length + ") for " + Text.count(width, "covariate column"),
                    "Name fewer covariates");
        } else {
            columns.stream().filter(this::isComplete).filter(this::varies).forEach(this::add);
        }
    }

    public List<Covariate> covariates() {
        return covariates;
    }

    /** Whether the mean of the other areas took the place of one of this area's values. */
    public boolean hasStandIn(int area) {
        return standIns.get(area);
    }

    private boolean isComplete(CovariateColumn column) {
        int[] lacking = Arrays.stream(counted)
                .filter(area -> Double.isNaN(column.values()[area]))
                .toArray();
        for (int area : lacking) {
            source.problem(
                    findings,
                    area,
                    column.name(),
                    "area " + ids.get(area) + " has a count but no value of this covariate",
                    "Fill it in, blank the area's count, or leave the covariate out");
        }
        return lacking.length == 0 && counted.length >= Dataset.MIN_COUNTS;
    }

    private boolean varies(CovariateColumn column) {
        double first = column.values()[counted[0]];
        if (Arrays.stream(counted)
                .anyMatch(area -> Math.abs(column.values()[area] - first) > 1e-12 * Math.abs(first))) {
            return true;
        }
        source.problem(
                findings,
                column.name(),
                "the covariate is constant over the areas with a count",
                "Leave it out of --covariates");
        return false;
    }

    private int[] levelsInUse(CovariateColumn column) {
        return Arrays.stream(counted)
                .filter(area -> !Double.isNaN(column.values()[area]))
                .map(area -> (int) column.values()[area])
                .distinct()
                .sorted()
                .toArray();
    }

    private void add(CovariateColumn column) {
        double[] values = column.values();
        if (column.levels().isEmpty()) {
            double[] distinct = Arrays.stream(counted)
                    .mapToDouble(area -> values[area])
                    .distinct()
                    .limit(3)
                    .toArray();
            for (int k = 0; distinct.length == 2 && k < 2; k++) {
                warnIfThin(column, distinct[k], Text.number(distinct[k]));
            }
            add(column.name(), column.name(), values.clone());
            return;
        }
        int[] levels = levelsInUse(column);
        findings.note("Covariate " + Text.quoted(column.name()) + " is text: each value is compared with "
                + Text.quoted(column.levels().get(levels[0])) + ".");
        for (int level : levels) {
            warnIfThin(column, level, column.levels().get(level));
            if (level != levels[0]) {
                double[] indicator = Arrays.stream(values)
                        .map(value -> Double.isNaN(value) || Arrays.binarySearch(levels, (int) value) < 0
                                ? Double.NaN
                                : value == level ? 1 : 0)
                        .toArray();
                add(column.name(), column.name() + "=" + column.levels().get(level), indicator);
            }
        }
    }

    private void warnIfThin(CovariateColumn column, double value, String label) {
        int[] holders = Arrays.stream(counted)
                .filter(area -> column.values()[area] == value)
                .toArray();
        String level = "Value " + Text.quoted(label) + " of covariate " + Text.quoted(column.name());
        if (holders.length == 1) {
            findings.warn(
                    "covariate_value_alone",
                    level + " is held by area " + ids.get(holders[0]) + " alone, so the other areas cannot"
                            + " predict its count and its p-value says nothing. Merge the value with another.");
        } else if (Arrays.stream(holders).allMatch(area -> observed[area] == 0)) {
            findings.warn(
                    "covariate_value_without_cases",
                    level + " has no cases, so its coefficient has no lower bound and the fit may not"
                            + " converge. Merge the value with another.");
        }
    }

    private void add(String column, String name, double[] values) {
        double mean = Arrays.stream(counted)
                .mapToDouble(area -> values[area])
                .average()
                .orElseThrow();
        for (int area = 0; area < values.length; area++) {
            if (Double.isNaN(values[area])) {
                values[area] = mean;
                standIns.set(area);
            }
        }
        // Gram-Schmidt: what is left of the centred column once the earlier ones are taken out.
        double[] own =
                Arrays.stream(counted).mapToDouble(area -> values[area] - mean).toArray();
        normalise(own);
        for (double[] earlier : basis) {
            double overlap = dot(own, earlier);
            Arrays.setAll(own, k -> own[k] - overlap * earlier[k]);
        }
        if (normalise(own) > LEAST_OWN_SPREAD) {
            basis.add(own);
            covariates.add(Covariate.of(name, values));
        } else {
            source.problem(
                    findings,
                    column,
                    "covariate " + Text.quoted(name) + " is collinear with "
                            + Text.some(covariates.stream().map(Covariate::name).toList()),
                    "Leave one of them out of --covariates");
        }
    }

    private static double normalise(double[] vector) {
        double length = Math.sqrt(dot(vector, vector));
        Arrays.setAll(vector, k -> vector[k] / length);
        return length;
    }

    private static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int k = 0; k < first.length; k++) {
            sum += first[k] * second[k];
        }
        return sum;
    }
}
