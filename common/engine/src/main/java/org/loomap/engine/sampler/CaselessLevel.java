package org.loomap.engine.sampler;

import org.loomap.engine.numeric.PlainMath;

/**
 * The amount by which the intercept and all effects could move together, in a chain whose likelihood has no case left. Its
 * density is the intercept's wide prior, cut off by a wall where the map would expect a case. A left-out count is likely only
 * near that wall, where the chain stands in about one sweep of a thousand; so this lays a grid that integrates the level out.
 */
public final class CaselessLevel {
    /** Under a narrower prior the grid would be too coarse, and the chain needs no help. */
    private static final double LEAST_PRIOR_SD = 10;

    /** In x, where {@code x - exp(-x)} is the distance from the wall: even steps there, and ever longer ones below it. */
    private static final double STEP = 0.35;

    private static final double PRIOR_SDS_COVERED = 7;

    /** This far below the wall the likelihood is 1, to seven digits. */
    private static final double FLAT = -16;

    private static final double GOLDEN_RATIO = 0.6180339887498949;
    private static final int MOST_NODES = 400;

    private final ChainState state;
    private final double[] shifts = new double[MOST_NODES];
    private final double[] weights = new double[MOST_NODES];

    /** Moves on with each draw, so that what falls between the nodes of one grid is met by others. */
    private double offset;

    CaselessLevel(ChainState state) {
        this.state = state;
    }

    /**
     * Lays the grid for the chain's present state, from its highest shift down, and returns the number of nodes.
     *
     * @param count the left-out count: a larger one draws on levels further past the wall
     */
    public int layGrid(double count) {
        double sd = state.priors.coefficientSd();
        double wall = -state.sites.logRareTotal();
        double priorMode = -(state.coefficients[0] + wall);
        if (sd < LEAST_PRIOR_SD || Math.abs(priorMode) > 2 * sd) {
            shifts[0] = 0;
            weights[0] = 1;
            return 1;
        }
        offset = (offset + GOLDEN_RATIO) % 1;
        double enough = 30 + 3 * count;
        // The cumulant is at most exp(distance), and just that for rare cases.
        double x = STEP * (Math.floor(PlainMath.log(enough) / STEP) + offset);
        while (x < STEP * MOST_NODES / 2 && state.sites.cumulantAfter(wall + distance(x)) < enough) {
            x += STEP;
        }
        int nodes = 0;
        double total = 0;
        for (; distance(x) > Math.min(priorMode, 0) - PRIOR_SDS_COVERED * sd; x -= STEP) {
            double distance = distance(x);
            double z = (distance - priorMode) / sd;
            double cumulant = distance < FLAT ? 0 : state.sites.cumulantAfter(wall + distance);
            shifts[nodes] = wall + distance;
            weights[nodes] = (1 + x - distance) * PlainMath.exp(-0.5 * z * z - cumulant);
            total += weights[nodes++];
        }
        for (int node = 0; node < nodes; node++) {
            weights[node] /= total;
        }
        return nodes;
    }

    public double shift(int node) {
        return shifts[node];
    }

    /** The weights add up to 1. */
    public double weight(int node) {
        return weights[node];
    }

    private static double distance(double x) {
        return x - PlainMath.exp(-x);
    }
}
