package org.loomap.engine.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.loomap.engine.Detect;
import org.loomap.engine.DetectProgress;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.Detection;
import org.loomap.engine.result.Profile;
import org.loomap.engine.result.Signal;
import org.loomap.engine.result.Warning;

class GroupSearchTest {
    private static final int AREAS = 16;
    private static final int WEEKS = 60;
    private static final int LAST = WEEKS - 1;
    private static final Map<String, List<String>> CHILDREN = Map.of("age", List.of("5-14"));

    private static Patients people(long seed) {
        return Patients.byAgeAndSex(AREAS, WEEKS, 80, seed);
    }

    private static Patients aged(Patients patients, String age, int count, int area) {
        return patients.add(count, LAST, area, random -> List.of(age, Patients.sex(random)));
    }

    private static Detection detect(Series series, int first, double rate) {
        return Detect.detect(
                series, DetectSettings.defaults(Interval.WEEK).withAlarmRate(rate), first, 1, DetectProgress.NONE);
    }

    private static List<Signal> signals(Patients patients) {
        return Tables.signals(patients.series(true), 1);
    }

    @Test
    void anOutbreakAmongChildrenIsTheirsAndItsProfileCountsEveryoneThere() {
        Patients patients = aged(people(1), "5-14", 14, 5).add(2, LAST, 5, random -> List.of("", "male"));
        List<Patients.Case> there = patients.cases.stream()
                .filter(each -> each.week() == LAST && each.area() == 5)
                .toList();
        long children =
                there.stream().filter(each -> each.values().contains("5-14")).count();

        assertThat(signals(patients)).singleElement().satisfies(signal -> {
            assertThat(signal.within()).isEqualTo(CHILDREN);
            assertThat(signal.areas()).containsExactly("5");
            assertThat(signal.observed()).isEqualTo((double) children);
            Profile age = signal.profile().get(0);
            assertThat(age.shares()).extracting(Profile.Share::value).isEqualTo(Patients.AGES);
            assertThat(age.shares().stream()
                            .mapToDouble(Profile.Share::observed)
                            .sum())
                    .isEqualTo(there.size() - 2.0);
            assertThat(age.unknown()).isEqualTo(2);
            assertThat(age.high()).containsExactly("5-14");
            // Three standard errors of a share of 8% in an area's 200 or so earlier cases.
            assertThat(age.shares().get(1).usual()).isCloseTo(0.08, within(0.06));
            Profile sex = signal.profile().get(1);
            assertThat(sex.shares().stream()
                            .mapToDouble(Profile.Share::observed)
                            .sum())
                    .isEqualTo(signal.observed());
            assertThat(sex.high()).isEmpty();
        });
    }

    @Test
    void theDescriptionIsAsNarrowAsTheCasesAndNoNarrower() {
        Patients patients = aged(aged(people(2), "45-64", 25, 0), "65+", 25, 0)
                .add(30, LAST, 15, random -> List.of("15-24", "male"))
                .add(80, LAST, 3);
        assertThat(signals(patients))
                .extracting(Signal::areas, Signal::within)
                .containsExactlyInAnyOrder(
                        tuple(List.of("0"), Map.of("age", List.of("45-64", "65+"))),
                        tuple(List.of("15"), Map.of("age", List.of("15-24"), "sex", List.of("male"))),
                        tuple(List.of("3"), Map.of()));
    }

    @Test
    void theRestOfAWideOutbreakIsToldBesideAGroupsWithinIt() {
        Patients patients = aged(people(3), "0-4", 150, 5).add(40, LAST, 6).add(40, LAST, 7);
        assertThat(Tables.signals(patients.series(false), 1))
                .extracting(Signal::areas)
                .containsExactly(List.of("5", "6", "7"));
        assertThat(signals(patients))
                .extracting(Signal::areas, Signal::within)
                .containsExactlyInAnyOrder(
                        tuple(List.of("5"), Map.of("age", List.of("0-4"))), tuple(List.of("6", "7"), Map.of()));
    }

    @Test
    void typesRiseEachOnItsOwnWhileTheTotalIsOrdinary() {
        Patients patients = Patients.byType(AREAS, WEEKS, 400, 3);
        for (int area = 0; area < AREAS; area++) {
            patients.add(area % 2, LAST, area, random -> List.of("never seen"))
                    .add(1, LAST, area, random -> List.of("t100"));
        }
        assertThat(detect(patients.series(false), LAST, 0.01).signals()).isEmpty();
        assertThat(detect(patients.series(true), LAST, 0.01).signals())
                .extracting(Signal::kind, Signal::within)
                .containsExactlyInAnyOrder(
                        tuple(Signal.Kind.MAP, Map.of("type", List.of("never seen"))),
                        tuple(Signal.Kind.MAP, Map.of("type", List.of("T100"))));
    }

    @Test
    void typesThatMakeUpARiseOfTheTotalAreToldInItsPlace() {
        Patients patients = Patients.byType(AREAS, WEEKS, 80, 9)
                .add(90, LAST, -1, random -> List.of("T5"))
                .add(70, LAST, -1, random -> List.of("T9"));
        assertThat(Tables.signals(patients.series(false), 1))
                .extracting(Signal::kind)
                .containsExactly(Signal.Kind.MAP);
        assertThat(signals(patients))
                .extracting(signal -> signal.within().get("type"))
                .containsExactlyInAnyOrder(List.of("T5"), List.of("T9"));
    }

    @Test
    void aGroupsOwnSeasonIsNoSignalButTheSameOutOfSeasonIs() {
        int weeks = 3 * 52 + 21;
        Patients.Who summer = (random, week, area) ->
                List.of(Patients.age(random, Math.exp(1.2 * Math.cos(2 * Math.PI * (week - 20) / 52))));
        Patients patients = new Patients(AREAS, weeks + 26, 150, List.of("age"), summer, 4);
        assertThat(Tables.signals(patients.series(weeks, true), 2)).isEmpty();
        for (int area = 0; area < AREAS; area++) {
            patients.add(2, weeks + 25, area, random -> List.of("5-14"));
        }
        assertThat(signals(patients)).extracting(Signal::within).containsExactly(CHILDREN);
    }

    @Test
    void theAlarmRateOnlyFiltersAndSignalsShareNoArea() {
        for (int seed = 0; seed < 6; seed++) {
            Series series = aged(aged(people(seed), "5-14", 5 + seed, 5), "65+", 8, 6)
                    .add(3 * seed, LAST, 5)
                    .add(12, LAST, 9)
                    .series(true);
            List<Signal> many = detect(series, LAST, 0.5).signals();
            assertThat(many.stream().flatMap(signal -> signal.areas().stream()))
                    .isNotEmpty()
                    .doesNotHaveDuplicates();
            assertThat(detect(series, LAST, 0.01).signals().stream().map(Signals::continuing))
                    .containsExactlyElementsOf(many.stream()
                            .filter(signal -> signal.p() <= 0.01)
                            .map(Signals::continuing)
                            .toList());
        }
    }

    @Test
    void aValueThatComesLaterChangesNoEarlierAnswer() {
        Patients patients = people(5)
                .add(14, LAST - 1, 5, random -> List.of("5-14", Patients.sex(random)))
                .add(3, LAST, 2, random -> List.of("<1", "diverse"));
        List<Signal> then = detect(patients.series(LAST, true), LAST - 1, 0.05).signals();
        assertThat(then).extracting(Signal::within).contains(CHILDREN);
        assertThat(detect(patients.series(true), LAST - 1, 0.05).signals())
                .filteredOn(signal -> signal.period().equals("w" + (LAST - 1)))
                .isEqualTo(then);
    }

    @Test
    void aSignalAmongAllKeepsTwoThirdsOfTheAlarmRate() {
        Patients patients = people(6).add(40, LAST, 3);
        double without = Tables.signals(patients.series(false), 1).get(0).p();
        assertThat(signals(patients).get(0).p() / without).isCloseTo(1.5, within(1e-9));
    }

    @Test
    void casesThatAreNotYetTypedAreCountedAndWarnedOf() {
        Patients.Who late = (random, week, area) -> List.of(week == LAST ? "" : Patients.type(random));
        Detection detection = detect(
                new Patients(AREAS, WEEKS, 80, List.of("type"), late, 7)
                        .add(40, LAST, 3)
                        .series(true),
                LAST,
                0.002);
        assertThat(detection.warnings()).extracting(Warning::code).contains("groups_unknown");
        assertThat(detection.signals()).singleElement().satisfies(signal -> {
            assertThat(signal.within()).isEmpty();
            assertThat(signal.profile().get(0).unknown()).isEqualTo(signal.observed());
        });
    }

    @Test
    void partsMustFitTheirArea() {
        Period period = Period.of("w", 1, new double[] {2, Double.NaN}, new double[] {1, 1});
        for (Period.Part part : List.of(
                new Period.Part(0, List.of("a"), 3),
                new Period.Part(1, List.of("a"), 1),
                new Period.Part(2, List.of("a"), 1),
                new Period.Part(0, List.of("a", "b"), 1))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> period.withGroups(List.of("type"), List.of(part)))
                    .withMessageStartingWith("period w");
        }
    }
}
