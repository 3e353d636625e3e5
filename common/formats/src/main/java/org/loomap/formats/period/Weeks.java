package org.loomap.formats.period;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Interval;
import org.loomap.formats.Text;
import org.loomap.formats.period.Label.Form;

/**
 * Numbered weeks. In both calendars week 1 holds 4 January; ISO 8601's weeks begin on Monday and the MMWR's on Sunday,
 * so they differ in which years have a week 53.
 *
 * @param mmwrFrom the first year that is counted as the MMWR counts
 * @param start the day on which weeks begin, if their labels name it
 */
record Weeks(int mmwrFrom, @Nullable DayOfWeek start) implements Scale {
    static final Weeks ISO = new Weeks(Integer.MAX_VALUE, null);
    static final Weeks MMWR = new Weeks(0, null);

    /** ISO weeks, up to a week 53 that only the MMWR has: so a later label moves no earlier one. */
    static Weeks fitting(Collection<Label> labels) {
        if (labels.stream().anyMatch(label -> label.form() == Form.MMWR_WEEK)) {
            return MMWR;
        }
        return new Weeks(
                labels.stream()
                        .filter(label -> label.number() == 53)
                        .mapToInt(Label::year)
                        .filter(year -> ISO.weeksIn(year) < MMWR.weeksIn(year))
                        .min()
                        .orElse(Integer.MAX_VALUE),
                null);
    }

    @Override
    public Interval interval() {
        return Interval.WEEK;
    }

    @Override
    public @Nullable Long step(String text) {
        return step(text, Label.parse(text));
    }

    @Override
    public @Nullable Long step(String text, Label label) {
        Form form = label.form();
        boolean fits = form == Form.WEEK || form == Form.MMWR_WEEK || form == Form.YEAR_AND_NUMBER;
        if (!fits
                || (label.weekStart() != null && label.weekStart() != start)
                || label.number() < 1
                || label.number() > weeksIn(label.year())) {
            return null;
        }
        return firstStep(label.year()) + label.number() - 1;
    }

    @Override
    public String label(long step) {
        int year = yearOf(step);
        String day =
                start == null ? "-" : start.name().charAt(0) + Text.label(start).substring(1, 3);
        return year + day + "W" + YearParts.twoDigits(step - firstStep(year) + 1);
    }

    @Override
    public LocalDate date(long step) {
        int year = yearOf(step);
        return firstDay(year).plusWeeks(step - firstStep(year));
    }

    String labelOn(LocalDate day) {
        long step = stepOfWeekFrom(day);
        return label(date(step).isAfter(day) ? step - 1 : step);
    }

    /** Whether only ISO's calendar has this week. */
    static boolean isOnlyIso(Label label) {
        return label.number() == 53 && ISO.weeksIn(label.year()) > MMWR.weeksIn(label.year());
    }

    /** Whether only ISO's calendar has a week between this one and the next year's first. */
    static boolean isLastButForIso(Label label) {
        return label.number() == 52 && ISO.weeksIn(label.year()) > MMWR.weeksIn(label.year());
    }

    static long stepOfWeekFrom(LocalDate firstDay) {
        return Math.floorDiv(firstDay.toEpochDay(), 7);
    }

    private int yearOf(long step) {
        int year = LocalDate.ofEpochDay(7 * step).getYear() + 1;
        while (firstStep(year) > step) {
            year--;
        }
        return year;
    }

    private long weeksIn(int year) {
        return firstStep(year + 1) - firstStep(year);
    }

    private long firstStep(int year) {
        return stepOfWeekFrom(firstDay(year));
    }

    private LocalDate firstDay(int year) {
        DayOfWeek first = start != null ? start : year >= mmwrFrom ? DayOfWeek.SUNDAY : DayOfWeek.MONDAY;
        return LocalDate.of(year, 1, 4).with(TemporalAdjusters.previousOrSame(first));
    }
}
