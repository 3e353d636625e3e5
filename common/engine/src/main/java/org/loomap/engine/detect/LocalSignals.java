package org.loomap.engine.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.loomap.engine.detect.baseline.Baseline;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.baseline.Levels;
import org.loomap.engine.detect.baseline.Sums;
import org.loomap.engine.detect.count.Onset;
import org.loomap.engine.detect.count.Tally;
import org.loomap.engine.detect.count.Variation;
import org.loomap.engine.detect.field.Leroux;
import org.loomap.engine.detect.field.Prediction;
import org.loomap.engine.detect.field.Surroundings;
import org.loomap.engine.detect.scan.Outbreak;
import org.loomap.engine.result.Total;

/** Describes a period's local outbreaks: since when, and how many cases are predicted without them. */
final class LocalSignals {
    private final Baseline baseline;
    private final History history;
    private final Variation variation;
    private final Levels levels;
    private final List<Leroux> fields;
    private final BitSet clear;
    private final Curves curves;

    /** @param clear the areas that are left out of every prediction */
    LocalSignals(Baseline baseline, Levels levels, Variation variation, List<Leroux> fields, BitSet clear) {
        this.fields = fields;
        this.baseline = baseline;
        this.levels = levels;
        this.variation = variation;
        this.clear = clear;
        history = baseline.history;
        curves = new Curves(history, variation);
    }

    /** Early enough to hold the fewest cases of a signal, if the window in which it was found does. */
    int since(Outbreak outbreak, int fewestCases) {
        int[] areas = outbreak.areas().stream().toArray();
        Levels rest = levels.without(leftOut(outbreak), outbreak.first());
        int since = Onset.of(
                history.tested(),
                outbreak.first(),
                period -> {
                    Sums sums = baseline.sums(
                            period, period, Math.min(outbreak.first(), history.learntBefore(period, 1)), rest);
                    Tally tally = Tally.NONE;
                    for (int area : areas) {
                        double information = sums.information()[area];
                        double weight = variation.weight(information, sums.uncertainty()[area]);
                        tally = tally.plus(weight * (information + sums.surplus(area)), weight * information);
                    }
                    return tally;
                },
                outbreak.risk());
        while (since > outbreak.first() && cases(areas, since) < fewestCases) {
            since--;
        }
        return since;
    }

    /** For each part of an outbreak, its cases in every period. */
    List<List<Total>> curves(Outbreak outbreak, int since) {
        Levels rest = levels.without(leftOut(outbreak), since);
        int[] areas = outbreak.areas().stream().toArray();
        List<List<Total>> all = new ArrayList<>();
        List<int[]> parts =
                outbreak.parts().stream().map(part -> part.stream().toArray()).toList();
        parts.forEach(part -> all.add(new ArrayList<>()));
        for (int period = 0; period < history.periods(); period++) {
            // The first periods are drawn with hindsight, as nothing comes before them.
            Sums sums = baseline.sums(period, period, Math.min(since, Math.max(period, history.patience())), rest);
            if (period >= since) {
                sums = refitted(sums, areas, leftOut(outbreak));
            }
            for (int part = 0; part < parts.size(); part++) {
                all.get(part).add(curves.total(period, sums, parts.get(part)));
            }
        }
        return all;
    }

    /** The cases of some areas from a period on. */
    List<Total> curveFrom(int first, BitSet areas) {
        Levels rest = levels.without(areas, first);
        int[] places = areas.stream().toArray();
        return IntStream.range(first, history.periods())
                .mapToObj(period -> curves.total(period, baseline.sums(period, period, first, rest), places))
                .toList();
    }

    /** Each area in the tested period. */
    List<Total> areas() {
        int tested = history.tested();
        Sums sums = baseline.sums(tested, 1, levels.without(clear, tested));
        List<Total> totals = new ArrayList<>();
        for (int area = 0; area < history.areas(); area++) {
            totals.add(curves.total(tested, sums, new int[] {area}));
        }
        return totals;
    }

    private double cases(int[] areas, int since) {
        double[] cases = baseline.sums(since, history.tested(), since, levels).cases();
        return Arrays.stream(areas).mapToDouble(area -> cases[area]).sum();
    }

    /** These areas follow their surroundings, as far as neighbours vary together. */
    private Sums refitted(Sums sums, int[] areas, BitSet leftOut) {
        Prediction prediction = history.isShort()
                ? Surroundings.averaged(variation, sums, leftOut, areas, fields).uneven()
                : Surroundings.given(variation, sums, leftOut, areas, fields);
        return sums.times(areas, prediction.risks());
    }

    private BitSet leftOut(Outbreak outbreak) {
        BitSet leftOut = outbreak.areas();
        leftOut.or(clear);
        return leftOut;
    }
}
