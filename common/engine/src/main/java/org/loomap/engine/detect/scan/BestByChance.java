package org.loomap.engine.detect.scan;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.loomap.engine.numeric.PlainMath;

/** The distribution of the best score in a period without an outbreak, simulated for as long as it matters. */
final class BestByChance {
    private static final int BATCH = 20;

    /** This many give a p of 0.05 to within about a fifth of itself. */
    private static final int MOST = 400;

    /** Enough to place the fitted tail, where every score is far out in it or is clearly no signal. */
    private static final int FOR_THE_TAIL = 100;

    private static final double FAR_OUT = 1e-4;

    /** The tail is fitted to this share of the scores. */
    private static final double TAIL_SHARE = 0.15;

    /**
     * Simulated scores this little below an observed one count as reaching it. With few cases many are equal, and the
     * observed one, which is computed more exactly, must not win all those ties.
     */
    private static final double TIE = 0.1;

    private final double[] scores = new double[MOST];
    private int count;

    /** @param asked the scores whose p is wanted, to be compared with the limit */
    BestByChance(DoubleSupplier simulation, double[] asked, double limit) {
        do {
            for (int k = 0; k < BATCH; k++) {
                scores[count++] = simulation.getAsDouble();
            }
            Arrays.sort(scores, 0, count);
        } while (count < MOST && !isSettled(asked, limit));
    }

    /** The chance of a best score at least this high. */
    double p(double score) {
        int reached = reaching(score);
        int inTail = (int) (TAIL_SHARE * count);
        if (reached >= inTail) {
            return (reached + 1.0) / (count + 1);
        }
        double threshold = scores[count - inTail - 1];
        double meanExcess = 0;
        for (int k = count - inTail; k < count; k++) {
            meanExcess += (scores[k] - threshold) / inTail;
        }
        // The tail of a log Bayes factor is exponential, with a mean that grows toward 1 if the model is right.
        double beyond = Math.max(0, score - TIE - threshold);
        double near = Math.min(beyond, 2 * meanExcess);
        double decay = near / Math.max(meanExcess, 1e-9) + (beyond - near) / Math.max(1, meanExcess);
        double fitted = (inTail + 1.0) / (count + 1) * PlainMath.exp(-decay);
        // Where the simulation itself clearly says otherwise, as with ties or a heavy tail, it is believed.
        return Math.max(fitted, (reached - Math.sqrt(reached)) / count);
    }

    private boolean isSettled(double[] asked, double limit) {
        for (double score : asked) {
            boolean clearlyNone = reaching(score) > limit * count + 3 * Math.sqrt(limit * count) + 1;
            if (!clearlyNone && !(count >= FOR_THE_TAIL && p(score) < FAR_OUT)) {
                return false;
            }
        }
        return true;
    }

    private int reaching(double score) {
        int reached = 0;
        while (reached < count && scores[count - 1 - reached] >= score - TIE) {
            reached++;
        }
        return reached;
    }
}
