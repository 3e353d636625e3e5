package org.loomap.engine.pipeline;

import org.loomap.engine.estimate.TileSums;
import org.loomap.engine.step.Partial;
import org.loomap.engine.step.Tile;

/** The estimating step. The same tile gives the same partial on any thread of any replica. */
public final class Estimator {
    private Estimator() {}

    public static Partial estimate(Tile tile) {
        return TileSums.of(tile);
    }
}
