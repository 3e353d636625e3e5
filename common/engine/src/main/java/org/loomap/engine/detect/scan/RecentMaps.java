package org.loomap.engine.detect.scan;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.detect.baseline.Baseline;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.fit.Cells;
import org.loomap.engine.detect.fit.CountModel;
import org.loomap.engine.detect.fit.SpreadPrior;
import org.loomap.engine.detect.fit.Sums;
import org.loomap.engine.detect.level.Forecast;
import org.loomap.engine.detect.level.Levels;
import org.loomap.engine.numeric.PlainMath;

/** The recent counts summed over each duration that an outbreak may have had, so that each is a single map. */
public final class RecentMaps {
    /**
     * @param first the first period of the sum
     * @param relativeSd the standard deviation of its variation over that of one period
     * @param logWeight of the prior weight of this duration
     */
    record Summed(int first, Cells cells, double relativeSd, SpreadPrior spread, double logWeight) {}

    private static final double FREE_LEVEL_SD = 10;

    /** A total this far from its forecast sets its own level, so that a rise everywhere is not taken for clusters. */
    private static final double SURPRISING_TOTAL = 2.5;

    final Baseline baseline;
    final List<Summed> byDuration = new ArrayList<>();

    /** By period; only the recent ones are set. */
    final double[] level;

    private final History history;
    private final CountModel model;
    private final @Nullable Levels levels;

    /** Without a past there are no levels. */
    public RecentMaps(Baseline baseline, @Nullable Levels levels) {
        this.baseline = baseline;
        this.levels = levels;
        history = baseline.history;
        model = history.model;
        level = new double[history.periods()];
        for (int period = history.past; period < level.length; period++) {
            level[period] = levels == null ? overallOdds(period) : levels.own(period, area -> true);
        }
        int[] durations = history.durations();
        for (int duration : durations) {
            byDuration.add(summed(history.firstOf(duration), -PlainMath.log(durations.length)));
        }
    }

    /** The tested period on its own. */
    public Cells tested() {
        return byDuration.get(0).cells();
    }

    /**
     * Under heavy tails, chance gives single areas enormous scores. Taking their log keeps them from setting a limit
     * that no cluster could reach.
     */
    double tempered(double score, int areas) {
        return baseline.tails() != null && areas == 1 && score > 0 ? PlainMath.log(1 + score) : score;
    }

    boolean haveCases() {
        return byDuration.get(byDuration.size() - 1).cells().hasCases();
    }

    private double overallOdds(int period) {
        double count = 0;
        double size = 0;
        for (int area = 0; area < history.areas(); area++) {
            count += history.count[period][area];
            size += history.size[period][area];
        }
        return model.odds(model.interior(count, size), size);
    }

    private Summed summed(int first, double logWeight) {
        int areas = history.areas();
        double[] count = new double[areas];
        double[] width = new double[areas];
        double[] size = new double[areas];
        double[][] means = new double[areas][history.periods() - first];
        double[] ofMap = new double[history.periods() - first];
        for (int period = first; period < history.periods(); period++) {
            for (int area = 0; area < areas; area++) {
                count[area] += history.least(period, area);
                width[area] += history.width(period, area);
                size[area] += history.size[period][area];
                double odds = level[period] * baseline.relativeOdds(period, area);
                means[area][period - first] = model.mean(history.size[period][area], odds);
                ofMap[period - first] += means[area][period - first];
            }
        }
        double relativeVariance = relativeVariance(first, ofMap);
        double shift = 0;
        double levelSd = FREE_LEVEL_SD;
        if (levels != null) {
            Forecast forecast = levels.forecast(levels.fromPast(), first, history.tested(), area -> true);
            double total = forecast.tally.size();
            double residual = model.residual(forecast.tally.count(), forecast.predicted(), total, forecast.variance());
            if (Math.abs(residual) < SURPRISING_TOTAL) {
                shift = forecast.meanLogOdds() - model.logOdds(Sums.of(ofMap), total);
                levelSd = Math.sqrt(forecast.variance());
            }
        }
        double usualVariance = levels == null ? 0 : baseline.usualSd() * baseline.usualSd();
        double[] offset = new double[areas];
        double[] noise = new double[areas];
        for (int area = 0; area < areas; area++) {
            if (size[area] > 0) {
                // An area that reported in fewer of the periods has averaged out less of its variation.
                double extra = Math.max(0, relativeVariance(first, means[area]) - relativeVariance);
                noise[area] = baseline.uncertainty(area) + (extra > 1e-9 ? usualVariance * extra : 0);
                offset[area] = model.logOdds(Sums.of(means[area]), size[area])
                        + shift
                        - (noise[area] + usualVariance * relativeVariance) / 2;
            }
        }
        Cells cells = new Cells(model, count, width, size, offset, noise, baseline.mapColumns(levelSd));
        double relativeSd = Math.sqrt(relativeVariance);
        SpreadPrior spread = baseline.spread();
        return new Summed(
                first, cells, relativeSd, (sd, field) -> spread.logDensity(sd / relativeSd, field), logWeight);
    }

    /** The variance of a weighted mean of the periods' variation, over that of the tested period's. */
    private double relativeVariance(int first, double[] weights) {
        double sum = 0;
        double variance = 0;
        for (int row = 0; row < weights.length; row++) {
            sum += weights[row];
            for (int column = 0; column < weights.length; column++) {
                variance += weights[row] * weights[column] * baseline.covariance(first + row, first + column);
            }
        }
        return variance > 0 ? variance / (sum * sum) : 1;
    }
}
