package org.loomap.engine.detect;

import static org.loomap.engine.counts.Dimension.CELL;
import static org.loomap.engine.counts.Dimension.KNOWN;

import java.util.BitSet;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Reporting;
import org.loomap.engine.input.Series;
import org.loomap.engine.nowcast.Completeness;

/**
 * What has lately become known, and the share of the alarm rate that it earns. A period is tested again whenever it gets
 * more cases, so it spends its alarm rate as they come in (Lan and DeMets 1983).
 */
final class News {
    /** While a period runs, the test of the one before keeps this much, and the running one's news gets the rest. */
    private static final double SHARE_OF_THE_FINISHED = 0.7;

    private static final double SHARE_OF_THE_RUNNING = 1 - SHARE_OF_THE_FINISHED;

    /** Days are too short to judge by: a weekend brings nothing. */
    private static final int DAYS_OF_NEWS = 7;

    private final Series series;
    private final Reporting reporting;
    private final Completeness completeness;

    /** The ticks before the last finished period, and at its end. */
    private final long start;

    private final long end;

    /** What a case counts for that came by the end, and one that came later. */
    private final double finished;

    private final double running;

    News(Series series, Completeness completeness) {
        this.series = series;
        this.completeness = completeness;
        reporting = series.reporting();
        Interval interval = series.interval();
        long step = series.periods().get(series.periods().size() - 1).step();
        long first = reporting.firstTick(interval, step);
        long last = reporting.lastTick(interval, step);
        boolean isRunning = reporting.asOf() < last;
        int periods = interval == Interval.DAY ? DAYS_OF_NEWS : 1;
        start = reporting.lastTick(interval, step - periods - (isRunning ? 1 : 0));
        end = isRunning ? first - 1 : reporting.asOf();
        finished = (isRunning ? SHARE_OF_THE_FINISHED : 1) / periods;
        running = SHARE_OF_THE_RUNNING * (double) (last + 1 - first) / (double) (reporting.asOf() + 1 - first);
    }

    /** The share of the alarm rate for an excess that ends in this period, by the cases of these areas. */
    double weight(Period period, BitSet areas) {
        Completeness.Shares shares = completeness.of(period.step());
        double known = shares == null ? 1 : Math.min(1, shares.ofMap());
        long first = reporting.firstTick(series.interval(), period.step());
        if (first > end) {
            return Math.min(SHARE_OF_THE_RUNNING, known * running);
        }
        if (first > start && reporting.asOf() == end) {
            return known * finished;
        }
        double cases = since(period, areas, Long.MIN_VALUE);
        if (cases <= 0) {
            return 0;
        }
        double later = since(period, areas, end);
        double earned = finished * (since(period, areas, start) - later)
                + Math.min(SHARE_OF_THE_RUNNING * cases, running * later);
        return known * Math.max(0, Math.min(finished, earned / cases));
    }

    /** How many of a period's cases in these areas are news. */
    double cases(Period period, BitSet areas) {
        return since(period, areas, start);
    }

    /** The areas that have news of a period. */
    BitSet areas(Period period) {
        BitSet areas = new BitSet();
        double[] cases = byArea(period, start);
        for (int area = 0; area < cases.length; area++) {
            areas.set(area, cases[area] > 0);
        }
        return areas;
    }

    private double since(Period period, BitSet areas, long tick) {
        double[] cases = byArea(period, tick);
        return areas.stream().mapToDouble(area -> cases[area]).sum();
    }

    /** What came after a tick. Cases without a date came when their period ended. */
    private double[] byArea(Period period, long tick) {
        boolean endedLater = reporting.lastTick(series.interval(), period.step()) > tick;
        double[] cases = new double[period.size()];
        for (int area = 0; area < cases.length && endedLater; area++) {
            cases[area] = period.hasCount(area) ? period.observed(area) : 0;
        }
        Counts parts = period.counts().breakdown();
        for (int part = 0; part < parts.size() && parts.dimensions().contains(KNOWN); part++) {
            boolean cameLater = Reporting.tick(parts.key(KNOWN, part)) > tick;
            cases[parts.key(CELL, part)] += ((cameLater ? 1 : 0) - (endedLater ? 1 : 0)) * parts.cases(part);
        }
        return cases;
    }
}
