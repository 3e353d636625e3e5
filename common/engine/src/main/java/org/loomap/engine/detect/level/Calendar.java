package org.loomap.engine.detect.level;

import java.util.ArrayList;
import java.util.List;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.fit.Cells.Column;
import org.loomap.engine.input.Interval;

/**
 * Regressors of time: a constant, a trend, the season and the weekday. All are there however short the history. What it
 * cannot show keeps its prior, and so widens the prediction.
 */
final class Calendar {
    /** A prior for the season: wave k of the year has the standard deviation {@code amplitude / k^decay}. */
    record Season(double amplitude, int decay) {}

    /** The first serves unless the history clearly speaks for another: sharper, stronger, or hardly any. */
    static final List<Season> SEASONS =
            List.of(new Season(0.5, 2), new Season(0.3, 1), new Season(2, 2), new Season(0.03, 2));

    private static final int MOST_WAVES = 6;
    private static final double LEVEL_SD = 10;
    private static final double YEARLY_TREND_SD = 0.15;
    private static final double STEP_TREND_SD = 0.05;
    private static final double WEEKDAY_SD = 0.7;

    private final List<Column> fixed = new ArrayList<>();
    private final List<double[]> waves = new ArrayList<>();
    private final List<Integer> waveNumbers = new ArrayList<>();

    /** A row for each step from the history's first to its last, with or without counts. */
    Calendar(History history) {
        long first = history.step(0);
        int steps = (int) (history.step(history.tested()) - first + 1);
        Interval interval = history.interval;
        double[] years = new double[steps];
        for (int row = 0; row < steps; row++) {
            years[row] = (row - steps / 2.0) / interval.perYear();
        }
        fixed.add(Column.intercept(steps, LEVEL_SD));
        fixed.add(new Column(years, interval == Interval.STEP ? STEP_TREND_SD : YEARLY_TREND_SD));
        for (int day = 0; interval == Interval.DAY && day < 7; day++) {
            double[] onThatDay = new double[steps];
            for (int row = day; row < steps; row += 7) {
                onThatDay[row] = 1;
            }
            fixed.add(new Column(onThatDay, WEEKDAY_SD));
        }
        for (int wave = 1; wave <= MOST_WAVES && 2 * wave <= interval.perYear(); wave++) {
            addWave(wave, first, steps, interval.perYear());
        }
    }

    boolean hasSeason() {
        return !waves.isEmpty();
    }

    List<Column> columns(Season season) {
        List<Column> columns = new ArrayList<>(fixed);
        for (int index = 0; index < waves.size(); index++) {
            int wave = waveNumbers.get(index);
            columns.add(new Column(waves.get(index), season.amplitude() / (season.decay() == 1 ? wave : wave * wave)));
        }
        return columns;
    }

    private void addWave(int wave, long first, int steps, double perYear) {
        double[] cosine = new double[steps];
        double[] sine = new double[steps];
        for (int row = 0; row < steps; row++) {
            double angle = 2 * Math.PI * ((double) (first + row) * wave / perYear % 1);
            cosine[row] = StrictMath.cos(angle);
            sine[row] = StrictMath.sin(angle);
        }
        waves.add(cosine);
        waveNumbers.add(wave);
        // A wave of two steps has no sine.
        if (2 * wave < perYear) {
            waves.add(sine);
            waveNumbers.add(wave);
        }
    }
}
