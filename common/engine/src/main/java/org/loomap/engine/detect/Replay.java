package org.loomap.engine.detect;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.level.Tally;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.Detection;
import org.loomap.engine.result.Signal;
import org.loomap.engine.result.Total;
import org.loomap.engine.result.Warning;

/**
 * Tests the periods of one series from a given one on. No test uses another's result, except to call a signal
 * continuing, so they run in any order and on any thread.
 */
public final class Replay {
    /** The maps that have been worked out, to be shared by the replays of several series. */
    public static final class Maps {
        private final Map<Atlas, Map<BitSet, Geography>> known = new ConcurrentHashMap<>();

        Geography of(Atlas atlas, BitSet areas) {
            Map<BitSet, Geography> ofAtlas = known.computeIfAbsent(atlas, unused -> new ConcurrentHashMap<>());
            if (ofAtlas.size() > MOST_VERSIONS_OF_A_MAP) {
                ofAtlas.clear();
            }
            return ofAtlas.computeIfAbsent(areas, unused -> new Geography(atlas, areas));
        }
    }

    /** Which places a period's signals cover. */
    private record Coverage(List<String> areas, boolean everywhere) {
        static Coverage of(@Nullable PeriodTest test) {
            return test == null
                    ? new Coverage(List.of(), false)
                    : new Coverage(test.areasInSignals(), test.risesEverywhere());
        }

        boolean overlaps(Signal signal) {
            return signal.kind() == Signal.Kind.MAP ? everywhere : !Collections.disjoint(areas, signal.areas());
        }
    }

    /** One period's part of the answer. */
    public static final class Outcome {
        private final Detection detection;
        private final Coverage coverage;

        /** Only for the first tested period, and only if it has a signal. */
        private final @Nullable Coverage before;

        private Outcome(Detection detection, Coverage coverage, @Nullable Coverage before) {
            this.detection = detection;
            this.coverage = coverage;
            this.before = before;
        }
    }

    private static final int MOST_VERSIONS_OF_A_MAP = 8;

    private final Series series;
    private final DetectSettings settings;
    private final int first;
    private final Maps maps;

    public Replay(Series series, DetectSettings settings, int first, Maps maps) {
        if (first < 0 || first >= series.periods().size()) {
            throw new IllegalArgumentException(
                    "period " + first + " is not among the " + series.periods().size() + " of the series");
        }
        this.series = series;
        this.settings = settings;
        this.first = first;
        this.maps = maps;
    }

    /** One for each tested period. */
    public List<Callable<Outcome>> tasks() {
        List<Callable<Outcome>> tasks = new ArrayList<>();
        for (int period = first; period < series.periods().size(); period++) {
            int tested = period;
            tasks.add(() -> outcome(tested));
        }
        return tasks;
    }

    /** Joins the tasks' outcomes, given in their order. */
    public static Detection join(List<Outcome> outcomes) {
        List<Signal> signals = new ArrayList<>();
        List<Total> tested = new ArrayList<>();
        Set<Warning> warnings = new LinkedHashSet<>();
        Coverage before = outcomes.get(0).before;
        for (Outcome outcome : outcomes) {
            for (Signal signal : outcome.detection.signals()) {
                signals.add(before != null && before.overlaps(signal) ? continuing(signal) : signal);
            }
            tested.addAll(outcome.detection.tested());
            warnings.addAll(outcome.detection.warnings());
            before = outcome.coverage;
        }
        return new Detection(
                signals,
                tested,
                outcomes.get(0).detection.history(),
                outcomes.get(outcomes.size() - 1).detection.areas(),
                List.copyOf(warnings));
    }

    private Outcome outcome(int period) {
        PeriodTest test = test(period);
        int areas = period == series.periods().size() - 1 ? series.atlas().size() : 0;
        if (test == null) {
            Total none = Band.none(series.periods().get(period).label(), Tally.NONE);
            Detection detection = new Detection(
                    List.of(), List.of(none), List.of(), Collections.nCopies(areas, none), List.of(Cautions.NO_COUNTS));
            return new Outcome(detection, Coverage.of(null), null);
        }
        Detection detection = new Detection(
                test.signals(),
                List.of(test.total()),
                period == first ? test.earlierTotals() : List.of(),
                areas > 0 ? test.areas(areas) : List.of(),
                test.warnings());
        boolean looksBack =
                period == first && period > 0 && !detection.signals().isEmpty();
        return new Outcome(detection, Coverage.of(test), looksBack ? Coverage.of(test(period - 1)) : null);
    }

    /** Null if the period has no count. */
    private @Nullable PeriodTest test(int period) {
        if (!series.periods().get(period).hasAnyCount()) {
            return null;
        }
        List<Period> visible = History.visible(series, period, settings.history());
        Geography geography =
                maps.of(series.atlas(), Geography.areasThatMatter(series.atlas().graph(), visible));
        return new PeriodTest(geography, new History(series, visible, geography.areas), settings);
    }

    private static Signal continuing(Signal signal) {
        return new Signal(
                signal.period(),
                signal.kind(),
                signal.areas(),
                signal.since(),
                signal.observed(),
                signal.predicted(),
                signal.p(),
                Signal.Status.CONTINUING,
                signal.curve());
    }
}
