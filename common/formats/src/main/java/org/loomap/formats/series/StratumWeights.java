package org.loomap.formats.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.loomap.formats.counts.PeriodCounts;

/**
 * Indirect standardisation that neither looks ahead nor hides a rise. Each stratum's rate is pooled over the periods so
 * far, and all are scaled so that the first period's population would have a mean weight of 1. An area's exposure is
 * then its population, weighted by how much its strata are at risk.
 */
final class StratumWeights {
    /** Cases at the overall rate that every stratum is credited with, so that none has a weight of 0. */
    private static final double PRIOR_CASES = 0.5;

    private final double[] cases;
    private final double[] personTime;
    private final double[] reference;

    StratumWeights(int strata) {
        cases = new double[strata];
        personTime = new double[strata];
        reference = new double[strata];
    }

    /** Takes the periods in order of time. */
    double[] exposure(PeriodCounts period) {
        double[] observed = period.least();
        boolean first = sum(reference) == 0;
        List<double[]> populations = new ArrayList<>();
        for (int stratum = 0; stratum < cases.length; stratum++) {
            double[] counts = period.cases(stratum);
            double[] people = period.population(stratum);
            populations.add(people);
            for (int area = 0; area < observed.length; area++) {
                if (!Double.isNaN(observed[area]) && people[area] > 0) {
                    cases[stratum] += counts[area];
                    personTime[stratum] += people[area];
                    reference[stratum] += first ? people[area] : 0;
                }
            }
        }
        double[] weights = weights();
        double[] exposure = period.exposure().clone();
        double[] terms = new double[weights.length];
        for (int area = 0; area < exposure.length; area++) {
            for (int stratum = 0; stratum < terms.length; stratum++) {
                double people = populations.get(stratum)[area];
                terms[stratum] = people > 0 ? people * weights[stratum] : 0;
            }
            exposure[area] = Double.isNaN(exposure[area]) ? Double.NaN : sum(terms);
        }
        return exposure;
    }

    private double[] weights() {
        double overall = sum(cases) / sum(personTime);
        double[] weights = new double[cases.length];
        Arrays.setAll(
                weights, k -> overall > 0 ? (cases[k] + PRIOR_CASES) / (personTime[k] * overall + PRIOR_CASES) : 1);
        double[] weighted = new double[cases.length];
        Arrays.setAll(weighted, k -> weights[k] * reference[k]);
        double mean = overall > 0 ? sum(weighted) / sum(reference) : 1;
        Arrays.setAll(weights, k -> weights[k] / mean);
        return weights;
    }

    /** In order of size, so that neither the order of the strata nor one that appears later changes a bit. */
    private static double sum(double[] terms) {
        double[] sorted = terms.clone();
        Arrays.sort(sorted);
        double sum = 0;
        for (double term : sorted) {
            sum += term;
        }
        return sum;
    }
}
