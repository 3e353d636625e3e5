package org.loomap.engine.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.detect.baseline.Baseline;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.baseline.Levels;
import org.loomap.engine.detect.count.Forecast;
import org.loomap.engine.detect.group.Cases;
import org.loomap.engine.detect.group.Screen;
import org.loomap.engine.detect.group.Window;
import org.loomap.engine.detect.scan.LocalTest;
import org.loomap.engine.detect.scan.Outbreak;
import org.loomap.engine.detect.total.LevelModel;
import org.loomap.engine.detect.total.TotalTest;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.result.Signal;
import org.loomap.engine.result.Total;
import org.loomap.engine.result.Warning;

/** Tests the last period of a history, which must have a count. Every signal is new: the caller knows better. */
final class PeriodTest {
    /** The share of the false alarms that goes to the map's total, where there are areas to search as well. */
    private static final double SHARE_OF_THE_TOTAL = 0.2;

    /** Twice the usual alarm rate, as a quick search is only near the full test. */
    private static final double SUSPECT = 0.1;

    /** Keeps a recurrence finite. */
    private static final double LEAST_P = 1e-100;

    final Geography geography;
    final History history;
    final DetectSettings settings;

    private final Baseline baseline;
    private final LevelModel model;

    /** The same with the cases that have no area. */
    private final LevelModel ofTotal;

    private final Levels levels;
    private final LocalTest local;
    private final double totalShare;
    private final List<Outbreak> outbreaks;
    private final BitSet clear = new BitSet();
    private final LocalSignals described;
    private @Nullable TotalTest totalTest;

    PeriodTest(Geography geography, History history, DetectSettings settings) {
        this(geography, Baseline.of(history, geography.atlas.graph()), settings, LocalTest.CLEAR, null);
    }

    /** @param real the p up to which a local outbreak is taken as real, and left out of the total */
    private PeriodTest(
            Geography geography, Baseline baseline, DetectSettings settings, double real, @Nullable LocalTest ofAll) {
        this.geography = geography;
        this.baseline = baseline;
        this.settings = settings;
        history = baseline.history;
        model = new LevelModel(history, baseline::ordinaryTally);
        ofTotal = history.hasUnplaced()
                ? new LevelModel(history, period -> baseline.withUnplaced(period, baseline.ordinaryTally(period)))
                : model;
        levels = new Levels(baseline, model.forecasts());
        totalShare = history.tested() == 0 ? 0 : history.areas() == 1 ? 1 : SHARE_OF_THE_TOTAL;
        // The step is mixed in, so that periods do not all share one simulation's error.
        local = new LocalTest(
                baseline,
                levels,
                geography.windows,
                geography.fields,
                31 * settings.seed() + (history.step(history.tested()) << 32),
                ofAll);
        // A lone area is the total, and must not be left out of it.
        outbreaks = totalShare == 1 || (history.tested() == 0 && !history.hasSizes)
                ? List.of()
                : local.outbreaks(
                        Math.max(LocalTest.CLEAR, (1 - totalShare) * settings.alarmRate()),
                        settings.minCases(),
                        new BitSet());
        outbreaks.stream().filter(outbreak -> outbreak.p() <= real).forEach(outbreak -> clear.or(outbreak.areas()));
        described = new LocalSignals(baseline, levels, local.variation(), geography.fields, clear);
    }

    /** The same test of a group of the cases, as {@link Baseline#within}, which has this share of the false alarms. */
    PeriodTest within(double[][] counts, double[] told, double share) {
        return new PeriodTest(
                geography,
                baseline.within(counts, told, geography.atlas.graph()),
                settings,
                share * LocalTest.CLEAR,
                local);
    }

    Screen screen(Cases cases) {
        return new Screen(cases, baseline, levels.without(clear, 0), levels.with(model.forecasts(), 0), local);
    }

    /** The areas of the outbreaks that are taken as real. */
    BitSet clear() {
        return (BitSet) clear.clone();
    }

    /** The windows of those outbreaks. */
    List<Window> outbreaks() {
        return outbreaks.stream()
                .filter(outbreak -> outbreak.p() <= LocalTest.CLEAR)
                .map(outbreak -> new Window(outbreak.areas(), outbreak.first(), history.tested()))
                .toList();
    }

    /** The strongest first, up to a p that is no more than the alarm rate or {@link LocalTest#CLEAR}. */
    List<Signal> signals(double limit) {
        List<Signal> signals = new ArrayList<>();
        if (totalShare > 0) {
            addTotal(signals, totalTest(), limit);
        }
        List<Outbreak> strongestFirst = new ArrayList<>(outbreaks);
        strongestFirst.sort(Comparator.comparingDouble(Outbreak::p));
        for (Outbreak outbreak : strongestFirst) {
            addLocal(signals, outbreak, limit);
        }
        signals.sort(Comparator.comparingDouble(Signal::p));
        return signals;
    }

    /** The local signals of a search without some areas. */
    List<Signal> signalsWithout(BitSet taken, double limit) {
        List<Signal> signals = new ArrayList<>();
        for (Outbreak outbreak :
                local.outbreaks(Math.max(LocalTest.CLEAR, (1 - totalShare) * limit), settings.minCases(), taken)) {
            addLocal(signals, outbreak, limit);
        }
        return signals;
    }

    Total total() {
        return totals(ofTotal.forecasts(), history.tested(), history.periods()).get(0);
    }

    /** The periods before the tested one, each as forecast from those before it. */
    List<Total> earlierTotals() {
        return totals(ofTotal.forecasts(), 0, history.tested());
    }

    /** In the order of the series' own atlas, which has this many. */
    List<Total> areas(int size) {
        Total[] areas = new Total[size];
        Arrays.fill(areas, Band.none(history.label(history.tested())));
        List<Total> totals = described.areas();
        for (int area = 0; area < history.areas(); area++) {
            areas[geography.areas[area]] = totals.get(area);
        }
        return List.of(areas);
    }

    /**
     * Whether an earlier period is worth a test of its own.
     *
     * @param areas those to search, by their places in the series' own atlas
     */
    boolean isSuspect(long step, BitSet areas) {
        int period = history.from(step);
        if (period == 0 || history.step(period) != step) {
            return false;
        }
        return local.pOf(period, geography.besides(areas)) <= SUSPECT
                || totalTest().pOf(period) <= SUSPECT;
    }

    /** The rest of the curve of a signal that ended with an earlier step. */
    List<Total> curveAfter(long step, Signal signal) {
        int first = history.from(step + 1);
        if (first == history.periods()) {
            return List.of();
        }
        return signal.kind() == Signal.Kind.MAP
                ? totals(ofTotal.forecasts(), first, history.periods())
                : described.curveFrom(first, geography.places(signal.areas()));
    }

    List<Warning> warnings() {
        return Cautions.of(history, local);
    }

    private TotalTest totalTest() {
        if (totalTest == null) {
            totalTest = new TotalTest(baseline, ofTotal, clear);
        }
        return totalTest;
    }

    private void addTotal(List<Signal> signals, TotalTest total, double limit) {
        double p = total.p() / totalShare;
        if (p <= limit) {
            int since = total.since();
            List<Total> curve = totals(total.forecasts(since), 0, history.periods());
            Signal signal = signal(List.of(), curve, since, p, total::asStrong);
            if (isReported(signal)) {
                signals.add(signal);
            }
        }
    }

    private void addLocal(List<Signal> signals, Outbreak outbreak, double limit) {
        double p = outbreak.p() / (1 - totalShare);
        if (!(p <= limit)) {
            return;
        }
        int since = described.since(outbreak, settings.minCases());
        List<List<Total>> curves = described.curves(outbreak, since);
        List<Signal> parts = new ArrayList<>();
        for (int part = 0; part < curves.size(); part++) {
            List<String> ids = geography.ids(outbreak.parts().get(part));
            parts.add(signal(ids, curves.get(part), since, p, (first, end) -> local.asStrong(outbreak, first, end)));
        }
        parts.removeIf(signal -> !isReported(signal));
        int patterns =
                signals.stream().map(Signal::pattern).filter(Objects::nonNull).reduce(0, Math::max);
        parts.forEach(
                signal -> signals.add(parts.size() > 1 ? Signals.ranked(signal, signal.p(), patterns + 1) : signal));
    }

    private boolean isReported(Signal signal) {
        return signal.observed() > signal.predicted() && signal.observed() >= settings.minCases();
    }

    /** A signal over the end of a curve. */
    private Signal signal(List<String> areas, List<Total> curve, int since, double p, IntBinaryOperator asStrong) {
        double observed = 0;
        double predicted = 0;
        for (Total point : curve.subList(since, curve.size())) {
            observed += point.observed();
            predicted += point.reported() > 0 ? point.predicted() : 0;
        }
        int first = Math.max(1, history.firstCompared());
        return new Signal(
                history.label(history.tested()),
                areas.isEmpty() ? Signal.Kind.MAP : areas.size() == 1 ? Signal.Kind.AREA : Signal.Kind.CLUSTER,
                areas,
                history.label(since),
                history.label(history.tested()),
                observed,
                predicted,
                Math.max(LEAST_P, p),
                Signal.Status.NEW,
                null,
                since > first ? new Signal.Precedent(since - first, asStrong.applyAsInt(first, since)) : null,
                curve);
    }

    private List<Total> totals(Forecast[] forecasts, int first, int end) {
        Levels forecast = levels.with(forecasts, first);
        Curves curves = new Curves(history, local.variation());
        int[] areas = IntStream.range(0, history.areas()).toArray();
        return IntStream.range(first, end)
                .mapToObj(period -> curves.total(
                        period,
                        baseline.sums(period, period, period, forecast),
                        areas,
                        history.unplaced(period),
                        forecasts[period].logVariance()))
                .toList();
    }
}
