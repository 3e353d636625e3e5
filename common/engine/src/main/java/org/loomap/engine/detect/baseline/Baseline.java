package org.loomap.engine.detect.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.detect.fit.Cells;
import org.loomap.engine.detect.fit.Chance;
import org.loomap.engine.detect.fit.Field;
import org.loomap.engine.detect.fit.SpreadPrior;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.numeric.PlainMath;

/** What the past, without its outbreaks, says of each area and of the variation round it. There may be no past. */
public final class Baseline {
    private static final int MOST_SCREENINGS = 5;

    /** With fewer periods an outbreak cannot be told from an area's usual level. */
    private static final int LEAST_PAST_TO_SCREEN = 3;

    /** Outbreaks that begin more often than this, for each period, are how the series ordinarily behaves. */
    private static final double ORDINARY_OUTBREAK_RATE = 0.3;

    private static final int ORDINARY_OUTBREAK_SLACK = 4;

    public final History history;

    private final Covariates covariates;
    private final Rates rates;
    private final @Nullable LastingEffects lasting;
    private final SpreadPrior spread;
    private final double[][] errors;
    private final @Nullable Tails tails;
    private final double usualSd;
    private final double neighbourCorrelation;
    private boolean rough;

    /** Does not learn from the cells, by period and area, that are left out. */
    public Baseline(History history, Graph graph, List<Field> fields, boolean[][] leftOut) {
        this.history = history;
        covariates = new Covariates(history);
        rates = new Rates(history, covariates.byCell, leftOut);
        if (history.hasRanges) {
            Suppressed.fillIn(rates, graph);
        }
        if (history.past == 0) {
            lasting = null;
            spread = SpreadPrior.VAGUE;
            errors = new double[][] {{1}};
            tails = null;
            usualSd = 1 / SpreadPrior.RATE;
            neighbourCorrelation = 0;
            return;
        }
        boolean[][] spikes = screen(graph);
        lasting = new LastingEffects(rates, fields, covariates.byArea);
        for (int area = 0; area < history.areas(); area++) {
            rates.ofArea[area] = PlainMath.exp(lasting.mean[area] + lasting.variance[area] / 2);
        }
        rates.fitLevels();
        Variation variation = new Variation(rates, graph);
        errors = variation.errors;
        boolean measured = variation.variance.precision() > 0;
        spread = measured ? new LearntSpread(variation, fields) : SpreadPrior.VAGUE;
        usualSd = measured ? LearntSpread.sd(Math.max(0, variation.variance.value())) : 1 / SpreadPrior.RATE;
        tails = measured && history.past >= LEAST_PAST_TO_SCREEN ? Tails.of(rates, spikes, usualSd) : null;
        neighbourCorrelation = Math.max(0, Math.min(0.8, variation.correlation.value()));
    }

    /** Fits the rates without the past's outbreaks, and returns the lone spikes among them. */
    private boolean[][] screen(Graph graph) {
        boolean[][] considered = new boolean[history.past][];
        Arrays.setAll(considered, period -> rates.used[period].clone());
        boolean[][] spikes = new boolean[history.past][history.areas()];
        rates.fit();
        for (int round = 0; round < MOST_SCREENINGS && history.past >= LEAST_PAST_TO_SCREEN; round++) {
            Variation variation = new Variation(rates, graph);
            if (variation.variance.precision() == 0) {
                break;
            }
            PastExcesses found = new PastExcesses(rates, considered, variation, graph, round == 0);
            // A large map has more outbreaks than a small one.
            double allowed = ORDINARY_OUTBREAK_RATE * history.past * Math.max(1, history.areas() / 500.0);
            rough = round > 0 && found.outbreaks > allowed + ORDINARY_OUTBREAK_SLACK;
            int changes = 0;
            for (int period = 0; period < history.past; period++) {
                for (int area = 0; area < history.areas(); area++) {
                    boolean used = considered[period][area] && (rough || !found.excess[period][area]);
                    changes += used == rates.used[period][area] ? 0 : 1;
                    rates.used[period][area] = used;
                }
            }
            spikes = found.spike;
            if (changes > 0) {
                rates.fit();
            }
            if (changes == 0) {
                break;
            }
        }
        return spikes;
    }

    /** Whether the past had so many excesses that they were taken as ordinary. */
    public boolean isRough() {
        return rough;
    }

    /** Whether a cell may be learnt from: it has a count, and is in no known or past outbreak. */
    public boolean isOrdinary(int period, int area) {
        return period < history.past
                ? rates.used[period][area]
                : history.has(period, area) && !history.isKnownOutbreak(period, area);
    }

    /** A cell's mean odds at a level of 1. */
    public double relativeOdds(int period, int area) {
        return rates.relativeOdds(period, area);
    }

    /** The variance of what the past leaves unknown of an area's log odds. */
    public double uncertainty(int area) {
        return lasting == null ? 0 : lasting.variance[area];
    }

    /** A draw of what is left unknown, for all areas. */
    public double[] drawError(Chance chance) {
        return lasting == null ? new double[history.areas()] : lasting.fit.drawError(chance);
    }

    /** The prior of the tested period's own variation. */
    public SpreadPrior spread() {
        return spread;
    }

    /** The standard deviation of the past's variation. */
    public double usualSd() {
        return usualSd;
    }

    /** The covariance of two recent periods' variation, relative to the tested period's variance. */
    public double covariance(int first, int second) {
        return errors[first - history.past][second - history.past];
    }

    /** Null where the variation is normal. */
    public @Nullable Tails tails() {
        return tails;
    }

    /** How many times the variance of a sum over many areas exceeds that of independent ones. */
    public double inflationOfSums() {
        return 1 + 8 * neighbourCorrelation;
    }

    /** The regressors of a map of recent counts. With a past, the areas' effects already hold them. */
    public List<Cells.Column> mapColumns(double levelSd) {
        List<Cells.Column> columns = new ArrayList<>(List.of(Cells.Column.intercept(history.areas(), levelSd)));
        if (lasting == null) {
            columns.addAll(covariates.byArea);
        }
        return columns;
    }

    /** One period on its own, at a given level that the counts may move by this much. */
    public Cells cells(int period, double level, double levelSd) {
        double[] offset = new double[history.areas()];
        double[] noise = new double[offset.length];
        double[] least = new double[offset.length];
        double[] width = new double[offset.length];
        for (int area = 0; area < offset.length; area++) {
            least[area] = history.least(period, area);
            width[area] = history.width(period, area);
            noise[area] = uncertainty(area);
            offset[area] = PlainMath.log(level * relativeOdds(period, area)) - (noise[area] + usualSd * usualSd) / 2;
        }
        return new Cells(history.model, least, width, history.size[period], offset, noise, mapColumns(levelSd));
    }

    /** The covariates' means, by period. */
    public List<Cells.Column> periodColumns() {
        return covariates.byPeriod;
    }
}
