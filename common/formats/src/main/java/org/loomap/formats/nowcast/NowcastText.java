package org.loomap.formats.nowcast;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.loomap.engine.result.FinalCount;
import org.loomap.formats.Text;
import org.loomap.formats.output.TerminalPage;
import org.loomap.formats.output.TerminalPage.Block;
import org.loomap.formats.output.TerminalPage.Grid;
import org.loomap.formats.output.TerminalPage.Heading;
import org.loomap.formats.output.TerminalPage.Paragraph;
import org.loomap.formats.series.SeriesOutline;
import org.loomap.formats.signal.SignalWords;

/** The answer for a terminal: the total in each period, and the areas in the last. */
public final class NowcastText {
    private static final int MOST_AREAS = 20;

    private NowcastText() {}

    static String of(NowcastDocument document) {
        SeriesOutline outline = document.outline();
        List<Block> blocks = new ArrayList<>(List.of(new Paragraph(meaning(document), false)));
        for (int series = 0; series < outline.series().size(); series++) {
            String name = outline.seriesName(series) == null ? "" : outline.seriesName(series) + ": ";
            List<FinalCount> counts = document.result(series).counts();
            String last = counts.get(counts.size() - 1).period();
            int all = outline.ids().size();
            blocks.add(new Heading(name + (all == 1 ? "Cases" : "All " + all + " areas")));
            blocks.add(grid(
                    SignalWords.unit(outline.interval()),
                    counts.stream().filter(count -> count.area() == null).toList(),
                    FinalCount::period));
            if (all > 1) {
                blocks.add(new Heading(name + "By area, " + last));
                blocks.add(grid(
                        "area",
                        counts.stream()
                                .filter(count ->
                                        count.area() != null && count.period().equals(last))
                                .sorted(Comparator.comparingDouble(count -> -count.predicted()))
                                .limit(MOST_AREAS)
                                .toList(),
                        count -> named(Objects.requireNonNull(count.area()), outline)));
            }
        }
        if (outline.ids().size() > 1) {
            blocks.add(new Paragraph(
                    (outline.ids().size() > MOST_AREAS ? "Those are the " + MOST_AREAS + " with most cases. " : "")
                            + "--format csv has every area in every period.",
                    false));
        }
        return TerminalPage.text(blocks);
    }

    /** What the numbers are, in a sentence or two. */
    public static String meaning(NowcastDocument document) {
        String unit = SignalWords.unit(document.outline().interval());
        int sum = document.settings().sum();
        return "Cases known as of " + document.asOf() + ", and how many are predicted to be known "
                + (document.maxDelay() < 0
                        ? "in the end."
                        : Text.count(document.maxDelay(), unit) + " after their own.")
                + (sum == 1 ? "" : " Each count is the sum of " + sum + " " + unit + "s, ending in the one named.");
    }

    private static Grid grid(String title, List<FinalCount> counts, Function<FinalCount, String> label) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(title + " ", "known", "complete", "predicted", "50% interval", "95% interval"));
        for (FinalCount count : counts) {
            rows.add(
                    Double.isNaN(count.observed())
                            ? List.of(label.apply(count), "missing", "", "", "", "")
                            : List.of(
                                    label.apply(count),
                                    SignalWords.whole(count.observed()),
                                    String.format(Locale.ROOT, "%.0f%%", 100 * count.complete()),
                                    SignalWords.whole(count.predicted()),
                                    between(count, 0.25, 0.75),
                                    between(count, 0.025, 0.975)));
        }
        return new Grid(rows);
    }

    private static String between(FinalCount count, double lower, double upper) {
        return SignalWords.whole(count.quantiles().get(FinalCount.LEVELS.indexOf(lower))) + " to "
                + SignalWords.whole(count.quantiles().get(FinalCount.LEVELS.indexOf(upper)));
    }

    private static String named(String id, SeriesOutline outline) {
        String name = outline.names().get(outline.ids().indexOf(id));
        return name.isEmpty() || name.equals(id) ? id : name + " (" + id + ")";
    }
}
