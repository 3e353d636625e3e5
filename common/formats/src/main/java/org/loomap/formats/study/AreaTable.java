package org.loomap.formats.study;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.Json;

/**
 * The light part of a {@link StudyInput}: all that the writers need of it.
 *
 * @param rows in the table's order, followed by the areas that only the map has
 * @param options how the files were read
 */
public record AreaTable(@Nullable String period, List<Row> rows, AnalysisOptions options, List<Warning> codedWarnings) {
    private static final int FORMAT = 2;

    /** Its warnings were plain text. */
    private static final int FIRST_FORMAT = 1;

    /** The length of a stored row whose count is suppressed; the others end before the range. */
    private static final int WITH_RANGE = 8;

    /**
     * One area's input.
     *
     * @param area its index in the data set and in the results
     * @param observed NaN where missing
     * @param expected NaN where unknown
     * @param hasRisk false where a stand-in took the place of its expected count or of a covariate
     * @param least with {@code most}, the range of a suppressed count; NaN for any other
     */
    public record Row(
            int area,
            String id,
            String name,
            double observed,
            double expected,
            boolean hasRisk,
            double least,
            double most) {
        public boolean isSuppressed() {
            return least < most;
        }
    }

    public AreaTable {
        rows = List.copyOf(rows);
        codedWarnings = List.copyOf(codedWarnings);
    }

    /** Worded for the command line. */
    public List<String> warnings() {
        return codedWarnings.stream().map(Warning::text).toList();
    }

    /** A versioned form for storage, which keeps every digit. */
    public String toJson() {
        List<?> stored = rows.stream()
                .map(row -> List.of(
                                row.area,
                                row.id,
                                row.name,
                                row.observed,
                                row.expected,
                                row.hasRisk,
                                row.least,
                                row.most)
                        .subList(0, row.isSuppressed() ? WITH_RANGE : WITH_RANGE - 2))
                .toList();
        List<?> warnings = codedWarnings.stream().map(AreaTable::stored).toList();
        return Json.compact(Json.members(
                "format", FORMAT, "period", period, "options", options.toMap(), "warnings", warnings, "rows", stored));
    }

    public static AreaTable fromJson(String json) {
        Map<String, @Nullable Object> stored = Json.parseObject("stored areas", json);
        double format = number(stored.get("format"));
        if (format != FORMAT && format != FIRST_FORMAT) {
            throw new IllegalArgumentException("unknown format of stored areas: " + stored.get("format"));
        }
        List<Row> rows = Json.array(stored.get("rows")).stream()
                .map(Json::array)
                .map(row -> new Row(
                        (int) number(row.get(0)),
                        (String) row.get(1),
                        (String) row.get(2),
                        number(row.get(3)),
                        number(row.get(4)),
                        (Boolean) row.get(5),
                        row.size() == WITH_RANGE ? number(row.get(6)) : Double.NaN,
                        row.size() == WITH_RANGE ? number(row.get(7)) : Double.NaN))
                .toList();
        return new AreaTable(
                (String) stored.get("period"),
                rows,
                AnalysisOptions.of(Json.object(stored.get("options"))),
                Json.array(stored.get("warnings")).stream()
                        .map(item ->
                                format == FIRST_FORMAT ? Warning.of(Findings.UNCODED, item.toString()) : warning(item))
                        .toList());
    }

    /** Words are stored as text, and an option as its key and value. */
    private static Map<String, @Nullable Object> stored(Warning warning) {
        List<?> parts = warning.parts().stream()
                .map(part -> part instanceof Warning.Mention mention
                        ? Json.members("option", mention.key(), "value", mention.value())
                        : ((Warning.Words) part).text())
                .toList();
        return Json.members("code", warning.code(), "parts", parts);
    }

    private static Warning warning(Object stored) {
        Map<String, @Nullable Object> members = Json.object(stored);
        List<Warning.Part> parts = Json.array(members.get("parts")).stream()
                .<Warning.Part>map(part -> part instanceof Map<?, ?> mention
                        ? new Warning.Mention(String.valueOf(mention.get("option")), (String) mention.get("value"))
                        : new Warning.Words(part.toString()))
                .toList();
        return new Warning(String.valueOf(members.get("code")), parts);
    }

    private static double number(@Nullable Object value) {
        return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }
}
