package org.loomap.formats.period;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Interval;
import org.loomap.formats.period.Label.Form;

/** Periods that divide a year evenly. */
enum YearParts implements Scale {
    MONTHS(Interval.MONTH),
    QUARTERS(Interval.QUARTER),
    YEARS(Interval.YEAR),
    /** Such as 2030/31, numbered by the first of the two. */
    SPLIT_YEARS(Interval.YEAR);

    private final Interval interval;

    YearParts(Interval interval) {
        this.interval = interval;
    }

    @Override
    public Interval interval() {
        return interval;
    }

    @Override
    public @Nullable Long step(String text) {
        return step(text, Label.parse(text));
    }

    @Override
    public @Nullable Long step(String text, Label label) {
        Form form = label.form();
        boolean fits = switch (this) {
            case MONTHS -> form == Form.MONTH || form == Form.SHORT_MONTH || form == Form.YEAR_AND_NUMBER;
            case QUARTERS -> form == Form.QUARTER || form == Form.YEAR_AND_NUMBER;
            case YEARS -> form == Form.YEAR;
            case SPLIT_YEARS ->
                form == Form.SPLIT_YEAR || (form == Form.YEAR_AND_NUMBER && label.number() == (label.year() + 1) % 100);
        };
        int part = perYear() == 1 ? 1 : label.number();
        if (!fits || part < 1 || part > perYear()) {
            return null;
        }
        return (long) perYear() * label.year() + part - 1;
    }

    @Override
    public String label(long step) {
        long year = step / perYear();
        long part = step % perYear() + 1;
        return switch (this) {
            case MONTHS -> year + "-" + twoDigits(part);
            case QUARTERS -> year + "-Q" + part;
            case YEARS -> Long.toString(year);
            case SPLIT_YEARS -> year + "/" + (year + 1);
        };
    }

    @Override
    public LocalDate date(long step) {
        return LocalDate.of((int) (step / perYear()), (int) (step % perYear()) * (12 / perYear()) + 1, 1);
    }

    long stepOf(LocalDate date) {
        return (long) perYear() * date.getYear() + (date.getMonthValue() - 1) / (12 / perYear());
    }

    static String twoDigits(long number) {
        return (number < 10 ? "0" : "") + number;
    }

    private int perYear() {
        return (int) interval.perYear();
    }
}
