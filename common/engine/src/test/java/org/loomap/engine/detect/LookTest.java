package org.loomap.engine.detect;

import static java.time.DayOfWeek.FRIDAY;
import static java.time.DayOfWeek.MONDAY;
import static java.time.DayOfWeek.SUNDAY;
import static java.time.DayOfWeek.TUESDAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.loomap.engine.detect.Department.day;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.loomap.engine.Detect;
import org.loomap.engine.DetectProgress;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Reporting;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.Detection;
import org.loomap.engine.result.Signal;
import org.loomap.engine.result.Total;
import org.loomap.engine.result.Warning;

/** Unfinished weeks and late reports. The alarm rate is so low that chance does not disturb these. */
class LookTest {
    private static final Atlas MAP = Tables.grid(12);
    private static final int NOW = 70;

    private static Department department() {
        return new Department(MAP, NOW + 4, 2, 1);
    }

    private static Detection last(Series series, int periods) {
        return Detect.detect(
                series,
                DetectSettings.defaults(series.interval()).withAlarmRate(0.002),
                series.periods().size() - periods,
                1,
                DetectProgress.NONE);
    }

    private static Signal only(Series series) {
        List<Signal> signals = last(series, 1).signals();
        assertThat(signals).hasSize(1);
        return signals.get(0);
    }

    @Test
    void testsLastWeekOnATuesday() {
        Department department = department().add(25, 5, NOW - 2, each -> each.reported(day(NOW - 1, MONDAY)));
        Signal signal = only(department.byReport(day(NOW, TUESDAY)));
        assertThat(List.of(signal.period(), signal.since(), signal.until())).containsExactly("w70", "w69", "w69");
        assertThat(signal.areas()).containsExactly("5");
        Total now = signal.curve().get(signal.curve().size() - 1);
        assertThat(now.period()).isEqualTo("w70");
        assertThat(now.complete()).isBetween(0.4, 0.75);
    }

    @Test
    void findsTheFirstTwoDaysOfAnOutbreak() {
        Department department = department().add(20, 5, NOW - 1, each -> each.reported(day(NOW, MONDAY)));
        Signal signal = only(department.byReport(day(NOW, TUESDAY)));
        assertThat(List.of(signal.since(), signal.until())).containsOnly("w70");
        assertThat(signal.status()).isEqualTo(Signal.Status.NEW);
    }

    @Test
    void learnsTheShareFromTheWeekdays() {
        // Monday also brings the weekend's cases, so two days hold four sevenths. Of 1500 cases that is good to 0.013.
        Total total = last(department().byReport(day(NOW, TUESDAY)), 1).tested().get(0);
        assertThat(total.complete()).isCloseTo(4.0 / 7, within(0.05));
    }

    @Test
    void aWeekIsFinishedWhenItsLastWorkingDayIs() {
        Department department = department().add(25, 5, NOW - 1, each -> each.reported(day(NOW, MONDAY)));
        assertThat(last(department.byReport(day(NOW, FRIDAY)), 1))
                .usingRecursiveComparison()
                .withEqualsForType(Double::equals, Double.class)
                .isEqualTo(last(department.byReport(day(NOW, SUNDAY)), 1));
    }

    @Test
    void anAreaThatAlwaysSendsItsWeekOnMondayGivesNoSignal() {
        Department department = new Department(MAP, NOW + 1, 40, 2);
        department.cases.replaceAll(each ->
                each.area() == 5 ? each.reported(day(each.report() / 7 + 1, MONDAY)) : each);
        Detection detection = last(department.byReport(day(NOW, MONDAY)), 1);
        assertThat(detection.signals()).isEmpty();
        assertThat(detection.areas().get(5).complete()).isGreaterThan(0.9);
    }

    @Test
    void saysThatItGuessesWhereWholeWeeksAreCut() {
        Series weeks = Tables.exact(60, 4, (week, area) -> week < 59 ? 70 : 20);
        LocalDate tuesday = LocalDate.of(2018, 1, 2).plusWeeks(59);
        Detection detection = last(weeks.withReporting(Reporting.inDays(tuesday, MONDAY)), 1);
        assertThat(detection.tested().get(0).complete()).isCloseTo(2.0 / 7, within(1e-9));
        assertThat(detection.tested().get(0).lower()).isLessThan(80);
        assertThat(detection.warnings()).extracting(Warning::code).contains("weekdays_unknown");
    }

    @Test
    void findsAnOutbreakWhoseCasesComeWeeksLate() {
        Department department = department().add(25, 5, NOW - 6, each -> each.reported(day(NOW, TUESDAY)));
        Signal signal = only(department.byOnset(day(NOW, SUNDAY)));
        assertThat(List.of(signal.period(), signal.since(), signal.until())).containsExactly("w70", "w64", "w64");
        assertThat(signal.status()).isEqualTo(Signal.Status.NEW);
        assertThat(signal.observed()).isEqualTo((double) department.finalCount(5, NOW - 6));
    }

    @Test
    void aStragglerBringsNoOldOutbreakBack() {
        Department department = department()
                .add(40, 5, NOW - 6, each -> each.reported(day(NOW - 5, MONDAY)))
                .add(2, 5, NOW - 6, each -> each.reported(day(NOW, TUESDAY)));
        assertThat(only(department.byOnset(day(NOW - 5, SUNDAY))).areas()).containsExactly("5");
        assertThat(last(department.byOnset(day(NOW, SUNDAY)), 1).signals()).isEmpty();
    }

    @Test
    void aBacklogIsNoOutbreakThenOrAfterwards() {
        Department department = new Department(MAP, NOW + 4, 10, 3);
        department.cases.replaceAll(each -> each.area() == 5 && each.report() / 7 >= NOW - 6 && each.report() / 7 < NOW
                ? each.reported(day(NOW, MONDAY))
                : each);
        assertThat(only(department.byReport(day(NOW, SUNDAY))).areas()).containsExactly("5");
        assertThat(last(department.byOnset(day(NOW + 3, SUNDAY)), 4).signals()).isEmpty();
    }

    @Test
    void aLongBacklogOfTheWholeMapTeachesNoDelays() {
        Department department = new Department(MAP, NOW + 4, 10, 4);
        double usual = last(department.byOnset(day(NOW + 1, SUNDAY)), 1)
                .tested()
                .get(0)
                .complete();
        department.cases.replaceAll(each ->
                each.report() / 7 >= NOW - 16 && each.report() / 7 < NOW ? each.reported(day(NOW, MONDAY)) : each);
        Detection detection = last(department.byOnset(day(NOW + 1, SUNDAY)), 2);
        assertThat(detection.signals()).isEmpty();
        assertThat(detection.tested().get(1).complete()).isCloseTo(usual, within(0.05));
    }

    @Test
    void findsTheFirstReportsOfAnOutbreakInASingleRareSeries() {
        Department department =
                new Department(Tables.grid(1), NOW + 1, 1, 5).add(10, 0, NOW, each -> each.reported(each.onset()));
        assertThat(only(department.byOnset(day(NOW, SUNDAY))).kind()).isEqualTo(Signal.Kind.MAP);
    }

    @Test
    void findsTheFirstCasesInASingleSeriesWithoutAny() {
        assertThat(only(Tables.exact(80, 1, (week, area) -> week == 79 ? 8 : 0)).kind())
                .isEqualTo(Signal.Kind.MAP);
    }

    @Test
    void aReplayEqualsTheTablesAsTheyWereCut() {
        Department department = department().add(40, 5, NOW - 3, each -> each);
        Detection replay = last(department.byOnset(day(NOW, TUESDAY)), 4);
        assertThat(replay.signals()).isNotEmpty();
        for (int week = NOW - 3; week <= NOW; week++) {
            Detection cut = last(department.byOnset(day(week, week < NOW ? SUNDAY : TUESDAY)), 1);
            String label = "w" + week;
            assertThat(replay.signals().stream()
                            .filter(signal -> signal.period().equals(label)))
                    .containsExactlyElementsOf(cut.signals());
            assertThat(replay.tested()).contains(cut.tested().get(0));
        }
    }

    @Test
    void findsOneDaysOutbreakAsItsReportsComeIn() {
        int party = day(NOW - 2, FRIDAY);
        Department department = department()
                .add(60, 5, NOW - 2, each -> new Department.Case(5, party, party + each.report() - each.onset()));
        Signal signal = only(department.byOnset(party + 11, Interval.DAY));
        assertThat(signal.until()).isEqualTo("w" + party);
    }
}
