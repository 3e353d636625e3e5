package org.loomap.engine.observation;

import org.loomap.engine.integral.Integrals;

/** The observed total of several areas, whose effects are given but for a common normal shift. One thread's own. */
public interface TotalLaw {
    /** Writes the total's mid-p tails with the shift integrated out. */
    void integrate(double[] effects, double shiftMean, double shiftVariance, Integrals out);

    /** A value whose average over draws is the predicted total. */
    double predicted(double[] effects, double shiftMean, double shiftVariance);
}
