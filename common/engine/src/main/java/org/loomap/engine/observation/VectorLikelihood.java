package org.loomap.engine.observation;

/** An {@link ObservationModel}'s cumulant and residual for whole vector registers, with the bits of its scalar code. */
public interface VectorLikelihood {
    /** Fills {@code cumulant} and {@code residual}, the count less its fitted mean, at places {@code from} up to {@code to}. */
    void evaluate(
            double[] count,
            double[] exposure,
            double baseline,
            double[] effect,
            double[] cumulant,
            double[] residual,
            int from,
            int to);
}
