package org.loomap.results.morning;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Reporting;
import org.loomap.formats.watch.Spans;

/**
 * How old a series' counts are.
 *
 * @param countsTo the last day that they cover
 */
record Age(LocalDate countsTo, long days, Freshness freshness) {
    /** A long weekend makes no daily feed late. */
    private static final int GRACE_DAYS = 4;

    enum Freshness {
        CURRENT,
        /** Over two periods old. */
        LATE,
        /** So old that a signal in them is history. */
        OLD
    }

    /**
     * Null where periods have no place in the calendar.
     *
     * @param step of the last tested period
     * @param asOf the date of the latest upload, which is a day or a period's label
     */
    static @Nullable Age of(Interval interval, long step, @Nullable String asOf, LocalDate today) {
        if (interval == Interval.STEP) {
            return null;
        }
        long last = Reporting.inDays(today, DayOfWeek.MONDAY).lastTick(interval, step);
        if (asOf != null && asOf.matches("\\d{4}-\\d\\d-\\d\\d")) {
            last = Math.min(last, LocalDate.parse(asOf).toEpochDay());
        }
        LocalDate countsTo = LocalDate.ofEpochDay(Math.min(last, today.toEpochDay()));
        long days = ChronoUnit.DAYS.between(countsTo, today);
        double period = 365.25 / interval.perYear();
        return new Age(
                countsTo,
                days,
                days > Spans.horizon(interval) * period
                        ? Freshness.OLD
                        : days > Math.max(GRACE_DAYS, 2 * period) ? Freshness.LATE : Freshness.CURRENT);
    }
}
