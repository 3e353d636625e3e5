package org.loomap.engine.sampler;

/**
 * How a site moves, in units of the normal approximation to its conditional posterior: {@code z' = keep z + noise e}.
 *
 * @param balance 1 if the move leaves that normal invariant, 0 if it is symmetric
 */
record SiteProposal(double keep, double noise, double balance) {
    private static final double KEEP = -0.75;

    /** Overrelaxed (Adler 1981): successive draws fall on opposite sides, which steadies their averages. */
    static final SiteProposal OVERRELAXED = new SiteProposal(KEEP, Math.sqrt(1 - KEEP * KEEP), 1);

    /** Reaches, and leaves, the tails that the approximation misses. */
    static final SiteProposal RANDOM_WALK = new SiteProposal(1, 2.4, 0);
}
