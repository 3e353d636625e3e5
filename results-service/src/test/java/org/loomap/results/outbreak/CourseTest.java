package org.loomap.results.outbreak;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.loomap.engine.result.Signal;
import org.loomap.formats.signal.SignalRow;
import org.loomap.results.outbreak.Course.Begins;
import org.loomap.results.outbreak.Course.Ends;
import org.loomap.results.outbreak.Course.GoesOn;
import org.loomap.results.outbreak.Course.Joins;
import org.loomap.results.outbreak.Course.Known;

/** The map is a row of the areas a to j, and an outbreak's last signal was in period 10. */
class CourseTest {
    private static final String ALL = "abcdefghij";

    private static List<String> areas(String letters) {
        return letters.chars().mapToObj(Character::toString).toList();
    }

    private static SignalRow signal(String letters) {
        return signal(letters, null);
    }

    private static SignalRow signal(String letters, @Nullable Integer pattern) {
        Signal.Kind kind = letters.isEmpty() ? Signal.Kind.MAP : Signal.Kind.CLUSTER;
        return new SignalRow(
                null,
                "t",
                kind,
                areas(letters),
                areas(letters),
                "t",
                "t",
                1,
                9,
                2,
                0.001,
                Signal.Status.NEW,
                pattern,
                null,
                Map.of(),
                List.of(),
                null);
    }

    private static Known outbreak(String letters, boolean ended, boolean dismissed) {
        return new Known(UUID.randomUUID(), Set.copyOf(areas(letters)), 10, ALL.length(), ended, dismissed);
    }

    private static List<Course.Change> after(int period, String reported, List<SignalRow> signals, Known... known) {
        return Course.after(test(period, reported, signals), List.of(known));
    }

    private static Course.Test test(int period, String reported, List<SignalRow> signals) {
        return new Course.Test(
                period,
                signals,
                Set.copyOf(areas(reported)),
                area -> List.of(Character.toString(area.charAt(0) - 1), Character.toString(area.charAt(0) + 1)));
    }

    @Test
    void anOutbreakThatGrowsMovesOrSplitsStaysOne() {
        Known known = outbreak("cd", false, false);
        for (List<SignalRow> signals :
                List.of(List.of(signal("bcde")), List.of(signal("ef")), List.of(signal("ab"), signal("e")))) {
            assertThat(after(11, ALL, signals, known)).containsExactly(new GoesOn(known, signals));
        }
    }

    @Test
    void aPatternBeginsAndGoesOnAsOneOutbreak() {
        List<SignalRow> pattern = List.of(signal("a", 1), signal("ef", 1));
        assertThat(after(11, ALL, List.of(pattern.get(0), pattern.get(1), signal("j"))))
                .containsExactly(new Begins(pattern), new Begins(List.of(signal("j"))));
        Known known = outbreak("ej", false, false);
        assertThat(after(11, ALL, pattern, known)).containsExactly(new GoesOn(known, pattern));
    }

    @Test
    void aDismissedPlaceSilencesNoPatternBeyondIt() {
        List<SignalRow> pattern = List.of(signal("a", 1), signal("ef", 1));
        assertThat(after(11, ALL, pattern, outbreak("ef", false, true))).contains(new Begins(pattern));
    }

    @Test
    void aSignalElsewhereOrEverywhereIsAnother() {
        Known known = outbreak("cd", false, false);
        assertThat(after(11, ALL, List.of(signal("h"), signal("")), known))
                .containsExactly(new Begins(List.of(signal("h"))), new Begins(List.of(signal(""))), new Ends(known));
    }

    @Test
    void twoThatMeetGoOnAsTheOlder() {
        Known older = outbreak("a", false, false);
        Known younger = outbreak("e", false, false);
        assertThat(after(11, ALL, List.of(signal("bcd")), older, younger))
                .containsExactly(new GoesOn(older, List.of(signal("bcd"))), new Joins(younger, older));
    }

    @Test
    void thereIsNoAllClearBeforeItsAreasHaveReported() {
        Known local = outbreak("cd", false, false);
        Known everywhere = outbreak("", false, false);
        assertThat(after(11, "abcefghi", List.of(), local, everywhere)).isEmpty();
        assertThat(after(11, "cd", List.of(), local, everywhere)).containsExactly(new Ends(local));
        assertThat(after(10, "a", List.of(), local)).containsExactly(new Ends(local));
    }

    @Test
    void aSignalAfterAShortLullIsTheSameOutbreak() {
        Known ended = outbreak("cd", true, false);
        List<SignalRow> back = List.of(signal("d"));
        assertThat(after(13, ALL, back, ended)).containsExactly(new GoesOn(ended, back));
        assertThat(after(14, ALL, back, ended)).containsExactly(new Begins(List.of(signal("d"))));
    }

    @Test
    void whatWasDismissedSilencesNoWiderSignal() {
        Known dismissed = outbreak("c", false, true);
        assertThat(after(11, ALL, List.of(signal("cd")), dismissed))
                .singleElement()
                .isInstanceOf(GoesOn.class);
        assertThat(after(11, ALL, List.of(signal("cde")), dismissed)).contains(new Begins(List.of(signal("cde"))));
    }

    @Test
    void aCorrectionOfThePastEndsOnlyWhatLostItsLastSignalThere() {
        Known corrected = outbreak("cd", false, false);
        Known upheld = outbreak("h", false, false);
        List<Known> all = List.of(corrected, upheld, outbreak("a", true, false));
        List<SignalRow> left = List.of(signal("hi"));
        assertThat(Course.takenBack(test(10, ALL, left), all)).containsExactly(corrected);
        assertThat(Course.takenBack(test(9, ALL, left), all)).isEmpty();
        assertThat(Course.takenBack(test(11, ALL, left), all)).isEmpty();
    }

    @Test
    void anEarlierPeriodLeavesALaterOutbreakAlone() {
        Known known = outbreak("cd", false, false);
        assertThat(after(9, ALL, List.of(signal("c")), known)).isEmpty();
        assertThat(after(9, ALL, List.of(), known)).isEmpty();
    }
}
