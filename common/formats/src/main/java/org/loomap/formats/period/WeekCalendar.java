package org.loomap.formats.period;

/** How weeks are numbered, and on which day they begin. */
public enum WeekCalendar {
    /** Whichever the labels and their heading show; dates are pooled into ISO weeks. */
    AUTO,
    /** From Monday. */
    ISO,
    /** From Sunday. */
    MMWR
}
