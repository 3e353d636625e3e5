package org.loomap.formats.output;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Covariate;
import org.loomap.formats.Csv;
import org.loomap.formats.InputException;
import org.loomap.formats.Json;
import org.loomap.formats.Surface;
import org.loomap.formats.Text;
import org.loomap.formats.WarningValues;
import org.loomap.formats.column.Suppression;
import org.loomap.formats.study.AreaTable;
import org.loomap.formats.study.StudyInput;

/** What was read, before anything is fitted: the output of {@code check}. */
public record InputDocument(List<StudyInput> periods) {
    /** The counterpart of {@link #fields} for input that was refused. */
    public static Map<String, @Nullable Object> refusal(InputException refusal) {
        Map<String, @Nullable Object> fields = Json.members(
                "ok",
                false,
                "problems",
                refusal.problems().stream()
                        .map(problem -> Json.members(
                                "file",
                                problem.file(),
                                "row",
                                problem.row(),
                                "column",
                                problem.column(),
                                "cause",
                                problem.cause(),
                                "remedy",
                                problem.remedy()))
                        .toList());
        fields.putAll(refusal.understood());
        return fields;
    }

    public List<String> notes() {
        return ByPeriod.sentences(periods, StudyInput::period, StudyInput::notes);
    }

    public WarningValues warnings() {
        return ByPeriod.warnings(periods, StudyInput::period, period -> new WarningValues(period.codedWarnings()));
    }

    /** As {@link Json} values. The totals are over the areas that have a count. */
    public Map<String, @Nullable Object> fields(Surface surface) {
        Graph graph = periods.get(0).dataset().graph();
        Map<String, @Nullable Object> fields = Json.members(
                "ok",
                true,
                "areas",
                graph.size(),
                "edges",
                graph.edges(),
                "islands",
                graph.islands(),
                "components",
                graph.components(),
                "periods",
                labels(),
                "missing",
                missing(),
                "observed",
                observed(),
                "expected",
                expected(),
                "covariates",
                covariates(),
                "notes",
                notes());
        fields.putAll(warnings().members(surface));
        fields.put("problems", List.of());
        fields.putAll(periods.get(0).understood());
        return fields;
    }

    /** The notes and the totals, in sentences. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>(notes());
        if (!labels().isEmpty()) {
            lines.add("Periods: " + Text.some(labels()) + ".");
        }
        if (!covariates().isEmpty()) {
            lines.add("Covariates: " + Text.some(covariates()) + ".");
        }
        lines.add(periods.get(0).dataset().size() + " areas; " + observed() + " cases observed and " + expected()
                + " expected; " + Text.count(missing(), "count") + " missing.");
        return lines;
    }

    /** The data as the model gets them, with the neighbours. */
    public String csv() {
        Csv csv = new Csv();
        List<String> covariates = covariates();
        boolean first = true;
        for (StudyInput period : periods) {
            Map<String, double[]> values = new HashMap<>();
            period.dataset().covariates().forEach(covariate -> values.put(covariate.name(), covariate.values()));
            double[] exposure = period.exposure();
            for (AreaTable.Row row : period.areas().rows()) {
                Map<String, @Nullable Object> cells = Json.members("id", row.id(), "name", row.name());
                if (period.period() != null) {
                    cells.put("period", period.period());
                }
                cells.put(
                        "observed",
                        row.isSuppressed()
                                ? new Suppression.Range((long) row.least(), (long) row.most()).toString()
                                : Digits.given(row.observed()));
                cells.put(period.dataset().family().exposureName(), Digits.given(exposure[row.area()]));
                for (String name : covariates) {
                    double[] column = values.get(name);
                    cells.putIfAbsent(name, column == null || !row.hasRisk() ? null : Digits.given(column[row.area()]));
                }
                List<String> neighbours = Arrays.stream(period.dataset().graph().neighbours(row.area()))
                        .mapToObj(period.dataset().ids()::get)
                        .toList();
                cells.put(
                        "neighbours",
                        String.join(neighbours.stream().anyMatch(id -> id.contains(" ")) ? "|" : " ", neighbours));
                if (first) {
                    csv.row(new ArrayList<>(cells.keySet()));
                    first = false;
                }
                csv.row(new ArrayList<>(cells.values()));
            }
        }
        return csv.toString();
    }

    private List<String> labels() {
        return periods.stream().map(StudyInput::period).filter(Objects::nonNull).toList();
    }

    private long missing() {
        return rows().count() - counted().count();
    }

    private @Nullable BigDecimal observed() {
        return Digits.given(counted().mapToDouble(AreaTable.Row::observed).sum());
    }

    private @Nullable BigDecimal expected() {
        return Digits.of(counted().mapToDouble(AreaTable.Row::expected).sum());
    }

    private Stream<AreaTable.Row> counted() {
        return rows().filter(row -> !Double.isNaN(row.observed()));
    }

    private List<String> covariates() {
        return periods.stream()
                .flatMap(period -> period.dataset().covariates().stream())
                .map(Covariate::name)
                .distinct()
                .toList();
    }

    private Stream<AreaTable.Row> rows() {
        return periods.stream().flatMap(period -> period.areas().rows().stream());
    }
}
