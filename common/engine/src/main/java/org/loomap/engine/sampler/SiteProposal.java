package org.loomap.engine.sampler;

/**
 * How a site moves, in units of the normal approximation to its conditional posterior: {@code z' = keep z + noise e}.
 *
 * @param isSymmetric if not, the move leaves that normal invariant
 */
record SiteProposal(double keep, double noise, boolean isSymmetric) {
    private static final double KEEP = -0.85;

    /** Overrelaxed (Adler 1981): successive draws fall on opposite sides, which steadies their averages. */
    static final SiteProposal OVERRELAXED = new SiteProposal(KEEP, Math.sqrt(1 - KEEP * KEEP), false);

    /** Reaches, and leaves, the tails that the approximation misses. */
    static final SiteProposal RANDOM_WALK = new SiteProposal(1, 2.4, true);
}
