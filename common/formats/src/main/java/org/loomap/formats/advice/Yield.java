package org.loomap.formats.advice;

import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.counts.Measure;
import org.loomap.formats.Json;
import org.loomap.formats.Text;
import org.loomap.formats.series.SeriesTable;
import org.loomap.formats.study.StudyInput;

/**
 * What a reading gives.
 *
 * @param digest of every count and size, so that two readings with the same totals can be told apart
 */
public record Yield(long areas, long periods, long series, long cases, long missing, long leftOut, long digest) {

    static Yield of(List<StudyInput> periods) {
        Tally tally = new Tally();
        periods.forEach(period -> tally.add(period.observed(), period.exposure()));
        return tally.of(
                periods.get(0).map().ids().size(),
                periods.size(),
                1,
                periods.get(0).understood());
    }

    static Yield of(SeriesTable table) {
        Tally tally = new Tally();
        table.series().values().stream()
                .flatMap(List::stream)
                .forEach(period -> tally.add(
                        period.counts().all(Measure.CASES), period.counts().all(Measure.EXPOSURE)));
        return tally.of(
                table.map().ids().size(), table.labels().size(), table.series().size(), table.understood());
    }

    /** From its {@link #fields}. */
    static Yield in(Map<String, @Nullable Object> fields) {
        long[] values = fields.values().stream()
                .mapToLong(value -> Long.parseLong(String.valueOf(value)))
                .toArray();
        return new Yield(values[0], values[1], values[2], values[3], values[4], values[5], 0);
    }

    /** "4 areas, 6 periods and 120 cases". */
    public String text() {
        return (series > 1 ? series + " series, " : "") + Text.count(areas, "area") + ", "
                + Text.count(periods, "period")
                + " and " + Text.count(cases, "case")
                + (missing > 0 ? "; " + Text.count(missing, "count") + " missing" : "")
                + (leftOut > 0 ? "; " + Text.count(leftOut, "case") + " left out" : "");
    }

    Map<String, @Nullable Object> fields() {
        return Json.members(
                "areas",
                areas,
                "periods",
                periods,
                "series",
                series,
                "cases",
                cases,
                "missing",
                missing,
                "left_out",
                leftOut);
    }

    private static final class Tally {
        private long missing;
        private long digest;

        void add(double[] counts, double[] sizes) {
            for (int area = 0; area < counts.length; area++) {
                missing += Double.isNaN(counts[area]) ? 1 : 0;
                digest = 31 * digest + Double.doubleToLongBits((counts[area] + Math.PI) * (float) sizes[area]);
            }
        }

        /** The reader's balance also has the cases that count only in the total, for having no area. */
        Yield of(int areas, int periods, int series, Map<String, Object> balance) {
            ToLongFunction<String> cases = key -> ((Number) balance.getOrDefault(key, 0)).longValue();
            return new Yield(
                    areas,
                    periods,
                    series,
                    cases.applyAsLong("cases_used"),
                    missing,
                    cases.applyAsLong("cases_left_out"),
                    digest);
        }
    }
}
