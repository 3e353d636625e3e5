package org.loomap.formats.output;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.result.AreaResult;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Csv;
import org.loomap.formats.Json;
import org.loomap.formats.Surface;
import org.loomap.formats.WarningValues;
import org.loomap.formats.boundary.Shape;
import org.loomap.formats.crs.GeoJsonShapes;
import org.loomap.formats.study.AreaTable;

/**
 * An analysis as the document that {@code --format json} prints, and every other view of it. A document that is written
 * and read back gives the same views, byte for byte.
 */
public final class ResultDocument {
    /** One for each period; none while an analysis runs. */
    private final List<FitSummary> summaries;

    private final List<AreaRow> rows;
    private final List<AreaPrediction> predictive;
    private final Supplier<Map<String, @Nullable Object>> figures;

    /** The summary of a long table. */
    private record AllPeriods(
            boolean converged,
            @Nullable BigDecimal elpdLoo,
            long refits,
            List<GroupResult> groups,
            AnalysisOptions settings,
            WarningValues warnings,
            Map<String, BigDecimal> seconds,
            List<FitSummary> periods) {}

    private ResultDocument(
            List<FitSummary> summaries,
            List<AreaRow> rows,
            List<AreaPrediction> predictive,
            Supplier<Map<String, @Nullable Object>> figures) {
        this.summaries = summaries;
        this.rows = rows;
        this.predictive = predictive;
        this.figures = figures;
    }

    /** A finished analysis. The seconds are by stage, named in lower case. */
    public static ResultDocument of(AreaTable table, AnalysisResult result, Map<String, Double> seconds) {
        return of(FitSummary.of(table, result.summary(), seconds), AreaRow.of(table, result.areas()));
    }

    public static ResultDocument of(FitSummary summary, List<AreaRow> rows) {
        return new ResultDocument(List.of(summary), rows, List.of(), Map::of);
    }

    /** Areas without a summary, as while an analysis runs. The results are in the data set's order. */
    public static ResultDocument ofAreas(AreaTable table, List<AreaResult> results) {
        return new ResultDocument(List.of(), AreaRow.of(table, results), List.of(), Map::of);
    }

    /** Joins one period's {@link #summary}, as JSON, and {@link #areasJson}. */
    public static ResultDocument fromJson(String summaryJson, String areasJson) {
        return of(
                JsonRecords.read(FitSummary.class, Json.parseObject("summary", summaryJson)),
                rowsIn(Json.parseObject("areas", "{\"areas\":" + areasJson + "}")));
    }

    /** The rows of a document that has the member {@code areas}. */
    public static List<AreaRow> rowsIn(Map<String, @Nullable Object> document) {
        return Json.array(document.get("areas")).stream()
                .map(Json::object)
                .map(AreaRow::read)
                .toList();
    }

    /** The periods of a long table as one document. */
    public static ResultDocument ofPeriods(List<ResultDocument> periods) {
        return new ResultDocument(
                periods.stream().flatMap(period -> period.summaries.stream()).toList(),
                periods.stream().flatMap(period -> period.rows.stream()).toList(),
                periods.stream().flatMap(period -> period.predictive.stream()).toList(),
                Map::of);
    }

    public ResultDocument withPredictive(List<AreaPrediction> areas) {
        return new ResultDocument(summaries, rows, areas, figures);
    }

    /** With what only the report draws, which is made or fetched when a report asks for it. */
    public ResultDocument withFigures(Supplier<Map<String, @Nullable Object>> source) {
        return new ResultDocument(summaries, rows, predictive, source);
    }

    /** Empty without {@link #withFigures}. */
    public Map<String, @Nullable Object> figures() {
        return figures.get();
    }

    /** One period's summary as the API gives it, in {@link Json} values. */
    public Map<String, @Nullable Object> summary() {
        return JsonRecords.write(summaries.get(0), Surface.API);
    }

    /** In the table's order. */
    public List<AreaRow> rows() {
        return rows;
    }

    /** The rows as {@link Json} values. */
    public List<Map<String, @Nullable Object>> areas() {
        return rows.stream().map(AreaRow::members).toList();
    }

    public List<AreaPrediction> predictive() {
        return predictive;
    }

    public WarningValues warnings() {
        return ByPeriod.warnings(summaries, summary -> summary.period().orElse(null), FitSummary::warnings);
    }

    public boolean converged() {
        return summaries.stream().allMatch(FitSummary::converged);
    }

    /** For the command line. */
    public String json() {
        Map<String, @Nullable Object> members = printedSummary();
        members.put("areas", areas());
        if (!predictive.isEmpty()) {
            members.put("predictive", AreaPrediction.json(predictive));
        }
        return Json.pretty(members);
    }

    /** For the command line. */
    public String summaryJson() {
        return Json.pretty(printedSummary());
    }

    /** An array with an object for each area. */
    public String areasJson() {
        return Json.pretty(areas());
    }

    public String areasCsv() {
        return csv(areas());
    }

    /** One period's areas as features. The shapes are in the data set's order; without them every geometry is null. */
    public String geoJson(AreaTable table, List<Shape> shapes) {
        List<Map<String, @Nullable Object>> areas = areas();
        GeoJsonShapes placed = GeoJsonShapes.of(shapes);
        List<Object> features = new ArrayList<>();
        for (int k = 0; k < areas.size(); k++) {
            AreaTable.Row row = table.rows().get(k);
            Shape shape = shapes.isEmpty() ? Shape.EMPTY : placed.shapes().get(row.area());
            features.add(Json.members(
                    "type", "Feature", "id", row.id(), "properties", areas.get(k), "geometry", shape.geometry()));
        }
        Map<String, @Nullable Object> collection = Json.members("type", "FeatureCollection");
        if (placed.warning() != null) {
            collection.put("warning", placed.warning());
        }
        collection.put("features", features);
        return Json.compact(collection) + "\n";
    }

    /** The short answer for a terminal. Warnings are not in it. */
    public String text() {
        return TerminalPage.text(Answer.of(summaries, rows, predictive));
    }

    static String csv(List<Map<String, @Nullable Object>> rows) {
        Csv csv = new Csv();
        rows.stream().limit(1).forEach(first -> csv.row(new ArrayList<>(first.keySet())));
        rows.forEach(row -> csv.row(new ArrayList<>(row.values())));
        return csv.toString();
    }

    private Map<String, @Nullable Object> printedSummary() {
        FitSummary first = summaries.get(0);
        return JsonRecords.write(first.period().isEmpty() ? first : allPeriods(), Surface.COMMAND_LINE);
    }

    private AllPeriods allPeriods() {
        Map<String, BigDecimal> seconds = new LinkedHashMap<>();
        summaries.forEach(
                summary -> summary.seconds().forEach((stage, spent) -> seconds.merge(stage, spent, BigDecimal::add)));
        seconds.replaceAll((stage, spent) -> Digits.seconds(spent.doubleValue()));
        return new AllPeriods(
                converged(),
                Digits.of(summaries.stream()
                        .mapToDouble(summary -> Digits.value(summary.elpdLoo()))
                        .sum()),
                summaries.stream().mapToLong(FitSummary::refits).sum(),
                summaries.stream().flatMap(summary -> summary.groups().stream()).toList(),
                summaries.get(0).settings(),
                warnings(),
                seconds,
                summaries);
    }
}
