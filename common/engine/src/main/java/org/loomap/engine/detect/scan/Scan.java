package org.loomap.engine.detect.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.detect.fit.Cells;
import org.loomap.engine.detect.fit.CountModel;
import org.loomap.engine.detect.fit.Fit;
import org.loomap.engine.detect.fit.Posterior;
import org.loomap.engine.detect.fit.Precision;
import org.loomap.engine.detect.fit.Sums;

/** Scores every window under one fit. Its costly part hardly depends on the counts, and serves for simulated ones too. */
final class Scan {
    /** @param score the log of its prior weight times its Bayes factor */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Window(int[] areas, double logWeight, double score) {
        /** Its Bayes factor, averaged over the spread. */
        Posterior.Mean evidence(Posterior posterior) {
            return posterior.mean(fit -> Excess.of(fit, areas).evidence());
        }
    }

    /** Squared residuals are cut here, so that outbreaks do not pass for overdispersion. */
    private static final double LARGEST_SQUARE = 9;

    /** The prior variance of the overdispersion. */
    private static final double MISFIT_VARIANCE = 0.01;

    private final Windows windows;
    private final Fit fit;
    private final double[] looseness;

    private double bestScore;
    private int bestChain;
    private int bestEnd;

    Scan(Windows windows, Fit fit) {
        this.windows = windows;
        this.fit = fit;
        looseness = new double[windows.members.length];
        Precision.Loading[] loadings = new Precision.Loading[fit.cells().length()];
        Arrays.setAll(loadings, fit.precision()::loading);
        double[] onField = new double[loadings.length];
        for (int chain = 0; chain + 1 < windows.starts.length; chain++) {
            measure(chain, loadings, onField);
        }
    }

    Fit fit() {
        return fit;
    }

    /** The best window of a size in this range that has no blocked area; null if none has more cases than fitted. */
    @Nullable
    Window best(int least, int most, boolean[] blocked) {
        search(Double.NEGATIVE_INFINITY, least, most, blocked);
        return bestChain < 0
                ? null
                : new Window(
                        Arrays.copyOfRange(windows.members, windows.starts[bestChain], bestEnd + 1),
                        windows.logWeights[bestEnd],
                        bestScore);
    }

    /** Either may be the better once the spread is averaged over. */
    List<Window> bestAreaAndCluster(boolean[] blocked) {
        List<Window> found = new ArrayList<>();
        for (int least = 1; least <= 2; least++) {
            Window window = best(least, least == 1 ? 1 : Integer.MAX_VALUE, blocked);
            if (window != null) {
                found.add(window);
            }
        }
        return found;
    }

    /** The best score of any window, or the floor if that is higher. */
    double bestScore(double floor, boolean[] blocked) {
        search(floor, 1, Integer.MAX_VALUE, blocked);
        return bestScore;
    }

    /**
     * How many times as much as the fit says the windows of about this size vary, and at least 1. No Leroux field has
     * quite a real map's correlations, and in the far tail of a large map a tenth more variance doubles the false alarms.
     */
    double overdispersion(int areas) {
        Cells cells = fit.cells();
        double squares = 0;
        int seen = 0;
        for (int chain = 0; chain + 1 < windows.starts.length; chain++) {
            int start = windows.starts[chain];
            double surplus = 0;
            double information = 0;
            for (int place = start; place < Math.min(windows.starts[chain + 1], start + 1 + 3 * areas / 2); place++) {
                int area = windows.members[place];
                surplus += cells.has(area) ? fit.counts()[area] - fit.means()[area] : 0;
                information += fit.information(area);
                if (3 * (place - start + 1) >= 2 * areas && information > 0) {
                    squares += Math.min(LARGEST_SQUARE, surplus * surplus * (1 / information + looseness[place]));
                    seen++;
                }
            }
        }
        double believed = MISFIT_VARIANCE / (MISFIT_VARIANCE + (double) areas / cells.length());
        return seen == 0 ? 1 : Math.max(1, 1 + believed * (squares / seen - 1));
    }

    /** The number of areas in the window that last scored best. */
    int bestSize() {
        return bestChain < 0 ? 0 : bestEnd - windows.starts[bestChain] + 1;
    }

    private void measure(int chain, Precision.Loading[] loadings, double[] onField) {
        double[] onCoefficients = new double[fit.cells().columns().size()];
        double information = 0;
        double weights = 0;
        double squares = 0;
        for (int place = windows.starts[chain]; place < windows.starts[chain + 1]; place++) {
            int area = windows.members[place];
            double weight = fit.weight(area);
            int[] places = loadings[area].onField().places();
            double[] values = loadings[area].onField().values();
            for (int k = 0; k < places.length; k++) {
                double added = weight * values[k];
                squares += added * (2 * onField[places[k]] + added);
                onField[places[k]] += added;
            }
            for (int k = 0; k < onCoefficients.length; k++) {
                onCoefficients[k] += weight * loadings[area].onCoefficients()[k];
            }
            information += fit.information(area);
            weights += weight;
            looseness[place] =
                    Excess.looseness(information, weights, squares + Sums.dot(onCoefficients, onCoefficients));
        }
        for (int place = windows.starts[chain]; place < windows.starts[chain + 1]; place++) {
            for (int used : loadings[windows.members[place]].onField().places()) {
                onField[used] = 0;
            }
        }
    }

    private void search(double floor, int least, int most, boolean[] blocked) {
        bestScore = floor;
        bestChain = -1;
        for (int chain = 0; chain + 1 < windows.starts.length; chain++) {
            searchChain(chain, least, most, blocked);
        }
    }

    private void searchChain(int chain, int least, int most, boolean[] blocked) {
        Cells cells = fit.cells();
        CountModel model = cells.model();
        double[] counts = fit.counts();
        double[] sizes = cells.size();
        double[] means = fit.means();
        int start = windows.starts[chain];
        int length = Math.min(most, windows.starts[chain + 1] - start);
        double count = 0;
        double fitted = 0;
        double size = 0;
        for (int place = start; place < start + length; place++) {
            int area = windows.members[place];
            if (blocked[area]) {
                return;
            }
            if (sizes[area] > 0) {
                count += counts[area];
                fitted += means[area];
                size += sizes[area];
            }
            double surplus = count - fitted;
            // Pearson's chi-square bounds the deviance, and rules out nearly all windows without a logarithm.
            double bound =
                    surplus * Math.abs(surplus) * (model.form.chiSquareBound(fitted, size) + looseness[place] * fitted);
            if (bound > 2 * fitted * (bestScore - windows.logWeights[place])
                    && surplus > 0
                    && place - start + 1 >= least
                    && windows.logWeights[place] > Double.NEGATIVE_INFINITY) {
                double score =
                        windows.logWeights[place] + new Excess(model, count, fitted, size, looseness[place]).evidence();
                if (score > bestScore) {
                    bestScore = score;
                    bestChain = chain;
                    bestEnd = place;
                }
            }
        }
    }
}
