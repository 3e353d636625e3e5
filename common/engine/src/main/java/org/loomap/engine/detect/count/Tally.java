package org.loomap.engine.detect.count;

/**
 * A period's areas as one Poisson count, whose mean is its size times the map's level. Both parts are weighted, so that
 * they say as much about the level as the areas do.
 */
public record Tally(double cases, double size) {
    public static final Tally NONE = new Tally(0, 0);

    /** So few cases stand in for none, which keeps every mean positive. */
    private static final double NO_CASES = 1e-9;

    public double level() {
        return size > 0 ? Math.max(cases, NO_CASES) / size : 0;
    }

    public Tally plus(double moreCases, double moreSize) {
        return new Tally(cases + moreCases, size + moreSize);
    }
}
