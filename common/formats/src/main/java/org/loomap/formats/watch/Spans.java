package org.loomap.formats.watch;

import org.loomap.engine.input.Interval;

/** The lengths of time that the rules for alerts speak of, in periods. */
public final class Spans {
    private Spans() {}

    /** An excess that ended longer ago is history: a quarter of a year, or two periods if that is more. */
    public static int horizon(Interval interval) {
        return (int) Math.max(2, interval.perYear() / 4);
    }

    /** Signals with no longer a pause between them are one outbreak: three weeks, or three periods if that is more. */
    public static int lull(Interval interval) {
        return 3 * week(interval);
    }

    /** At least one period. */
    public static int week(Interval interval) {
        return interval == Interval.DAY ? 7 : 1;
    }
}
