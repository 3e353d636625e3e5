package org.loomap.engine.sampler;

/**
 * The loops that take the sampler's time. Every implementation does the same arithmetic in the same order within a
 * lane, so a chain's bits do not depend on which one ran it. A field is an array {@code [site][lane]}, a column has one
 * value per site, and {@code factors} and {@code sums} have one per lane.
 */
interface Kernel {
    int lanes();

    /** The version of a model's own loops that has this kernel's lanes. */
    <T> T loops(Class<T> type, T scalar);

    /** The sum over sites of {@code a b}. */
    void dot(double[] a, double[] b, double[] sums);

    /** The sum over sites of {@code column field}. */
    void dotColumn(double[] column, double[] field, double[] sums);

    /** {@code out = base + factor field}. */
    void addField(double[] base, double[] factors, double[] field, double[] out);

    /** {@code out = base + factor column}. */
    void addColumn(double[] base, double[] factors, double[] column, double[] out);

    /** {@code out = column (a - b)}, on sites {@code from} up to {@code to}. */
    void weightedDifference(double[] column, double[] a, double[] b, double[] out, int from, int to);

    /** {@code out = a b}. */
    void multiply(double[] a, double[] b, double[] out);

    /** {@code out = column field}. */
    void scale(double[] column, double[] field, double[] out);

    /** {@code out = (W + diag(own)) field}. */
    void applyAdjacency(Design design, double[] own, double[] field, double[] out);

    /** Copies the lanes whose {@code chosen} is positive. */
    void copyLanes(double[] chosen, double[] source, double[] target);

    /** One Metropolis-Hastings update of each site, from its prior mean and precision and its noise. */
    void updateSites(Sites sites, SiteProposal proposal, int from, int to);

    /** Fills in the likelihood at {@code proposed.effect}, and sums its log ratio to the likelihood now. */
    void evaluate(Sites sites, Sites.State proposed, double[] sums);
}
