package org.loomap.results.counts;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Csv;
import org.loomap.formats.Json;
import org.loomap.formats.column.Suppression;
import org.loomap.formats.study.Revision;
import org.loomap.results.study.StudyPeriod;

/** A version's counts, in the form of an event's. */
record CountsDocument(@Nullable String period, int version, List<Map<String, @Nullable Object>> counts) {

    static CountsDocument of(StudyPeriod period, int version, String series, Revision revision) {
        String exposure = revision.base().isByPopulation()
                ? "population"
                : revision.base().family().exposureName();
        return new CountsDocument(
                period.label,
                version,
                revision.base().areas().rows().stream()
                        .map(row -> Json.members(
                                "area",
                                row.id(),
                                "name",
                                row.name().isEmpty() ? null : row.name(),
                                "observed",
                                observed(revision, row.area()),
                                exposure,
                                exactly(revision.exposureAsGiven(row.area()))))
                        .map(count -> withSeries(count, series))
                        .toList());
    }

    private static Map<String, @Nullable Object> withSeries(Map<String, @Nullable Object> count, String series) {
        if (!series.isEmpty()) {
            count.put("series", series);
        }
        return count;
    }

    String json() {
        return Json.compact(Json.members("period", period, "version", version, "counts", counts));
    }

    String csv() {
        Csv csv = new Csv().row(line("period", counts.get(0).keySet()));
        counts.forEach(count -> csv.row(line(period, count.values())));
        return csv.toString();
    }

    /** With the period, so that a file that is edited and sent back goes where it came from. */
    private List<@Nullable Object> line(@Nullable String label, Collection<? extends @Nullable Object> cells) {
        List<@Nullable Object> line = new ArrayList<>(cells);
        if (period != null) {
            line.add(label);
        }
        return line;
    }

    private static @Nullable Object observed(Revision revision, int area) {
        double least = revision.observed(area);
        return revision.hiddenWidth(area) > 0
                ? new Suppression.Range((long) least, (long) (least + revision.hiddenWidth(area))).toString()
                : exactly(least);
    }

    private static @Nullable Number exactly(double value) {
        if (Double.isNaN(value)) {
            return null;
        }
        return value == Math.rint(value) ? (Number) Long.valueOf((long) value) : (Number) Double.valueOf(value);
    }
}
