package org.loomap.results.watch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Dimension;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Reporting;
import org.loomap.formats.series.PeriodValues;
import org.loomap.formats.watch.Spans;

/** Which periods are complete enough to show that an outbreak is over, by how late the cases of earlier ones came. */
public final class Lateness {
    /** The share of a period's cases that should be in. */
    private static final double ENOUGH = 0.8;

    /** A thin period has less than this of the usual cases, and lies so many deviations below them. */
    private static final double THIN = 0.6;

    private static final double DEVIATIONS = 2.5;

    /** So many horizons of earlier periods tell that share: a year. */
    private static final int HORIZONS = 4;

    /**
     * One period.
     *
     * @param last its last tick
     * @param cases by when they became known
     */
    public record Reports(long step, long last, Supplier<NavigableMap<Long, Double>> cases) {}

    /** Of the areas that have a count. */
    public record Volume(double cases, double exposure) {
        static Volume of(PeriodValues values) {
            double cases = 0;
            double exposure = 0;
            for (int area = 0; area < values.areas(); area++) {
                if (values.hasCount(area)) {
                    cases += values.counts().cases(area);
                    exposure += values.counts().exposure(area);
                }
            }
            return new Volume(cases, exposure);
        }

        Volume plus(Volume other) {
            return new Volume(cases + other.cases, exposure + other.exposure);
        }
    }

    private Lateness() {}

    /**
     * The step of the last such period; the least long if there is none.
     *
     * @param periods in order of time
     * @param deliveries the ticks at which cases could become known; none if they could at any
     * @param isThin whether the period with a step has too few cases to be whole, whatever its age
     */
    public static long completeTo(
            List<Reports> periods, Interval interval, long now, NavigableSet<Long> deliveries, LongPredicate isThin) {
        List<Reports> recent =
                periods.subList(Math.max(0, periods.size() - HORIZONS * Spans.horizon(interval)), periods.size());
        Map<Long, NavigableMap<Long, Double>> read = new HashMap<>();
        for (int k = recent.size() - 1; k >= 0; k--) {
            long age = now - recent.get(k).last;
            double early = 0;
            double all = 0;
            for (Reports earlier : age < 0 ? List.<Reports>of() : recent.subList(0, k)) {
                Long seen =
                        deliveries.isEmpty() ? Long.valueOf(earlier.last + age) : deliveries.floor(earlier.last + age);
                // One that was not looked at in time says nothing of what would have been there.
                if (seen != null && seen >= earlier.last) {
                    NavigableMap<Long, Double> cases =
                            read.computeIfAbsent(earlier.step, unused -> earlier.cases.get());
                    early += sum(cases.headMap(seen, true));
                    all += sum(cases);
                }
            }
            if (age >= 0 && early >= ENOUGH * all && !isThin.test(recent.get(k).step)) {
                return recent.get(k).step;
            }
        }
        return Long.MIN_VALUE;
    }

    /**
     * Whether a period has far fewer cases than usual, as when one day's rows stand for a week or a feed has broken down.
     * Usual is the lower quartile, which outbreaks hardly move, of the latest periods that had any.
     *
     * @param volumes the period's, and then those before it from the latest back
     */
    public static boolean isThin(Stream<Volume> volumes, Interval interval) {
        Iterator<Volume> back = volumes.iterator();
        Volume own = back.next();
        List<Double> rates = new ArrayList<>();
        while (back.hasNext() && rates.size() < Spans.horizon(interval)) {
            Volume earlier = back.next();
            if (earlier.cases > 0) {
                rates.add(earlier.cases / earlier.exposure);
            }
        }
        Collections.sort(rates);
        double usual = rates.isEmpty() ? 0 : own.exposure * rates.get(rates.size() / 4);
        return own.cases < Math.min(THIN * usual, usual - DEVIATIONS * Math.sqrt(usual));
    }

    /** The whole map's cases by tick. Those without a date count as known at the given one. */
    public static NavigableMap<Long, Double> byTick(Counts cells, long undated) {
        Counts parts = cells.breakdown();
        NavigableMap<Long, Double> cases = new TreeMap<>();
        for (int part = 0; part < parts.size() && parts.dimensions().contains(Dimension.KNOWN); part++) {
            cases.merge(Reporting.tick(parts.key(Dimension.KNOWN, part)), parts.cases(part), Double::sum);
        }
        cases.merge(undated, cells.knownCases() - sum(cases), Double::sum);
        return cases;
    }

    private static double sum(Map<Long, Double> cases) {
        return cases.values().stream().mapToDouble(Double::doubleValue).sum();
    }
}
