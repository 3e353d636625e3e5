package org.loomap.engine.sampler;

import java.util.BitSet;

/** A model's half of a chain's state: the prior of the effects, and its parameters. */
interface Field {
    /** Makes a model's fields. It holds what the graph alone decides, and is shared between threads. */
    interface Maker {
        Field make(ChainState state);

        VarianceKinds varianceKinds();
    }

    /** Finds starting parameters that suit the effects as they stand. */
    void initialise();

    /** Starts where a field of the same model stands. */
    void copyFrom(Field source);

    /** Updates every effect once, given the parameters. */
    void updateSites(SiteProposal proposal);

    /** Updates one effect, from the noise that {@link Sites#normals} holds for it. */
    void updateSite(int site, SiteProposal proposal);

    /** Updates the parameters given the effects, then again given the standardised field. */
    void updateParameters(boolean cautious, boolean tuning);

    /** Of the site's effect, given all the others. */
    double conditionalMean(int site);

    double conditionalVariance(int site);

    CommonShift commonShift(BitSet sites);

    /**
     * The log prior density, up to a constant, of the effects and the logs of the scales after a move that is being weighed.
     *
     * @param deviations the effects less the trend, which this may overwrite
     * @param stretch the factor of every scale, and of any part of the field that the effects do not show
     */
    double logDensity(double[] deviations, double stretch);

    /** Makes that move, once the effects and the trend have made it. */
    void stretch(double stretch);

    /** Writes the parameters that follow the coefficients. */
    void parameters(double[] out, int first);
}
