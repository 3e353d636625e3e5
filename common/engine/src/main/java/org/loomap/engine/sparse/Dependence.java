package org.loomap.engine.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.loomap.engine.concurrent.Workers;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.numeric.Chebyshev;
import org.loomap.engine.numeric.PlainMath;

/**
 * The parameter rho of a precision {@code I - rho (W + diag(own))}: its range, and the log-determinant that it sets.
 * Samplers move it on the logit scale of its range, where that is smooth right up to the ends. There it is
 * interpolated in panels, each from a few sparse factorisations made when a chain first gets there.
 */
public final class Dependence {
    private static final int TERMS = 12;
    private static final int PANELS = 9;
    private static final double PANEL_WIDTH = 4;
    private static final Chebyshev BASIS = new Chebyshev(TERMS);

    /** Logits beyond this, which hold 3e-8 of the prior, are left out: the matrix is nearly singular there. */
    public static final double LOGIT_LIMIT = PANELS * PANEL_WIDTH / 2;

    private final FactorPattern pattern;
    private final double[] own;
    private final double least;
    private final double greatest;
    private final AtomicReferenceArray<double[]> panels = new AtomicReferenceArray<>(PANELS);

    /** The value at each node of each panel. Chains that need a panel at the same time share its nodes out. */
    private final List<FutureTask<Double>> nodes = new ArrayList<>();

    private Dependence(FactorPattern pattern, double[] own, double least, double greatest) {
        this.pattern = pattern;
        this.own = own;
        this.least = least;
        this.greatest = greatest;
        for (int node = 0; node < PANELS * TERMS; node++) {
            int panel = node / TERMS;
            double logit = (panel + 0.5 + 0.5 * BASIS.node(node % TERMS)) * PANEL_WIDTH - LOGIT_LIMIT;
            nodes.add(new FutureTask<>(() -> exactLogWeight(logit)));
        }
    }

    /** {@code I - phi W}, between the inverses of W's extreme eigenvalues. */
    public static Dependence properCar(Graph graph) {
        FactorPattern pattern = new FactorPattern(graph);
        Spectrum spectrum = Spectrum.of(graph);
        return new Dependence(
                pattern,
                new double[graph.size()],
                justInside(pattern, 1 / spectrum.least()),
                justInside(pattern, 1 / spectrum.greatest()));
    }

    /** {@code rho (D - W) + (1 - rho) I}, between 0 and 1. */
    public static Dependence leroux(Graph graph) {
        double[] own = new double[graph.size()];
        for (int area = 0; area < own.length; area++) {
            own[area] = 1 - graph.degree(area);
        }
        return new Dependence(new FactorPattern(graph), own, 0, 1);
    }

    private static double justInside(FactorPattern pattern, double end) {
        Factor factor = new Factor(pattern);
        double[] ones = new double[pattern.size];
        Arrays.fill(ones, 1);
        for (double margin = 1e-10; margin < 1e-3; margin *= 10) {
            factor.factor(ones, -end * (1 - margin));
            if (factor.isPositiveDefinite()) {
                return end * (1 - margin);
            }
        }
        throw new IllegalStateException("the neighbour graph's extreme eigenvalues could not be found");
    }

    /** The diagonal that is added to W. */
    public double[] own() {
        return own.clone();
    }

    public double rho(double logit) {
        return least + (greatest - least) / (1 + PlainMath.exp(-logit));
    }

    /** Half the log-determinant plus the log of rho's uniform prior on this scale, within {@link #LOGIT_LIMIT}. */
    public double logWeight(double logit) {
        double place = (logit + LOGIT_LIMIT) / PANEL_WIDTH;
        int index = Math.min((int) place, PANELS - 1);
        double[] powers = panels.get(index);
        if (powers == null) {
            powers = fitPanel(index);
        }
        double x = 2 * (place - index) - 1;
        double value = 0;
        for (int k = TERMS - 1; k >= 0; k--) {
            value = value * x + powers[k];
        }
        return value;
    }

    /** The log of rho's uniform prior on the logit scale. */
    public static double logPrior(double logit) {
        return logit - 2 * PlainMath.log(1 + PlainMath.exp(logit));
    }

    public Factor newFactor() {
        return new Factor(pattern);
    }

    /** In multiplications. */
    public double workOfAFactor() {
        return pattern.work();
    }

    /**
     * Turns a field under one rho into the field that the same standard normal numbers give under another. Returns false,
     * and leaves nothing of use, if either is too near an end of the range.
     *
     * @param outlier an area that is to stay as many of its standard deviations from 0 as it is. The numbers are rotated
     *     for that, which leaves them standard normal, and which carrying back undoes.
     */
    public boolean carry(double[] field, double fromLogit, double toLogit, OptionalInt outlier, Factor factor) {
        double[] standardised = new double[own.length];
        if (!factorAt(fromLogit, factor)) {
            return false;
        }
        factor.standardise(field, standardised);
        Direction before = outlier.isEmpty() ? null : new Direction(outlier.getAsInt(), own.length, factor);
        boolean possible = factorAt(toLogit, factor);
        if (before != null) {
            before.rotateTo(new Direction(outlier.getAsInt(), own.length, factor), standardised);
        }
        factor.colour(standardised, field);
        return possible;
    }

    private double[] fitPanel(int index) {
        List<FutureTask<Double>> ofPanel = nodes.subList(index * TERMS, (index + 1) * TERMS);
        // A task that another thread has begun returns at once.
        ofPanel.forEach(FutureTask::run);
        double[] values = ofPanel.stream().mapToDouble(Workers::await).toArray();
        BASIS.valuesToSeries(values, 0, 1);
        BASIS.seriesToPowers(values, 0, 1);
        panels.set(index, values);
        return values;
    }

    private double exactLogWeight(double logit) {
        Factor factor = newFactor();
        if (!factorAt(logit, factor)) {
            throw new IllegalStateException("the field's precision is not positive definite at " + rho(logit));
        }
        return 0.5 * factor.logDeterminant() + logPrior(logit);
    }

    private boolean factorAt(double logit, Factor factor) {
        double rho = rho(logit);
        double[] diagonal = new double[own.length];
        for (int area = 0; area < own.length; area++) {
            diagonal[area] = 1 - rho * own[area];
        }
        factor.factor(diagonal, -rho);
        return factor.isPositiveDefinite();
    }
}
