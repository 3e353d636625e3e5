package org.loomap.engine.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.engine.Detect;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.Signal;
import org.loomap.engine.result.Total;
import org.loomap.engine.step.Hindsight;

class LookBackTest {
    private static final int AREAS = 16;

    private static Hindsight lookBack(
            Series series, List<String> areas, Map<String, List<String>> within, int since, List<String> elsewhere) {
        return Detect.lookBack(
                series,
                DetectSettings.defaults(Interval.WEEK),
                new Hindsight.View(
                        areas,
                        within,
                        series.periods().get(since).step(),
                        series.periods().size() - 1,
                        elsewhere));
    }

    /** Only nearly, as the test has not been told of the outbreak, and lets its areas follow their neighbours. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theCurveIsThatOfTheSignal(boolean everywhere) {
        Series series = Tables.drawn(60, AREAS, 1, (week, area) -> week >= 58 && (everywhere || area == 5) ? 30 : 10);
        Signal signal = Tables.signals(series, 1).get(0);
        List<Total> curve =
                lookBack(series, signal.areas(), Map.of(), 58, List.of()).curve();
        assertThat(signal.areas()).hasSize(everywhere ? 0 : 1);
        assertThat(signal.since()).isEqualTo("w58");
        assertThat(curve)
                .map(Total::observed)
                .isEqualTo(signal.curve().stream().map(Total::observed).toList());
        for (int week = 1; week < 60; week++) {
            assertThat(curve.get(week).predicted())
                    .isCloseTo(signal.curve().get(week).predicted(), withinPercentage(5));
            assertThat(curve.get(week).upper())
                    .isCloseTo(signal.curve().get(week).upper(), withinPercentage(10));
        }
    }

    @Test
    void neitherTheOutbreakNorAnotherBecomesUsual() {
        Series series = Tables.exact(60, AREAS, (week, area) -> week >= 45 && week < 55 && area < 8 ? 50 : 10);
        List<String> ids = series.atlas().ids();
        Hindsight hindsight = lookBack(series, ids.subList(0, 2), Map.of(), 45, ids.subList(2, 8));
        assertThat(hindsight.curve().subList(45, 60))
                .allSatisfy(total -> assertThat(total.predicted()).isCloseTo(20, withinPercentage(2)));
        assertThat(hindsight.curve().get(50).observed()).isEqualTo(100);
        assertThat(hindsight.observed().get(50)).startsWith(50).endsWith(10);
        assertThat(hindsight.predicted().get(50)[0]).isCloseTo(10, withinPercentage(2));
    }

    @Test
    void aGroupHasItsOwnCasesAndItsOwnUsual() {
        Patients patients = Patients.byAgeAndSex(AREAS, 50, 200, 3).add(40, 49, 2, random -> List.of("5-14", "male"));
        Series series = patients.series(true);
        Total last = lookBack(
                        series, List.of(series.atlas().ids().get(2)), Map.of("age", List.of("5-14")), 49, List.of())
                .curve()
                .get(49);
        assertThat(last.observed()).isEqualTo((double) patients.cases.stream()
                .filter(one ->
                        one.week() == 49 && one.area() == 2 && one.values().contains("5-14"))
                .count());
        assertThat(last.upper()).isBetween(1.0, 20.0);
    }

    @Test
    void aMissingCountStaysMissingAndOnePeriodIsEnough() {
        Series series = Tables.exact(1, AREAS, (week, area) -> area == 0 ? 60 : area == 1 ? Double.NaN : 10);
        Hindsight hindsight = lookBack(series, series.atlas().ids().subList(0, 2), Map.of(), 0, List.of());
        assertThat(hindsight.observed().get(0)[1]).isNaN();
        assertThat(hindsight.curve().get(0).reported()).isEqualTo(1);
        assertThat(hindsight.curve().get(0).predicted()).isCloseTo(10, withinPercentage(5));
    }
}
