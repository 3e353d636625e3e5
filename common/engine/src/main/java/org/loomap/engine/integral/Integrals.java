package org.loomap.engine.integral;

import org.loomap.engine.numeric.PlainMath;

/** Receives a count's two integrals. Reused from draw to draw, so that nothing is allocated. */
public final class Integrals {
    double logOdds;
    double logMass;

    /** For integrals that give the tails alone. */
    public void setTails(double logOdds) {
        this.logOdds = logOdds;
        this.logMass = Double.NaN;
    }

    /** The log of the upper mid-p over the lower: one smooth number that holds the digits of both tails. */
    public double logOdds() {
        return logOdds;
    }

    public double logMass() {
        return logMass;
    }

    /** The upper mid-p, never below 1e-304. */
    public double upper() {
        return 1 / (1 + PlainMath.exp(-logOdds));
    }

    /** The lower mid-p, likewise. */
    public double lower() {
        return 1 / (1 + PlainMath.exp(logOdds));
    }
}
