package org.loomap.formats.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Measure;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;
import org.loomap.formats.Json;
import org.loomap.formats.signal.SignalRow;

/** The map is a row of the areas a to j, each with 2 cases a week. A period's label is its step. */
class CourseTest {
    private static final List<String> ALL = areas("abcdefghij");
    private static final Atlas ATLAS = Atlas.of(
            ALL,
            Graph.of(10, IntStream.range(0, 9).toArray(), IntStream.range(1, 10).toArray()));

    private final NavigableMap<Long, double[]> counts = new TreeMap<>();
    private final NavigableMap<Long, List<SignalRow>> standing = new TreeMap<>();
    private final List<Outbreak> outbreaks = new ArrayList<>();
    private long unfinished;
    private long behind;
    private boolean undone;
    private boolean doubted;

    CourseTest() {
        LongStream.range(0, 10).forEach(this::week);
    }

    private static List<String> areas(String letters) {
        return letters.chars().mapToObj(Character::toString).toList();
    }

    private double[] week(long step) {
        return counts.computeIfAbsent(
                step, unused -> DoubleStream.generate(() -> 2).limit(10).toArray());
    }

    private void set(long step, String letters, double cases) {
        areas(letters).forEach(id -> week(step)[ALL.indexOf(id)] = cases);
    }

    /** Over the counts as they are. */
    private SignalRow signal(String letters, long since, long until, @Nullable Integer pattern) {
        List<String> ids = letters.isEmpty() ? ALL : areas(letters);
        double observed = LongStream.rangeClosed(since, until)
                .mapToDouble(step -> ids.stream()
                        .mapToDouble(id -> week(step)[ALL.indexOf(id)])
                        .sum())
                .sum();
        return SignalRow.fromJson(Json.compact(Json.members(
                "kind",
                letters.isEmpty() ? "map" : "cluster",
                "areas",
                areas(letters),
                "names",
                areas(letters),
                "period",
                "" + until,
                "since",
                "" + since,
                "until",
                "" + until,
                "observed",
                observed,
                "predicted",
                2.0 * ids.size() * (double) (until + 1 - since),
                "p",
                0.001,
                "status",
                "new",
                "pattern",
                pattern)));
    }

    private SignalRow excess(long step, String letters, double cases) {
        set(step, letters.isEmpty() ? String.join("", ALL) : letters, cases);
        return signal(letters, step, step, null);
    }

    /** Tests the periods from this one on, of which only this one has other signals than before. */
    private List<String> test(long step, SignalRow... signals) {
        week(step);
        standing.put(step, List.of(signals));
        List<Period> periods = new ArrayList<>();
        counts.forEach((at, cases) -> periods.add(Period.of(
                "" + at,
                at,
                Counts.of(10)
                        .with(Measure.CASES, cases)
                        .with(
                                Measure.EXPOSURE,
                                DoubleStream.generate(() -> 2).limit(10).toArray()))));
        Evidence evidence =
                new Evidence(Series.of(Family.POISSON, ATLAS, Interval.WEEK, periods), counts.lastKey() - unfinished);
        return Course.after(
                        new Course.Tests(evidence, standing, step, counts.lastKey() + behind, undone, doubted),
                        outbreaks)
                .stream()
                .map(change -> (change.kind() == Course.Kind.ENDS ? change.outbreak().ending : change.kind()) + " "
                        + outbreaks.indexOf(change.outbreak()))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"bcde", "ef", "ab e"})
    void anOutbreakThatSpreadsMovesOrSplitsStaysOne(String places) {
        assertThat(test(10, excess(10, "cd", 12))).containsExactly("BEGINS 0");
        SignalRow[] signals = Stream.of(places.split(" ", -1))
                .map(place -> excess(11, place, 9))
                .toArray(SignalRow[]::new);
        assertThat(test(11, signals)).containsExactly("GOES_ON 0");
    }

    @Test
    void aPatternIsOneOutbreak() {
        LongStream.of(10, 11).forEach(step -> set(step, "aef", 6));
        assertThat(test(10, signal("a", 10, 10, 1), signal("ef", 10, 10, 1), excess(10, "j", 9)))
                .containsExactly("BEGINS 0", "BEGINS 1");
        assertThat(test(11, signal("a", 11, 11, 1), signal("ef", 11, 11, 1)))
                .containsExactly("GOES_ON 0", "ALL_CLEAR 1");
    }

    @Test
    void aSignalElsewhereOrEverywhereIsAnother() {
        test(10, excess(10, "cd", 12));
        assertThat(test(11, excess(11, "", 4), excess(11, "h", 12)))
                .containsExactly("BEGINS 1", "BEGINS 2", "ALL_CLEAR 0");
    }

    @Test
    void twoThatMeetGoOnAsTheOlder() {
        test(10, excess(10, "a", 12), excess(10, "e", 12));
        assertThat(test(11, excess(11, "bcd", 12))).containsExactly("GOES_ON 0", "MERGED 1");
    }

    @Test
    void whatWasDismissedSilencesNoWiderSignal() {
        test(10, excess(10, "c", 12));
        outbreaks.get(0).dismissed = true;
        assertThat(test(11, excess(11, "cd", 40))).containsExactly("GOES_ON 0");
        assertThat(test(12, excess(12, "cde", 12))).contains("BEGINS 1");
    }

    @Test
    void anAllClearNeedsALaterPeriodThatIsCompleteAndHasItsAreas() {
        test(10, excess(10, "cd", 12));
        assertThat(test(10)).as("the signal fades, but its cases stay").isEmpty();
        unfinished = 1;
        assertThat(test(11)).isEmpty();
        unfinished = 0;
        set(11, "d", Double.NaN);
        assertThat(test(11)).isEmpty();
        set(11, "d", 0);
        doubted = true;
        assertThat(test(11)).isEmpty();
        doubted = false;
        assertThat(test(11)).containsExactly("ALL_CLEAR 0");
    }

    @Test
    void aSlowOutbreakNeedsALongerCalm() {
        LongStream.rangeClosed(5, 10).forEach(step -> set(step, "c", 3));
        test(10, signal("c", 5, 10, null));
        assertThat(List.of(test(11), test(12), test(13))).containsExactly(List.of(), List.of(), List.of("ALL_CLEAR 0"));
    }

    @Test
    void anOutbreakWithoutNewsEndsAsNoReportsAndSilencesNothing() {
        test(10, excess(10, "cd", 12));
        List<String> changes = new ArrayList<>();
        for (long step = 11; step < 16; step++) {
            set(step, "cd", Double.NaN);
            changes.addAll(test(step));
        }
        assertThat(changes).containsExactly("NO_REPORTS 0");
        assertThat(test(40, excess(40, "e", 12))).containsExactly("BEGINS 1");
        behind = 14;
        assertThat(test(40, signal("e", 40, 40, null))).containsExactly("NO_REPORTS 1");
    }

    @ParameterizedTest
    @CsvSource({"13,RETURNS 0", "14,BEGINS 1"})
    void aLullIsCountedInTimeAndNotInStoredPeriods(long step, String change) {
        test(10, excess(10, "cd", 12));
        test(11);
        assertThat(test(step, excess(step, "d", 12))).containsExactly(change);
    }

    @Test
    void lateCountsReviveNothingUntilTheyAreMany() {
        test(10, excess(10, "c", 12));
        assertThat(test(11)).containsExactly("ALL_CLEAR 0");
        assertThat(test(10, excess(10, "c", 13))).isEmpty();
        set(11, "c", 3);
        assertThat(test(11, signal("c", 10, 11, null))).isEmpty();
        assertThat(test(11)).isEmpty();
        assertThat(test(10, excess(10, "c", 36)))
                .as("told, and not cleared in the same breath")
                .containsExactly("GROWS 0");
        assertThat(test(12)).containsExactly("ALL_CLEAR 0");
        assertThat(test(10, excess(10, "c", 37))).isEmpty();
    }

    @Test
    void aSignalOfAnEarlierPeriodIsToldUnlessItIsHistory() {
        LongStream.range(10, 30).forEach(this::week);
        assertThat(test(15, excess(15, "c", 12))).isEmpty();
        assertThat(test(16, excess(16, "h", 12))).containsExactly("BEGINS 0");
    }

    @Test
    void aCorrectionWithdrawsOnlyWhatHasNoEarlierSignal() {
        test(10, excess(10, "c", 12));
        test(11, excess(11, "c", 12), excess(11, "h", 12));
        set(11, "ch", 2);
        unfinished = 1;
        assertThat(test(11)).containsExactly("GOES_ON 0", "WITHDRAWN 1");
        assertThat(outbreaks.get(0).until()).isEqualTo(10);
        assertThat(test(11, excess(11, "h", 12))).containsExactly("RETURNS 1");
    }

    @Test
    void undoingTheEvidenceReopensTheOutbreak() {
        test(10, excess(10, "c", 12));
        assertThat(test(11)).containsExactly("ALL_CLEAR 0");
        counts.remove(11L);
        standing.remove(11L);
        undone = true;
        outbreaks.get(0).changedByUndone = true;
        assertThat(test(10, excess(10, "c", 11))).as("a late case goes with it").containsExactly("REOPENS 0");
    }
}
