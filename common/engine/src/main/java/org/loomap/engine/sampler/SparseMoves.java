package org.loomap.engine.sampler;

import java.util.Arrays;
import org.loomap.engine.numeric.PlainMath;

/**
 * Three random walks for maps on which most areas have no case. There the scale ranges over orders of magnitude, the few
 * areas with cases pin their effects, and all others need only stay under a wall. Holding every effect still, or every
 * standardised one, then leaves the parameters almost no room.
 */
final class SparseMoves {
    private static final double WANTED_ACCEPTANCE = 0.35;

    /** An effect is at the wall when an area of average size expects this many cases. */
    private static final double CASES_AT_THE_WALL = 0.3;

    /** The places of the step sizes: two stretches, and then a shift for each coefficient. */
    private static final int KEEPING_THE_TOTAL = 0;

    private static final int FROM_THE_WALL = 1;
    private static final int FIRST_SHIFT = 2;

    private final ChainState state;
    private final Design design;
    private final Sites sites;
    private final Field field;
    private final double wall;
    private final double[] steps;
    private final double[] nextCoefficients;
    private final double[] deviations;

    /** Of the state now: its prior, without the likelihood. */
    private double logPrior;

    private int column;
    private boolean tuning;

    SparseMoves(ChainState state, Field field) {
        this.state = state;
        this.design = state.design;
        this.sites = state.sites;
        this.field = field;
        double[] ones = design.columns[0];
        this.wall = PlainMath.log(CASES_AT_THE_WALL * design.size / Loops.dot(ones, sites.exposure)) - sites.baseline;
        this.steps = new double[FIRST_SHIFT + state.coefficients.length];
        Arrays.fill(steps, 0.3);
        this.nextCoefficients = new double[state.coefficients.length];
        this.deviations = design.newField();
    }

    void copyFrom(SparseMoves source) {
        Loops.copy(source.steps, steps);
    }

    void move(boolean whileTuning) {
        tuning = whileTuning;
        logPrior = logPrior(sites.now.effect, state.coefficients, 1);
        stretchKeepingTheTotal();
        stretchFromTheWall();
        shiftWithoutCases();
    }

    /** Stretches the whole field, and moves the intercept so that as many cases are expected in all as before. */
    private void stretchKeepingTheTotal() {
        double logStretch = drawStep(KEEPING_THE_TOTAL);
        Loops.subtract(sites.now.effect, state.trend, deviations);
        Loops.addScaled(state.trend, PlainMath.exp(logStretch), deviations, sites.proposed.effect);
        Loops.copy(state.coefficients, nextCoefficients);
        nextCoefficients[0] += sites.keepTheTotal();
        offer(KEEPING_THE_TOTAL, logStretch, design.size);
    }

    /** Stretches the coefficients, and the distance from the wall of every effect that no case pins. */
    private void stretchFromTheWall() {
        double logStretch = drawStep(FROM_THE_WALL);
        double stretch = PlainMath.exp(logStretch);
        int stretched = nextCoefficients.length;
        for (int site = 0; site < design.size; site++) {
            double effect = sites.now.effect[site];
            boolean free = sites.count[site] == 0;
            sites.proposed.effect[site] = free ? wall + stretch * (effect - wall) : effect;
            stretched += free ? 1 : 0;
        }
        for (int j = 0; j < nextCoefficients.length; j++) {
            double pivot = j == 0 ? wall : 0;
            nextCoefficients[j] = pivot + stretch * (state.coefficients[j] - pivot);
        }
        offer(FROM_THE_WALL, logStretch, stretched);
    }

    /** Moves one coefficient, each in its turn, and with it the effects that no case pins. */
    private void shiftWithoutCases() {
        column = (column + 1) % nextCoefficients.length;
        double shift = drawStep(FIRST_SHIFT + column);
        double[] along = design.columns[column];
        for (int site = 0; site < design.size; site++) {
            sites.proposed.effect[site] = sites.now.effect[site] + (sites.count[site] == 0 ? shift * along[site] : 0);
        }
        Loops.copy(state.coefficients, nextCoefficients);
        nextCoefficients[column] += shift;
        offer(FIRST_SHIFT + column, 0, 0);
    }

    /** Sizes vary widely round the tuned one, because the best of them changes with the scale. */
    private double drawStep(int move) {
        return steps[move] * PlainMath.exp(state.noise.normal()) * state.noise.normal();
    }

    /** The Jacobian is the stretch to the power of the numbers that it multiplied. */
    private void offer(int move, double logStretch, int stretched) {
        double stretch = PlainMath.exp(logStretch);
        double nextLogPrior = logPrior(sites.proposed.effect, nextCoefficients, stretch);
        boolean accept =
                state.noise.accepts(sites.evaluateProposed() + nextLogPrior - logPrior + stretched * logStretch);
        if (accept) {
            sites.acceptProposed();
            Loops.copy(nextCoefficients, state.coefficients);
            state.refreshTrend();
            field.stretch(stretch);
            logPrior = nextLogPrior;
        }
        if (tuning) {
            steps[move] *= 1 + 0.1 * ((accept ? 1 : 0) - WANTED_ACCEPTANCE);
        }
    }

    private double logPrior(double[] effects, double[] coefficients, double stretch) {
        state.writeTrend(coefficients, deviations);
        Loops.subtract(effects, deviations, deviations);
        double squares = 0;
        for (double coefficient : coefficients) {
            squares += coefficient * coefficient;
        }
        return field.logDensity(deviations, stretch) - 0.5 * state.coefficientPrecision * squares;
    }
}
