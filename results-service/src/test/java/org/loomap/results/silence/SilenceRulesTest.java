package org.loomap.results.silence;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.loomap.engine.Detect;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Dimension;
import org.loomap.engine.counts.Measure;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Reporting;
import org.loomap.engine.input.Series;

class SilenceRulesTest {
    private static final LocalDate FRIDAY = LocalDate.of(2025, 6, 13);
    private static final LocalDate JUNE = LocalDate.of(2025, 6, 9);
    private static final Duration WEEK = Duration.ofDays(7);
    private static final int WEEKS = 30;

    @Test
    void aFeedIsOverdueByItsOwnRhythm() {
        assertThat(daysAllowed(day -> true)).isBetween(2.0, 3.0);
        assertThat(daysAllowed(day -> day.getDayOfWeek().getValue() <= 5)).isBetween(4.0, 5.0);
        assertThat(daysAllowed(day -> day.getDayOfWeek() == DayOfWeek.FRIDAY)).isBetween(9.0, 10.0);
        assertThat(daysAllowed(day -> day.getDayOfMonth() == 13)).isBetween(39.0, 41.0);
    }

    @Test
    void oneOutageIsNotLearntAndAFewUploadsAreNoRhythm() {
        assertThat(daysAllowed(day -> day.getMonthValue() != 5)).isBetween(2.0, 3.0);
        assertThat(daysAllowed(day -> day.isAfter(FRIDAY.minusDays(2)))).isBetween(9.0, 10.0);
        assertThat(Rhythm.of(List.of(Instant.EPOCH), WEEK)).isEmpty();
    }

    @Test
    void aCollapseIsFoundAndADipIsNot() {
        assertThat(dearth(JUNE, 6, 60, back -> back == 0 ? 5 : 100)).get().satisfies(found -> {
            assertThat(found.first()).isEqualTo(found.last());
            assertThat(found.usual()).isBetween(45.0, 75.0);
        });
        assertThat(dearth(JUNE, 6, 60, back -> back == 0 ? 50 : 100)).isEmpty();
    }

    @Test
    void aRareDiseaseNeedsSeveralWeeks() {
        assertThat(dearth(JUNE, 6, 9, back -> back == 0 ? 0 : 100)).isEmpty();
        assertThat(dearth(JUNE, 6, 9, back -> back <= 3 ? 0 : 100)).isPresent();
    }

    @Test
    void notForChristmasNorForAnUnfinishedWeek() {
        assertThat(dearth(LocalDate.of(2025, 12, 29), 6, 60, back -> back <= 1 ? 5 : 100))
                .isEmpty();
        assertThat(dearth(LocalDate.of(2026, 1, 12), 6, 60, back -> back <= 3 ? 0 : 100))
                .isPresent();
        for (int day = 0; day < 7; day++) {
            assertThat(dearth(JUNE, day, 60, back -> 100)).isEmpty();
        }
    }

    @Test
    void aStallIsFoundThoughTheEngineTakesItForADelay() {
        assertThat(dearth(JUNE, 1, 60, back -> back <= 1 ? 0 : 100)).isPresent();
    }

    @Test
    void itIsOverWhenTheOldLevelIsBackAndNotWhenThePredictionHasFallen() {
        assertThat(Dearth.isOver(List.of(new Dearth.Level(101, "", 3, 4, 0)), Interval.WEEK, 100, 60))
                .isFalse();
        assertThat(Dearth.isOver(List.of(new Dearth.Level(101, "", 50, 30, 0)), Interval.WEEK, 100, 60))
                .isTrue();
    }

    private static double daysAllowed(Predicate<LocalDate> delivers) {
        List<Instant> arrivals = Stream.iterate(FRIDAY, day -> day.minusDays(1))
                .limit(400)
                .filter(delivers)
                .limit(Rhythm.DAYS)
                .map(day -> day.atTime(8, 0).toInstant(ZoneOffset.UTC))
                .toList();
        return Duration.between(
                                arrivals.get(0),
                                Rhythm.of(arrivals, WEEK).orElseThrow().due())
                        .toHours()
                / 24.0;
    }

    /** Drawn on a day of the week that begins on this Monday. Each case is reported within two days, or lost. */
    private static Optional<Dearth> dearth(LocalDate monday, int day, int weekly, IntUnaryOperator percentWeeksBack) {
        Random random = new Random(1);
        long asOf = monday.plusDays(day).toEpochDay();
        List<Period> periods = new ArrayList<>();
        Map<String, Long> steps = new HashMap<>();
        for (int back = WEEKS; back >= 0; back--) {
            LocalDate start = monday.minusWeeks(back);
            int percent = percentWeeksBack.applyAsInt(back);
            int[] known = IntStream.range(0, 10 * weekly)
                    .filter(unused -> random.nextInt(1000) < percent)
                    .map(unused -> Reporting.key(start.toEpochDay() + random.nextInt(7) + random.nextInt(2)))
                    .filter(key -> key <= Reporting.key(asOf))
                    .toArray();
            Counts parts = Counts.of(known.length)
                    .with(Dimension.CELL, 0)
                    .with(Dimension.KNOWN, known)
                    .with(
                            Measure.CASES,
                            IntStream.of(known).mapToDouble(unused -> 1).toArray())
                    .sorted()
                    .summed();
            Counts counts = Counts.of(1)
                    .with(Measure.CASES, new double[] {known.length})
                    .with(Measure.EXPOSURE, new double[] {weekly});
            steps.put(start.toString(), start.toEpochDay() / 7);
            periods.add(Period.of(
                    start.toString(),
                    start.toEpochDay() / 7,
                    known.length == 0 ? counts : counts.withBreakdown(parts)));
        }
        Series series = Series.of(
                        Family.POISSON, Atlas.of(List.of("all"), Graph.withoutEdges(1)), Interval.WEEK, periods)
                .withReporting(
                        Reporting.inDays(monday.plusDays(day), DayOfWeek.MONDAY).withDelays());
        return Dearth.in(
                Levels.of(
                        Detect.detect(series, DetectSettings.defaults(Interval.WEEK), WEEKS, 1, (done, all) -> {}),
                        steps,
                        day == 6,
                        () -> series),
                Interval.WEEK);
    }
}
