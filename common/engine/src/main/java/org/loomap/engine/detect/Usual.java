package org.loomap.engine.detect;

import java.util.Arrays;
import java.util.BitSet;
import org.loomap.engine.detect.baseline.Baseline;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.fit.Cells;
import org.loomap.engine.detect.level.Levels;
import org.loomap.engine.detect.level.Tally;
import org.loomap.engine.numeric.PlainMath;

/** What some areas usually have in any period: their own past, at the level that the rest of the map had then. */
final class Usual {
    private static final double FAR_FROM_USUAL = 2.5;

    private final Baseline baseline;
    private final History history;
    private final Levels levels;
    private final BitSet suspect;
    private final double[] level;

    /** @param suspect areas that do not help to set the levels */
    Usual(Baseline baseline, Levels levels, BitSet suspect) {
        this.baseline = baseline;
        this.levels = levels;
        this.suspect = suspect;
        history = baseline.history;
        level = new double[history.periods()];
        Arrays.fill(level, Double.NaN);
    }

    double level(int period) {
        if (Double.isNaN(level[period])) {
            level[period] = levels.own(period, area -> !suspect.get(area));
        }
        return level[period];
    }

    /** One period as a map. Its level starts from the usual one, unless it is far from that, as in a rise everywhere. */
    Cells cells(int period) {
        double usual = levels.usual(period);
        double sd = Math.sqrt(levels.variance());
        boolean far = Math.abs(PlainMath.log(level(period) / usual)) > FAR_FROM_USUAL * sd;
        return baseline.cells(period, far ? level(period) : usual, sd);
    }

    Tally tally(int period, BitSet areas) {
        Tally sum = Tally.NONE;
        for (int area = areas.nextSetBit(0); area >= 0; area = areas.nextSetBit(area + 1)) {
            if (history.has(period, area)) {
                sum = sum.plus(
                        new Tally(1, history.count[period][area], history.size[period][area], mean(period, area)));
            }
        }
        return sum;
    }

    /** Of the log odds of those areas together. */
    double variance(int period, BitSet areas) {
        double sum = 0;
        double squares = 0;
        double unknown = 0;
        for (int area = areas.nextSetBit(0); area >= 0; area = areas.nextSetBit(area + 1)) {
            double mean = mean(period, area);
            sum += mean;
            squares += mean * mean;
            unknown += mean * mean * baseline.uncertainty(area);
        }
        if (squares == 0) {
            return 0;
        }
        double concentration = squares / (sum * sum);
        double shared = Math.min(1, concentration * (1 + (baseline.inflationOfSums() - 1) * (1 - concentration) / 2));
        return baseline.usualSd() * baseline.usualSd() * shared + unknown / (sum * sum);
    }

    private double mean(int period, int area) {
        return history.model.mean(history.size[period][area], level(period) * baseline.relativeOdds(period, area));
    }
}
