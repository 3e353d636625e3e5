package org.loomap.engine.detect.baseline;

import org.loomap.engine.detect.fit.CountModel;
import org.loomap.engine.detect.fit.Range;
import org.loomap.engine.graph.Graph;

/**
 * Fits the rates to a history with suppressed counts, by expectation and maximisation: each is replaced by its mean
 * within its range, and the rates are fitted again. What the range leaves open is kept as {@link History#hidden}.
 */
final class Suppressed {
    private static final int ROUNDS = 4;
    private static final int STEPS_IN_A_ROUND = 5;
    private static final double FIRST_VARIANCE = 0.04;

    private Suppressed() {}

    static void fillIn(Rates rates, Graph graph) {
        History history = rates.history;
        double variance = FIRST_VARIANCE;
        for (int round = 0; round < ROUNDS && history.past > 0; round++) {
            for (int step = 0; step < STEPS_IN_A_ROUND; step++) {
                rates.fit();
                for (int period = 0; period < history.past; period++) {
                    fillIn(rates, period, rates.level[period], variance);
                }
            }
            double sd = LearntSpread.sd(Math.max(0, new Variation(rates, graph).variance.value()));
            variance = sd * sd;
        }
        for (int period = history.past; period < history.periods(); period++) {
            double level = 1;
            for (int step = 0; step < ROUNDS * STEPS_IN_A_ROUND; step++) {
                level *= levelChange(rates, period, level);
                fillIn(rates, period, level, variance);
            }
        }
    }

    private static void fillIn(Rates rates, int period, double level, double variance) {
        History history = rates.history;
        for (int area = 0; level > 0 && area < history.areas(); area++) {
            double width = history.width(period, area);
            if (width > 0) {
                double odds = level * rates.relativeOdds(period, area);
                Range range = Range.of(
                        history.model, history.least(period, area), width, history.size[period][area], odds, variance);
                history.count[period][area] = range.mean();
                history.hidden[period][area] = range.variance();
            }
        }
    }

    private static double levelChange(Rates rates, int period, double level) {
        History history = rates.history;
        CountModel model = history.model;
        double count = 0;
        double mean = 0;
        double size = 0;
        for (int area = 0; area < history.areas(); area++) {
            count += history.count[period][area];
            mean += model.mean(history.size[period][area], level * rates.relativeOdds(period, area));
            size += history.size[period][area];
        }
        return model.odds(model.interior(count, size), size) / model.odds(mean, size);
    }
}
