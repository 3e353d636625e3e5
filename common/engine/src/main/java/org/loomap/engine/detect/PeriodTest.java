package org.loomap.engine.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.detect.baseline.Baseline;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.fit.Chance;
import org.loomap.engine.detect.level.Forecast;
import org.loomap.engine.detect.level.Levels;
import org.loomap.engine.detect.level.Tally;
import org.loomap.engine.detect.level.TotalTest;
import org.loomap.engine.detect.scan.LocalTest;
import org.loomap.engine.detect.scan.Outbreak;
import org.loomap.engine.detect.scan.RecentMaps;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.result.Signal;
import org.loomap.engine.result.Total;
import org.loomap.engine.result.Warning;

/** Tests the last period of a history, which must have a count. Every signal is new: the caller knows better. */
final class PeriodTest {
    /** The share of the false alarms that goes to the map's total, where there is a past to test it against. */
    private static final double SHARE_OF_THE_TOTAL = 0.2;

    /** Neither the simulation nor the model supports a smaller p. */
    private static final double LEAST_P = 1e-9;

    private final Geography geography;
    private final History history;
    private final Baseline baseline;
    private final @Nullable Levels levels;
    private final double localShare;
    private final List<Outbreak> outbreaks;
    private final @Nullable TotalTest total;
    private final double alarmRate;
    private @Nullable LocalSignals described;

    PeriodTest(Geography geography, History history, DetectSettings settings) {
        this.geography = geography;
        this.history = history;
        Graph graph = geography.atlas.graph();
        baseline = new Baseline(history, graph, geography.fields, new boolean[history.past][history.areas()]);
        levels = history.past == 0 ? null : new Levels(baseline);
        localShare = levels == null ? 1 : 1 - SHARE_OF_THE_TOTAL;
        outbreaks = new LocalTest(new RecentMaps(baseline, levels), graph, geography.fields, geography.windows)
                .outbreaks(localShare * settings.alarmRate(), new Chance(seed(settings)));
        BitSet suspect = new BitSet();
        outbreaks.forEach(outbreak -> suspect.or(outbreak.areas()));
        total = levels == null ? null : new TotalTest(baseline, levels, area -> !suspect.get(area));
        alarmRate = settings.alarmRate();
    }

    /** A signal over the end of a curve. */
    static Signal signal(Signal.Kind kind, List<String> areas, List<Total> curve, int since, double p) {
        double observed = 0;
        double predicted = 0;
        for (Total point : curve.subList(since, curve.size())) {
            observed += point.observed();
            predicted += point.reported() > 0 ? point.predicted() : 0;
        }
        return new Signal(
                curve.get(curve.size() - 1).period(),
                kind,
                areas,
                curve.get(since).period(),
                observed,
                predicted,
                Math.max(LEAST_P, p),
                Signal.Status.NEW,
                curve);
    }

    /** The strongest first. */
    List<Signal> signals() {
        List<Signal> signals = new ArrayList<>();
        if (total != null && total.p() <= SHARE_OF_THE_TOTAL * alarmRate) {
            List<Total> curve = new ArrayList<>(earlierTotals().subList(0, total.since()));
            for (int period = total.since(); period < history.periods(); period++) {
                curve.add(total(period, total.forecastWithoutRise(period)));
            }
            signals.add(signal(Signal.Kind.MAP, List.of(), curve, total.since(), total.p() / SHARE_OF_THE_TOTAL));
        }
        for (int index = 0; index < outbreaks.size(); index++) {
            signals.add(described().signal(index, outbreaks.get(index).p() / localShare));
        }
        // The scan approximates the refit, which has the last word.
        signals.removeIf(signal -> !(signal.observed() > signal.predicted()));
        signals.sort(Comparator.comparingDouble(Signal::p));
        return signals;
    }

    Total total() {
        if (total != null) {
            return total(history.tested(), total.forecast());
        }
        int reported = 0;
        double count = 0;
        for (int area = 0; area < history.areas(); area++) {
            reported += history.has(0, area) ? 1 : 0;
            count += history.count[0][area];
        }
        return Band.none(history.label(0), new Tally(reported, count, 0, 0));
    }

    /** The periods before the tested one, by their trend and season. */
    List<Total> earlierTotals() {
        List<Total> totals = new ArrayList<>();
        for (int period = 0; levels != null && period < history.tested(); period++) {
            double level = levels.usual(period) * PlainMath.exp(Math.min(1, levels.variance()) / 2);
            Tally tally = levels.totals().tally(period, level, area -> true);
            totals.add(Band.round(history.label(period), history.model, tally, levels.variance()));
        }
        return totals;
    }

    /** In the order of the series' own atlas, which has this many. */
    List<Total> areas(int size) {
        Total[] areas = new Total[size];
        Arrays.fill(areas, Band.none(history.label(history.tested()), Tally.NONE));
        for (int area = 0; area < history.areas(); area++) {
            areas[geography.areas[area]] = described().ofArea(area);
        }
        return List.of(areas);
    }

    List<Warning> warnings() {
        return Cautions.of(baseline);
    }

    private Total total(int period, Forecast forecast) {
        Tally tally = forecast.tally;
        return new Total(
                history.label(period),
                tally.cells(),
                Math.rint(tally.count()),
                forecast.predicted(),
                forecast.lower(),
                forecast.upper());
    }

    private LocalSignals described() {
        if (described == null) {
            described = new LocalSignals(geography, baseline, levels, outbreaks);
        }
        return described;
    }

    /** The counts are mixed in, so that series and periods do not all share one simulation's error. */
    private long seed(DetectSettings settings) {
        return 31 * settings.seed() + ((long) Arrays.hashCode(history.count[history.tested()]) << 32);
    }
}
