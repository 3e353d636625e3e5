package org.loomap.engine.estimate;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.loomap.engine.input.Integration;
import org.loomap.engine.integral.CountTable;
import org.loomap.engine.integral.Integrals;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.numeric.Streams;
import org.loomap.engine.step.Tile;

/** One area's mid-p tails and log mass in each of a tile's draws: at the drawn effect, or with it integrated out. */
final class DrawTerms {
    /** The paper's R. */
    private static final int MONTE_CARLO_VALUES = 50;

    /** In shorter tiles, tables that serve one area alone would cost more than they save. */
    private static final int FEWEST_DRAWS_FOR_OWN_TABLES = 100;

    final double[] upper;
    final double[] lower;
    final double[] logMass;

    /** Of the area that was last {@link #select}ed. */
    final double[] variances;

    private final Tile tile;
    private final int draws;
    private final double[] ones;
    private final NormalizedGaussianSampler normal;
    private final Integrals integrals = new Integrals();

    DrawTerms(Tile tile) {
        this.tile = tile;
        this.draws = tile.draws();
        this.upper = new double[draws];
        this.lower = new double[draws];
        this.logMass = new double[draws];
        this.ones = new double[draws];
        Arrays.fill(ones, 1);
        this.variances = new double[draws];
        this.normal = ZigguratSampler.NormalizedGaussian.of(Streams.generator(tile.seed()));
    }

    /** Must come before an area's terms. */
    void select(int area) {
        tile.variances().write(area, variances);
    }

    /** The terms of PCH and nIS. */
    void atDrawnEffects(int area) {
        CountTable table = table(area);
        double offset = offset(area);
        for (int draw = 0; draw < draws; draw++) {
            table.at(offset + tile.effect()[area * draws + draw], integrals);
            note(draw);
        }
        logOddsToTails();
    }

    /** The terms of iIS, and with quadrature also of ghosting. */
    void integrated(int area) {
        if (tile.integration() == Integration.MONTE_CARLO) {
            simulated(area, MONTE_CARLO_VALUES);
            return;
        }
        CountTable table = table(area);
        double offset = offset(area);
        for (int draw = 0; draw < draws; draw++) {
            double mean = offset + tile.mean()[area * draws + draw];
            double variance = variances[draw];
            integrate(table, mean, variance, integrals);
            note(draw);
        }
        logOddsToTails();
    }

    /** Averages over regenerated effects: one set for the tails and another for the mass, as in the paper. */
    void simulated(int area, int values) {
        CountTable table = table(area);
        double offset = offset(area);
        for (int draw = 0; draw < draws; draw++) {
            double mean = offset + tile.mean()[area * draws + draw];
            double sd = Math.sqrt(variances[draw]);
            double uppers = 0;
            double lowers = 0;
            LogSum masses = new LogSum();
            for (int value = 0; value < values; value++) {
                table.at(mean + sd * normal.sample(), integrals);
                uppers += integrals.upper();
                lowers += integrals.lower();
                table.at(mean + sd * normal.sample(), integrals);
                masses.add(integrals.logMass());
            }
            upper[draw] = uppers / values;
            lower[draw] = lowers / values;
            logMass[draw] = masses.logMean();
        }
    }

    /** For a suppressed count: the mass is that of its whole range, and the tails are not wanted. */
    void integratedRange(int area) {
        CountTable ofLeast = table(area);
        CountTable ofMost = tile.family().observations().table(tile.most()[area], tile.exposure()[area]);
        Integrals atMost = new Integrals();
        double offset = offset(area);
        for (int draw = 0; draw < draws; draw++) {
            double mean = offset + tile.mean()[area * draws + draw];
            double variance = variances[draw];
            integrate(ofLeast, mean, variance, integrals);
            integrate(ofMost, mean, variance, atMost);
            // From whichever tails are the smaller, so that their difference keeps its digits.
            double between = integrals.upper() < atMost.lower()
                    ? integrals.upper() - atMost.upper()
                    : atMost.lower() - integrals.lower();
            double ends = PlainMath.exp(integrals.logMass()) + PlainMath.exp(atMost.logMass());
            logMass[draw] = PlainMath.log(Math.max(between + ends / 2, ends));
        }
    }

    /** Of one value for each draw, in place. */
    void exponentiate(double[] values) {
        PlainMath.scaledExps(ones, values, values, 0, draws);
    }

    private void integrate(CountTable table, double mean, double variance, Integrals out) {
        if (tile.family().observations().sharesTables() || draws >= FEWEST_DRAWS_FOR_OWN_TABLES) {
            table.integrate(mean, variance, out);
        } else {
            table.integrateDirectly(mean, variance, out);
        }
    }

    private void note(int draw) {
        upper[draw] = integrals.logOdds();
        logMass[draw] = integrals.logMass();
    }

    private void logOddsToTails() {
        exponentiate(upper);
        for (int draw = 0; draw < draws; draw++) {
            lower[draw] = 1 / (1 + upper[draw]);
            upper[draw] *= lower[draw];
        }
    }

    private CountTable table(int area) {
        return tile.family().observations().table(tile.least()[area], tile.exposure()[area]);
    }

    private double offset(int area) {
        return tile.family().observations().offset(tile.baselineRate(), tile.exposure()[area]);
    }
}
