package org.loomap.engine.step;

import org.loomap.engine.input.Family;
import org.loomap.engine.input.Integration;

/**
 * A block of areas by a run of one chain's draws: all that an estimator needs, with no graph and no model. The two
 * float arrays are laid out {@code [area][draw]}.
 *
 * @param baselineRate cases per unit of exposure where the effect is 0
 * @param seed for this tile's Monte Carlo integration
 * @param keptWeights how many of each area's largest weights the partial is to keep
 * @param least per area, the smallest that its count can be; NaN where it is missing
 * @param most the largest: the same unless the count is suppressed
 * @param effect the drawn log relative risk, or log odds ratio
 * @param mean of the effect given the other areas and the parameters
 * @param variances likewise
 */
@SuppressWarnings("ArrayRecordComponent") // Megabytes of draws: never compared, and too large to copy.
public record Tile(
        int chain,
        int batch,
        int block,
        Family family,
        double baselineRate,
        Integration integration,
        long seed,
        int keptWeights,
        double[] least,
        double[] most,
        double[] exposure,
        float[] effect,
        float[] mean,
        Variances variances) {
    public Tile {
        if (least.length == 0
                || most.length != least.length
                || exposure.length != least.length
                || effect.length == 0
                || effect.length % least.length != 0
                || mean.length != effect.length
                || !variances.fit(least.length, effect.length / least.length)
                || keptWeights < 1
                || keptWeights > effect.length / least.length) {
            throw new IllegalArgumentException("the parts of a tile do not fit together");
        }
    }

    public int areas() {
        return least.length;
    }

    public int draws() {
        return effect.length / least.length;
    }
}
