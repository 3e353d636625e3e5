package org.loomap.formats.series;

import static org.loomap.engine.counts.Measure.STAND_IN;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.loomap.engine.result.Warning;
import org.loomap.formats.Findings;
import org.loomap.formats.Text;
import org.loomap.formats.counts.CountsTable;
import org.loomap.formats.counts.PeriodCounts;
import org.loomap.formats.counts.SeriesCounts;
import org.loomap.formats.period.Timeline;

/** What is wrong with series, or may mislead, beyond the faults of single rows. */
final class SeriesChecks {
    /** In standard errors of the total: rounding stays within it, and chance does in one period of twelve. */
    private static final double SAME_TOTAL = 0.1;

    private static final int MOST_LISTED = 10;

    private SeriesChecks() {}

    /** Refuses only what no series of the table could be tested with. */
    static void ofTable(String file, Map<String, List<PeriodValues>> series, int fewest, Findings findings) {
        List<PeriodValues> all =
                series.values().stream().flatMap(Collection::stream).toList();
        long counts = 0;
        for (int k = 0; k < all.size() && counts < fewest; k++) {
            counts += counted(all.get(k)).count();
        }
        if (counts < fewest) {
            findings.problem(
                    file,
                    0,
                    null,
                    "too few areas have a count (" + counts + ")",
                    "Each count is judged by the others, so at least " + fewest + " are needed");
        }
        if (!findings.hasProblems()) {
            new SeriesCovariates(all).check(file, all, findings);
        }
        warnOfSpellings(series.keySet(), findings);
    }

    /** Without sizes, nothing else says what to expect of an area. */
    static void requireHistory(CountsTable counts, Findings findings) {
        if (counts.series().stream().allMatch(one -> one.periods().size() == 1)) {
            findings.problem(
                    counts.table().file(),
                    0,
                    null,
                    "it has a single period, and neither populations nor expected counts to judge that by",
                    "Give earlier periods too, or --population, --population-file or --expected");
        }
    }

    /** A history that lacks its zeros, as a line list's does, has too high a baseline. */
    static void warnOfAbsentRows(CountsTable counts, Findings findings) {
        Set<Integer> areas = new TreeSet<>();
        for (SeriesCounts one : counts.series()) {
            for (PeriodCounts period : one.periods().subList(0, one.periods().size() - 1)) {
                for (int area : counts.areasWithRows()) {
                    if (!period.has(area)) {
                        areas.add(area);
                    }
                }
            }
        }
        if (!areas.isEmpty()) {
            findings.warn(Warning.of(
                            "rows_absent",
                            "Some earlier periods of the table have no row for " + Text.count(areas.size(), "area")
                                    + ": "
                                    + Text.some(areas.stream()
                                            .map(counts.map().ids()::get)
                                            .toList())
                                    + ". Absent is not zero: each is treated as missing. If it means no cases, the"
                                    + " baseline is too high and can hide an outbreak: give ")
                    .option("zero", "absent")
                    .then("."));
        }
    }

    /** A whole area can be left out until its first row, but one of its strata cannot. */
    static void warnOfBorrowedStrata(CountsTable counts, Findings findings) {
        if (counts.strata() > 1
                && counts.series().stream()
                        .flatMap(one -> one.periods().stream())
                        .anyMatch(period -> !period.byStratum().where(STAND_IN).isEmpty())) {
            findings.warn(Warning.of(
                            "strata_borrowed",
                            "Some strata have no row until a later period, and take their people from there. So a test of"
                                    + " an earlier period can differ from the one at the time. To avoid that, give ")
                    .option("population_file")
                    .then("."));
        }
    }

    private static void warnOfSpellings(Set<String> names, Findings findings) {
        Map<String, String> first = new HashMap<>();
        for (String name : names) {
            String other = first.putIfAbsent(name.toLowerCase(Locale.ROOT), name);
            if (other != null) {
                findings.warn(
                        "series_spelt_twice",
                        Text.quoted(other) + " and " + Text.quoted(name)
                                + " look like one series, but are tested apart. If they are one, spell them alike.");
            }
        }
    }

    /** About one series, up to its last tested period. */
    static List<Warning> ofSeries(List<PeriodValues> periods, SeriesTable table) {
        List<Warning> warnings = new ArrayList<>();
        PeriodValues last = periods.get(periods.size() - 1);
        List<String> missing = IntStream.range(0, last.areas())
                .filter(area -> Double.isNaN(last.counts().cases(area)))
                .mapToObj(table.map().ids()::get)
                .toList();
        if (!missing.isEmpty()) {
            warnings.add(Warning.of(
                    "missing_counts",
                    (last.label().isEmpty() ? "The" : "In " + last.label() + " the")
                            + " count is missing, not zero, for "
                            + Text.count(missing.size(), "area") + ": " + Text.some(missing)
                            + ". An outbreak there cannot be seen."));
        }
        warnOfGaps(periods, table.timeline(), warnings);
        if (periods.stream().allMatch(period -> counted(period).allMatch(area -> period.exactCount(area) == 0))) {
            warnings.add(Warning.of("no_cases", "There are no cases at all. Check that this is the column of counts."));
        }
        if (table.atlas().hasSizes() && followsItsOwnTotals(periods)) {
            warnings.add(Warning.of(
                            "expected_follows_total",
                            "In each period the expected counts add up to that period's own cases, so a rise across the"
                                    + " whole map cannot be seen. Give expected counts from one rate for all periods, or ")
                    .option("population")
                    .then("."));
        }
        return warnings;
    }

    private static void warnOfGaps(List<PeriodValues> periods, Timeline timeline, List<Warning> warnings) {
        List<String> first = new ArrayList<>();
        long count = 0;
        boolean spaced = timeline.next().isPresent();
        for (int k = 1; k < periods.size() && spaced; k++) {
            long from = timeline.step(periods.get(k - 1).label()) + 1;
            long to = timeline.step(periods.get(k).label());
            count += to - from;
            for (long step = from; step < to && first.size() < MOST_LISTED; step++) {
                first.add(timeline.labelAt(step).orElseThrow());
            }
        }
        if (count > 0) {
            warnings.add(Warning.of(
                            "gaps",
                            "There are no rows for " + Text.count(count, "period") + ": " + String.join(", ", first)
                                    + (count > first.size() ? " and more" : "")
                                    + ". That is a gap in time, not a period without cases. If there were none, give ")
                    .option("zero", "absent")
                    .then("."));
        }
    }

    private static boolean followsItsOwnTotals(List<PeriodValues> periods) {
        int withCases = 0;
        int matching = 0;
        Set<Double> totals = new HashSet<>();
        for (PeriodValues period : periods) {
            double cases = 0;
            double expected = 0;
            for (int area = 0; area < period.areas(); area++) {
                if (period.hasCount(area) && period.counts().hiddenWidth(area) == 0) {
                    cases += period.exactCount(area);
                    expected += period.counts().exposure(area);
                }
            }
            if (cases > 0) {
                withCases++;
                matching += Math.abs(cases - expected) < SAME_TOTAL * Math.sqrt(cases) ? 1 : 0;
                totals.add(cases);
            }
        }
        return matching >= 0.9 * withCases && totals.size() > 1;
    }

    private static IntStream counted(PeriodValues period) {
        return IntStream.range(0, period.areas()).filter(period::hasCount);
    }
}
