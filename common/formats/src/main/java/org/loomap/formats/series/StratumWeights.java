package org.loomap.formats.series;

import static org.loomap.engine.counts.Dimension.AREA;
import static org.loomap.engine.counts.Dimension.CELL;
import static org.loomap.engine.counts.Dimension.KNOWN;
import static org.loomap.engine.counts.Dimension.STRATUM;
import static org.loomap.engine.counts.Measure.EXPOSURE;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Measure;
import org.loomap.engine.input.Reporting;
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

    /** Cases by stratum that had not been reported when their period ended, by the key of their report. */
    private final TreeMap<Integer, double[]> late = new TreeMap<>();

    StratumWeights(int strata) {
        cases = new double[strata];
        personTime = new double[strata];
        reference = new double[strata];
    }

    /** Takes the periods in order of time, each with its last tick. */
    double[] exposure(PeriodCounts period, long end) {
        Counts byArea = period.byArea();
        Counts cells = period.byStratum();
        int[] places = cells.runs(List.of(AREA, STRATUM));
        int[] area = cells.keys(AREA);
        int[] stratum = cells.keys(STRATUM);
        // A stratum's people stand at its first cell, where an area has several rows of it.
        double[] people = new double[cells.size()];
        boolean first = sum(reference) == 0;
        for (int place = 1; place < places.length; place++) {
            int start = places[place - 1];
            double counted = 0;
            for (int k = start; k < places[place]; k++) {
                counted += cells.cases(k) + cells.hiddenWidth(k) / 2;
                people[start] += cells.exposure(k);
            }
            if (!Double.isNaN(byArea.cases(area[start])) && people[start] > 0) {
                cases[stratum[start]] += counted;
                personTime[stratum[start]] += people[start];
                reference[stratum[start]] += first ? people[start] : 0;
            }
        }
        countWhenKnown(cells, byArea, end);
        double[] weights = weights();
        double[] terms = new double[cells.size()];
        Arrays.setAll(terms, k -> people[k] > 0 ? people[k] * weights[stratum[k]] : 0);
        double[] exposure = byArea.all(EXPOSURE);
        int[] runs = cells.runs(List.of(AREA));
        for (int run = 1; run < runs.length; run++) {
            int own = area[runs[run - 1]];
            exposure[own] = Double.isNaN(exposure[own]) ? Double.NaN : Measure.sum(terms, runs[run - 1], runs[run]);
        }
        return exposure;
    }

    private void countWhenKnown(Counts cells, Counts byArea, long end) {
        Counts parts = cells.breakdown();
        for (int part = 0; parts.dimensions().contains(KNOWN) && part < parts.size(); part++) {
            int cell = parts.key(CELL, part);
            if (Reporting.tick(parts.key(KNOWN, part)) > end
                    && !Double.isNaN(byArea.cases(cells.key(AREA, cell)))
                    && cells.exposure(cell) > 0) {
                int stratum = cells.key(STRATUM, cell);
                cases[stratum] -= parts.cases(part);
                late.computeIfAbsent(parts.key(KNOWN, part), key -> new double[cases.length])[stratum] +=
                        parts.cases(part);
            }
        }
        while (!late.isEmpty() && Reporting.tick(late.firstKey()) <= end) {
            double[] arrived = late.pollFirstEntry().getValue();
            Arrays.setAll(cases, stratum -> cases[stratum] + arrived[stratum]);
        }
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
        return Measure.sum(terms, 0, terms.length);
    }
}
