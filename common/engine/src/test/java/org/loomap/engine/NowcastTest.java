package org.loomap.engine;

import static java.time.DayOfWeek.FRIDAY;
import static java.time.DayOfWeek.MONDAY;
import static java.time.DayOfWeek.SUNDAY;
import static java.time.DayOfWeek.TUESDAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.loomap.engine.detect.Department.day;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.loomap.engine.detect.Department;
import org.loomap.engine.detect.Tables;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.NowcastSettings;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.FinalCount;
import org.loomap.engine.result.NowcastResult;
import org.loomap.engine.result.Warning;

class NowcastTest {
    private static final Atlas MAP = Tables.grid(10);
    private static final int NOW = 60;

    private static NowcastResult last(Series series, int periods) {
        return Nowcast.nowcast(series, NowcastSettings.defaults(Interval.WEEK).withLast(periods));
    }

    private static long truth(Department department, FinalCount count) {
        return department.finalCount(
                count.area() == null ? -1 : Integer.parseInt(count.area()),
                Integer.parseInt(count.period().substring(1)));
    }

    /** One total of each department, and one area, so that the trials are independent. */
    @Test
    void itsIntervalsCoverTheFinalCounts() {
        int departments = 150;
        int[] wide = new int[2];
        int[] narrow = new int[2];
        for (int seed = 0; seed < departments; seed++) {
            Department department = new Department(Tables.grid(4), 41, 25, seed);
            List<FinalCount> counts =
                    last(department.byOnset(day(40, TUESDAY)), 2).counts();
            for (int row = 0; row < 2; row++) {
                FinalCount count = counts.get(2 * row + seed % 2);
                long truth = truth(department, count);
                List<Double> quantiles = count.quantiles();
                assertThat(quantiles).isSorted();
                assertThat(quantiles.get(0)).isGreaterThanOrEqualTo(count.observed());
                wide[row] += quantiles.get(0) <= truth && truth <= quantiles.get(6) ? 1 : 0;
                narrow[row] += quantiles.get(2) < truth && truth < quantiles.get(4) ? 1 : 0;
            }
        }
        for (int row = 0; row < 2; row++) {
            assertThat((double) wide[row] / departments).isGreaterThan(0.95 - 3 * Math.sqrt(0.95 * 0.05 / departments));
            assertThat((double) narrow[row] / departments).isLessThan(0.5 + 3 * Math.sqrt(0.25 / departments));
        }
    }

    @Test
    void theTotalIsTheSumOfTheAreas() {
        List<FinalCount> counts = last(new Department(MAP, NOW + 1, 5, 1).byOnset(day(NOW, SUNDAY)), 1)
                .counts();
        assertThat(counts.get(0).area()).isNull();
        assertThat(counts.get(0).predicted())
                .isCloseTo(
                        counts.stream()
                                .skip(1)
                                .mapToDouble(FinalCount::predicted)
                                .sum(),
                        within(1e-6));
    }

    @Test
    void aPeriodsAnswerDoesNotDependOnHowManyAreAskedFor() {
        Series series = new Department(MAP, NOW + 1, 5, 1).byOnset(day(NOW, TUESDAY));
        assertThat(last(series, NOW).counts()).containsAll(last(series, 2).counts());
    }

    @Test
    void threeEarlyReportsAreNoOutbreak() {
        Department department = new Department(Tables.grid(1), NOW + 1, 30, 6);
        double usual =
                last(department.byOnset(day(NOW, TUESDAY)), 2).counts().get(0).predicted();
        department.cases.removeIf(each -> each.onset() / 7 == NOW);
        department.add(3, 0, NOW, each -> new Department.Case(0, day(NOW, MONDAY), day(NOW, TUESDAY)));
        assertThat(last(department.byOnset(day(NOW, TUESDAY)), 1)
                        .counts()
                        .get(0)
                        .predicted())
                .isLessThan(2 * usual);
    }

    @Test
    void aSumAddsUpItsPeriods() {
        Series series = new Department(MAP, NOW + 1, 5, 1).byOnset(day(NOW, SUNDAY));
        List<FinalCount> single = last(series, 3).counts().subList(0, 3);
        FinalCount sum = Nowcast.nowcast(
                        series,
                        NowcastSettings.defaults(Interval.WEEK).withLast(1).withSum(3))
                .counts()
                .get(0);
        assertThat(sum.observed())
                .isEqualTo(single.stream().mapToDouble(FinalCount::observed).sum());
        assertThat(sum.predicted())
                .isCloseTo(single.stream().mapToDouble(FinalCount::predicted).sum(), within(1e-6));
    }

    @Test
    void aCountIsFinalAfterTheLongestDelay() {
        Department department = new Department(MAP, NOW + 1, 5, 1);
        Series series = department.byOnset(day(NOW, SUNDAY));
        FinalCount closed = last(series.withReporting(series.reporting().withMaxDelay(1)), 3)
                .counts()
                .get(0);
        double inTime = (double) department.cases.stream()
                .filter(each -> each.onset() / 7 == NOW - 2 && each.report() / 7 <= NOW - 1)
                .count();
        assertThat(inTime).isLessThan((double) truth(department, closed));
        assertThat(closed.complete()).isEqualTo(1);
        assertThat(closed.quantiles()).containsOnly(inTime);
    }

    @Test
    void aWeekInWhichNothingIsReportedIsNoFallInCases() {
        Department department = new Department(MAP, NOW + 1, 20, 2);
        department.cases.replaceAll(each -> each.report() / 7 == NOW ? each.reported(day(NOW + 1, MONDAY)) : each);
        for (FinalCount total :
                last(department.byOnset(day(NOW, FRIDAY)), 2).counts().subList(0, 2)) {
            assertThat(total.predicted() / (double) truth(department, total)).isBetween(0.7, 1.4);
        }
    }

    @Test
    void anOutbreaksFirstReportsPromiseMore() {
        Department department = new Department(MAP, NOW + 1, 1, 3).add(150, 4, NOW - 1, each -> each);
        FinalCount count =
                last(department.byOnset(day(NOW, TUESDAY)), 2).counts().get(2 * 5);
        assertThat(count.observed()).isLessThan(100);
        assertThat((double) truth(department, count))
                .isBetween(count.quantiles().get(0), count.quantiles().get(6));
    }

    @Test
    void weeklyDeliveriesTeachTheSameDelaysAsDatesOfReport() {
        Department department = new Department(MAP, NOW + 1, 20, 4);
        int today = day(NOW, TUESDAY);
        Series dated = department.byOnset(today);
        int first = day(NOW - 20, TUESDAY);
        department.cases.replaceAll(each ->
                each.reported(Math.max(first, each.report() + Math.floorMod(today - each.report(), 7))));
        long[] deliveries = new long[21];
        for (int week = 0; week < deliveries.length; week++) {
            deliveries[week] = dated.reporting().asOf() - 7L * week;
        }
        Series delivered =
                department.byOnset(today).withReporting(dated.reporting().withDeliveries(deliveries));
        // A month's 800 cases give a share to 0.02.
        assertThat(last(delivered, 2).counts().get(0).complete())
                .isCloseTo(last(dated, 2).counts().get(0).complete(), within(0.04));
    }

    @Test
    void saysWhenReportsAreTooFewAndWidensTheAnswer() {
        Department department = new Department(MAP, NOW + 1, 3, 5);
        NowcastResult learnt = last(department.byOnset(day(NOW, SUNDAY)), 1);
        department.cases.removeIf(each -> each.onset() / 7 < NOW - 1);
        NowcastResult guessed = last(department.byOnset(day(NOW, SUNDAY)), 1);
        assertThat(learnt.warnings()).isEmpty();
        assertThat(guessed.warnings()).extracting(Warning::code).containsExactly("delays_unknown");
        assertThat(width(guessed)).isGreaterThan(1.5 * width(learnt));
    }

    private static double width(NowcastResult result) {
        FinalCount total = result.counts().get(0);
        return (total.quantiles().get(6) - total.quantiles().get(0)) / total.predicted();
    }

    @Test
    void refusesReportsThatDoNotAddUp() {
        Period period = Period.of("w1", 1, new double[] {3}, new double[] {1});
        assertThatIllegalArgumentException()
                .isThrownBy(() -> period.withReports(new int[] {0, 0}, new long[] {1, 2}, new double[] {4, -2}))
                .withMessageContaining("do not add up");
    }

    @Test
    void refusesASeriesThatDoesNotSayWhenItWasDrawn() {
        assertThatIllegalArgumentException().isThrownBy(() -> last(Tables.exact(5, 2, (week, area) -> 3), 1));
    }
}
