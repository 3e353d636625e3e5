package org.loomap.formats.memory;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Series;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.series.SeriesInput;
import org.loomap.formats.series.SeriesOutline;
import org.loomap.formats.series.SeriesTable;
import org.loomap.formats.signal.SignalDocument;
import org.loomap.formats.watch.Course;
import org.loomap.formats.watch.Removal;
import org.loomap.formats.watch.Spans;

/** One run with a memory: what it must test, what is doubtful about its table, and which of its signals are news. */
public final class Memory {
    /** A long weekend, beyond the length of a period. */
    private static final int DAYS_OF_GRACE = 4;

    private static final double DAYS_IN_A_YEAR = 365.25;

    /** The JSON is for the next run, and must not be stored before the news is out. */
    public record Outcome(News news, String json) {}

    /** @param from the first period whose signals count */
    private record Plan(Recent recent, String from) {}

    private final SeriesTable table;
    private final AnalysisOptions options;
    private final long lastStep;
    private final Stored before;
    private final Map<String, Plan> plans = new HashMap<>();
    private final List<String> doubts = new ArrayList<>();
    private final SeriesInput input;
    private final LocalDate lastCounts;
    private final boolean takenBack;

    /**
     * @param file null at the first run
     * @param overdue the days that may pass without new counts; null for the usual
     */
    public Memory(
            @Nullable InputFile file,
            SeriesTable table,
            AnalysisOptions options,
            LocalDate today,
            @Nullable Integer overdue) {
        List<String> labels = table.labels();
        if (labels.contains("")) {
            throw InputException.usage(
                    "--remember follows outbreaks through time, but the table is read without periods",
                    "Name their column with --period");
        }
        this.table = table;
        this.options = options;
        lastStep = table.timeline().step(labels.get(labels.size() - 1));
        Stored stored = file == null ? null : Stored.read(file);
        if (stored != null && !stored.reading().equals(reading())) {
            doubts.add("The memory is of a table that was read with other flags, so it starts afresh."
                    + " Each job needs a file of its own.");
            stored = null;
        }
        before = stored == null ? new Stored(Stored.VERSION, reading(), today.toString(), Map.of()) : stored;
        input = planned(SeriesInput.of(table, options));
        takenBack = doubtLosses();
        lastCounts = bringsCounts() ? today : before.dayOfLastCounts();
        long days = ChronoUnit.DAYS.between(lastCounts, today);
        if (days
                > Objects.requireNonNullElse(overdue, usualPause(input.outline().interval()))) {
            doubts.add("No new counts have come for " + Text.count(days, "day") + ", since " + lastCounts
                    + ". Check the export: until it moves, no signal means nothing. --overdue allows a longer pause.");
        }
    }

    /** It reaches back to the first period that has changed since the last run, unless that is history. */
    public SeriesInput input() {
        return input;
    }

    /** Why a run without news may not mean that all is well. */
    public List<String> doubts() {
        return List.copyOf(doubts);
    }

    /** Takes the answer for {@link #input}. */
    public Outcome after(SignalDocument answer) {
        SeriesOutline outline = input.outline();
        PlaceKeys places = new PlaceKeys(outline.ids(), outline.sites());
        boolean unfinished =
                options.isOn(Option.LINE_LIST) || !table.reporting().isFinished();
        Map<String, Stored.Series> kept = new TreeMap<>();
        // A series that has gone keeps its outbreaks, and its loss is told once.
        before.series()
                .forEach((name, old) ->
                        kept.put(name, plans.containsKey(name) ? old : new Stored.Series(List.of(), old.outbreaks())));
        List<Course.Change> told = new ArrayList<>();
        for (int index = 0; index < outline.series().size(); index++) {
            String name = outline.series().get(index);
            Plan plan = plans.get(name);
            if (plan == null) {
                continue; // --from left it out, and only another series' changes brought it in.
            }
            Series series = input.series().get(index);
            Stored.Series old = before.series().getOrDefault(name, Stored.Series.NONE);
            KnownCourse course = new KnownCourse(series, unfinished, places, old.outbreaks());
            List<Course.Change> news = course.follow(answer.signals(index), plan.from, behind(plan), takenBack).stream()
                    .filter(News::isOne)
                    .toList();
            told.addAll(news);
            if (!news.isEmpty() || !plan.recent.periods.equals(old.periods())) {
                kept.put(name, new Stored.Series(plan.recent.periods, course.stored()));
            }
        }
        return new Outcome(
                new News(answer, told), new Stored(Stored.VERSION, reading(), lastCounts.toString(), kept).json());
    }

    private SeriesInput planned(SeriesInput asked) {
        SeriesOutline outline = asked.outline();
        boolean reachesBack = false;
        for (int index = 0; index < outline.series().size(); index++) {
            String name = outline.series().get(index);
            Series series = asked.series().get(index);
            Recent recent = new Recent(
                    series,
                    outline.sites().personal(),
                    before.series().getOrDefault(name, Stored.Series.NONE).periods());
            String usual = series.periods().get(asked.firstTested()[index]).label();
            String due = before.series().isEmpty() ? null : recent.firstToTest();
            String from = due != null && outline.step(due) < outline.step(usual) ? due : usual;
            plans.put(name, new Plan(recent, from));
            reachesBack |= !from.equals(usual);
        }
        if (!reachesBack) {
            return asked;
        }
        // A series that stopped long ago must not have all others tested since then.
        String first = plans.values().stream()
                .filter(plan -> behind(plan) <= Spans.horizon(outline.interval()))
                .map(Plan::from)
                .min(Comparator.comparingLong(outline::step))
                .orElseThrow();
        return SeriesInput.of(table, options.with(Option.FROM, first));
    }

    /** The periods from a series' last to the table's. */
    private long behind(Plan plan) {
        List<Stored.Period> own = plan.recent.periods;
        return lastStep - table.timeline().step(own.get(own.size() - 1).label());
    }

    /** Returns whether the table may be part of an export. */
    private boolean doubtLosses() {
        Removal removal = new Removal();
        boolean endsEarlier = false;
        for (Map.Entry<String, Stored.Series> old : before.series().entrySet()) {
            Plan plan = plans.get(old.getKey());
            if (plan != null) {
                plan.recent.addLosses(old.getKey(), removal);
                endsEarlier |= plan.recent.endsEarlier();
            } else {
                old.getValue()
                        .periods()
                        .forEach(period -> removal.add(old.getKey(), period.label(), (double) period.cases(), 0));
            }
        }
        String loss = removal.doubt();
        if (loss != null || endsEarlier) {
            doubts.add("Against the last run, the table " + Objects.toString(loss, "ends earlier")
                    + ". If it is only part of an export, no signal means nothing.");
        }
        return loss != null || endsEarlier;
    }

    /** Under {@code --as-of}, an export that is stuck goes on in periods without cases. */
    private boolean bringsCounts() {
        return plans.values().stream()
                .flatMap(plan -> plan.recent.changed.stream())
                .anyMatch(period -> period.cases() > 0 || !options.has(Option.AS_OF));
    }

    private String reading() {
        return Recent.digest(Arrays.stream(Option.values())
                .filter(option -> option.definesCounts() && option != Option.AS_OF && options.has(option))
                .map(option -> option.key() + "=" + options.toMap().get(option.key()))
                .sorted()
                .collect(Collectors.joining("\n")));
    }

    private static int usualPause(Interval interval) {
        return (int) Math.round(DAYS_IN_A_YEAR / interval.perYear()) + DAYS_OF_GRACE;
    }
}
