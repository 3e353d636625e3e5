package org.loomap.engine.detect.level;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.loomap.engine.detect.baseline.Baseline;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.fit.Cells;
import org.loomap.engine.detect.fit.CountModel;
import org.loomap.engine.detect.fit.Field;
import org.loomap.engine.detect.fit.Fit;
import org.loomap.engine.detect.fit.Posterior;
import org.loomap.engine.detect.fit.SpreadPrior;
import org.loomap.engine.numeric.PlainMath;

/**
 * The log of the map's level as a trend, a season and autoregressive noise, fitted to the past's totals without its
 * map-wide outbreaks. There must be a past.
 */
public final class Levels {
    /** By how much, in log evidence, another prior of the season must beat the first. */
    private static final double CLEARLY_BETTER = 2.5;

    /** A total with a larger robust residual is tried out of the fit. */
    private static final double SUSPECT = 2.7;

    /** It stays out if the others make it less likely than this. */
    private static final double PAST_OUTBREAK = 0.002;

    private static final double STILL_AN_OUTBREAK = 0.05;

    private static final int LEAST_PAST_TO_SCREEN = 5;

    /** High totals in more of the past than this are how the series ordinarily behaves. */
    private static final double ORDINARY_SHARE = 0.2;

    private final Baseline baseline;
    private final History history;
    private final CountModel model;
    private final Totals totals;
    private final boolean[] high;
    private final Posterior fromPast;

    public Levels(Baseline baseline) {
        this.baseline = baseline;
        history = baseline.history;
        model = history.model;
        totals = new Totals(baseline);
        high = new boolean[history.periods()];
        Calendar calendar = new Calendar(history);
        Cells cells = totals.ofPast(withCovariates(calendar.columns(Calendar.SEASONS.get(0))));
        Posterior posterior = new Posterior(cells, Field.inTime(cells.length()), SpreadPrior.VAGUE, null);
        if (calendar.hasSeason()) {
            posterior = withBestSeason(posterior, calendar);
        }
        fromPast = history.past >= LEAST_PAST_TO_SCREEN ? withoutOutbreaks(posterior) : posterior;
    }

    public Totals totals() {
        return totals;
    }

    /** The fit to the past alone. */
    public Posterior fromPast() {
        return fromPast;
    }

    /** Whether a past period's total was left out as an outbreak. */
    public boolean wasHigh(int period) {
        return high[period];
    }

    /** A period's level by its trend and season alone. */
    public double usual(int period) {
        return totals.reference * PlainMath.exp(fromPast.mode().regression(totals.row(period)));
    }

    /** The variance of a period's log level round the usual one. */
    public double variance() {
        return fromPast.meanSquareSd();
    }

    /** A period's level by the ordinary counts of the chosen areas, drawn toward the usual one where they are few. */
    public double own(int period, IntPredicate areas) {
        double usual = usual(period);
        Tally tally = totals.tally(period, usual, area -> areas.test(area) && baseline.isOrdinary(period, area));
        if (tally.cells() == 0) {
            return usual;
        }
        double information = variance() * model.variance(tally.mean(), tally.size());
        double mean = tally.mean() + (tally.count() - tally.mean()) * information / (1 + information);
        return usual * model.odds(mean, tally.size()) / model.odds(tally.mean(), tally.size());
    }

    /** The total of the chosen areas over some periods that the posterior has not seen. It must have a count. */
    public Forecast forecast(Posterior posterior, int first, int last, IntPredicate areas) {
        Tally[] tallies = new Tally[last - first + 1];
        double[] noise = new double[tallies.length];
        Tally all = Tally.NONE;
        for (int period = first; period <= last; period++) {
            tallies[period - first] = totals.tally(period, totals.reference, areas);
            noise[period - first] = totals.varianceOfPart(period, areas);
            all = all.plus(tallies[period - first]);
        }
        List<Posterior.Part> parts = posterior.parts();
        double[] weights = new double[parts.size()];
        double[] means = new double[parts.size()];
        double[] variances = new double[parts.size()];
        for (int part = 0; part < weights.length; part++) {
            Fit fit = parts.get(part).fit();
            double[] shares = new double[fit.cells().length()];
            double sum = 0;
            for (int period = first; period <= last; period++) {
                int row = totals.row(period);
                shares[row] = tallies[period - first]
                        .times(model, PlainMath.exp(fit.effect(row)))
                        .mean();
                sum += shares[row];
                variances[part] += shares[row] * shares[row] * noise[period - first];
            }
            weights[part] = parts.get(part).weight();
            means[part] = model.logOdds(sum, all.size());
            variances[part] = (variances[part] + fit.precision().variance(shares)) / (sum * sum);
        }
        return new Forecast(model, all, weights, means, variances);
    }

    private List<Cells.Column> withCovariates(List<Cells.Column> columns) {
        for (Cells.Column column : baseline.periodColumns()) {
            double[] byRow = new double[totals.row(history.tested()) + 1];
            for (int period = 0; period < history.periods(); period++) {
                byRow[totals.row(period)] = column.values()[period];
            }
            columns.add(new Cells.Column(byRow, column.priorSd()));
        }
        return columns;
    }

    private Posterior withBestSeason(Posterior posterior, Calendar calendar) {
        Fit mode = posterior.mode();
        Fit best = mode;
        double toBeat = mode.logEvidence() + CLEARLY_BETTER;
        for (Calendar.Season season : Calendar.SEASONS.subList(1, Calendar.SEASONS.size())) {
            Cells cells = mode.cells().withColumns(withCovariates(calendar.columns(season)));
            Fit fit = new Fit(cells, mode.field(), mode.sd(), mode);
            if (fit.logEvidence() > toBeat) {
                toBeat = fit.logEvidence();
                best = fit;
            }
        }
        return best.equals(mode) ? posterior : posterior.on(best.cells());
    }

    private Posterior withoutOutbreaks(Posterior all) {
        List<Integer> suspects = suspects(all.mode());
        if (suspects.isEmpty()) {
            return all;
        }
        Posterior without = all.on(all.cells().without(rows(suspects)));
        List<Integer> outbreaks = new ArrayList<>();
        for (int period : suspects) {
            double p = forecast(without, period, period, area -> baseline.isOrdinary(period, area))
                    .upperTail();
            if (p < (outbreaks.contains(period - 1) ? STILL_AN_OUTBREAK : PAST_OUTBREAK)) {
                outbreaks.add(period);
            }
        }
        if (outbreaks.isEmpty() || outbreaks.size() > ORDINARY_SHARE * history.past) {
            return all;
        }
        for (int period : outbreaks) {
            high[period] = true;
        }
        return outbreaks.size() == suspects.size()
                ? without
                : without.on(all.cells().without(rows(outbreaks)));
    }

    /** The high totals, and those from a jump until it is half undone: a fit follows a long rise, but not its start. */
    private List<Integer> suspects(Fit fit) {
        Cells cells = fit.cells();
        double[] residuals = new double[history.past];
        double[] jumps = new double[history.past];
        for (int period = 0; period < history.past; period++) {
            int row = totals.row(period);
            if (cells.has(row)) {
                double size = cells.size()[row];
                double mean = model.mean(size, PlainMath.exp(cells.offset()[row] + fit.regression(row)));
                residuals[period] = model.residual(cells.count()[row], mean, size, fit.sd() * fit.sd());
            }
            jumps[period] = period == 0 ? 0 : residuals[period] - residuals[period - 1];
        }
        double highResidual = SUSPECT * Math.max(0.4, Math.min(1, robustSd(residuals)));
        double highJump = SUSPECT * Math.max(0.1, robustSd(jumps));
        double halfUndone = Double.POSITIVE_INFINITY;
        int runEnd = 0;
        List<Integer> suspects = new ArrayList<>();
        for (int period = 0; period < history.past; period++) {
            if (period >= runEnd || residuals[period] < halfUndone) {
                halfUndone =
                        jumps[period] > highJump ? residuals[period] - jumps[period] / 2 : Double.POSITIVE_INFINITY;
                runEnd = period + (jumps[period] > highJump ? (int) (ORDINARY_SHARE * history.past) : 0);
            }
            if ((residuals[period] > highResidual || residuals[period] >= halfUndone)
                    && cells.has(totals.row(period))
                    && cells.count()[totals.row(period)] >= 2) {
                suspects.add(period);
            }
        }
        // The fit without them must have most of the past left.
        return suspects.size() > history.past / 2 ? List.of() : suspects;
    }

    /** From the median size, which the outbreaks themselves hardly move. */
    private static double robustSd(double[] values) {
        double[] sizes = new double[values.length];
        Arrays.setAll(sizes, index -> Math.abs(values[index]));
        Arrays.sort(sizes);
        return sizes[sizes.length / 2] / 0.6745;
    }

    private int[] rows(List<Integer> periods) {
        int[] rows = new int[periods.size()];
        Arrays.setAll(rows, index -> totals.row(periods.get(index)));
        return rows;
    }
}
