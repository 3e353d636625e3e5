package org.loomap.engine.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.loomap.engine.counts.Measure;
import org.loomap.engine.detect.baseline.Baseline;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.baseline.Levels;
import org.loomap.engine.detect.baseline.Sums;
import org.loomap.engine.detect.count.Forecast;
import org.loomap.engine.detect.group.Cases;
import org.loomap.engine.detect.group.Group;
import org.loomap.engine.detect.total.LevelModel;
import org.loomap.engine.detect.total.TotalTest;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;
import org.loomap.engine.nowcast.Completeness;
import org.loomap.engine.result.Total;
import org.loomap.engine.step.Hindsight;

/** Draws given areas as a test draws those of its signal, also after the signal has gone. It searches nothing. */
public final class LookBack {
    private final Atlas atlas;
    private final Baseline baseline;
    private final History history;

    /** The places of the history's areas in the series' own atlas, which has {@link #size}. */
    private final int[] kept;

    private final int size;

    private LookBack(Series series, DetectSettings settings, Hindsight.View view) {
        Atlas placed = series.atlas().placed();
        BitSet struck = places(placed, view.areas());
        struck.or(places(placed, view.elsewhere()));
        List<Period> visible = History.visible(series, view.last(), settings.history()).stream()
                .map(period -> period.step() < view.since() ? period : unlearnt(period, struck))
                .toList();
        size = placed.size();
        kept = Geography.areasThatMatter(placed, visible).stream().toArray();
        atlas = kept.length == size ? placed : placed.only(kept);
        Baseline all = Baseline.of(
                new History(series, visible, kept, settings.longest(), Completeness.of(series)), atlas.graph());
        Cases cases = new Cases(all.history);
        Group group = cases.of(view.within());
        baseline = group.isAll() ? all : all.within(cases.counts(group), cases.sharesTold(group), atlas.graph());
        history = baseline.history;
    }

    public static Hindsight at(Series series, DetectSettings settings, Hindsight.View view) {
        return new LookBack(series.knownAt(series.periods().size() - 1), settings, view).at(view);
    }

    private Hindsight at(Hindsight.View view) {
        int since = Math.min(history.from(view.since()), history.tested());
        boolean everywhere = view.areas().isEmpty();
        BitSet own = places(atlas, view.areas());
        BitSet leftOut = places(atlas, view.elsewhere());
        leftOut.or(own);
        LevelModel model = new LevelModel(
                history,
                period -> everywhere
                        ? baseline.withUnplaced(period, baseline.ordinaryTally(period))
                        : baseline.ordinaryTally(period));
        Levels levels = new Levels(baseline, model.forecasts());
        Forecast[] forecasts =
                everywhere && since > 0 ? new TotalTest(baseline, model, leftOut).forecasts(since) : model.forecasts();
        Levels usual = everywhere ? levels.with(forecasts, 0) : levels.without(leftOut, since);
        Curves curves = new Curves(history, baseline.variation(1, levels, atlas.graph()));
        int[] areas = (everywhere ? IntStream.range(0, kept.length) : own.stream()).toArray();
        List<Total> curve = new ArrayList<>();
        List<double[]> observed = new ArrayList<>();
        List<double[]> predicted = new ArrayList<>();
        for (int period = 0; period < history.periods(); period++) {
            int learntBefore = everywhere ? period : Math.min(since, Math.max(period, history.patience()));
            Sums sums = baseline.sums(period, period, learntBefore, usual);
            curve.add(
                    everywhere
                            ? curves.total(
                                    period, sums, areas, history.unplaced(period), forecasts[period].logVariance())
                            : curves.total(period, sums, areas));
            observed.add(onTheAtlas(period, sums.cases()));
            predicted.add(onTheAtlas(period, sums.mean()));
        }
        return new Hindsight(curve, observed, predicted);
    }

    /** As if they were confirmed: a long outbreak would else become its areas' usual risk. */
    private static Period unlearnt(Period period, BitSet areas) {
        BitSet known = period.counts().where(Measure.KNOWN_OUTBREAK);
        known.or(areas);
        return period.withKnownOutbreak(known);
    }

    private static BitSet places(Atlas atlas, List<String> ids) {
        Set<String> wanted = new HashSet<>(ids);
        BitSet places = new BitSet();
        for (int area = 0; area < atlas.size(); area++) {
            places.set(area, wanted.contains(atlas.ids().get(area)));
        }
        return places;
    }

    private double[] onTheAtlas(int period, double[] values) {
        double[] all = new double[size];
        Arrays.fill(all, Double.NaN);
        for (int area = 0; area < kept.length; area++) {
            all[kept[area]] = history.has(period, area) ? values[area] : Double.NaN;
        }
        return all;
    }
}
