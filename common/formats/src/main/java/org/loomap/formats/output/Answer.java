package org.loomap.formats.output;

import static org.loomap.formats.output.Digits.fixed;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Flag;
import org.loomap.engine.result.LooTest;
import org.loomap.engine.result.Method;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Option;
import org.loomap.formats.Text;

/** The answer in words and small tables, the flagged areas first. */
final class Answer {
    private static final int MOST_OF_A_FLAG = 20;
    private static final int MOST_DRAWN = 10;

    private final List<TerminalPage.Block> blocks = new ArrayList<>();

    private Answer() {}

    static List<TerminalPage.Block> of(List<FitSummary> periods, List<AreaRow> areas, List<AreaPrediction> predictive) {
        Answer answer = new Answer();
        List<AreaRow> tested =
                areas.stream().filter(area -> area.has(AreaColumn.P)).toList();
        if (!periods.stream().allMatch(FitSummary::converged)) {
            answer.alarm("NOT CONVERGED: the chains disagree or are too short, so the numbers below may be wrong."
                    + " Do not act on them; run again with more --draws and --warmup.");
        }
        answer.flags(periods, tested);
        answer.blocks.addAll(GroupResult.described(
                periods.stream().flatMap(period -> period.groups().stream()).toList()));
        if (periods.size() > 1) {
            answer.periods(periods, tested);
        } else {
            answer.fit(periods.get(0));
        }
        for (AreaPrediction area : predictive) {
            answer.blocks.addAll(PredictiveChart.of(area, predictive.size() <= MOST_DRAWN));
        }
        answer.say(
                "p is the chance of more cases than observed (plus half that of as many) under the model fitted"
                        + " without the area: near 0 is high, near 1 is low. q allows for testing every area, and an area with a q under 0.1 stands out. It is disputed if a second model, which raises fewer false alarms, finds it ordinary. Risk is relative to the expected count.");
        return answer.blocks;
    }

    private void flags(List<FitSummary> periods, List<AreaRow> tested) {
        List<AreaRow> high = flagged(tested, Flag.HIGH, AreaColumn.P);
        List<AreaRow> low = flagged(tested, Flag.LOW, AreaColumn.P_LOWER);
        List<AreaRow> borderline = tested.stream()
                .filter(area -> area.is(Flag.NONE) && area.is(AreaColumn.BORDERLINE, true))
                .toList();
        AnalysisOptions settings = periods.get(0).settings();
        double byChance = periods.stream()
                .mapToDouble(period -> Digits.value(period.checks().flags().byChance()))
                .sum();
        long notable = notable(tested.stream());
        long disputed = tested.stream()
                .filter(area -> area.is(AreaColumn.DISPUTED, true))
                .count();
        say("Of "
                + (periods.size() > 1
                        ? tested.size() + " counts in " + periods.size() + " periods, "
                        : Text.count(tested.size(), "area") + " with a count, ")
                + high.size() + (high.size() == 1 ? " is" : " are") + " unusually high and " + low.size()
                + " unusually low under the " + settings.text(Option.MODEL) + " model (either tail below "
                + Text.number(Objects.requireNonNull(settings.number(Option.THRESHOLD)))
                + "). Chance alone would flag about " + fixed(byChance, 0)
                + ". Allowing for that, "
                + (notable == 0 ? "none stands" : notable + (notable == 1 ? " stands" : " stand"))
                + " out (q under 0.1)"
                + (disputed == 0
                        ? "."
                        : ", but a second model disputes "
                                + (disputed < notable ? disputed + " of them." : notable == 1 ? "it." : "them all.")));
        List<AreaRow> shown = Stream.of(high, low, borderline)
                .flatMap(group -> group.stream().limit(MOST_OF_A_FLAG))
                .toList();
        if (!shown.isEmpty()) {
            blocks.add(areaGrid(shown, periods.size() > 1));
        }
        int hidden = high.size() + low.size() + borderline.size() - shown.size();
        if (hidden > 0) {
            say("... and " + hidden + " more, less extreme. --format csv or --out gives every area.");
        }
        if (shown.stream().anyMatch(area -> area.is(AreaColumn.BORDERLINE, true))) {
            say("Borderline: the flag could flip within Monte Carlo error. More --draws would settle it.");
        }
        long unreliable = tested.stream()
                .filter(area -> area.is(AreaColumn.RELIABLE, false))
                .count();
        if (unreliable > 0) {
            alarm(
                    "The p-value is unreliable for " + Text.count(unreliable, "area")
                            + ": the shortcut failed its checks and no refit was made, or the refit failed its own. The warnings say which.");
        }
    }

    private void periods(List<FitSummary> periods, List<AreaRow> tested) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("period ", "flags", "by chance", "q<0.1", "PIT gap (limit)", "Moran z", "elpd_loo", " "));
        for (FitSummary period : periods) {
            RoundedChecks checks = period.checks();
            String label = period.period().orElse("");
            rows.add(List.of(
                    label,
                    Integer.toString(checks.flags().found()),
                    fixed(checks.flags().byChance(), 1),
                    Long.toString(notable(tested.stream()
                            .filter(area -> area.text(AreaColumn.PERIOD).equals(label)))),
                    Digits.pair(
                            checks.uniformity().distance(), checks.uniformity().limit(), 3),
                    fixed(checks.moranZ(), 1),
                    fixed(period.elpdLoo(), 1),
                    period.converged() ? "" : "NOT CONVERGED"));
        }
        blocks.add(new TerminalPage.Grid(rows));
        say("Each period is fitted on its own. A model that fits has a PIT gap below its limit and a Moran z near 0."
                + " --format json or --out gives each period's parameters.");
    }

    private void fit(FitSummary summary) {
        RoundedChecks checks = summary.checks();
        RoundedChecks.Moran moran = checks.moran();
        say(String.join(
                        " ",
                        "Model checks.",
                        checks.uniformity().sentence(),
                        checks.pit().sentence(),
                        moran == null ? "" : moran.sentence())
                .strip());
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("parameter ", "mean", "95% interval", "R-hat", "ESS"));
        for (FitSummary.Estimate parameter : summary.parameters()) {
            rows.add(List.of(
                    parameter.name(),
                    brief(parameter.mean()),
                    brief(parameter.lower()) + " to " + brief(parameter.upper()),
                    fixed(parameter.rhat(), 3),
                    fixed(parameter.essBulk(), 0)));
        }
        blocks.add(new TerminalPage.Grid(rows));
        long extensions = summary.extensions();
        say((summary.converged() ? "Converged" : "NOT CONVERGED")
                + (extensions > 0 ? " after " + Text.count(extensions, "extension") : "") + "; "
                + Text.count(summary.refits(), "area") + " refitted; elpd_loo "
                + fixed(summary.elpdLoo(), 1) + " (se " + fixed(summary.elpdLooSe(), 1) + "); seed "
                + summary.settings().text(Option.SEED) + ".");
        if (summary.relativeError().isPresent()) {
            FitSummary.RelativeError error = summary.relativeError().get();
            say("Relative error against actual LOOCV: iIS " + brief(error.iis()) + ", ghosting "
                    + brief(error.ghost()) + ", nIS " + brief(error.nis()) + ", PCH "
                    + brief(error.pch()) + ".");
        }
    }

    private static TerminalPage.Grid areaGrid(List<AreaRow> areas, boolean withPeriod) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(new ArrayList<>(List.of("flag ", "area ", "cases", "expected", "risk (95%)", "p", "q", " ")));
        for (AreaRow area : areas) {
            List<String> remarks = new ArrayList<>();
            if (area.is(Method.LOOCV)) {
                remarks.add("refit");
            }
            if (area.is(AreaColumn.DISPUTED, true)) {
                remarks.add("DISPUTED");
            }
            if (area.is(AreaColumn.RELIABLE, false)) {
                remarks.add("UNRELIABLE");
            }
            if (area.is(AreaColumn.BORDERLINE, true)) {
                remarks.add("borderline");
            }
            String risk = area.has(AreaColumn.RR_MEAN)
                    ? fixed(area.number(AreaColumn.RR_MEAN), 2) + " (" + fixed(area.number(AreaColumn.RR_LOWER), 2)
                            + "-" + fixed(area.number(AreaColumn.RR_UPPER), 2) + ")"
                    : "";
            String p = pValue(area.number(AreaColumn.P), area.number(AreaColumn.P_LOWER));
            rows.add(new ArrayList<>(List.of(
                    area.text(AreaColumn.FLAG),
                    label(area.text(AreaColumn.ID), area.text(AreaColumn.NAME)),
                    area.text(AreaColumn.OBSERVED),
                    fixed(area.number(AreaColumn.EXPECTED), 2),
                    risk,
                    p,
                    pValue(area.number(AreaColumn.Q)),
                    String.join(", ", remarks))));
        }
        for (int row = 0; withPeriod && row < rows.size(); row++) {
            rows.get(row).add(1, row == 0 ? "period " : areas.get(row - 1).text(AreaColumn.PERIOD));
        }
        return new TerminalPage.Grid(rows);
    }

    private void say(String text) {
        blocks.add(new TerminalPage.Paragraph(text, false));
    }

    private void alarm(String text) {
        blocks.add(new TerminalPage.Paragraph(text, true));
    }

    private static long notable(Stream<AreaRow> areas) {
        return areas.filter(area -> area.number(AreaColumn.Q) < LooTest.STANDS_OUT)
                .count();
    }

    private static List<AreaRow> flagged(List<AreaRow> areas, Flag flag, AreaColumn tail) {
        return areas.stream()
                .filter(area -> area.is(flag))
                .sorted(Comparator.comparingDouble(area -> area.number(tail)))
                .toList();
    }

    static String label(String id, @Nullable String name) {
        return name == null || name.isEmpty() || name.equals(id) ? id : id + " " + name;
    }

    static String pValue(double upper, double lower) {
        return lower < 1e-4 ? "1 - " + pValue(lower) : pValue(upper);
    }

    private static String pValue(double probability) {
        return probability < 1e-4 ? String.format(Locale.ROOT, "%.1e", probability) : fixed(probability, 4);
    }

    private static String brief(@Nullable BigDecimal rounded) {
        double value = Digits.value(rounded);
        return value != 0 && Math.abs(value) < 1e-4
                ? String.format(Locale.ROOT, "%.1e", value)
                : Objects.toString(Digits.of(value, 3), "");
    }
}
