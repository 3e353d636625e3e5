package org.loomap.engine.sampler;

import java.util.BitSet;

/** A model's half of the state: the prior of the effects and its parameters, in every lane. */
interface Field {
    /** Makes a model's fields. It holds what the graph alone decides, and is shared between threads. */
    interface Maker {
        Field make(Lanes lanes);
    }

    /** Finds starting parameters that suit the effects as they stand. */
    void initialise();

    /** Starts every lane where a one-lane field of the same model stands. */
    void copyFrom(Field source);

    /** Updates every effect once, given the parameters. */
    void updateSites(SiteProposal proposal);

    /** Updates the parameters given the effects, then again given the standardised field. */
    void updateParameters(boolean cautious, boolean tuning);

    /** Writes the prior mean and precision of these sites' effects, each given all the others, to {@link Sites}. */
    void conditionals(int from, int to);

    CommonShift commonShift(BitSet sites);

    /** Writes the parameters that follow the coefficients. */
    void parameters(int lane, double[] out, int first);
}
