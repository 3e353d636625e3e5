package org.loomap.engine.sampler;

/**
 * The amount by which a set of effects could all move together, given their differences, the other effects and the
 * parameters. Without the set's counts it is normal, so it can be integrated out as one area's effect is.
 */
public interface CommonShift {
    record Moments(double mean, double variance) {}

    /** From where the effects stand now. */
    Moments moments();
}
