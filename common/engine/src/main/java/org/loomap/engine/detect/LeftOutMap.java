package org.loomap.engine.detect;

import java.util.BitSet;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.fit.Cells;
import org.loomap.engine.detect.fit.CountModel;
import org.loomap.engine.detect.fit.Fit;
import org.loomap.engine.detect.level.Tally;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.result.Total;

/** One period fitted without the signals' areas, and what it predicts for them. */
final class LeftOutMap {
    private final String label;
    private final double[] counts;
    private final Cells all;
    private final Fit fit;
    private final double[] variances;
    private final double[] effects;

    /** @param fit of all those cells but the signals' */
    LeftOutMap(History history, int period, Cells all, Fit fit) {
        label = history.label(period);
        counts = history.count[period];
        this.all = all;
        this.fit = fit;
        variances = fit.variances();
        effects = fit.meanEffects(variances);
    }

    /** Areas that were left out. */
    Total total(BitSet areas) {
        Tally tally = Tally.NONE;
        double[] means = new double[all.length()];
        double noise = 0;
        for (int area = areas.nextSetBit(0); area >= 0; area = areas.nextSetBit(area + 1)) {
            if (all.has(area)) {
                means[area] = mean(area, effects[area], variances[area]);
                tally = tally.plus(new Tally(1, counts[area], all.size()[area], means[area]));
                noise += means[area] * means[area] * all.noise()[area];
            }
        }
        double variance = (fit.precision().variance(means) + noise) / (tally.mean() * tally.mean());
        return Band.round(label, all.model(), tally, variance);
    }

    /** Any one area, as if it had been left out too. */
    Total ofArea(int area) {
        if (!all.has(area)) {
            return Band.none(label, Tally.NONE);
        }
        double variance = variances[area] / Math.max(1e-9, 1 - variances[area] * fit.information(area));
        double effect = fit.cells().has(area)
                ? fit.effect(area) - variance * (fit.counts()[area] - fit.means()[area])
                : effects[area];
        Tally tally = new Tally(1, counts[area], all.size()[area], mean(area, effect, variance));
        return Band.round(label, all.model(), tally, variance);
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
