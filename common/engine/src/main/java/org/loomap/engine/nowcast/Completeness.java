package org.loomap.engine.nowcast;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Reporting;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.Warning;

/** The share of each recent count that should be known by now, and how far such shares have been out before. Immutable. */
public final class Completeness {
    /** Of a series in which every period is finished. */
    public static final Completeness WHOLE = new Completeness(Map.of(), List.of());

    /**
     * Of one period. Nobody changes the arrays, which are by area.
     *
     * @param doubts the variances of the shares' logarithms
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Shares(double[] ofAreas, double[] doubts, double ofMap, double doubtOfMap) {}

    /** A week that lacks only days on which hardly anything is ever reported is finished. */
    private static final double AS_GOOD_AS_WHOLE = 0.99;

    /** Keeps a count of which nothing should be known apart from a missing one. */
    private static final double LEAST_SHARE = 1e-3;

    /** On the logit scale, the variance of a share until the past shows it, and the variance of that guess. */
    private static final double ASSUMED_ERROR = 0.1;

    private static final double VARIANCE_OF_ASSUMPTION = 0.05;

    /** An area that has been slower than the map may catch up at any time, so that is two deviations away at most. */
    private static final double DEVIATIONS_TO_THE_MAP = 2;

    private static final double GREATEST_DOUBT = 4;

    private final Map<Long, Shares> byStep;
    private final List<Warning> warnings;

    private Completeness(Map<Long, Shares> byStep, List<Warning> warnings) {
        this.byStep = byStep;
        this.warnings = warnings;
    }

    /** Of a series that has been cut to what is known. */
    public static Completeness of(Series series) {
        Reporting reporting = series.reporting();
        int last = series.periods().size() - 1;
        if (reporting.isFinished()
                || reporting.asOf()
                        >= reporting.finalTick(
                                series.interval(), series.periods().get(last).step())) {
            return WHOLE;
        }
        Ladder ladder = Ladder.of(new Arrivals(series));
        if (!reporting.hasDelays() && ladder.ofMap().share(last, ladder.now) >= AS_GOOD_AS_WHOLE) {
            return WHOLE;
        }
        int areas = ladder.arrivals.areas;
        int first = ladder.firstOpen(ladder.now);
        Hindsight hindsight = new Hindsight(ladder, last + 1 - first);
        Map<Long, Shares> byStep = new HashMap<>();
        for (int period = first; period <= last; period++) {
            double[] shares = new double[areas + 1];
            for (int row = 0; row <= areas; row++) {
                shares[row] = Math.max(LEAST_SHARE, hindsight.today.share(row, period));
            }
            double error = error(hindsight, 0, areas, last - period);
            double[] doubts = new double[areas];
            Arrays.setAll(doubts, area -> {
                double slower = Math.max(0, StrictMath.log(shares[areas] / shares[area])) / DEVIATIONS_TO_THE_MAP;
                return Math.min(GREATEST_DOUBT, doubt(shares[area], error) + slower * slower);
            });
            double ofMap = doubt(shares[areas], error(hindsight, areas, areas + 1, last - period));
            byStep.put(
                    series.periods().get(period).step(),
                    new Shares(
                            Arrays.copyOf(shares, areas),
                            doubts,
                            shares[areas],
                            Math.min(GREATEST_DOUBT, ofMap + ladder.doubt(period, Long.MAX_VALUE))));
        }
        return new Completeness(byStep, ladder.warnings());
    }

    public boolean isWhole() {
        return byStep.isEmpty();
    }

    /** Null for a period that is finished. */
    public @Nullable Shares of(long step) {
        return byStep.get(step);
    }

    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    private static double doubt(double share, double errorOfLogit) {
        return errorOfLogit * (1 - share) * (1 - share);
    }

    /** How much more than binomially the early part of a count has varied, by weighted moments. */
    private static double error(Hindsight hindsight, int firstRow, int endRow, int back) {
        double[] sums = {ASSUMED_ERROR / VARIANCE_OF_ASSUMPTION, 1 / VARIANCE_OF_ASSUMPTION};
        hindsight.visit(firstRow, endRow, back, (then, row, period) -> {
            double share = then.share(row, period) / then.laterShare(row, period);
            double cases = hindsight.today.known(row, period);
            double binomial = cases * share * (1 - share);
            if (binomial > 0 && share < AS_GOOD_AS_WHOLE) {
                double miss = then.known(row, period) - cases * share;
                double slope = binomial * binomial * Math.max(0, 1 - 1 / cases);
                double variance = binomial + ASSUMED_ERROR * slope;
                double weight = slope / (2 * variance * variance + binomial);
                sums[0] += weight * (miss * miss - binomial);
                sums[1] += weight * slope;
            }
        });
        return Math.max(0, sums[0] / sums[1]);
    }
}
