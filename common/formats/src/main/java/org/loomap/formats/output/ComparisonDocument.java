package org.loomap.formats.output;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Model;
import org.loomap.engine.result.Comparison;
import org.loomap.engine.result.Flag;
import org.loomap.formats.Json;
import org.loomap.formats.Surface;
import org.loomap.formats.Text;
import org.loomap.formats.WarningValues;
import org.loomap.formats.study.AreaTable;

/** Models side by side, as the document that {@code compare --format json} prints, and the other views of it. */
public final class ComparisonDocument {
    private static final int MOST_DISPUTED = 25;

    private final List<ModelComparison> periods;

    private record AllPeriods(List<ModelComparison> periods) {}

    private record CsvRow(
            Optional<String> period,
            Model model,
            @Nullable BigDecimal elpdLoo,
            @Nullable BigDecimal elpdLooSe,
            @Nullable BigDecimal elpdDiff,
            @Nullable BigDecimal elpdDiffSe,
            boolean converged,
            int refits,
            int flags,
            @Nullable BigDecimal flagsByChance,
            @Nullable BigDecimal uniformityDistance,
            @Nullable BigDecimal uniformityLimit,
            @Nullable BigDecimal moranI,
            @Nullable BigDecimal moranZ) {}

    private ComparisonDocument(List<ModelComparison> periods) {
        this.periods = periods;
    }

    public static ComparisonDocument of(AreaTable table, Comparison comparison) {
        return new ComparisonDocument(List.of(ModelComparison.of(table, comparison)));
    }

    /** The periods of a long table as one document. */
    public static ComparisonDocument ofPeriods(List<ComparisonDocument> periods) {
        return new ComparisonDocument(
                periods.stream().flatMap(one -> one.periods.stream()).toList());
    }

    /** Reads what {@link #members} gave. */
    public static ComparisonDocument read(Map<String, @Nullable Object> members) {
        return new ComparisonDocument(List.of(JsonRecords.read(ModelComparison.class, members)));
    }

    /** One period's comparison as the API gives it, in {@link Json} values. */
    public Map<String, @Nullable Object> members() {
        return JsonRecords.write(periods.get(0), Surface.API);
    }

    public WarningValues warnings() {
        return ByPeriod.warnings(periods, period -> period.period().orElse(null), ModelComparison::warnings);
    }

    /** For the command line. A long table's comparisons are under {@code periods}. */
    public String json() {
        ModelComparison first = periods.get(0);
        return Json.pretty(
                JsonRecords.write(first.period().isEmpty() ? first : new AllPeriods(periods), Surface.COMMAND_LINE));
    }

    /** A row for each model, the best first. */
    public String csv() {
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (ModelComparison period : periods) {
            for (ModelComparison.Entry entry : period.models()) {
                RoundedChecks checks = entry.checks();
                CsvRow row = new CsvRow(
                        period.period(),
                        entry.model(),
                        entry.elpdLoo(),
                        entry.elpdLooSe(),
                        entry.elpdDiff(),
                        entry.elpdDiffSe(),
                        entry.converged(),
                        entry.refits(),
                        checks.flags().found(),
                        checks.flags().byChance(),
                        checks.uniformity().distance(),
                        checks.uniformity().limit(),
                        checks.moranI(),
                        checks.moranZ());
                rows.add(JsonRecords.write(row, Surface.COMMAND_LINE));
            }
        }
        return ResultDocument.csv(rows);
    }

    public String text() {
        List<TerminalPage.Block> blocks = new ArrayList<>();
        for (ModelComparison period : periods) {
            period.period().ifPresent(label -> blocks.add(new TerminalPage.Heading("Period " + label)));
            blocks.add(new TerminalPage.Paragraph(period.verdict(), false));
            blocks.add(models(period));
            blocks.add(differences(period));
            int disputed = period.disputed().size();
            blocks.add(new TerminalPage.Paragraph(
                    "The flag depends on the model for " + Text.count(disputed, "area")
                            + (disputed > MOST_DISPUTED ? "; --format json has them all." : "."),
                    false));
            if (disputed > 0) {
                blocks.add(disputed(period));
            }
        }
        blocks.add(new TerminalPage.Paragraph(
                "A higher elpd_loo predicts left-out counts better; a difference under about two standard"
                        + " errors may be chance. A calibrated model has a PIT gap below its limit and a Moran z near 0.",
                false));
        return TerminalPage.text(blocks);
    }

    private static TerminalPage.Grid models(ModelComparison period) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("model ", "elpd_loo (se)", "flags (by chance)", "PIT gap (limit)", "Moran z", " "));
        for (ModelComparison.Entry entry : period.models()) {
            RoundedChecks checks = entry.checks();
            rows.add(List.of(
                    Text.label(entry.model()),
                    Digits.pair(entry.elpdLoo(), entry.elpdLooSe(), 1),
                    checks.flags().found() + " (" + Digits.fixed(checks.flags().byChance(), 1) + ")",
                    Digits.pair(
                            checks.uniformity().distance(), checks.uniformity().limit(), 3),
                    Digits.fixed(checks.moranZ(), 1),
                    entry.converged() ? "" : "NOT CONVERGED"));
        }
        return new TerminalPage.Grid(rows);
    }

    private static TerminalPage.Grid differences(ModelComparison period) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("better ", "worse ", "difference (se)"));
        for (ModelComparison.Difference pair : period.differences()) {
            rows.add(List.of(
                    Text.label(pair.better()), Text.label(pair.worse()), Digits.pair(pair.elpdDiff(), pair.se(), 1)));
        }
        return new TerminalPage.Grid(rows);
    }

    private static TerminalPage.Grid disputed(ModelComparison period) {
        List<String> models =
                period.models().stream().map(entry -> Text.label(entry.model())).toList();
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(Stream.of("area "), models.stream().map(model -> "p, " + model + " "))
                .toList());
        for (ModelComparison.Disputed area :
                period.disputed().stream().limit(MOST_DISPUTED).toList()) {
            List<String> row = new ArrayList<>(List.of(Answer.label(area.id(), area.name())));
            for (String model : models) {
                Flag flag = area.flag().getOrDefault(model, Flag.NONE);
                row.add(Digits.fixed(area.p().get(model), 4) + (flag == Flag.NONE ? "" : " " + Text.label(flag)));
            }
            rows.add(row);
        }
        return new TerminalPage.Grid(rows);
    }
}
