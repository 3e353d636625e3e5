package org.loomap.engine.detect;

import java.util.BitSet;
import java.util.List;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.fit.Cells;
import org.loomap.engine.detect.fit.CountModel;
import org.loomap.engine.detect.fit.Fit;
import org.loomap.engine.detect.fit.Posterior;
import org.loomap.engine.detect.level.Tally;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.result.Total;

/** One period fitted without the signals' areas, and what it predicts for them. */
final class LeftOutMap {
    private final String label;
    private final double[] counts;
    private final Cells all;
    private final List<Posterior.Part> parts;
    private final double[][] variances;
    private final double[][] effects;

    /** The parts are fits of all those cells but the signals'. */
    LeftOutMap(History history, int period, Cells all, List<Posterior.Part> parts) {
        label = history.label(period);
        counts = history.count[period];
        this.all = all;
        this.parts = parts;
        variances = new double[parts.size()][];
        effects = new double[parts.size()][];
        for (int part = 0; part < parts.size(); part++) {
            variances[part] = parts.get(part).fit().variances();
            effects[part] = parts.get(part).fit().meanEffects(variances[part]);
        }
    }

    /** Areas that were left out. */
    Total total(BitSet areas) {
        Average average = new Average();
        for (int part = 0; part < parts.size(); part++) {
            Tally tally = Tally.NONE;
            double[] means = new double[all.length()];
            double noise = 0;
            for (int area = areas.nextSetBit(0); area >= 0; area = areas.nextSetBit(area + 1)) {
                if (all.has(area)) {
                    means[area] = mean(area, effects[part][area], variances[part][area]);
                    tally = tally.plus(new Tally(1, counts[area], all.size()[area], means[area]));
                    noise += means[area] * means[area] * all.noise()[area];
                }
            }
            double variance = parts.get(part).fit().precision().variance(means) + noise;
            average.add(part, tally, variance / (tally.mean() * tally.mean()));
        }
        return average.total();
    }

    /** Any one area, as if it had been left out too. */
    Total ofArea(int area) {
        Average average = new Average();
        for (int part = 0; part < parts.size() && all.has(area); part++) {
            Fit fit = parts.get(part).fit();
            double variance = variances[part][area] / Math.max(1e-9, 1 - variances[part][area] * fit.information(area));
            double effect = fit.cells().has(area)
                    ? fit.effect(area) - variance * (fit.counts()[area] - fit.means()[area])
                    : effects[part][area];
            average.add(part, new Tally(1, counts[area], all.size()[area], mean(area, effect, variance)), variance);
        }
        return average.total();
    }

    /** Of the parts' predictions for the same cells. */
    private final class Average {
        private Tally cells = Tally.NONE;
        private double weights;
        private double mean;
        private double variance;

        void add(int part, Tally tally, double varianceOfLogOdds) {
            double weight = parts.get(part).weight();
            cells = tally;
            weights += weight;
            mean += weight * tally.mean();
            variance += weight * varianceOfLogOdds;
        }

        Total total() {
            Tally tally = new Tally(cells.cells(), cells.count(), cells.size(), mean / weights);
            return Band.round(label, all.model(), tally, variance / weights);
        }
    }

    /** Over normal log odds, by three-point Gauss-Hermite quadrature. */
    private double mean(int area, double effect, double variance) {
        CountModel model = all.model();
        double odds = PlainMath.exp(all.offset()[area] + effect);
        double factor = PlainMath.exp(Math.sqrt(3 * Math.min(variance, 4)));
        double size = all.size()[area];
        return (4 * model.mean(size, odds) + model.mean(size, odds * factor) + model.mean(size, odds / factor)) / 6;
    }
}
