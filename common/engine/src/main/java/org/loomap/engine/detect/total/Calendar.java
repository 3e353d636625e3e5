package org.loomap.engine.detect.total;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.input.Interval;

/**
 * Regressors of time: a constant, a trend, the season, the weeks round the new year and the weekday. All are there
 * however short the history. What it cannot show keeps its prior, and so widens the forecast.
 */
final class Calendar {
    /** The constant and the trend come before the columns that repeat. */
    static final int FIRST_SEASONAL = 2;

    /** The shortest wave is two months long. */
    private static final int MOST_WAVES = 6;

    /** Prior standard deviations of effects on the log level. */
    private static final double LEVEL_SD = 2;

    private static final double YEARLY_TREND_SD = 0.1;
    private static final double HOLIDAY_SD = 0.3;
    private static final double WEEKDAY_SD = 0.7;

    /** The middles of the weeks in which reports dip and rebound, in days from the new year. */
    private static final double[] HOLIDAY_WEEKS = {-10.5, -3.5, 3.5, 10.5, 17.5};

    /** By period and column. */
    final double[][] rows;

    private final List<LongToDoubleFunction> columns = new ArrayList<>();
    private final List<Double> deviations = new ArrayList<>();
    private final int waves;

    Calendar(History history) {
        Interval interval = history.interval;
        double perYear = interval.perYear();
        long start = history.step(0);
        add(step -> 1, LEVEL_SD);
        add(step -> (double) (step - start) / perYear, YEARLY_TREND_SD);
        for (int wave = 1; wave <= MOST_WAVES && 2 * wave <= perYear; wave++) {
            double turns = wave / perYear;
            add(step -> StrictMath.cos(2 * Math.PI * ((double) step * turns % 1)), 1.0 / (wave * wave));
            add(step -> StrictMath.sin(2 * Math.PI * ((double) step * turns % 1)), 1.0 / (wave * wave));
        }
        waves = columns.size() - FIRST_SEASONAL;
        if (interval == Interval.DAY || interval == Interval.WEEK) {
            for (double middle : HOLIDAY_WEEKS) {
                add(step -> Math.max(0, 1 - Math.abs(daysFromNewYear(interval, step) - middle) / 7), HOLIDAY_SD);
            }
        }
        for (int day = 0; interval == Interval.DAY && day < 7; day++) {
            int weekday = day;
            add(step -> Math.floorMod(step, 7) == weekday ? 1 : 0, WEEKDAY_SD);
        }
        rows = new double[history.periods()][columns.size()];
        for (int period = 0; period < rows.length; period++) {
            long step = history.step(period);
            Arrays.setAll(rows[period], column -> columns.get(column).applyAsDouble(step));
        }
    }

    int size() {
        return columns.size();
    }

    boolean hasSeason() {
        return waves > 0;
    }

    /** @param amplitude the prior standard deviation of the yearly wave; wave k has that over k squared */
    double priorVariance(int column, double amplitude) {
        boolean isWave = column >= FIRST_SEASONAL && column < FIRST_SEASONAL + waves;
        double deviation = deviations.get(column) * (isWave ? amplitude : 1);
        return deviation * deviation;
    }

    private void add(LongToDoubleFunction column, double deviation) {
        columns.add(column);
        deviations.add(deviation);
    }

    /** To the period's middle. Week 0 is the one whose Monday is day 4. */
    private static double daysFromNewYear(Interval interval, long step) {
        double middle = interval == Interval.WEEK ? 7.0 * (double) step + 7.5 : (double) step + 0.5;
        return Math.IEEEremainder(middle, Interval.DAY.perYear());
    }
}
