package org.loomap.formats.output;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Model;
import org.loomap.engine.result.Comparison;
import org.loomap.engine.result.Flag;
import org.loomap.engine.result.Summary;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Text;
import org.loomap.formats.WarningValues;
import org.loomap.formats.study.AreaTable;

/** One period's {@link Comparison}, rounded as it is shown. */
record ModelComparison(
        Optional<String> period,
        String verdict,
        List<Entry> models,
        List<Difference> differences,
        List<Disputed> disputed,
        WarningValues warnings) {
    /** The difference is from the best model. */
    record Entry(
            Model model,
            @Nullable BigDecimal elpdLoo,
            @Nullable BigDecimal elpdLooSe,
            @Nullable BigDecimal elpdDiff,
            @Nullable BigDecimal elpdDiffSe,
            boolean converged,
            int refits,
            RoundedChecks checks,
            AnalysisOptions settings) {}

    record Difference(
            Model better,
            Model worse,
            @Nullable BigDecimal elpdDiff,
            @Nullable BigDecimal se) {}

    /** An area whose flag depends on the model. The maps are by the models' labels. */
    record Disputed(String id, @Nullable String name, Map<String, @Nullable BigDecimal> p, Map<String, Flag> flag) {}

    static ModelComparison of(AreaTable table, Comparison comparison) {
        WarningValues warnings = new WarningValues(List.of());
        for (Comparison.Entry entry : comparison.models()) {
            warnings = warnings.and(
                    new WarningValues(entry.summary().codedWarnings()).prefixed(Text.label(entry.model()) + ": "));
        }
        return new ModelComparison(
                Optional.ofNullable(table.period()),
                comparison.verdict(),
                comparison.models().stream()
                        .map(entry -> entry(table, comparison, entry))
                        .toList(),
                comparison.differences().stream()
                        .map(pair -> new Difference(
                                pair.better(), pair.worse(), Digits.of(pair.elpdDiff()), Digits.of(pair.se())))
                        .toList(),
                disputed(table, comparison),
                warnings.and(new WarningValues(table.codedWarnings())));
    }

    private static Entry entry(AreaTable table, Comparison comparison, Comparison.Entry entry) {
        Comparison.Difference behindBest = comparison.differences().stream()
                .filter(pair -> pair.better() == comparison.models().get(0).model() && pair.worse() == entry.model())
                .findAny()
                .orElseGet(() -> new Comparison.Difference(entry.model(), entry.model(), 0, 0));
        Summary summary = entry.summary();
        return new Entry(
                entry.model(),
                Digits.of(summary.elpdLoo()),
                Digits.of(summary.elpdLooSe()),
                Digits.of(-behindBest.elpdDiff()),
                Digits.of(behindBest.se()),
                summary.converged(),
                summary.refits(),
                RoundedChecks.of(summary.checks()),
                FitSummary.settings(table, summary));
    }

    private static List<Disputed> disputed(AreaTable table, Comparison comparison) {
        Map<Integer, Comparison.Disputed> byArea = new HashMap<>();
        comparison.disputed().forEach(dispute -> byArea.put(dispute.area(), dispute));
        List<Disputed> areas = new ArrayList<>();
        for (AreaTable.Row row : table.rows()) {
            Comparison.Disputed dispute = byArea.get(row.area());
            if (dispute != null) {
                Map<String, @Nullable BigDecimal> p = new LinkedHashMap<>();
                Map<String, Flag> flags = new LinkedHashMap<>();
                for (int k = 0; k < comparison.models().size(); k++) {
                    String model = Text.label(comparison.models().get(k).model());
                    p.put(model, Digits.probability(dispute.p().get(k)));
                    flags.put(model, dispute.flags().get(k));
                }
                areas.add(new Disputed(row.id(), row.name().isEmpty() ? null : row.name(), p, flags));
            }
        }
        return areas;
    }
}
