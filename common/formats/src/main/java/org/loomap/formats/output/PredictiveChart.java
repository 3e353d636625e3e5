package org.loomap.formats.output;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.output.AreaPrediction.Mass;

/** An area's predictive intervals in words, and its mass functions as bars: the paper's Figure 1 for a terminal. */
final class PredictiveChart {
    private static final int MOST_BARS = 24;
    private static final int BAR_WIDTH = 18;

    private PredictiveChart() {}

    static List<TerminalPage.Block> of(AreaPrediction area, boolean withBars) {
        TerminalPage.Block intervals = new TerminalPage.Paragraph(
                "Area " + Answer.label(area.id(), area.name())
                        + area.period().map(period -> " in " + period).orElse("") + ": "
                        + Objects.toString(area.observed(), "no count")
                        + " observed. 95% predictive interval " + area.looLower() + " to " + area.looUpper()
                        + " left out, " + area.fullLower() + " to " + area.fullUpper() + " with the full data.",
                false);
        return withBars ? List.of(intervals, bars(area)) : List.of(intervals);
    }

    private static TerminalPage.Grid bars(AreaPrediction area) {
        List<Mass> masses = area.masses();
        double observed = Digits.value(area.observed());
        int step = Math.max(1, (masses.size() + MOST_BARS - 1) / MOST_BARS);
        List<List<Mass>> bins = new ArrayList<>();
        for (int k = 0; k < masses.size(); k += step) {
            bins.add(masses.subList(k, Math.min(masses.size(), k + step)));
        }
        double peak = bins.stream()
                .mapToDouble(bin -> Math.max(sum(bin, Mass::loo), sum(bin, Mass::full)))
                .max()
                .orElse(1);
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("count", "left out ", "full data ", " "));
        for (List<Mass> bin : bins) {
            long from = bin.get(0).from();
            long to = bin.get(bin.size() - 1).to();
            rows.add(List.of(
                    from == to ? Long.toString(from) : from + "-" + to,
                    bar(sum(bin, Mass::loo), peak),
                    bar(sum(bin, Mass::full), peak),
                    observed >= from && observed <= to ? "<- observed" : ""));
        }
        return new TerminalPage.Grid(rows);
    }

    private static String bar(double mass, double peak) {
        return Digits.fixed(mass, 4) + " " + "#".repeat((int) Math.round(BAR_WIDTH * mass / peak));
    }

    private static double sum(List<Mass> masses, Function<Mass, @Nullable BigDecimal> part) {
        return masses.stream()
                .mapToDouble(mass -> Digits.value(part.apply(mass)))
                .sum();
    }
}
