package org.loomap.engine.detect.total;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.count.Forecast;
import org.loomap.engine.detect.count.Tally;

/**
 * The level that earlier years lead one to expect, so that an epidemic does not become the new normal. It is the upper
 * quartile of their quarters, each without its season: a collapse, as from 2020 to 2022, does not lower that. The last
 * half year is left out, as by Noufaily and others (2013).
 */
final class EarlierYears {
    private static final double QUANTILE = 0.75;

    /** Fewer quarters than these have no quartile to speak of. */
    private static final int LEAST_QUARTERS = 6;

    /** An ordinary year differs from the others by a fifth or so, however smooth the series is from week to week. */
    private static final double YEARLY_VARIANCE = 0.04;

    private final LevelModel model;
    private final LevelFilter seasons;
    private final int quarter;
    private final double level;

    EarlierYears(LevelModel model) {
        this.model = model;
        History history = model.history;
        seasons = model.filter().until(history.settled());
        quarter = (int) Math.max(1, Math.round(history.interval.perYear() / 4));
        List<Double> levels = new ArrayList<>();
        for (int last = history.first(history.tested(), 2 * quarter + 1) - 1; last >= 0; ) {
            // Half a case keeps a quarter without any from promising none for ever.
            Tally sum = new Tally(0.5, 0);
            for (int first = history.first(last, quarter); last >= first; last--) {
                sum = sum.plus(model.tallies[last].cases(), model.tallies[last].size() * seasons.season(last));
            }
            if (sum.size() > 0) {
                levels.add(sum.level());
            }
        }
        Collections.sort(levels);
        level = levels.size() < LEAST_QUARTERS ? Double.NaN : levels.get((int) (QUANTILE * levels.size()));
    }

    /** A series is also allowed what it wanders in half a quarter. */
    Forecast forecast(int period) {
        double drift = model.scales.drift();
        double noise = model.scales.noise();
        return new Forecast(
                level * seasons.season(period),
                YEARLY_VARIANCE + quarter * drift * drift / 2 + noise * noise + model.history.doubt(period));
    }
}
