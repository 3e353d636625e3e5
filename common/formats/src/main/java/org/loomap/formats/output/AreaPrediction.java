package org.loomap.formats.output;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.Loo;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.result.AreaResult;
import org.loomap.engine.result.CountDistribution;
import org.loomap.engine.result.Predictive;
import org.loomap.formats.Surface;
import org.loomap.formats.study.AreaTable;

/** An area's 95% predictive intervals and mass functions, left out and with the full data. */
public record AreaPrediction(
        String id,
        @Nullable String name,
        Optional<String> period,
        @Nullable BigDecimal observed,
        long looLower,
        long looUpper,
        long fullLower,
        long fullUpper,
        List<Mass> masses) {
    /** The probabilities of the counts {@code from..to}. */
    public record Mass(
            long from,
            long to,
            @Nullable BigDecimal loo,
            @Nullable BigDecimal full) {}

    /** For the wanted rows of the table, except those without a risk. */
    public static List<AreaPrediction> of(
            Dataset data, AreaTable table, List<AreaResult> results, Predicate<AreaTable.Row> wanted) {
        List<AreaPrediction> predictions = new ArrayList<>();
        for (AreaTable.Row row : table.rows()) {
            Predictive effect = results.get(row.area()).predictive();
            if (wanted.test(row) && row.hasRisk() && effect != null) {
                CountDistribution counts = Loo.countDistribution(
                        data.family(), data.baselineRate(), data.exposure(row.area()), row.observed(), effect);
                predictions.add(of(table.period(), row, counts));
            }
        }
        return predictions;
    }

    public static List<Map<String, @Nullable Object>> json(List<AreaPrediction> areas) {
        return areas.stream().map(area -> JsonRecords.write(area, Surface.API)).toList();
    }

    /** A row for each area and count, or range of counts. */
    public static String csv(List<AreaPrediction> areas) {
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (AreaPrediction area : areas) {
            Map<String, @Nullable Object> common = JsonRecords.write(area, Surface.API);
            common.remove("masses");
            for (Mass mass : area.masses) {
                Map<String, @Nullable Object> row = new LinkedHashMap<>(common);
                row.putAll(JsonRecords.write(mass, Surface.API));
                rows.add(row);
            }
        }
        return ResultDocument.csv(rows);
    }

    private static AreaPrediction of(@Nullable String period, AreaTable.Row row, CountDistribution counts) {
        return new AreaPrediction(
                row.id(),
                row.name().isEmpty() ? null : row.name(),
                Optional.ofNullable(period),
                Digits.given(row.observed()),
                counts.leaveOneOut().lower(),
                counts.leaveOneOut().upper(),
                counts.fullData().lower(),
                counts.fullData().upper(),
                counts.masses().stream()
                        .map(mass -> new Mass(
                                mass.from(), mass.to(), Digits.of(mass.leaveOneOut()), Digits.of(mass.fullData())))
                        .toList());
    }
}
