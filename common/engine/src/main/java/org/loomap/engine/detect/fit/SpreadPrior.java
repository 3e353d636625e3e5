package org.loomap.engine.detect.fit;

import org.loomap.engine.numeric.PlainMath;

/** A prior for a field's standard deviation and for which of a list of fields it is. */
@FunctionalInterface
public interface SpreadPrior {
    /** That of {@code analyze}'s Leroux and BYM2 models: a standard deviation above 1 has a chance of 1%. */
    double RATE = 4.605;

    /** For a field of which nothing is known. */
    SpreadPrior VAGUE = (sd, field) -> PlainMath.log(RATE) - RATE * sd;

    /** Up to a constant. */
    double logDensity(double sd, int field);
}
