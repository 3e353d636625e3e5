package org.loomap.engine.detect.scan;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.loomap.engine.detect.baseline.Dispersion;
import org.loomap.engine.detect.baseline.Sums;
import org.loomap.engine.detect.count.Variation;
import org.loomap.engine.detect.field.Leroux;
import org.loomap.engine.detect.field.Prediction;
import org.loomap.engine.detect.field.Surroundings;
import org.loomap.engine.numeric.PlainMath;

/**
 * Scores a window by a refit of the map without it. That is needed where no past shows how uneven the map is by itself,
 * since a cluster makes its own map look uneven.
 */
final class Refit {
    /**
     * Overlapping windows differ more when each is held against its own surroundings, so the search has more chances than
     * the simulated one. This times the log of a window's size brings the alarms on uneven maps back to their rate.
     */
    private static final double COST_OF_SIZE = 0.7;

    /**
     * A map with few cases cannot prove that it is flat, and could then never show a cluster in its cities. If flat is
     * likelier than not, the score is a flat map's, but at most this much more: a factor of 100 in p.
     */
    private static final double BENEFIT_OF_THE_DOUBT = 4.6;

    /** The whole benefit needs this log Bayes factor, from so many areas: a dozen often look flat by chance. */
    private static final double PLAINLY_FLAT = 0.5;

    private static final double ENOUGH_AREAS = 50;

    /** Unevenness that the rest of a map does not show gives rises of up to a half or so. A lower rise than this counts for less. */
    private static final double PLAIN_RISE = 1.8;

    /** By this much at most, so that enough cases show any rise. */
    private static final double GREATEST_DOUBT = 5;

    private Refit() {}

    /**
     * @param taken the areas of earlier findings
     * @param ceiling the score beyond which taking the map as flat hardly helps
     */
    static double score(
            int[] window, Sums sums, Variation variation, BitSet taken, List<Leroux> fields, double ceiling) {
        int[] areas = Arrays.stream(window).filter(area -> !taken.get(area)).toArray();
        if (areas.length == 0) {
            return 0;
        }
        BitSet leftOut = Dispersion.outliers(sums, variation);
        leftOut.or(taken);
        Arrays.stream(areas).forEach(leftOut::set);
        Surroundings.Averaged refit = Surroundings.averaged(variation, sums, leftOut, areas, fields);
        Prediction uneven = refit.uneven();
        double cases = 0;
        double predicted = 0;
        for (int k = 0; k < areas.length; k++) {
            cases += sums.information()[areas[k]] + sums.surplus(areas[k]);
            predicted += sums.information()[areas[k]] * uneven.risks()[k];
        }
        if (!(cases > predicted)) {
            return 0;
        }
        double ifUneven = uneven.deviance() - COST_OF_SIZE * PlainMath.log(areas.length);
        double score = doubted(ifUneven, cases / predicted);
        if (refit.flatness() > 0 && canBeFlat(sums)) {
            double benefit = BENEFIT_OF_THE_DOUBT
                    * Math.min(1, refit.flatness() / PLAINLY_FLAT)
                    * Math.min(1, (sums.areas() - leftOut.cardinality()) / ENOUGH_AREAS);
            double ifFlat = doubted(Math.min(refit.flat().deviance(), ifUneven + benefit), cases / predicted);
            // Beyond the ceiling it still rises a little, so that windows keep their order.
            score = Math.max(score, Math.min(ifFlat, ceiling + (ifFlat - ceiling) / (2 * BENEFIT_OF_THE_DOUBT)));
        }
        return score;
    }

    /** Less what a log likelihood ratio loses if the rise is held at the plain one. */
    private static double doubted(double score, double rise) {
        double shortfall = Math.max(0, PlainMath.log(PLAIN_RISE) / PlainMath.log(rise) - 1);
        return score > 0 ? Math.max(0, score - Math.min(GREATEST_DOUBT, score * shortfall * shortfall)) : 0;
    }

    /** Not against baselines that were themselves estimated, nor where suppression hides the variation. */
    private static boolean canBeFlat(Sums sums) {
        return IntStream.range(0, sums.areas())
                .allMatch(area -> sums.uncertainty()[area] == 0 && sums.hidden()[area] == 0);
    }
}
