package org.loomap.formats.period;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.loomap.engine.input.Interval;
import org.loomap.formats.Text;

/**
 * The labels of a column or a study, placed in time. They are read together, since one label may not say whether it
 * is a month or a week, or has the day first. Reading never fails: a caller asks for the doubt that matters to it,
 * and refuses with that. Immutable.
 */
public final class Timeline {
    private final Interpretation reading;
    private final Scale scale;
    private final Map<String, Long> steps = new HashMap<>();
    private final List<String> inOrder;

    private Timeline(List<String> labels, String column, DateOrder order, WeekCalendar weeks) {
        reading = new Interpretation(labels, column, order, weeks);
        scale = reading.scale;
        labels.forEach(label -> steps.put(label, Objects.requireNonNull(scale.step(label, reading.label(label)))));
        inOrder = labels.stream().sorted(Comparator.comparingLong(this::step)).toList();
    }

    /** Labels that follow no rule keep the order in which they are given. */
    public static Timeline of(Collection<String> labels) {
        return of(labels, "", DateOrder.AUTO);
    }

    /** The heading of their column, or "", settles some: under "week", 2031-09 is a week and not September. */
    public static Timeline of(Collection<String> labels, String column, DateOrder order) {
        return of(labels, column, order, WeekCalendar.AUTO);
    }

    public static Timeline of(Collection<String> labels, String column, DateOrder order, WeekCalendar weeks) {
        return new Timeline(List.copyOf(new LinkedHashSet<>(labels)), column, order, weeks);
    }

    /** {@link Interval#STEP} if the labels give no calendar, or it is in doubt. */
    public Interval interval() {
        return scale.interval();
    }

    /** The distinct labels as they were spelt, the earliest first. Spellings of one period are side by side. */
    public List<String> inOrder() {
        return inOrder;
    }

    /** The number of one of this timeline's labels, as its {@link Interval} counts. Spellings of a period share it. */
    public long step(String label) {
        return find(label).orElseThrow(() -> new IllegalArgumentException("no period " + Text.quoted(label)));
    }

    /** The number of any label that fits this timeline, also in another spelling or outside its span. */
    public OptionalLong find(String label) {
        Long step = steps.containsKey(label) ? steps.get(label) : scale.step(label);
        return step == null ? OptionalLong.empty() : OptionalLong.of(step);
    }

    /** 2031-04-01, 2031-W09, 2031-04, 2031-Q2, 2031 or 2030/2031; the label itself if it has no place in the calendar. */
    public String canonical(String label) {
        return Objects.requireNonNullElse(scale.canonical(label), label);
    }

    /** The canonical label of any step; empty where labels follow no rule. */
    public Optional<String> labelAt(long step) {
        return Optional.ofNullable(scale.label(step));
    }

    /** The first day of a step, or for dates the day that labels it; empty without a calendar. */
    public Optional<LocalDate> dateAt(long step) {
        return Optional.ofNullable(scale.date(step));
    }

    /** Whether most labels are dates, be they readable or not. */
    public boolean hasDates() {
        return reading.hasDates;
    }

    /** Whether all labels are dates, and {@link #day} reads them. */
    public boolean isDated() {
        return reading.dateOrder != null;
    }

    /** Whether every date is the one that labels its period, and none is a day early or late. */
    public boolean isOnItsGrid() {
        return inOrder.stream().allMatch(label -> canonical(label).equals(scale.label(step(label))));
    }

    /** The day by which a label is pooled: a date itself, a numbered week's fourth day, or a longer period's first. */
    public LocalDate day(String label) {
        DateOrder order = reading.dateOrder;
        return order != null
                ? Objects.requireNonNull(Label.parse(label).date(order))
                : dateAt(step(label)).orElseThrow().plusDays(interval() == Interval.WEEK ? 3 : 0);
    }

    /** Ask {@link #dayDoubt} first, as for {@link #lastDay} and {@link #stepOn}. */
    public LocalDate firstDay(long step) {
        return Objects.requireNonNull(scale.firstDay(step));
    }

    public LocalDate lastDay(long step) {
        return firstDay(step + 1).minusDays(1);
    }

    /** The step of the period that holds a day. */
    public long stepOn(LocalDate day) {
        long step = switch (interval()) {
            case DAY, STEP -> day.toEpochDay();
            case WEEK -> Weeks.stepOfWeekFrom(day);
            case MONTH -> YearParts.MONTHS.stepOf(day);
            case QUARTER -> YearParts.QUARTERS.stepOf(day);
            case YEAR -> day.getYear();
        };
        return firstDay(step).isAfter(day) ? step - 1 : step;
    }

    /** Present unless it is certain which days each period has. */
    public Optional<Doubt> dayDoubt() {
        if (reading.calendarDoubt == null && (interval() == Interval.STEP || scale == YearParts.SPLIT_YEARS)) {
            String first = inOrder.get(0);
            return Optional.of(new Doubt(
                    first,
                    "it is unknown which days a period like " + Text.quoted(first) + " has",
                    "Give --reported and --as-of as such periods too"));
        }
        return Optional.ofNullable(reading.calendarDoubt != null ? reading.calendarDoubt : reading.dayDoubt);
    }

    /** The canonical label of the period after the last. */
    public Optional<String> next() {
        return inOrder.isEmpty() ? Optional.empty() : labelAt(step(inOrder.get(inOrder.size() - 1)) + 1);
    }

    /** How many periods between the first and the last have no label. */
    public long gapCount() {
        return inOrder.isEmpty()
                ? 0
                : step(inOrder.get(inOrder.size() - 1))
                        - step(inOrder.get(0))
                        + 1
                        - steps.values().stream().distinct().count();
    }

    /** Their canonical labels, made as they are asked for: a mistyped label can leave a great many. */
    public Stream<String> gaps() {
        Stream.Builder<LongStream> runs = Stream.builder();
        for (int k = 1; k < inOrder.size(); k++) {
            runs.add(LongStream.range(step(inOrder.get(k - 1)) + 1, step(inOrder.get(k))));
        }
        return runs.build().flatMap(run -> run.mapToObj(step -> labelAt(step).orElseThrow()));
    }

    /** Present if even the order of the periods is unknown. */
    public Optional<Doubt> orderDoubt() {
        return Optional.ofNullable(reading.orderDoubt);
    }

    /** Present if their order or their distances are unknown, which a series needs. */
    public Optional<Doubt> spacingDoubt() {
        return Optional.ofNullable(reading.spacingDoubt);
    }

    /** Present where bare week numbers leave open whether a week 53 is missing. They are read as ISO's. */
    public Optional<Doubt> yearEndDoubt() {
        return Optional.ofNullable(reading.yearEndDoubt);
    }

    /** Present if the labels cannot be pooled into periods of this length. */
    public Optional<Doubt> poolingDoubt(Interval into) {
        if (reading.calendarDoubt != null) {
            return Optional.of(reading.calendarDoubt);
        }
        boolean nests = interval() != Interval.STEP
                && (into == interval()
                        || (scale != YearParts.SPLIT_YEARS
                                && into.perYear() < interval().perYear()));
        if (inOrder.isEmpty() || (into != Interval.STEP && (reading.dateOrder != null || nests))) {
            return Optional.empty();
        }
        String first = inOrder.get(0);
        return Optional.of(new Doubt(
                first,
                "periods like " + Text.quoted(first) + " cannot be pooled into " + Text.label(into) + "s",
                "Name a column of dates as --period, or leave out --interval"));
    }

    /**
     * The canonical label of the longer period that holds one of this timeline's labels. Dates go into ISO weeks unless
     * the MMWR's were asked for. Ask {@link #poolingDoubt} first.
     */
    public String pooled(String label, Interval into) {
        if (!isDated() && into == interval()) {
            return canonical(label);
        }
        LocalDate date = day(label);
        return switch (into) {
            case DAY, STEP -> date.toString();
            case WEEK -> (reading.calendar == WeekCalendar.MMWR ? Weeks.MMWR : Weeks.ISO).labelOn(date);
            case MONTH -> YearParts.MONTHS.label(YearParts.MONTHS.stepOf(date));
            case QUARTER -> YearParts.QUARTERS.label(YearParts.QUARTERS.stepOf(date));
            case YEAR -> Integer.toString(date.getYear());
        };
    }

    /** How the labels were understood, in sentences; none for a single period. */
    public List<String> notes() {
        if (inOrder.size() < 2) {
            return List.of();
        }
        String span = "from " + Text.quoted(inOrder.get(0)) + " to " + Text.quoted(inOrder.get(inOrder.size() - 1));
        List<String> notes = new ArrayList<>(reading.notes);
        notes.add(
                interval() != Interval.STEP
                        ? "The periods are " + Text.label(interval()) + "s, " + span + "."
                        : "The periods' labels give no " + (reading.calendarDoubt == null ? "" : "certain ")
                                + "calendar, so they are taken as equal steps without a season, " + span + ".");
        return notes;
    }
}
