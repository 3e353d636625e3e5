package org.loomap.engine.estimate;

/** The places of one area's numbers in {@code Partial.sums}. Changing them changes the partial's format. */
final class Sum {
    static final int PCH_UPPER = 0;
    static final int PCH_LOWER = 1;
    static final int GHOST_UPPER = 2;
    static final int GHOST_LOWER = 3;

    /** Each is followed by the weighted sums of the upper and the lower tail, in units of its exponential. */
    static final int NIS_LOG_SCALE = 4;

    static final int IIS_LOG_SCALE = 7;
    static final int IIS_SQUARES = 10;
    static final int RISK = 11;
    static final int EXCEEDING = 12;
    static final int BIN_EXPONENT = 13;
    static final int FIRST_BIN = 14;
    static final int BINS = 15;
    static final int COMPONENTS = 16;

    /** Followed by the sum of the integrated masses and of their squares, in units of its exponential. */
    static final int MASS_LOG_SCALE = 17;

    static final int PER_AREA = 20;

    private Sum() {}
}
