package org.loomap.engine.input;

/** The length of a period, and how periods of that length are numbered. */
public enum Interval {
    /** Numbered by the days since 1970-01-01. */
    DAY(365.2425),
    /** Numbered by the days from 1970-01-01 to its first day, divided by 7 and rounded down. */
    WEEK(365.2425 / 7),
    /** Numbered 12 * year + month - 1. */
    MONTH(12),
    /** Numbered 4 * year + quarter - 1. */
    QUARTER(4),
    /** Numbered by the year. */
    YEAR(1),
    /** Equal steps with no calendar, and so with no season. */
    STEP(1);

    private final double perYear;

    Interval(double perYear) {
        this.perYear = perYear;
    }

    /** The periods in one cycle of the seasons; 1 where no season can show. */
    public double perYear() {
        return perYear;
    }
}
