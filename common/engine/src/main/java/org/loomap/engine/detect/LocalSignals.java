package org.loomap.engine.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.detect.baseline.Baseline;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.fit.Cells;
import org.loomap.engine.detect.fit.Fit;
import org.loomap.engine.detect.fit.Posterior;
import org.loomap.engine.detect.level.Levels;
import org.loomap.engine.detect.scan.Outbreak;
import org.loomap.engine.detect.scan.RecentMaps;
import org.loomap.engine.result.Signal;
import org.loomap.engine.result.Total;

/** Describes a period's local outbreaks: since when, and how many cases the model predicts without any of them. */
final class LocalSignals {
    private final Geography geography;
    private final History history;
    private final List<Outbreak> outbreaks;
    private final int[] since;
    private final BitSet suspect = new BitSet();
    private final @Nullable Usual usual;

    /** By recent period. */
    private final @Nullable LeftOutMap[] maps;

    private final LeftOutMap tested;

    /** @param levels null without a past */
    LocalSignals(Geography geography, Baseline first, @Nullable Levels levels, List<Outbreak> outbreaks) {
        this.geography = geography;
        this.outbreaks = outbreaks;
        history = first.history;
        outbreaks.forEach(outbreak -> suspect.or(outbreak.areas()));
        since = new int[outbreaks.size()];
        maps = new LeftOutMap[history.periods() - history.past];
        if (levels == null) {
            usual = null;
            Cells cells = new RecentMaps(first, null).tested();
            tested = new LeftOutMap(
                    history, 0, cells, withoutSuspects(first, cells).typicalOfEachField());
            maps[0] = tested;
            return;
        }
        Usual before = new Usual(first, levels, suspect);
        Arrays.setAll(since, index -> Onset.of(outbreaks.get(index), history, before));
        Baseline baseline = outbreaks.isEmpty() ? first : withoutSignals();
        Levels refitted = outbreaks.isEmpty() ? levels : new Levels(baseline);
        usual = new Usual(baseline, refitted, suspect);
        int last = history.tested();
        Cells cells = usual.cells(last);
        Posterior posterior = withoutSuspects(baseline, cells);
        Fit typical = posterior.mode();
        tested = new LeftOutMap(history, last, cells, posterior.typicalOfEachField());
        maps[last - history.past] = tested;
        int earliest = Math.max(history.past, Arrays.stream(since).min().orElse(last));
        for (int period = earliest; period < last; period++) {
            Cells earlier = usual.cells(period);
            Fit fit = new Fit(earlier.without(suspect.stream().toArray()), typical.field(), typical.sd(), null);
            maps[period - history.past] = new LeftOutMap(history, period, earlier, List.of(new Posterior.Part(fit, 1)));
        }
    }

    /** @param p allowing for the whole search */
    Signal signal(int index, double p) {
        BitSet areas = outbreaks.get(index).areas();
        List<Total> curve = new ArrayList<>();
        for (int period = 0; period < history.periods(); period++) {
            LeftOutMap map = period >= Math.max(since[index], history.past) ? maps[period - history.past] : null;
            if (map != null) {
                curve.add(map.total(areas));
            } else if (usual != null) {
                curve.add(Band.round(
                        history.label(period),
                        history.model,
                        usual.tally(period, areas),
                        usual.variance(period, areas)));
            }
        }
        Signal.Kind kind = areas.cardinality() == 1 ? Signal.Kind.AREA : Signal.Kind.CLUSTER;
        return PeriodTest.signal(kind, geography.ids(areas), curve, since[index], p);
    }

    Total ofArea(int area) {
        return tested.ofArea(area);
    }

    private Posterior withoutSuspects(Baseline baseline, Cells cells) {
        return new Posterior(cells.without(suspect.stream().toArray()), geography.fields, baseline.spread(), null);
    }

    /** Learnt from all earlier periods, the recent ones too, but not from the signals' cells. */
    private Baseline withoutSignals() {
        boolean[][] leftOut = new boolean[history.tested()][history.areas()];
        for (int index = 0; index < since.length; index++) {
            for (int area : outbreaks.get(index).areas().stream().toArray()) {
                for (int period = since[index]; period < leftOut.length; period++) {
                    leftOut[period][area] = true;
                }
            }
        }
        return new Baseline(history.allPast(), geography.atlas.graph(), geography.fields, leftOut);
    }
}
