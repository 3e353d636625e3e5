package org.loomap.engine.nowcast;

import static org.loomap.engine.counts.Dimension.CELL;
import static org.loomap.engine.counts.Dimension.KNOWN;

import java.util.Arrays;
import java.util.List;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Reporting;
import org.loomap.engine.input.Series;

/**
 * When each area's cases became known: the reporting triangle, without its zeros. A <i>delay</i> is the ticks from the
 * start of a period. Immutable.
 */
final class Arrivals {
    /** Takes one part of a count. */
    interface Visitor {
        void accept(int period, int delay, double cases);
    }

    final Reporting reporting;
    final Interval interval;
    final List<Period> periods;
    final int areas;

    /** The mean length of a period, in ticks. */
    final double length;

    /** What came at the first tick may have been waiting for any time, as in a first export, so it shows no delay. */
    final long firstSeen;

    /** The first period with a case that says when it came, or else the last of all. */
    final int oldest;

    private final long[] starts;

    /** The last tick at which a period's count can change. */
    private final long[] ends;

    private final boolean[] dated;
    private final long[] deliveries;

    /** The parts, by area and then by period, and where each area's begin. */
    private final int[] firstPart;

    private final int[] periodOf;
    private final int[] delayOf;
    private final double[] casesOf;

    /** Of a series that has been cut to what is known. */
    Arrivals(Series series) {
        reporting = series.reporting();
        interval = series.interval();
        periods = series.periods();
        areas = series.atlas().size();
        deliveries = reporting.deliveries();
        length = reporting.weekStart() == null ? 1 : Interval.DAY.perYear() / interval.perYear();
        starts = new long[periods.size()];
        ends = new long[periods.size()];
        dated = new boolean[periods.size()];
        firstPart = new int[areas + 1];
        for (int period = 0; period < starts.length; period++) {
            long step = periods.get(period).step();
            starts[period] = reporting.firstTick(interval, step);
            ends[period] = reporting.finalTick(interval, step);
            Counts parts = parts(period);
            dated[period] = parts.knownCases() >= periods.get(period).counts().knownCases();
            for (int part = 0; part < parts.size(); part++) {
                firstPart[parts.key(CELL, part) + 1]++;
            }
        }
        Arrays.parallelPrefix(firstPart, Integer::sum);
        periodOf = new int[firstPart[areas]];
        delayOf = new int[periodOf.length];
        casesOf = new double[periodOf.length];
        int[] next = firstPart.clone();
        long first = Long.MAX_VALUE;
        for (int period = 0; period < starts.length; period++) {
            Counts parts = parts(period);
            for (int part = 0; part < parts.size(); part++) {
                int at = next[parts.key(CELL, part)]++;
                long tick = Reporting.tick(parts.key(KNOWN, part));
                periodOf[at] = period;
                delayOf[at] = (int) Math.max(0, tick - starts[period]);
                casesOf[at] = parts.cases(part);
                first = Math.min(first, tick);
            }
        }
        oldest = Arrays.stream(periodOf).min().orElse(starts.length - 1);
        firstSeen = deliveries.length > 0 ? deliveries[0] : reporting.hasDelays() ? first : Long.MIN_VALUE;
    }

    int periods() {
        return starts.length;
    }

    long start(int period) {
        return starts[period];
    }

    /** The longest delay of a period that can be seen at a tick; negative before it begins. */
    int age(int period, long tick) {
        return (int) Math.max(-1, Math.min(Math.min(tick, ends[period]) - starts[period], Integer.MAX_VALUE - 1));
    }

    /** How many periods have begun by a tick. */
    int begun(long tick) {
        int found = Arrays.binarySearch(starts, tick);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** Whether all of a period's cases say when they came. */
    boolean isDated(int period) {
        return dated[period];
    }

    /** Periods that begin on different weekdays have their own patterns. */
    int phases() {
        return reporting.weekStart() == null || interval == Interval.WEEK ? 1 : 7;
    }

    int phase(int period) {
        return Math.floorMod(starts[period], phases());
    }

    /** An area's parts, from a period on. One that came with a delivery is spread over the ticks since the one before. */
    void visit(int area, int firstPeriod, Visitor visitor) {
        for (int part = firstPart[area + 1] - 1; part >= firstPart[area] && periodOf[part] >= firstPeriod; part--) {
            int period = periodOf[part];
            int delivery = Arrays.binarySearch(deliveries, starts[period] + delayOf[part]);
            int from = delivery > 0 ? (int) Math.max(0, deliveries[delivery - 1] + 1 - starts[period]) : delayOf[part];
            for (int delay = from; delay <= delayOf[part]; delay++) {
                visitor.accept(period, delay, casesOf[part] / (delayOf[part] + 1 - from));
            }
        }
    }

    /** An area's counts at a tick, from a period on; NaN where one is missing. A suppressed one is the middle of its range. */
    double[] known(int area, int firstPeriod, long tick) {
        double[] known = new double[starts.length - firstPeriod];
        Arrays.setAll(known, k -> {
            Period period = periods.get(firstPeriod + k);
            return (period.observed(area) + period.most(area)) / 2;
        });
        visit(area, firstPeriod, (period, delay, cases) -> {
            known[period - firstPeriod] -= starts[period] + delay > tick ? cases : 0;
        });
        return known;
    }

    private Counts parts(int period) {
        Counts parts = periods.get(period).counts().breakdown();
        return parts.dimensions().contains(KNOWN) ? parts : Counts.of(0);
    }
}
