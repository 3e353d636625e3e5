package org.loomap.formats.reshape;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Interval;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.column.Columns;
import org.loomap.formats.column.TotalLabels;
import org.loomap.formats.period.Doubt;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.table.Column;
import org.loomap.formats.table.Table;

/**
 * Says of each row when its period began and when it became known. Both are in ticks: days where the table has any, and
 * else the steps of its periods.
 */
final class Clock {
    /** The tick of a blank, or of a total. */
    static final long NONE = Long.MIN_VALUE;

    /** Fewer cases can fall on one weekday by chance. */
    private static final int FEWEST_ON_A_GRID = 5;

    /** The periods that are tested, which is after any pooling. */
    final Timeline periods;

    final boolean inDays;

    /** Each row's period as the table gives it, without a time of day if it is to be pooled. */
    final Column onsets;

    private final Table table;
    private final int period;
    private final @Nullable Interval pooling;
    private final Timeline own;

    /** Whether each period of the table is a day, or is taken as one. */
    private final boolean ownDays;

    private final Column reports;
    private final long[] onsetOfCode;
    private final long[] reportOfCode;

    /**
     * @param known the column that says when rows became known; without one, each was at its own date
     * @param pooledAlready whether this is a line list's stored counts
     */
    Clock(Table table, int period, int known, boolean pooledAlready, AnalysisOptions options) {
        this.table = table;
        this.period = period;
        pooling = PeriodColumn.pooling(options);
        onsets = pooling == null ? table.coded(period) : PeriodColumn.withoutTimes(table.coded(period));
        String title = pooledAlready && pooling != null ? "" : table.header().get(period);
        own = PeriodColumn.timeline(labels(onsets), title, options);
        PeriodColumn.refuse(
                pooling == null ? own.spacingDoubt() : own.poolingDoubt(pooling), table.with(period, onsets), period);
        boolean finer = pooling != null && own.interval().perYear() > pooling.perYear();
        ownDays = own.isDated()
                && (own.interval() == Interval.DAY
                        || (pooling != null && own.interval().perYear() < pooling.perYear())
                        || (pooling != null
                                && options.isOn(Option.LINE_LIST)
                                && (table.size() < FEWEST_ON_A_GRID || !own.isOnItsGrid())));
        List<String> pooled = labels(onsets).stream().map(this::pooled).toList();
        String pooledTitle = pooling == null ? title : "";
        if (known == Columns.NONE) {
            inDays = pooling != null && (ownDays || finer);
            periods = pooling == null ? own : PeriodColumn.timeline(pooled, "", options);
            reports = onsets;
            onsetOfCode = ticks(onsets, inDays ? this::pooledDay : label -> periods.step(pooled(label)));
            reportOfCode = onsetOfCode;
            return;
        }
        reports = PeriodColumn.withoutTimes(table.coded(known));
        Table shown = table.with(known, reports);
        Timeline both = PeriodColumn.timeline(joined(labels(onsets), labels(reports)), title, options);
        Timeline alone = PeriodColumn.timeline(labels(reports), title, options);
        // Weeks that are labelled by a date, beside reports that are labelled in the same way.
        boolean alike = !ownDays && own.isDated() && both.interval() == own.interval() && both.isOnItsGrid();
        inDays = alone.hasDates() && !alike;
        if (inDays) {
            PeriodColumn.refuse(alone.poolingDoubt(Interval.DAY), shown, known);
            periods = pooling == null ? own : PeriodColumn.timeline(pooled, "", options);
            requireDays();
            onsetOfCode = ticks(onsets, this::firstDay);
            reportOfCode = ticks(reports, label -> alone.day(label).toEpochDay());
            return;
        }
        Timeline ofReports = own.isDated() && !alike ? alone : both;
        if (pooling != null) {
            PeriodColumn.refuse(ofReports.poolingDoubt(pooling).map(this::unlike), shown, known);
        }
        List<String> reported = labels(reports).stream()
                .map(label -> pooling == null ? label : ofReports.pooled(label, pooling))
                .toList();
        periods = PeriodColumn.timeline(joined(pooled, reported), pooledTitle, options);
        if (periods.spacingDoubt().isPresent() || (pooling == null && periods.interval() != own.interval())) {
            Doubt doubt = periods.spacingDoubt().orElseGet(() -> new Doubt(reported.get(0), "", ""));
            PeriodColumn.refuse(
                    Optional.of(reported.contains(doubt.label()) ? doubt : new Doubt(reported.get(0), "", ""))
                            .map(this::unlike),
                    shown,
                    known);
        }
        onsetOfCode = ticks(onsets, label -> periods.step(pooled(label)));
        reportOfCode =
                ticks(reports, label -> periods.step(pooling == null ? label : ofReports.pooled(label, pooling)));
    }

    long onset(int row) {
        return onsetOfCode[onsets.codes()[row]];
    }

    long known(int row) {
        return reportOfCode[reports.codes()[row]];
    }

    /** When each row became known, in the one spelling that {@link Present#tick} reads. */
    Column knownCells() {
        List<String> cells = reports.values();
        Map<String, String> spelt = new HashMap<>();
        for (int code = 0; code < cells.size(); code++) {
            spelt.put(cells.get(code), reportOfCode[code] == NONE ? cells.get(code) : text(reportOfCode[code]));
        }
        return reports.map(cell -> spelt.getOrDefault(cell, cell));
    }

    String text(long tick) {
        return inDays
                ? LocalDate.ofEpochDay(tick).toString()
                : periods.labelAt(tick).orElseThrow();
    }

    /** The step of the period that holds a tick. */
    long step(long tick) {
        return inDays ? periods.stepOn(LocalDate.ofEpochDay(tick)) : tick;
    }

    /** The mean days in a tick; 0 without a calendar. */
    double daysPerTick() {
        Interval unit = inDays ? Interval.DAY : periods.interval();
        return unit == Interval.STEP ? 0 : Interval.DAY.perYear() / unit.perYear();
    }

    /** The last tick that is covered by rows which became known at this one: a row of a week covers seven days. */
    long coveredBy(long tick) {
        if (!inDays || ownDays || !reports.equals(onsets)) {
            return tick;
        }
        LocalDate day = LocalDate.ofEpochDay(tick);
        long step = own.stepOn(day);
        long length = own.lastDay(step).toEpochDay() - own.firstDay(step).toEpochDay();
        return Math.min(tick + length, periods.lastDay(step(tick)).toEpochDay());
    }

    /** The length of the period that holds a tick, over the part of it up to there. Weekdays without any row count for nothing. */
    double stretch(long asOf) {
        if (!inDays || pooling == null) {
            return 1;
        }
        boolean[] used = new boolean[7];
        for (long day : onsetOfCode) {
            used[Math.floorMod(day, 7)] |= day != NONE && day <= asOf;
        }
        int passed = 0;
        int all = 0;
        long end = periods.lastDay(step(asOf)).toEpochDay();
        for (long day = periods.firstDay(step(asOf)).toEpochDay(); day <= end; day++) {
            int counted = used[Math.floorMod(day, 7)] || !ownDays ? 1 : 0;
            all += counted;
            passed += day <= asOf ? counted : 0;
        }
        return passed == 0 || (!ownDays && own.interval() == pooling) ? 1 : (double) all / passed;
    }

    /** Refuses unless it is certain which days each period has. */
    void requireDays() {
        if (ownDays) {
            return;
        }
        PeriodColumn.refuse(own.dayDoubt(), table, period);
        for (String label : pooling == null ? List.<String>of() : own.inOrder()) {
            long step = own.step(label);
            if (periods.stepOn(own.firstDay(step)) != periods.stepOn(own.lastDay(step))) {
                throw InputException.of(
                        table.file(),
                        0,
                        "the period " + Text.quoted(label) + " lies in two of the pooled ones, so no day can be placed",
                        "Leave out --interval");
            }
        }
    }

    private Doubt unlike(Doubt doubt) {
        return new Doubt(
                doubt.label(),
                Text.quoted(doubt.label()) + " is neither a date nor a period like "
                        + Text.quoted(pooled(own.inOrder().get(0))),
                "Correct it; if reports are dated by week or month, pool the periods alike with --interval");
    }

    private String pooled(String label) {
        return pooling == null ? label : own.pooled(label, pooling);
    }

    private long firstDay(String label) {
        return (ownDays ? own.day(label) : own.firstDay(own.step(label))).toEpochDay();
    }

    /** A day of the label that lies in the period into which it is pooled. */
    private long pooledDay(String label) {
        return ownDays || own.interval() == Interval.WEEK ? own.day(label).toEpochDay() : firstDay(label);
    }

    private static long[] ticks(Column cells, ToLongFunction<String> tick) {
        return cells.values().stream()
                .mapToLong(cell -> isLabel(cell) ? tick.applyAsLong(cell) : NONE)
                .toArray();
    }

    static List<String> labels(Column cells) {
        return cells.values().stream().filter(Clock::isLabel).toList();
    }

    private static boolean isLabel(String cell) {
        return !cell.isEmpty() && !TotalLabels.isTotal(cell);
    }

    private static List<String> joined(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
