package org.loomap.formats.layout;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Option;
import org.loomap.formats.column.Heading;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.reshape.PeriodColumn;
import org.loomap.formats.table.ColumnRole;

/** Finds the columns that say when: one of dates or periods, or a year with its weeks or months. */
final class Times {
    private static final int DAYS_OF_EIGHT_WEEKS = 56;
    private static final int DAYS_OF_A_YEAR = 366;
    private static final int YEARS_BEFORE = 10;

    private Times() {}

    /** None if the table has no time. A date that only describes an area, such as its last update, is none.
     *
     * @param placesBlanks whether a case without a date can be placed by its date of report
     */
    static List<Profile> choose(Rows rows, List<Profile> free, List<Profile> place, boolean placesBlanks, Draft draft) {
        if (draft.options().has(Option.PERIOD)) {
            return rows.named(draft.options().text(Option.PERIOD));
        }
        List<Profile> dated = free.stream()
                .filter(column -> column.dated && !column.is(Heading.BIRTH))
                .toList();
        List<Profile> parts = free.stream()
                .filter(column -> column.holdsParts() || (!column.dated && ColumnRole.PERIOD.recognises(column.title)))
                .collect(Collectors.toCollection(ArrayList::new));
        List<Profile> years = dated.stream().filter(Profile::holdsYears).toList();
        List<List<Profile>> ways = new ArrayList<>();
        // Dates that lie years before the others are those of birth.
        List<Profile> dates = Rows.minus(dated, years);
        double[] means = dates.stream()
                .mapToDouble(column -> dates.size() == 1 ? 0 : meanDay(column, draft.given))
                .toArray();
        double latest = Arrays.stream(means)
                .filter(mean -> mean < Double.MAX_VALUE)
                .max()
                .orElse(0);
        IntStream.range(0, means.length)
                .filter(k -> means[k] > latest - YEARS_BEFORE * DAYS_OF_A_YEAR)
                .forEach(k -> ways.add(List.of(dates.get(k))));
        if (parts.stream().anyMatch(Profile::isIndex)) {
            parts.removeIf(part -> part.numeric && !part.isIndex());
        }
        for (Profile part : parts) {
            years.forEach(year -> ways.add(withDay(List.of(year, part), free)));
        }
        (years.isEmpty() ? parts : years).forEach(column -> ways.add(List.of(column)));
        ways.removeIf(way -> count(way) < 2
                || (!place.isEmpty()
                        && place.get(0).varies()
                        && way.stream().allMatch(one -> Rows.determine(place, one))));
        // Of two that go together the finer is wanted, and of two that do not, the more complete and then the earlier.
        List<List<Profile>> distinct = new ArrayList<>();
        ways.stream()
                .sorted(Comparator.comparingInt(way -> -count(way)))
                .filter(way -> distinct.stream().noneMatch(finer -> follows(way, finer)))
                .forEachOrdered(distinct::add);
        distinct.sort(Comparator.comparing(
                        (List<Profile> way) -> way.size() == 1 && (years.containsAll(way) || parts.containsAll(way)))
                .thenComparing(
                        way -> !way.get(0).isComplete() && !(placesBlanks && reports(way, free, draft.given) != null))
                .thenComparingDouble(way -> meanDay(way.get(0), draft.given)));
        return distinct.isEmpty() ? List.of() : draft.choose("Which column says when the cases were?", distinct, true);
    }

    /** Where there are only years, or not even those: with a column of the key that may number their weeks or months. */
    static List<Profile> withUnnamedPart(List<Profile> time, List<Profile> key, Draft draft) {
        return time.size() > 1 || !time.stream().allMatch(Profile::holdsYears)
                ? time
                : key.stream()
                        .filter(column -> column.anonymous() && column.mayHoldParts() && column.values.size() >= 4)
                        .max(Comparator.comparingInt(column -> column.values.size()))
                        .filter(column -> draft.choose(
                                "Does " + column.quoted() + " number weeks or months?",
                                List.of(true, false),
                                column.values.size() >= 52
                                        || (column.values.size() == 12 && column.most() == 12 && !time.isEmpty())))
                        .map(column -> Rows.plus(time, List.of(column)))
                        .orElse(time);
    }

    /** With the year or season, where {@code --period} names only weeks or months. */
    static List<Profile> completed(List<Profile> time, List<Profile> free) {
        return time.size() != 1
                        || time.get(0).dated
                        || !(time.get(0).holdsParts() || time.get(0).mayHoldParts())
                ? time
                : free.stream()
                        .filter(column -> column.holdsYears() && !column.is(Heading.BIRTH))
                        .filter(column -> column.varies() || !column.numeric)
                        .findFirst()
                        .map(year -> List.of(year, time.get(0)))
                        .orElse(time);
    }

    /** The first column of dates that every row has, and that are later than these; null if there is none. */
    static @Nullable Profile reports(List<Profile> time, List<Profile> free, AnalysisOptions options) {
        return time.size() != 1 || time.get(0).holdsYears()
                ? null
                : free.stream()
                        .filter(column ->
                                column.dated && column.varies() && !column.holdsYears() && column.isComplete())
                        .filter(column -> !follows(List.of(column), time)
                                && meanDay(column, options) > meanDay(time.get(0), options))
                        .min(Comparator.comparing((Profile column) -> !column.is(Heading.REPORT))
                                .thenComparingDouble(column -> meanDay(column, options)))
                        .orElse(null);
    }

    static String title(List<Profile> time) {
        return time.stream().map(column -> column.title).collect(Collectors.joining(","));
    }

    /** Null unless one column holds them. Times of day are left out, as they would make nearly every label differ. */
    static @Nullable Timeline timeline(Rows rows, List<Profile> time, AnalysisOptions options) {
        if (time.size() != 1 || !time.get(0).dated) {
            return null;
        }
        Profile column = time.get(0);
        List<String> labels =
                hasClock(column) ? column.values : rows.cells(column).values();
        return PeriodColumn.timeline(
                labels.stream()
                        .map(PeriodColumn::withoutTime)
                        .distinct()
                        .filter(PeriodColumn::isPeriod)
                        .toList(),
                column.title,
                options);
    }

    static boolean hasClock(Profile column) {
        return column.values.stream().anyMatch(label -> label.contains(":") && !label.contains("00:00"));
    }

    /** The intervals into which single cases' days might be pooled, the likeliest first; "" is one period for them all. */
    static List<String> pooling(Timeline days, boolean maps) {
        long span = days.inOrder().size() + days.gapCount();
        if (maps) {
            return span > DAYS_OF_A_YEAR ? List.of("year", "week") : List.of("", "week");
        }
        return List.of(span >= DAYS_OF_EIGHT_WEEKS ? "week" : "day");
    }

    private static List<Profile> withDay(List<Profile> yearAndPart, List<Profile> free) {
        Profile part = yearAndPart.get(1);
        return Rows.plus(
                yearAndPart,
                free.stream()
                        .filter(day -> day.is(Heading.DAY) && day.mayHoldParts() && day.most() <= 31 && day.most() > 7)
                        .filter(day -> part.values.size() <= 12 && !day.counts())
                        .limit(1)
                        .toList());
    }

    /** The weeks of a year cut across its months, so nearly is enough. */
    private static boolean follows(List<Profile> way, List<Profile> finer) {
        int rows = way.get(0).sample.size();
        int groups = count(finer);
        int both = count(Rows.plus(finer, way));
        return finer.containsAll(way)
                || (3 * groups <= 2 * rows
                        ? both <= 1.3 * groups
                        : way.size() > 1 || !way.get(0).dated || way.get(0).holdsYears());
    }

    private static int count(List<Profile> way) {
        return Rows.sampled(way, way.get(0).sample.size()).count();
    }

    private static double meanDay(Profile column, AnalysisOptions options) {
        Timeline timeline = PeriodColumn.timeline(
                column.values.stream()
                        .map(PeriodColumn::withoutTime)
                        .filter(PeriodColumn::isPeriod)
                        .toList(),
                column.title,
                options);
        Set<String> placed = Set.copyOf(timeline.inOrder());
        return IntStream.range(0, column.sample.size())
                .mapToObj(column.sample::get)
                .map(PeriodColumn::withoutTime)
                .filter(placed::contains)
                .flatMap(label -> timeline.dateAt(timeline.step(label)).stream())
                .mapToLong(LocalDate::toEpochDay)
                .average()
                .orElse(Double.MAX_VALUE);
    }
}
