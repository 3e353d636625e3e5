package org.loomap.engine.detect.baseline;

import java.util.Arrays;
import java.util.BitSet;
import org.loomap.engine.detect.count.Forecast;
import org.loomap.engine.detect.count.Tally;

/**
 * The map's level in each period, against which its areas are held. It comes from the period's own counts and from its
 * forecast, each by its precision, so that a wide outbreak of a rare disease cannot explain itself. Immutable.
 */
public final class Levels {
    private final Baseline baseline;
    private final Forecast[] forecasts;
    private final double[] level;
    private final double[] fromMap;

    /** With a forecast for each period, from those before it. */
    public Levels(Baseline baseline, Forecast[] forecasts) {
        this(baseline, forecasts, new double[forecasts.length], new double[forecasts.length]);
        for (int period = 0; period < forecasts.length; period++) {
            estimate(period, new BitSet());
        }
    }

    private Levels(Baseline baseline, Forecast[] forecasts, double[] level, double[] fromMap) {
        this.baseline = baseline;
        this.forecasts = forecasts;
        this.level = level;
        this.fromMap = fromMap;
    }

    /** From each period's own counts alone. */
    static Levels own(Baseline baseline) {
        Forecast[] none = new Forecast[baseline.history.periods()];
        Arrays.fill(none, Forecast.NONE);
        return new Levels(baseline, none);
    }

    /** The same without some areas, from this period on. */
    public Levels without(BitSet areas, int first) {
        Levels levels = new Levels(baseline, forecasts, level.clone(), fromMap.clone());
        for (int period = first; period < level.length && !areas.isEmpty(); period++) {
            levels.estimate(period, areas);
        }
        return levels;
    }

    /** The forecasts in place of the counts, from this period on. */
    public Levels with(Forecast[] others, int first) {
        Levels levels = new Levels(baseline, forecasts, level.clone(), fromMap.clone());
        for (int period = first; period < level.length; period++) {
            levels.level[period] = others[period].mean();
            levels.fromMap[period] = 0;
        }
        return levels;
    }

    double level(int period) {
        return level[period];
    }

    double fromMap(int period) {
        return fromMap[period];
    }

    /** Where nothing is left to tell the level, it stays as it was. */
    private void estimate(int period, BitSet leftOut) {
        Forecast forecast = forecasts[period];
        Tally tally = baseline.tally(period, leftOut, forecast);
        if (tally.size() > 0 || forecast.isKnown()) {
            level[period] = forecast.joined(tally);
            fromMap[period] = 1 - forecast.weight(tally);
        }
    }
}
