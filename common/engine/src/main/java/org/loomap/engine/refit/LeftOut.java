package org.loomap.engine.refit;

import org.loomap.engine.input.Dataset;
import org.loomap.engine.sampler.Sampler;
import org.loomap.engine.step.Refit;

/** A set of cells that a chain runs without, and what its draws say of them. */
sealed interface LeftOut permits LeftOutArea, LeftOutGroup {
    /** Takes the chain's present state as a draw. */
    void draw();

    boolean isDone();

    Refit result();

    /** The time of a sweep, in updates of one effect: the parameters' moves grow with the covariates, and few cases need more moves. */
    static double workPerSweep(Dataset data) {
        double columns = data.covariates().size() + 1;
        double usual = Math.max(data.size(), 50) * (0.8 + columns / 10) + columns * columns * columns / 100;
        return Sampler.hasFewCases(data) ? 3 * usual : usual;
    }
}
