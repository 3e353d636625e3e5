package org.loomap.formats.reshape;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Interval;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.period.Timeline;

/** The value of {@code --as-of}, a day or a period, on a table's {@link Clock}. */
final class AsOf {
    final long tick;

    /** Where ticks are periods, the day on which the last was cut; null if it is whole. */
    final @Nullable LocalDate dayWithinPeriod;

    final List<Warning> warnings = new ArrayList<>();

    AsOf(Clock clock, AnalysisOptions options) {
        String text = options.textOrDefault(Option.AS_OF);
        Timeline periods = clock.periods;
        Timeline alone = PeriodColumn.timeline(List.of(text), "", options);
        OptionalLong named = periods.find(text);
        if (alone.hasDates() && alone.poolingDoubt(Interval.DAY).isPresent() && named.isEmpty()) {
            throw refusal(text, "is no certain date", periods);
        }
        String example = periods.inOrder().get(0);
        if (named.isPresent()
                && alone.interval() == Interval.MONTH
                && periods.interval() == Interval.WEEK
                && periods.canonical(example).equals(example)) {
            throw refusal(text, "may be a month or a week", periods);
        }
        boolean isDay = alone.hasDates() && (clock.inDays || named.isEmpty() || !isLabel(text, periods));
        if (!isDay && named.isPresent() && periods.labelAt(named.getAsLong()).isPresent()) {
            long step = named.getAsLong();
            tick = clock.inDays ? periods.lastDay(step).toEpochDay() : step;
            dayWithinPeriod = null;
            if (alone.hasDates() && periods.interval() != Interval.DAY && !options.has(Option.REPORTED)) {
                warnWhole(text, periods, step);
            }
            return;
        }
        if (periods.interval() == Interval.STEP || (!isDay && alone.dayDoubt().isPresent())) {
            throw refusal(text, "is not a period like those of the table", periods);
        }
        clock.requireDays();
        LocalDate day = !isDay
                ? alone.lastDay(alone.step(text))
                : periods.isDated() && named.isPresent() ? periods.day(text) : alone.day(text);
        tick = clock.inDays ? day.toEpochDay() : periods.stepOn(day);
        dayWithinPeriod = clock.inDays || day.equals(periods.lastDay(tick)) ? null : day;
    }

    private void warnWhole(String text, Timeline periods, long step) {
        if (!periods.lastDay(step).equals(periods.day(text))) {
            warnings.add(Warning.of(
                    "as_of_names_period",
                    text + " is the label of a " + Text.label(periods.interval())
                            + ", so that is taken as whole. If it has only begun, leave its rows out."));
        }
    }

    private static boolean isLabel(String date, Timeline periods) {
        return periods.labelAt(periods.step(date)).orElse("").equals(periods.canonical(date));
    }

    private static InputException refusal(String text, String cause, Timeline periods) {
        List<String> labels = periods.inOrder();
        return InputException.usage(
                Option.AS_OF.flag() + " " + Text.quoted(text) + " " + cause,
                "Give " + (periods.interval() == Interval.STEP ? "" : "a day, written as 2031-04-03, or ")
                        + "a period such as " + labels.get(labels.size() - 1));
    }
}
