package org.loomap.results.outbreak.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.Detect;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.Total;
import org.loomap.engine.step.Hindsight;
import org.loomap.formats.Json;
import org.loomap.formats.Text;
import org.loomap.formats.output.Digits;
import org.loomap.formats.series.SeriesOutline;
import org.loomap.formats.signal.SignalFigures;
import org.loomap.formats.signal.Unfinished;
import org.loomap.formats.watch.Spans;
import org.loomap.results.outbreak.Chronicle;
import org.loomap.results.outbreak.Spell;

/** An outbreak in the counts of its series' latest test: its curve, and every area in a few runs of periods. */
final class OutbreakFigure {
    private static final int DRAWN_DIGITS = 4;

    private final SeriesOutline outline;
    private final Hindsight hindsight;

    /** By step. */
    private final NavigableMap<Long, Set<String>> cells;

    private OutbreakFigure(SeriesOutline outline, Hindsight hindsight, NavigableMap<Long, Set<String>> cells) {
        this.outline = outline;
        this.hindsight = hindsight;
        this.cells = cells;
    }

    /**
     * Null if the series has no count left in its periods.
     *
     * @param goesOn whether the periods after its last excess count as its own
     */
    static @Nullable Map<String, @Nullable Object> of(
            Spell spell,
            boolean goesOn,
            Chronicle chronicle,
            SeriesOutline outline,
            int number,
            Series series,
            Unfinished nowcast) {
        NavigableMap<Long, Set<String>> cells = new TreeMap<>();
        spell.cells().forEach((period, areas) -> {
            Long step = outline.steps().get(chronicle.label(period));
            if (step != null) {
                cells.put(step, areas);
            }
        });
        List<Period> periods = series.periods();
        int last = periods.size() - 1;
        long end = goesOn || cells.isEmpty() ? Long.MAX_VALUE : cells.lastKey() + Spans.horizon(series.interval());
        while (last >= 0
                && (periods.get(last).step() > end || !periods.get(last).hasAnyCount())) {
            last--;
        }
        if (last < 0 || cells.floorKey(periods.get(last).step()) == null) {
            return null;
        }
        List<String> areas = List.copyOf(spell.areas());
        List<String> elsewhere = chronicle.findings().stream()
                .filter(other -> other.cells().lastKey() >= spell.cells().firstKey()
                        && (goesOn || other.cells().firstKey() <= spell.cells().lastKey()))
                .flatMap(other -> other.areas().stream())
                .toList();
        Hindsight hindsight = Detect.lookBack(
                series,
                outline.settings(number),
                new Hindsight.View(areas, spell.within(), cells.firstKey(), last, elsewhere));
        // The nowcast is of all cases, and keeps no areas of an outbreak that has ended.
        Unfinished unfinished = goesOn && spell.within().isEmpty() ? nowcast : Unfinished.NONE;
        return Json.members(
                "areas", areas,
                "curve",
                        SignalFigures.curve(
                                hindsight.curve().stream(), outline::step, period -> unfinished.in(period, areas)),
                "steps", List.copyOf(cells.keySet()),
                "frames", new OutbreakFigure(outline, hindsight, cells).frames(goesOn));
    }

    private List<Object> frames(boolean goesOn) {
        int periods = hindsight.curve().size();
        int since = Math.min(periods - 1, before(cells.firstKey()));
        int until = goesOn ? periods - 1 : Math.max(since, before(cells.lastKey() + 1) - 1);
        List<Object> frames = new ArrayList<>();
        for (Frame frame : Frame.around(since, until, periods)) {
            Total first = hindsight.curve().get(frame.first());
            Total last = hindsight.curve().get(frame.end() - 1);
            frames.add(Json.members(
                    "first", first.period(),
                    "last", last.period(),
                    "phase", Text.label(frame.phase()),
                    "cases",
                            hindsight.curve().subList(frame.first(), frame.end()).stream()
                                    .mapToLong(total -> (long) total.observed())
                                    .sum(),
                    "complete", Digits.of(last.complete(), DRAWN_DIGITS),
                    "areas",
                            cells.subMap(step(first), true, step(last), true).values().stream()
                                    .flatMap(Set::stream)
                                    .distinct()
                                    .toList(),
                    "observed",
                            sums(hindsight.observed(), frame).stream()
                                    .map(sum -> Digits.given(Math.rint(sum)))
                                    .toList(),
                    "predicted",
                            sums(hindsight.predicted(), frame).stream()
                                    .map(sum -> Digits.of(sum, DRAWN_DIGITS))
                                    .toList()));
        }
        return frames;
    }

    /** How many periods come before a step. */
    private int before(long step) {
        return (int)
                hindsight.curve().stream().filter(total -> step(total) < step).count();
    }

    private long step(Total total) {
        return outline.step(total.period());
    }

    /** By area; NaN for one without any count. */
    private List<Double> sums(List<double[]> byPeriod, Frame frame) {
        return IntStream.range(0, outline.ids().size())
                .mapToObj(area -> byPeriod.subList(frame.first(), frame.end()).stream()
                        .mapToDouble(values -> values[area])
                        .filter(Double::isFinite)
                        .reduce(Double::sum)
                        .orElse(Double.NaN))
                .toList();
    }
}
