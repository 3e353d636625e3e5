package org.loomap.engine.detect.baseline;

import java.util.Arrays;
import org.loomap.engine.detect.fit.CountModel;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.numeric.PlainMath;

/**
 * Finds the outbreaks of the past, so that the baseline does not learn them: runs of high cells that touch in space or
 * time, and are too high together for ordinary variation. The limit is strict, since trimming ordinary highs would make
 * the past look calmer than it was.
 */
final class PastExcesses {
    /** A cell joins a run if its residual is above this. */
    private static final double HIGH = 1.5;

    /** The mean of half the squared residual among ordinary cells that are that high, and a little more. */
    private static final double COST_OF_A_CELL = 2.2;

    /** With this much to spare a run is an outbreak: for one cell, a residual of 4. */
    private static final double LIMIT = 5.8;

    /** Cells in outbreaks. */
    final boolean[][] excess;

    /** Those of them that stand alone, and may as well be the heavy tail of ordinary variation. */
    final boolean[][] spike;

    /** The outbreaks that are no spikes. */
    int outbreaks;

    private final History history;
    private final Graph graph;
    private final Variation variation;
    private final boolean eager;
    private final double[][] residual;
    private final double[][] explained;
    private int[] run = new int[64];

    /**
     * @param considered the cells that may be found
     * @param eager for a first look: an outbreak that is still in the rates has inflated the variation and its
     *     correlations, so at most half the one and none of the others is believed
     */
    PastExcesses(Rates rates, boolean[][] considered, Variation variation, Graph graph, boolean eager) {
        this.eager = eager;
        this.history = rates.history;
        this.graph = graph;
        this.variation = variation;
        excess = new boolean[history.past][history.areas()];
        spike = new boolean[history.past][history.areas()];
        residual = new double[history.past][history.areas()];
        explained = new double[history.past][history.areas()];
        double variance = Math.max(0, variation.variance.value()) + 1 / Math.sqrt(variation.variance.precision());
        measure(rates, considered, PlainMath.log(1 + (eager ? Math.min(variance / 2, variation.calmest()) : variance)));
        for (int period = 0; period < history.past; period++) {
            for (int area = 0; area < history.areas(); area++) {
                if (residual[period][area] > HIGH) {
                    judgeRunFrom(period, area);
                }
            }
        }
        acceptNewNormals(considered);
    }

    private void measure(Rates rates, boolean[][] considered, double variance) {
        CountModel model = history.model;
        for (int period = 0; period < history.past; period++) {
            for (int area = 0; area < history.areas(); area++) {
                double count = history.count[period][area];
                if (count > 0 && considered[period][area] && rates.level[period] > 0) {
                    double size = history.size[period][area];
                    double mean = rates.mean(period, area);
                    double information = model.variance(mean, size);
                    if (count > mean + Math.sqrt(information)) {
                        explained[period][area] = variance * information / (1 + variance * information);
                        residual[period][area] = model.residual(count, mean, size, variance);
                    }
                }
            }
        }
    }

    private void judgeRunFrom(int firstPeriod, int firstArea) {
        int areas = history.areas();
        double strength = 0;
        double strongest = 0;
        double sharedVariance = 0;
        int earliest = firstPeriod;
        int latest = firstPeriod;
        int length = add(firstPeriod, firstArea, 0);
        for (int next = 0; next < length; next++) {
            int period = run[next] / areas;
            int area = run[next] % areas;
            double own = residual[period][area] * residual[period][area] / 2 - COST_OF_A_CELL;
            strength += own;
            strongest = Math.max(strongest, own);
            sharedVariance += explained[period][area];
            earliest = Math.min(earliest, period);
            latest = Math.max(latest, period);
            for (int k = 0; k < graph.degree(area); k++) {
                length = add(period, graph.neighbour(area, k), length);
            }
            length = period > 0 ? add(period - 1, area, length) : length;
            length = period + 1 < history.past ? add(period + 1, area, length) : length;
        }
        // Correlated cells say less together than independent ones.
        int span = latest - earliest + 1;
        double inSpace =
                1 + Math.max(0, Math.min(0.8, variation.correlation.value())) * Math.min(5, (length - 1) / span);
        double inTime = span == 1 ? 1 : variation.inflationOver(span);
        double inflation = eager ? 1 : 1 + sharedVariance / length * (inSpace * inTime - 1);
        if (Math.max(strongest, strength / inflation) > LIMIT) {
            boolean alone = (strength - strongest) / inflation < 1.5;
            outbreaks += alone ? 0 : 1;
            for (int next = 0; next < length; next++) {
                excess[run[next] / areas][run[next] % areas] = true;
                spike[run[next] / areas][run[next] % areas] = alone;
            }
        }
    }

    /** Adds a high cell to the run, once: a cell that has been taken has its sign turned. */
    private int add(int period, int area, int length) {
        if (residual[period][area] <= HIGH) {
            return length;
        }
        residual[period][area] = -residual[period][area];
        if (length == run.length) {
            run = Arrays.copyOf(run, 2 * length);
        }
        run[length] = period * history.areas() + area;
        return length + 1;
    }

    /** An excess in half an area's past or more is that area's usual level. */
    private void acceptNewNormals(boolean[][] considered) {
        for (int area = 0; area < history.areas(); area++) {
            int balance = 0;
            for (int period = 0; period < history.past; period++) {
                balance += excess[period][area] ? 1 : considered[period][area] ? -1 : 0;
            }
            for (int period = 0; balance >= 0 && period < history.past; period++) {
                excess[period][area] = false;
                spike[period][area] = false;
            }
        }
    }
}
