package org.loomap.formats.period;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Interval;

/**
 * Dates, each of which stands for a day, or for the week, month, quarter or year that their spacing shows.
 *
 * @param anchor the earliest; the others are whole periods after it
 * @param monthEnds whether each is the last day of its month
 * @param weekEnds whether each is the last day of its week, and not the first
 */
record Dates(Interval interval, DateOrder order, LocalDate anchor, boolean monthEnds, boolean weekEnds)
        implements Scale {
    /** A weekly report may come a day or two early or late, round a holiday. */
    private static final int SHORTEST_WEEK = 5;

    private static final int SHORTEST_MONTH = 28;

    /** The dates are distinct, in order, and at least one. */
    static Dates fitting(List<LocalDate> dates, DateOrder order) {
        LocalDate first = dates.get(0);
        boolean monthEnds = dates.stream().allMatch(date -> date.getDayOfMonth() == date.lengthOfMonth());
        boolean sameDay = monthEnds || dates.stream().allMatch(date -> date.getDayOfMonth() == first.getDayOfMonth());
        long[] gaps = IntStream.range(1, dates.size())
                .mapToLong(k -> ChronoUnit.DAYS.between(dates.get(k - 1), dates.get(k)))
                .sorted()
                .toArray();
        Dates days = new Dates(Interval.DAY, order, first, false, false);
        if (gaps.length == 0 || gaps[0] < SHORTEST_WEEK) {
            return days;
        }
        long middleGap = gaps[gaps.length / 2];
        boolean weekly = middleGap == 7 || dates.stream().allMatch(date -> date.getDayOfWeek() == first.getDayOfWeek());
        Dates longer = sameDay || (!weekly && gaps[0] >= SHORTEST_MONTH)
                ? new Dates(byMonths(dates), order, first, monthEnds, false)
                : weekly ? new Dates(Interval.WEEK, order, first, false, false) : days;
        return dates.stream().map(longer::stepOf).distinct().count() == dates.size() ? longer : days;
    }

    Dates endingWeeks() {
        return new Dates(interval, order, anchor, monthEnds, true);
    }

    private static Interval byMonths(List<LocalDate> dates) {
        if (dates.stream().map(LocalDate::getMonth).distinct().count() == 1) {
            return Interval.YEAR;
        }
        return dates.stream().map(date -> date.getMonthValue() % 3).distinct().count() == 1
                ? Interval.QUARTER
                : Interval.MONTH;
    }

    @Override
    public @Nullable Long step(String label) {
        LocalDate date = Label.parse(label).date(order);
        if (date == null) {
            return null;
        }
        return stepOf(date);
    }

    @Override
    public String label(long step) {
        return date(step).toString();
    }

    /** The date itself, which stays the same when more labels show a different interval. */
    @Override
    public @Nullable String canonical(String label) {
        LocalDate date = Label.parse(label).date(order);
        return date == null ? null : date.toString();
    }

    @Override
    public LocalDate date(long step) {
        long steps = step - stepOf(anchor);
        if (interval == Interval.DAY || interval == Interval.WEEK) {
            return anchor.plusDays(interval == Interval.DAY ? steps : 7 * steps);
        }
        LocalDate date = anchor.plusMonths(steps * (12 / (int) interval.perYear()));
        return monthEnds ? YearMonth.from(date).atEndOfMonth() : date;
    }

    @Override
    public LocalDate firstDay(long step) {
        return switch (interval) {
            case DAY, STEP, WEEK -> date(step).minusDays(weekEnds ? 6 : 0);
            case MONTH -> YearParts.MONTHS.date(step);
            case QUARTER -> YearParts.QUARTERS.date(step);
            case YEAR -> YearParts.YEARS.date(step);
        };
    }

    private long stepOf(LocalDate date) {
        return switch (interval) {
            case DAY, STEP -> date.toEpochDay();
            case WEEK ->
                Weeks.stepOfWeekFrom(anchor.minusDays(weekEnds ? 6 : 0))
                        + Math.floorDiv(ChronoUnit.DAYS.between(anchor, date) + 3, 7);
            case MONTH -> YearParts.MONTHS.stepOf(date);
            case QUARTER -> YearParts.QUARTERS.stepOf(date);
            case YEAR -> date.getYear();
        };
    }
}
