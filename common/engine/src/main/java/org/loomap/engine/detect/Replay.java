package org.loomap.engine.detect;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.DetectSettings;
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

    /** One period's part of the answer, and the signals of the period before if the replay starts here and needs them. */
    public record Outcome(Detection detection, List<Signal> before) {}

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
    public List<Supplier<Outcome>> tasks() {
        List<Supplier<Outcome>> tasks = new ArrayList<>();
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
        List<Signal> before = outcomes.get(0).before();
        for (Outcome outcome : outcomes) {
            for (Signal signal : outcome.detection().signals()) {
                signals.add(
                        before.stream().anyMatch(other -> Look.overlap(signal, other))
                                ? Signals.continuing(signal)
                                : signal);
            }
            tested.addAll(outcome.detection().tested());
            warnings.addAll(outcome.detection().warnings());
            before = outcome.detection().signals();
        }
        return new Detection(
                signals,
                tested,
                outcomes.get(0).detection().history(),
                outcomes.get(outcomes.size() - 1).detection().areas(),
                List.copyOf(warnings));
    }

    private Outcome outcome(int period) {
        Look look = new Look(series.knownAt(period), settings, maps);
        PeriodTest test = look.test == null ? null : look.test.whole;
        int areas =
                period == series.periods().size() - 1 ? series.atlas().placed().size() : 0;
        Total none = Band.none(series.periods().get(period).label());
        Detection detection = new Detection(
                look.signals(),
                List.of(test == null ? none : test.total()),
                test != null && period == first ? test.earlierTotals() : List.of(),
                test != null && areas > 0 ? test.areas(areas) : Collections.nCopies(areas, none),
                look.warnings());
        boolean looksBack =
                period == first && period > 0 && !detection.signals().isEmpty();
        return new Outcome(
                detection, looksBack ? new Look(series.knownAt(period - 1), settings, maps).signals() : List.of());
    }
}
