package org.loomap.results.study.upload;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Reporting;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Option;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.reshape.PeriodColumn;
import org.loomap.formats.series.SeriesTable;
import org.loomap.formats.watch.Spans;

/** A watched study's measure of time: days where its periods have them, and else the periods' steps. */
public final class Ticks {
    public final Timeline timeline;
    private final Reporting unit;
    private final boolean finishedAtFirst;

    private Ticks(Timeline timeline, Reporting unit, boolean finishedAtFirst) {
        this.timeline = timeline;
        this.unit = unit;
        this.finishedAtFirst = finishedAtFirst;
    }

    /** Empty if the periods follow no rule, and so have no time of their own. */
    public static Optional<Ticks> of(Reporting ofTable, Timeline timeline) {
        if (timeline.inOrder().isEmpty() || timeline.spacingDoubt().isPresent()) {
            return Optional.empty();
        }
        if (!ofTable.isFinished()) {
            boolean fits = ofTable.weekStart() == null || timeline.interval() != Interval.STEP;
            return fits ? Optional.of(new Ticks(timeline, ofTable, false)) : Optional.empty();
        }
        if (timeline.next().isEmpty()) {
            return Optional.empty();
        }
        long step = timeline.step(timeline.inOrder().get(0));
        Reporting unit = timeline.dayDoubt().isPresent()
                ? Reporting.inPeriods(step)
                : Reporting.inDays(
                        timeline.firstDay(step), timeline.firstDay(step).getDayOfWeek());
        return Optional.of(new Ticks(timeline, unit, true));
    }

    /** Places the labels of a study's periods as its table's were. */
    public static Timeline timeline(AnalysisOptions options, SeriesTable table, List<String> labels) {
        List<String> uploaded = table.timeline().inOrder();
        return labels.isEmpty()
                        || (Set.copyOf(uploaded).containsAll(labels)
                                && uploaded.indexOf(labels.get(labels.size() - 1)) == uploaded.size() - 1)
                ? table.timeline()
                : PeriodColumn.timeline(
                        labels,
                        options.has(Option.INTERVAL) ? "" : Objects.toString(options.text(Option.PERIOD), ""),
                        options);
    }

    /** Whether the study's files say when their rows were reported. */
    public boolean hasDelays() {
        return unit.hasDelays();
    }

    public long first(String label) {
        return unit.firstTick(timeline.interval(), timeline.step(label));
    }

    public long last(String label) {
        return unit.lastTick(timeline.interval(), timeline.step(label));
    }

    /** The step of the period that holds a tick. */
    public long step(long tick) {
        return inDays() ? timeline.stepOn(LocalDate.ofEpochDay(tick)) : tick;
    }

    /** Whether a period is no history yet at a tick. */
    public boolean isRecent(String label, long tick) {
        return step(tick) - timeline.step(label) <= Spans.horizon(timeline.interval());
    }

    /** Null if the periods have no place in the calendar. */
    public @Nullable Long on(LocalDate day) {
        if (inDays()) {
            return day.toEpochDay();
        }
        return timeline.interval() == Interval.STEP ? null : Long.valueOf(timeline.stepOn(day));
    }

    /** Of a day such as 2031-04-03, or of the end of a period. Null if the text is neither. */
    public @Nullable Long named(String text) {
        try {
            return on(LocalDate.parse(text.replaceFirst("^[-+].*|[T ].*", "")));
        } catch (DateTimeParseException notADay) {
            OptionalLong step = timeline.find(text);
            return step.isEmpty() ? null : Long.valueOf(unit.lastTick(timeline.interval(), step.getAsLong()));
        }
    }

    /** A tick of a file, which may count otherwise. */
    public long from(Reporting file, long tick) {
        if (file.weekStart() == null) {
            return unit.lastTick(timeline.interval(), tick);
        }
        return Objects.requireNonNullElse(on(LocalDate.ofEpochDay(tick)), tick);
    }

    public String text(long tick) {
        return inDays()
                ? LocalDate.ofEpochDay(tick).toString()
                : timeline.labelAt(tick).orElse("");
    }

    /** How the command would take a table that was drawn at a tick, and ends with this period. */
    public Reporting drawn(long tick, String last) {
        long since = tick < first(last) ? last(last) : tick;
        return finishedAtFirst && since >= last(last) ? Reporting.FINISHED : unit.at(since);
    }

    /** For counts that are dated by the deliveries that brought them. */
    public Reporting delivered(NavigableSet<Long> deliveries, String last) {
        return unit.withDelays()
                .withDeliveries(deliveries.stream().mapToLong(Long::longValue).toArray())
                .at(deliveries.last() < first(last) ? last(last) : deliveries.last());
    }

    private boolean inDays() {
        return unit.weekStart() != null;
    }
}
