package org.loomap.formats.period;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Interval;
import org.loomap.formats.Text;
import org.loomap.formats.period.Label.Form;

/** Chooses the scale that a column's labels fit, and records what stays in doubt. */
final class Interpretation {
    private static final Pattern WEEKLY = Pattern.compile("week|woche|semaine|semana|settimana|mmwr|\\b[kew]w\\b");
    private static final Pattern QUARTERLY = Pattern.compile("quart|qtr|trimest");
    private static final Pattern EPIDEMIOLOGICAL = Pattern.compile("epi|\\bew\\b|cdc");
    private static final Pattern ENDING = Pattern.compile("(\\b|week)end|\\bw.?e\\b|\\bfin\\b|ende\\b");
    private static final Pattern STARTING = Pattern.compile("start|begin|commenc|\\bw.?c\\b|inicio|d.but");
    private static final String NAME_THE_CALENDAR = "Give --weeks iso or --weeks mmwr";
    /** Two dates are evenly spaced however they are read. */
    private static final int LEAST_FOR_RHYTHM = 3;

    final List<String> notes = new ArrayList<>();

    @Nullable
    Doubt orderDoubt;

    @Nullable
    Doubt calendarDoubt;

    @Nullable
    Doubt spacingDoubt;
    /** How the labels are read as dates, also where times of day keep them from being periods of a calendar. */
    @Nullable
    DateOrder dateOrder;

    /** Whether a week 53 is missing, which depends on the calendar. */
    @Nullable
    Doubt yearEndDoubt;

    /** Which days a week has, where the calendar is otherwise certain. */
    @Nullable
    Doubt dayDoubt;

    final WeekCalendar calendar;
    final boolean hasDates;
    final Scale scale;

    private final List<String> texts;
    private final Map<String, Label> labels = new LinkedHashMap<>();
    private final String column;

    Interpretation(List<String> texts, String column, DateOrder order, WeekCalendar calendar) {
        this.calendar = calendar;
        this.texts = texts;
        this.column = column.toLowerCase(Locale.ROOT).replace('_', ' ');
        texts.forEach(text -> labels.put(text, Label.parse(text)));
        hasDates = count(Label::isDate) * 2 > texts.size();
        scale = hasDates ? dates(order) : named();
    }

    private Scale named() {
        List<Scale> candidates = new ArrayList<>(List.of(YearParts.YEARS));
        // 2011-12 alone is a month; beside 2012-13 it is a season.
        if (texts.size() > 1 || count(label -> label.form() == Form.SPLIT_YEAR) > 0) {
            candidates.add(YearParts.SPLIT_YEARS);
        }
        Weeks weeks = weeks();
        if (WEEKLY.matcher(column).find()) {
            candidates.add(weeks);
        } else if (QUARTERLY.matcher(column).find()) {
            candidates.add(YearParts.QUARTERS);
        }
        candidates.addAll(List.of(YearParts.MONTHS, YearParts.QUARTERS));
        if (!turnsTheYearAtTwelve()) {
            candidates.add(weeks);
        }
        Scale best = YearParts.YEARS;
        long most = 0;
        for (Scale candidate : candidates) {
            long fitting = texts.stream()
                    .filter(text -> candidate.step(text, label(text)) != null)
                    .count();
            if (fitting > most) {
                best = candidate;
                most = fitting;
            }
        }
        if (most * 2 <= texts.size()) {
            return PlainSteps.fitting(texts);
        }
        if (most < texts.size()) {
            Scale chosen = best;
            return misfit(text -> chosen.step(text) == null, Text.label(best.interval()));
        }
        if (count(label -> label.form() == Form.SHORT_MONTH) > 0 && span(best) > 2L * texts.size()) {
            return PlainSteps.fitting(texts);
        }
        if (best instanceof Weeks && weeks.start() == null && !weeks.equals(Weeks.ISO)) {
            notes.add("Weeks are counted as the MMWR counts them, from Sunday.");
        } else if (best instanceof Weeks) {
            doubtIsoWeeks();
        }
        return best;
    }

    private Weeks weeks() {
        DayOfWeek start = texts.isEmpty() ? null : label(texts.get(0)).weekStart();
        if (start != null) {
            return new Weeks(0, start);
        }
        if (calendar != WeekCalendar.AUTO) {
            return calendar == WeekCalendar.MMWR ? Weeks.MMWR : Weeks.ISO;
        }
        boolean epidemiological = EPIDEMIOLOGICAL.matcher(column).find()
                && !column.contains("iso ")
                && count(label -> Weeks.isOnlyIso(label) || label.form() == Form.WEEK) == 0;
        return column.contains("mmwr") || epidemiological ? Weeks.MMWR : Weeks.fitting(labels.values());
    }

    /** Bare numbers could as well be the MMWR's. That matters where a week 53 would be missing, and for days. */
    private void doubtIsoWeeks() {
        if (calendar != WeekCalendar.AUTO
                || column.matches(".*(\\biso|kw\\b|woche|semaine).*")
                || count(label -> Weeks.isOnlyIso(label) || label.form() == Form.WEEK) > 0) {
            return;
        }
        dayDoubt = new Doubt(
                texts.get(0),
                "week " + Text.quoted(texts.get(0)) + " may begin on a Monday or a Sunday",
                NAME_THE_CALENDAR);
        labels.forEach((text, label) -> {
            if (Weeks.isLastButForIso(label)
                    && count(next -> next.year() == label.year() + 1 && next.number() == 1) > 0) {
                yearEndDoubt = new Doubt(
                        text,
                        "after " + Text.quoted(text)
                                + " comes week 1, as in the MMWR's calendar; in ISO's, week 53 would be missing",
                        NAME_THE_CALENDAR);
            }
        });
    }

    /** A date labels its week's first day, unless the heading or the calendar says that it is the last. */
    private Dates withWeekEnds(Dates grid) {
        if (grid.interval() != Interval.WEEK || STARTING.matcher(column).find()) {
            return grid;
        }
        DayOfWeek day = grid.anchor().getDayOfWeek();
        if (ENDING.matcher(column).find()
                || day == DayOfWeek.SATURDAY
                || (day == DayOfWeek.SUNDAY && calendar == WeekCalendar.ISO)) {
            return grid.endingWeeks();
        }
        if (day == DayOfWeek.SUNDAY && calendar == WeekCalendar.AUTO) {
            dayDoubt = new Doubt(
                    texts.get(0),
                    "the Sunday " + Text.quoted(texts.get(0))
                            + " may be the last day of its week (ISO) or the first (MMWR)",
                    NAME_THE_CALENDAR);
        }
        return grid;
    }

    /** Then 2031-13 among them is a mistake, and does not make weeks of them all. */
    private boolean turnsTheYearAtTwelve() {
        Map<Integer, Set<Integer>> numbers = labels.values().stream()
                .filter(label -> label.form() == Form.YEAR_AND_NUMBER)
                .collect(Collectors.groupingBy(Label::year, Collectors.mapping(Label::number, Collectors.toSet())));
        return count(label -> label.number() > 12) * 4 < texts.size()
                && numbers.entrySet().stream()
                        .anyMatch(year -> year.getValue().contains(12)
                                && !year.getValue().contains(14)
                                && numbers.getOrDefault(year.getKey() + 1, Set.of())
                                        .contains(1));
    }

    private Scale dates(DateOrder given) {
        long dayFirst = count(label -> label.date(DateOrder.DMY) != null);
        long monthFirst = count(label -> label.date(DateOrder.MDY) != null);
        DateOrder order = given != DateOrder.AUTO ? given : monthFirst > dayFirst ? DateOrder.MDY : DateOrder.DMY;
        if (count(label -> label.date(order) == null) > 0) {
            return misfit(text -> label(text).date(order) == null, "date");
        }
        String twoWays = texts.stream()
                .filter(text -> label(text).form() == Form.UNDECIDED_DATE
                        && label(text).number() != label(text).day())
                .findFirst()
                .orElse(null);
        return given == DateOrder.AUTO && dayFirst == monthFirst && twoWays != null ? eitherWay(twoWays) : dated(order);
    }

    private Scale dated(DateOrder order) {
        dateOrder = order;
        if (count(Label::isUndecided) > 0) {
            notes.add("Dates are read with the " + (order == DateOrder.DMY ? "day" : "month") + " first.");
        }
        Map<LocalDate, Integer> times = new HashMap<>();
        for (Label label : labels.values()) {
            int time = label.secondOfDay();
            if (time >= 0 && times.computeIfAbsent(label.date(order), date -> time) != time) {
                return PlainSteps.inThisOrder(sorted(order));
            }
        }
        return withWeekEnds(grid(order));
    }

    private Scale eitherWay(String example) {
        boolean evenDayFirst = isEven(grid(DateOrder.DMY));
        boolean evenMonthFirst = isEven(grid(DateOrder.MDY));
        if (evenDayFirst != evenMonthFirst && texts.size() >= LEAST_FOR_RHYTHM) {
            return dated(evenDayFirst ? DateOrder.DMY : DateOrder.MDY);
        }
        calendarDoubt = new Doubt(
                example,
                Text.quoted(example) + " may have the day or the month first, and no other date settles it",
                "Give --date-order dmy or --date-order mdy");
        if (!sorted(DateOrder.DMY).equals(sorted(DateOrder.MDY))) {
            orderDoubt = calendarDoubt;
            spacingDoubt = calendarDoubt;
            return PlainSteps.inThisOrder(texts);
        }
        spacingDoubt = evenDayFirst && evenMonthFirst ? null : calendarDoubt;
        return PlainSteps.inThisOrder(sorted(DateOrder.DMY));
    }

    private Scale misfit(Predicate<String> isOdd, String unit) {
        String odd = texts.stream().filter(isOdd).findFirst().orElseThrow();
        calendarDoubt = new Doubt(
                odd,
                "the period " + Text.quoted(odd) + " is no " + unit + " of the calendar, as most of the others are",
                "Correct it, or leave its rows out");
        spacingDoubt = calendarDoubt;
        return PlainSteps.fitting(texts);
    }

    private Dates grid(DateOrder order) {
        return Dates.fitting(
                texts.stream()
                        .map(text -> date(text, order))
                        .distinct()
                        .sorted()
                        .toList(),
                order);
    }

    private List<String> sorted(DateOrder order) {
        return texts.stream()
                .sorted(Comparator.comparing((String text) -> date(text, order))
                        .thenComparingInt(text -> label(text).secondOfDay()))
                .toList();
    }

    /** Without a gap, and with no date a day early or late. */
    private boolean isEven(Dates grid) {
        return span(grid) == texts.stream().map(grid::step).distinct().count()
                && texts.stream()
                        .allMatch(text ->
                                date(text, grid.order()).equals(grid.date(Objects.requireNonNull(grid.step(text)))));
    }

    private long span(Scale candidate) {
        var steps = texts.stream()
                .mapToLong(text -> Objects.requireNonNull(candidate.step(text)))
                .summaryStatistics();
        return steps.getMax() - steps.getMin() + 1;
    }

    private LocalDate date(String text, DateOrder order) {
        return Objects.requireNonNull(label(text).date(order));
    }

    Label label(String text) {
        return Objects.requireNonNull(labels.get(text));
    }

    private long count(Predicate<Label> test) {
        return labels.values().stream().filter(test).count();
    }
}
