package org.loomap.engine.detect.baseline;

import java.util.Arrays;
import org.loomap.engine.detect.count.Variation;

/**
 * A time of year at which an area is high beyond the map's season, such as a resort's summer. It is the lower median of
 * the earlier years, so that one year's outbreak makes no season.
 */
final class LocalSeason {
    /** The same time of year reaches this far to each side, in years: a week, or ten days. */
    private static final double REACH = 0.028;

    /** An estimate within so many standard errors of none is none, and a larger one is shrunk (the nonnegative garrote). */
    private static final double NOISE = 2;

    private final History history;
    private final Variation variation;
    private final double[][] surplus;
    private final double[][] information;

    LocalSeason(History history, Variation variation) {
        this.history = history;
        this.variation = variation;
        surplus = new double[history.periods()][];
        information = new double[history.periods()][];
    }

    /** Takes the periods in their order, each without any local season. */
    void learn(int period, Cells cells, Risks risks, double level) {
        surplus[period] = new double[history.areas()];
        information[period] = new double[history.areas()];
        for (int area = 0; area < history.areas(); area++) {
            if (cells.has(area) && !history.isKnownOutbreak(period, area)) {
                double mean = cells.mean(area, level * risks.risk()[area]);
                surplus[period][area] = cells.count()[area] - mean;
                information[period][area] = cells.information(area, mean);
            }
        }
    }

    /** The cells of the next period, with their areas' seasons. */
    Cells applied(int period, Cells cells) {
        double perYear = history.interval.perYear();
        int years = perYear > 1
                ? (int) Math.round(Math.floor((history.step(period) - history.step(0) + 0.5) / perYear))
                : 0;
        if (years < 2) {
            return cells;
        }
        int[] from = new int[years];
        int[] to = new int[years];
        for (int year = 0; year < years; year++) {
            long step = history.step(period) - Math.round((year + 1) * perYear);
            from[year] = history.from(step - (long) (REACH * perYear));
            to[year] = history.from(step + (long) (REACH * perYear) + 1);
        }
        double[] factors = new double[history.areas()];
        double[] rises = new double[years];
        Arrays.setAll(factors, area -> factor(area, from, to, rises));
        return cells.times(factors);
    }

    private double factor(int area, int[] from, int[] to, double[] rises) {
        int seen = 0;
        int high = 0;
        double usual = 0;
        for (int year = 0; year < from.length; year++) {
            double more = 0;
            double mean = 0;
            for (int period = from[year]; period < to[year]; period++) {
                more += surplus[period][area];
                mean += information[period][area];
            }
            if (mean > 0) {
                rises[seen++] = more / mean;
                high += more > 0 ? 1 : 0;
                usual += mean;
            }
        }
        if (seen < 2 || 2 * high <= seen) {
            return 1;
        }
        Arrays.sort(rises, 0, seen);
        double rise = rises[(seen - 1) / 2];
        usual /= seen;
        // A median's variance is pi / 2 times a mean's.
        double variance = Math.PI / 2 * variation.variance(usual, 0) / (usual * usual * seen);
        return 1 + Math.max(0, rise - NOISE * NOISE * variance / rise);
    }
}
