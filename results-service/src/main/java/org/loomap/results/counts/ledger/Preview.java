package org.loomap.results.counts.ledger;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Warning;
import org.loomap.formats.Surface;
import org.loomap.formats.WarningValues;
import org.loomap.formats.study.AreaTable;
import org.loomap.formats.study.Revision;

/** What an event would change. */
public record Preview(
        List<Effect> periods,

        @Schema(description = "Each series that it names; none in a study without series.")
        List<OfSeries> series,

        @Schema(description = "The day or period up to which it reports, in a watched study.") @Nullable
        String asOf,

        @Schema(description = "Why it needs confirm_removal.") @Nullable
        String removal,

        long casesWithoutArea,
        List<String> warnings,
        List<?> warningDetails) {
    private static final int MOST_LISTED = 50;

    /** On one series, in all periods. */
    @Schema(name = "SeriesPreview")
    public record OfSeries(String series, boolean isNew, long casesAdded, long casesRemoved) {}

    /** On one period. */
    @Schema(name = "PeriodPreview")
    public record Effect(
            @Nullable String period,
            boolean isNew,

            @Schema(description = "Why the event needs confirm_period.") @Nullable
            String doubt,

            long casesBefore,
            long casesAfter,

            @Schema(description = "The areas that would have a count.")
            int reported,

            int areas,

            @Schema(description = "How many known counts would change.")
            int replaced,

            @Schema(description = "The 50 largest of those changes.")
            List<CountChange> changes) {
        static Effect of(StudyCalendar.Place place, String series, Revision before, Revision after) {
            List<CountChange> changes = new ArrayList<>();
            long casesBefore = 0;
            long casesAfter = 0;
            int reported = 0;
            List<AreaTable.Row> rows = after.base().areas().rows();
            for (AreaTable.Row row : rows) {
                Long was = count(before, row);
                Long is = count(after, row);
                casesBefore += was == null ? 0 : was;
                casesAfter += is == null ? 0 : is;
                reported += is == null ? 0 : 1;
                if (was != null && !was.equals(is)) {
                    changes.add(new CountChange(
                            row.id(),
                            row.name().isEmpty() ? null : row.name(),
                            was,
                            is,
                            series.isEmpty() ? null : series));
                }
            }
            changes.sort(Comparator.comparingLong(Effect::largestFirst));
            return new Effect(
                    place.period().label,
                    place.follows() != null,
                    place.doubt() == null ? null : "The period " + place.doubt() + ".",
                    casesBefore,
                    casesAfter,
                    reported,
                    rows.size(),
                    changes.size(),
                    changes.stream().limit(MOST_LISTED).toList());
        }

        /** With the cases that have no area. */
        Effect plus(long unplacedBefore, long unplacedAfter) {
            return new Effect(
                    period,
                    isNew,
                    doubt,
                    casesBefore + unplacedBefore,
                    casesAfter + unplacedAfter,
                    reported,
                    areas,
                    replaced,
                    changes);
        }

        /** On two series of the same period together. */
        Effect and(Effect other) {
            return new Effect(
                    period,
                    isNew,
                    doubt,
                    casesBefore + other.casesBefore,
                    casesAfter + other.casesAfter,
                    reported + other.reported,
                    areas + other.areas,
                    replaced + other.replaced,
                    Stream.concat(changes.stream(), other.changes.stream())
                            .sorted(Comparator.comparingLong(Effect::largestFirst))
                            .limit(MOST_LISTED)
                            .toList());
        }

        private static long largestFirst(CountChange change) {
            return -Math.abs(change.before - (change.after == null ? 0 : change.after));
        }

        private static @Nullable Long count(Revision counts, AreaTable.Row row) {
            double observed = counts.observed(row.area());
            return Double.isNaN(observed) ? null : Long.valueOf((long) observed);
        }
    }

    public record CountChange(
            String area,
            @Nullable String name,
            long before,
            @Nullable Long after,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String series) {}

    static List<OfSeries> bySeries(List<Arrivals.Touched> touched, Set<String> newSeries) {
        Map<String, OfSeries> all = new TreeMap<>();
        for (Arrivals.Touched one : touched) {
            all.merge(
                    one.series(),
                    new OfSeries(
                            one.series(),
                            newSeries.contains(one.series()),
                            (long) one.outcome().added(),
                            (long) one.outcome().removed()),
                    (sum, more) -> new OfSeries(
                            sum.series,
                            sum.isNew,
                            sum.casesAdded + more.casesAdded,
                            sum.casesRemoved + more.casesRemoved));
        }
        all.remove("");
        return List.copyOf(all.values());
    }

    static Preview of(
            List<Effect> periods,
            List<OfSeries> series,
            @Nullable String asOf,
            @Nullable String removal,
            long unplaced,
            List<Warning> warnings) {
        WarningValues values = new WarningValues(warnings);
        return new Preview(
                periods,
                series,
                asOf,
                removal == null ? null : "The file " + removal + ".",
                unplaced,
                values.sentences(Surface.API),
                values.details());
    }
}
