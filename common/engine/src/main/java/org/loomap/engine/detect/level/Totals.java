package org.loomap.engine.detect.level;

import java.util.List;
import java.util.function.IntPredicate;
import org.loomap.engine.detect.baseline.Baseline;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.fit.Cells;
import org.loomap.engine.detect.fit.CountModel;

/** Each period's areas added up, so that a total is compared over just the areas that have reported. */
public final class Totals {
    /** The level of the whole past, from which the others are measured. */
    final double reference;

    private final Baseline baseline;
    private final History history;
    private final CountModel model;

    /** The sum of the areas' squared shares in the past's fullest total. */
    private final double leastConcentration;

    private final double pastCases;

    Totals(Baseline baseline) {
        this.baseline = baseline;
        history = baseline.history;
        model = history.model;
        double level = 1;
        Tally past = Tally.NONE;
        for (int iteration = 0; iteration < 2; iteration++) {
            past = Tally.NONE;
            for (int period = 0; period < history.past; period++) {
                past = past.plus(tally(period, level, ordinaryIn(period)));
            }
            level *= model.odds(model.interior(past.count(), past.size()), past.size())
                    / model.odds(past.mean(), past.size());
        }
        reference = level;
        pastCases = past.count();
        double least = 1;
        for (int period = 0; period < history.past; period++) {
            least = Math.min(least, concentration(period, ordinaryIn(period)));
        }
        leastConcentration = least;
    }

    /** The chosen areas that have a count, at a level. */
    public Tally tally(int period, double level, IntPredicate areas) {
        int cells = 0;
        double count = 0;
        double size = 0;
        double mean = 0;
        for (int area = 0; area < history.areas(); area++) {
            if (history.has(period, area) && areas.test(area)) {
                cells++;
                count += history.count[period][area];
                size += history.size[period][area];
                mean += model.mean(history.size[period][area], level * baseline.relativeOdds(period, area));
            }
        }
        return new Tally(cells, count, size, mean);
    }

    /** A period's place on the time line, which has a row for every step. */
    int row(int period) {
        return (int) (history.step(period) - history.step(0));
    }

    Cells ofPast(List<Cells.Column> columns) {
        int rows = row(history.tested()) + 1;
        Cells cells = new Cells(
                model,
                new double[rows],
                new double[rows],
                new double[rows],
                new double[rows],
                new double[rows],
                columns);
        for (int period = 0; period < history.past; period++) {
            put(cells, period, ordinaryIn(period));
            // A past without any case still bounds the level: half a case is Jeffreys's prior.
            cells.count()[row(period)] += pastCases == 0 ? 0.5 / history.past : 0;
        }
        return cells;
    }

    /** With one more period's total. */
    Cells with(Cells cells, int period, IntPredicate areas) {
        Cells more = new Cells(
                model,
                cells.count().clone(),
                cells.width(),
                cells.size().clone(),
                cells.offset().clone(),
                cells.noise().clone(),
                cells.columns());
        put(more, period, areas);
        return more;
    }

    /** The variance that the level of part of the map has beyond that of all of it. */
    double varianceOfPart(int period, IntPredicate areas) {
        double variance = baseline.usualSd() * baseline.usualSd() * baseline.inflationOfSums();
        return variance * Math.max(0, concentration(period, areas) - leastConcentration);
    }

    private void put(Cells cells, int period, IntPredicate areas) {
        Tally tally = tally(period, reference, areas);
        if (tally.cells() > 0) {
            int row = row(period);
            cells.count()[row] = tally.count();
            cells.size()[row] = tally.size();
            cells.offset()[row] = tally.logOdds(model);
            cells.noise()[row] = varianceOfPart(period, areas);
        }
    }

    private IntPredicate ordinaryIn(int period) {
        return area -> baseline.isOrdinary(period, area);
    }

    private double concentration(int period, IntPredicate areas) {
        double sum = 0;
        double squares = 0;
        for (int area = 0; area < history.areas(); area++) {
            if (history.has(period, area) && areas.test(area)) {
                double mean = model.mean(history.size[period][area], reference * baseline.relativeOdds(period, area));
                sum += mean;
                squares += mean * mean;
            }
        }
        return squares > 0 ? squares / (sum * sum) : 1;
    }
}
