package org.loomap.engine.detect.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.loomap.engine.detect.count.Forecast;
import org.loomap.engine.detect.count.Tally;
import org.loomap.engine.detect.count.Variation;
import org.loomap.engine.graph.Graph;

/**
 * Each area's usual risk before each period. A cell's odds are that risk, times its own factors, times the map's level.
 * Immutable.
 */
public final class Baseline {
    /** The relative variance between areas that is assumed before they show theirs, with the weight of so many areas. */
    private static final double TYPICAL_DIFFERENCES = 0.25;

    private static final double AREAS_OF_PRIOR = 2;

    /** Areas always differ by a tenth or so, although a short history may not show it. */
    private static final double LEAST_DIFFERENCES = 0.01;

    /** Suppressed counts and covariates are estimated from the variation, and it from them, so many times. */
    private static final int ROUNDS_WITH_UNKNOWNS = 5;

    public final History history;

    /** Of single periods, as far as learning the risks needs it. */
    public final Variation variation;

    /** What is assumed until the counts show more: their variation, and the least relative variance between areas. */
    private record Prior(Variation variation, double leastDifferences) {}

    private final Prior prior;
    private final Cells[] cells;
    private final Risks[] risks;
    private final Tally[] tallies;

    public static Baseline of(History history, Graph graph) {
        Cells[] given = new Cells[history.periods()];
        Arrays.setAll(given, period -> Cells.of(history, period));
        return learnt(
                history,
                given,
                graph,
                new Prior(Dispersion.TYPICAL, history.hasSizes ? LEAST_DIFFERENCES : UnknownSizes.LEAST_DIFFERENCES));
    }

    /**
     * Of a group of these cases, given by period and area. Until its own counts show otherwise, it is spread over the
     * areas as all cases are and varies as they do.
     *
     * @param told by period, the share of its cases that are known to be its own
     */
    public Baseline within(double[][] counts, double[] told, Graph graph) {
        History own = new History(history, counts, told);
        int[] durations = history.durations();
        Risks usual = risks[history.learntBefore(history.tested(), durations[durations.length - 1])];
        Cells[] given = new Cells[cells.length];
        Arrays.setAll(
                given,
                period -> Cells.of(own, period).times(cells[period].factor()).times(usual.risk()));
        // Those risks were learnt from the group's cases too, which so seem to agree with them better than they do.
        double doubt = Arrays.stream(usual.uncertainty())
                .map(each -> Math.min(1, each))
                .average()
                .orElse(0);
        return learnt(own, given, graph, new Prior(variation, Math.max(LEAST_DIFFERENCES, doubt)));
    }

    /** Learns twice: the risks need the variation, which is measured round the risks. */
    private static Baseline learnt(History history, Cells[] given, Graph graph, Prior prior) {
        Baseline baseline = new Baseline(history, given, prior.variation, prior);
        for (int round = 0;
                round < (history.hasRanges() || history.covariates() > 0 ? ROUNDS_WITH_UNKNOWNS : 1);
                round++) {
            List<Sums> maps = new ArrayList<>();
            Levels levels = Levels.own(baseline);
            for (int period = history.firstCompared(); period < history.periods(); period++) {
                maps.add(baseline.ordinary(period, 1, levels));
            }
            baseline = new Baseline(history, given, Dispersion.of(maps, graph, prior.variation), prior);
        }
        return baseline;
    }

    private Baseline(History history, Cells[] given, Variation variation, Prior prior) {
        this.prior = prior;
        this.history = history;
        this.variation = variation;
        cells = Covariates.applied(history, given, variation).clone();
        risks = new Risks[cells.length];
        tallies = new Tally[cells.length];
        double differences = history.tested() == 0 ? 0 : differences();
        RiskFilter filter = new RiskFilter(history, variation, differences);
        LocalSeason season = new LocalSeason(history, variation);
        BitSet none = new BitSet();
        risks[0] = Risks.unknown(history.areas(), history.hasSizes ? differences : UnknownSizes.UNSEEN);
        for (int period = 0; period < cells.length; period++) {
            Cells plain = cells[period];
            cells[period] = season.applied(period, plain);
            tallies[period] = cells[period].tally(risks[period], variation, none, Forecast.NONE);
            for (int round = 0; round < 2 && history.hasRanges(period); round++) {
                cells[period] = Suppressed.estimated(
                        history, period, cells[period], risks[period], tallies[period].level(), variation);
                tallies[period] = cells[period].tally(risks[period], variation, none, Forecast.NONE);
            }
            if (period < history.tested()) {
                double level = ordinaryTally(period).level();
                season.learn(period, plain, risks[period], level);
                risks[period + 1] = filter.after(period, risks[period], cells[period], level);
            }
        }
    }

    /** By the period's counts alone. */
    public Tally tally(int period, BitSet leftOut) {
        return tally(period, leftOut, Forecast.NONE);
    }

    Tally tally(int period, BitSet leftOut, Forecast forecast) {
        return leftOut.isEmpty() && !forecast.isKnown()
                ? tallies[period]
                : cells[period].tally(risks[period], variation, leftOut, forecast);
    }

    /**
     * What the test of the total sees. A group's counts are not trimmed: one too high to learn from is far from high
     * enough for a signal of its own there, and would be seen by neither test.
     */
    public Tally total(int period, BitSet leftOut) {
        Tally trimmed = tally(period, leftOut);
        return history.isOfAGroup
                ? cells[period].untrimmed(trimmed.level(), risks[period], variation, leftOut)
                : withUnplaced(period, trimmed);
    }

    /** Cases without an area could be anywhere, so a tally gets of them the share of the map that it covers. */
    public Tally withUnplaced(int period, Tally tally) {
        double unplaced = history.unplaced(period);
        return unplaced > 0 && tally.size() > 0
                ? tally.plus(unplaced * tally.size() / cells[period].wholeSize(risks[period]), 0)
                : tally;
    }

    /** Without the known outbreaks. */
    public Tally ordinaryTally(int period) {
        return tally(period, history.knownOutbreaks(period));
    }

    /** Over the steps that end in this period, by what was known before them. */
    public Sums sums(int last, int duration, Levels levels) {
        return sums(history.first(last, duration), last, history.learntBefore(last, duration), levels);
    }

    /** Over some periods, by the risks before another. */
    public Sums sums(int first, int last, int learntBefore, Levels levels) {
        Risks usual = risks[learntBefore];
        int areas = history.areas();
        double[] cases = new double[areas];
        double[] means = new double[areas];
        double[] information = new double[areas];
        double[] hidden = new double[areas];
        double fromMap = 0;
        for (int period = first; period <= last; period++) {
            Cells map = cells[period];
            double level = levels.level(period);
            fromMap += levels.fromMap(period) / (last - first + 1);
            for (int area = 0; area < areas; area++) {
                if (map.has(area)) {
                    double mean = map.mean(area, level * usual.risk()[area]);
                    cases[area] += map.count()[area];
                    means[area] += mean;
                    information[area] += map.information(area, mean);
                    hidden[area] += map.hidden()[area];
                }
            }
        }
        return new Sums(cases, means, information, hidden, uncertainty(first, last, usual, levels, means), fromMap);
    }

    /** An area that is quicker than thought is so in all its unfinished periods, so their errors add up. */
    private double[] uncertainty(int first, int last, Risks usual, Levels levels, double[] means) {
        if (!history.hasDoubts(last)) {
            return usual.uncertainty();
        }
        double[] uncertainty = usual.uncertainty().clone();
        for (int area = 0; area < means.length; area++) {
            double error = 0;
            for (int period = last; period >= first && history.hasDoubts(period) && means[area] > 0; period--) {
                double mean = cells[period].mean(area, levels.level(period) * usual.risk()[area]);
                error += mean / means[area] * Math.sqrt(history.doubt(period, area));
            }
            uncertainty[area] += error * error;
        }
        return uncertainty;
    }

    /** The variation of sums over so many steps, from those that overlap by half at most. */
    public Variation variation(int duration, Levels levels, Graph graph) {
        int last = history.isShort() ? history.tested() : history.tested() - 1;
        List<Sums> maps = new ArrayList<>();
        for (int end = last;
                end >= history.firstCompared() && history.allows(end, duration);
                end -= (duration + 1) / 2) {
            maps.add(ordinary(end, duration, levels));
        }
        return Dispersion.of(maps, graph, prior.variation);
    }

    /** Sums in which the areas of known outbreaks are missing. */
    private Sums ordinary(int last, int duration, Levels levels) {
        Sums sums = sums(last, duration, levels);
        for (int period = history.first(last, duration); period <= last; period++) {
            history.knownOutbreaks(period).stream().forEach(area -> sums.information()[area] = 0);
        }
        return sums;
    }

    /** The relative variance between the areas' risks, from their sums over the past. */
    private double differences() {
        double[] surplus = new double[history.areas()];
        double[] information = new double[surplus.length];
        for (int period = 0; period < history.tested(); period++) {
            Cells map = cells[period];
            BitSet known = history.knownOutbreaks(period);
            Tally pooled = Tally.NONE;
            for (int area = known.nextClearBit(0); area < surplus.length; area = known.nextClearBit(area + 1)) {
                if (map.has(area)) {
                    pooled = pooled.plus(
                            map.count()[area],
                            map.size()[area] * map.factor()[area] * map.nonCases(area, map.count()[area]));
                }
            }
            for (int area = known.nextClearBit(0); area < surplus.length; area = known.nextClearBit(area + 1)) {
                if (map.has(area)) {
                    double mean = map.mean(area, pooled.level());
                    surplus[area] += map.count()[area] - mean;
                    information[area] += map.information(area, mean);
                }
            }
        }
        double sum = AREAS_OF_PRIOR * (history.hasSizes ? TYPICAL_DIFFERENCES : UnknownSizes.TYPICAL_DIFFERENCES);
        double weights = AREAS_OF_PRIOR;
        for (int area = 0; area < surplus.length; area++) {
            // An area's weight is the square of the share of its variance that such differences would make.
            double mean = information[area];
            double scale = TYPICAL_DIFFERENCES / (1 + TYPICAL_DIFFERENCES * mean);
            sum += scale * scale * (surplus[area] * surplus[area] - mean);
            weights += scale * scale * mean * mean;
        }
        return Math.max(prior.leastDifferences, sum / weights);
    }
}
