package org.loomap.results.silence;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Dimension;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Reporting;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.Detection;
import org.loomap.engine.result.Total;
import org.loomap.results.silence.Dearth.Level;

/** Holds a tested series' totals against what should have come, in the periods that are complete enough to judge. */
final class Levels {
    private static final double COMPLETE_ENOUGH = 0.5;

    /** Until so many later periods have begun, an area without a count may only be late. */
    private static final int LATE = 2;

    /** The periods that show how many areas usually report. */
    private static final int RECENT = 13;

    /** In weeks, or in longer periods: from how long before, and over how many, the usual delays are taken. */
    private static final int BEFORE = 4;

    private Levels() {}

    /**
     * @param steps of all the study's periods, by their labels
     * @param lastIsOver whether the last of those has ended by the calendar
     * @param series asked for only where reports may have stalled
     */
    static List<Level> of(Detection detection, Map<String, Long> steps, boolean lastIsOver, Supplier<Series> series) {
        TreeMap<Long, String> labels = new TreeMap<>();
        steps.forEach((label, step) -> labels.put(step, label));
        TreeMap<Long, Total> totals = new TreeMap<>();
        Stream.concat(detection.history().stream(), detection.tested().stream())
                .filter(total -> total.reported() > 0 && total.predicted() >= 0 && total.complete() > 0)
                .forEach(total -> totals.put(steps.get(total.period()), total));
        List<Level> levels = new ArrayList<>();
        labels.forEach((step, label) -> {
            Map.Entry<Long, Total> nearest = totals.floorEntry(step);
            if (nearest == null || (step.equals(labels.lastKey()) && !lastIsOver)) {
                return;
            }
            Total total = nearest.getValue();
            boolean reported = nearest.getKey().equals(step);
            double areas = reported ? total.reported() : 0;
            double usualAreas = usualAreas(totals, step);
            boolean settled = step + LATE <= labels.lastKey();
            if (!settled && areas <= usualAreas / 2) {
                return;
            }
            // The engine takes a stall for a delay, and expects next to nothing while it lasts.
            boolean mayHaveStalled = reported && total.complete() < COMPLETE_ENOUGH;
            double share = mayHaveStalled ? usualShare(series.get(), step) : reported ? total.complete() : 1;
            if (share >= COMPLETE_ENOUGH) {
                double scale = share / total.complete() * Math.max(1, usualAreas / total.reported());
                double usual = total.predicted() * scale;
                levels.add(new Level(
                        step,
                        label,
                        reported ? total.observed() : 0,
                        usual,
                        mayHaveStalled ? usual : total.lower() * scale));
            }
        });
        return levels;
    }

    private static double usualAreas(NavigableMap<Long, Total> totals, long step) {
        int[] areas = totals.headMap(step, true).descendingMap().values().stream()
                .limit(RECENT)
                .mapToInt(Total::reported)
                .sorted()
                .toArray();
        return areas[areas.length / 2];
    }

    /** Of earlier periods' cases, those that were known when they were as old as this period is now. */
    private static double usualShare(Series series, long step) {
        Reporting now = series.reporting();
        long last = series.periods().get(series.periods().size() - 1).step();
        double known = 0;
        double all = 0;
        for (int back = BEFORE; back < 2 * BEFORE; back++) {
            long shift = (long) back * (series.interval() == Interval.DAY ? 7 : 1);
            List<Period> earlier = series.periods().stream()
                    .filter(period -> period.step() == step - shift)
                    .toList();
            if (!earlier.isEmpty()) {
                long then = now.asOf()
                        - now.firstTick(series.interval(), last)
                        + now.firstTick(series.interval(), last - shift);
                all += earlier.get(0).counts().knownCases();
                known += knownAt(earlier.get(0), then, now.lastTick(series.interval(), step - shift));
            }
        }
        return all > 0 ? known / all : 0;
    }

    /** Cases without a date count as known when their period ended. */
    private static double knownAt(Period period, long tick, long end) {
        Counts counts = period.counts();
        if (!counts.hasBreakdown() || !counts.breakdown().dimensions().contains(Dimension.KNOWN)) {
            return tick >= end ? counts.knownCases() : 0;
        }
        Counts parts = counts.breakdown();
        return counts.knownCases()
                - parts.only(part -> Reporting.tick(parts.key(Dimension.KNOWN, part)) > tick)
                        .knownCases();
    }
}
