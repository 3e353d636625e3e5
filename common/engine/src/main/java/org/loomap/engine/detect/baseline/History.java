package org.loomap.engine.detect.baseline;

import java.util.ArrayList;
import java.util.List;
import org.loomap.engine.detect.fit.CountModel;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;

/**
 * All that the test of one period may see: that period, which is the last here, and those before it. The earlier ones
 * are the "past", from which the baseline is learnt; the rest are "recent", and an outbreak may have begun in them.
 * Arrays are by period and then area.
 */
public final class History {
    /** The past keeps at least this many periods for each that a search reaches back. */
    private static final int PAST_FOR_EACH_RECENT = 3;

    public final CountModel model;
    public final Interval interval;

    /** For a suppressed count, its mean within its range. */
    public final double[][] count;

    /** The variance of a suppressed count within its range; 0 for the others. */
    final double[][] hidden;

    /** 0 where the count is missing. */
    public final double[][] size;

    /** How many periods are the past. */
    public final int past;

    public final boolean hasRanges;

    private final Series series;
    private final List<Period> periods;
    private final int[] areas;
    private final int[] durations;

    /** Takes the given periods and areas of a series. */
    public History(Series series, List<Period> periods, int[] areas) {
        this(series, periods, areas, longerDurations(series.interval()));
    }

    private History(Series series, List<Period> periods, int[] areas, int[] longerDurations) {
        this.series = series;
        this.periods = periods;
        this.areas = areas;
        model = new CountModel(series.family().observations());
        interval = series.interval();
        count = new double[periods.size()][areas.length];
        size = new double[periods.size()][areas.length];
        hidden = new double[periods.size()][];
        double[] none = new double[areas.length];
        boolean ranges = false;
        for (int period = 0; period < periods.size(); period++) {
            boolean suppressed = false;
            Period given = periods.get(period);
            for (int area = 0; area < areas.length; area++) {
                if (given.hasCount(areas[area])) {
                    size[period][area] = given.exposure(areas[area]);
                    double width = width(period, area);
                    count[period][area] = given.observed(areas[area]) + width / 2;
                    suppressed |= width > 0;
                }
            }
            hidden[period] = suppressed ? new double[areas.length] : none;
            ranges |= suppressed;
        }
        hasRanges = ranges;
        List<Integer> usable = new ArrayList<>(List.of(1));
        for (int duration : longerDurations) {
            int first = firstOf(duration);
            if (first >= PAST_FOR_EACH_RECENT * (duration - 1) && first < firstOf(usable.get(usable.size() - 1))) {
                usable.add(duration);
            }
        }
        durations = new int[usable.size()];
        for (int index = 0; index < durations.length; index++) {
            durations[index] = usable.get(index);
        }
        past = firstOf(durations[durations.length - 1]);
    }

    /** The tested period and those within reach before it that have a count to learn from. */
    public static List<Period> visible(Series series, int tested, int reach) {
        List<Period> all = series.periods();
        int first = tested;
        while (first > 0 && all.get(tested).step() - all.get(first - 1).step() <= reach) {
            first--;
        }
        List<Period> visible = new ArrayList<>();
        boolean learnt = false;
        for (Period period : all.subList(first, tested)) {
            boolean counted = false;
            for (int area = 0; area < period.size() && !(counted && learnt); area++) {
                counted |= period.hasCount(area);
                learnt |= period.hasCount(area) && !period.isKnownOutbreak(area);
            }
            if (counted && learnt) {
                visible.add(period);
            }
        }
        visible.add(all.get(tested));
        return visible;
    }

    private static int[] longerDurations(Interval interval) {
        return switch (interval) {
            case DAY -> new int[] {3, 7, 14};
            case WEEK -> new int[] {2, 4};
            case MONTH, QUARTER, YEAR, STEP -> new int[] {2, 3};
        };
    }

    /** The same, with every period before the tested one in the past. */
    public History allPast() {
        return new History(series, periods, areas, new int[0]);
    }

    public int periods() {
        return count.length;
    }

    public int tested() {
        return count.length - 1;
    }

    public int areas() {
        return areas.length;
    }

    /** How many steps an outbreak may have lasted, ascending from 1. */
    public int[] durations() {
        return durations.clone();
    }

    /** The first period of an outbreak that has lasted this many steps. */
    public int firstOf(int duration) {
        int first = periods.size() - 1;
        while (first > 0 && step(periods.size() - 1) - step(first - 1) < duration) {
            first--;
        }
        return first;
    }

    public String label(int period) {
        return periods.get(period).label();
    }

    public long step(int period) {
        return periods.get(period).step();
    }

    public boolean has(int period, int area) {
        return size[period][area] > 0;
    }

    /** The count as given: the lower end of a suppressed one's range, and 0 for a missing one. */
    public double least(int period, int area) {
        return has(period, area) ? periods.get(period).observed(areas[area]) : 0;
    }

    /** How much more than its least a count can be. */
    public double width(int period, int area) {
        double most = Math.min(periods.get(period).most(areas[area]), model.form.largestCount(size[period][area]));
        return has(period, area) ? most - least(period, area) : 0;
    }

    public boolean isKnownOutbreak(int period, int area) {
        return periods.get(period).isKnownOutbreak(areas[area]);
    }

    int covariates() {
        return periods.get(0).covariates().size();
    }

    double[] covariate(int index, int period) {
        double[] all = periods.get(period).covariates().get(index).values();
        double[] taken = new double[areas.length];
        for (int area = 0; area < taken.length; area++) {
            taken[area] = all[areas[area]];
        }
        return taken;
    }
}
