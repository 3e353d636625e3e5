package org.loomap.engine.detect.total;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.count.Forecast;
import org.loomap.engine.detect.count.Tally;
import org.loomap.engine.detect.total.LevelFilter.Scales;
import org.loomap.engine.numeric.PlainMath;

/** The map's level over time, with the scales that forecast its past best. Immutable. */
public final class LevelModel {
    /** The rate of the exponential prior of the drift and the noise, as for every scale in {@code analyze}. */
    private static final double PRIOR_RATE = 4.605;

    /** Where the search for the scales starts. The amplitude's prior is lognormal round this, give or take a factor e. */
    private static final Scales START = new Scales(0.04, 0.08, 0.4);

    /** The search moves the scales by powers of this, and by no more than {@link #FARTHEST} of them. */
    private static final double FINEST_FACTOR = 1.19;

    private static final int FARTHEST = 24;

    final History history;
    final Tally[] tallies;
    final Scales scales;

    private final Calendar calendar;
    private final double usual;
    private final Forecast[] forecasts;

    /** @param ordinary a period's tally without its known outbreaks */
    public LevelModel(History history, IntFunction<Tally> ordinary) {
        this.history = history;
        calendar = new Calendar(history);
        tallies = new Tally[history.tested()];
        Arrays.setAll(tallies, ordinary);
        // Half a case gives a past without any a level.
        Tally all = new Tally(0.5, 0);
        for (Tally tally : tallies) {
            all = all.plus(tally.cases(), tally.size());
        }
        usual = all.level();
        scales = usual > 0 ? likeliestScales() : START;
        forecasts = new Forecast[history.periods()];
        Arrays.fill(forecasts, Forecast.NONE);
        if (usual > 0) {
            LevelFilter filter = filter(scales);
            for (int period = 1; period < forecasts.length; period++) {
                forecasts[period] = filter.until(period).forecast(period);
            }
        }
    }

    /** For each period, from those before it. */
    public Forecast[] forecasts() {
        return forecasts.clone();
    }

    LevelFilter filter() {
        return filter(scales);
    }

    private LevelFilter filter(Scales tried) {
        return new LevelFilter(history, calendar, tallies, usual, tried);
    }

    /** A compass search with halving steps. The season's prior matters little, so only the first steps move it. */
    private Scales likeliestScales() {
        Map<Scales, Double> tried = new HashMap<>();
        int[] powers = new int[3];
        double best = logPosterior(scales(powers));
        tried.put(scales(powers), best);
        for (int step = 4; step > 0; step /= 2) {
            for (boolean moved = true; moved; ) {
                moved = false;
                for (int axis = 0; axis < (step == 4 && calendar.hasSeason() ? 3 : 2); axis++) {
                    for (int move = -step; move <= step; move += 2 * step) {
                        int[] next = powers.clone();
                        next[axis] += move;
                        double value = Math.abs(next[axis]) > FARTHEST
                                ? Double.NEGATIVE_INFINITY
                                : tried.computeIfAbsent(scales(next), this::logPosterior);
                        if (value > best) {
                            best = value;
                            powers = next;
                            moved = true;
                            break;
                        }
                    }
                }
            }
        }
        return scales(powers);
    }

    private static Scales scales(int[] powers) {
        double log = PlainMath.log(FINEST_FACTOR);
        return new Scales(
                START.drift() * PlainMath.exp(powers[0] * log),
                START.noise() * PlainMath.exp(powers[1] * log),
                START.amplitude() * PlainMath.exp(powers[2] * log));
    }

    /** As a density of the scales' logarithms. A rise that is under way must not pass for the series' own drift. */
    private double logPosterior(Scales tried) {
        double distance = PlainMath.log(tried.amplitude() / START.amplitude());
        return filter(tried).until(history.settled()).logLikelihood()
                + PlainMath.log(tried.drift() * tried.noise())
                - PRIOR_RATE * (tried.drift() + tried.noise())
                - distance * distance / 2;
    }
}
