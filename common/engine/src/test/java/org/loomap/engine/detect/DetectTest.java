package org.loomap.engine.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.loomap.engine.Detect;
import org.loomap.engine.DetectProgress;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.Covariate;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.Detection;
import org.loomap.engine.result.Signal;
import org.loomap.engine.result.Total;
import org.loomap.engine.result.Warning;

/** Clear cases, at an alarm rate so low that chance does not disturb them. */
class DetectTest {
    private static final int AREAS = 40;
    private static final int LAST = 36;
    private static final DetectSettings STRICT =
            DetectSettings.defaults(Interval.MONTH).withAlarmRate(0.002);

    /** Four neighbours on the grid, which is 8 wide. */
    private static final List<Integer> CLUSTER = List.of(10, 11, 18, 19);

    private final Series quiet = quiet();

    private static Series quiet() {
        Outbreaks simulator = new Outbreaks(AREAS);
        simulator.history = LAST;
        simulator.median = 40;
        return simulator.series(7);
    }

    private static Series with(Series series, List<Period> periods) {
        return Series.of(series.family(), series.atlas(), series.interval(), periods);
    }

    private static Series changed(Series series, int first, int last, IntPredicate areas, DoubleUnaryOperator change) {
        List<Period> periods = new ArrayList<>(series.periods());
        for (int index = first; index <= last; index++) {
            Period period = periods.get(index);
            double[] counts = IntStream.range(0, period.size())
                    .mapToDouble(area -> areas.test(area)
                            ? Math.rint(change.applyAsDouble(period.observed(area)))
                            : period.observed(area))
                    .toArray();
            periods.set(index, Period.of(period.label(), period.step(), counts, exposures(period)));
        }
        return with(series, periods);
    }

    private static double[] exposures(Period period) {
        return IntStream.range(0, period.size()).mapToDouble(period::exposure).toArray();
    }

    private static Detection detect(Series series, int first) {
        return Detect.detect(series, STRICT, first, 2, DetectProgress.NONE);
    }

    private static Detection detectLast(Series series) {
        return detect(series, series.periods().size() - 1);
    }

    private static List<String> codes(Detection detection) {
        return detection.warnings().stream().map(Warning::code).toList();
    }

    private static double sum(Series series, int first, List<Integer> areas) {
        return series.periods().stream()
                .skip(first)
                .mapToDouble(
                        period -> areas.stream().mapToDouble(period::observed).sum())
                .sum();
    }

    @Test
    void aClusterIsFollowedFromItsStartToItsEnd() {
        Series series = changed(quiet, 28, 34, CLUSTER::contains, count -> 3 * count);
        List<Signal> signals = detect(series, 26).signals();

        assertThat(signals).extracting(Signal::period).containsExactly("p28", "p29", "p30", "p31", "p32", "p33", "p34");
        assertThat(signals).allSatisfy(signal -> {
            assertThat(signal.kind()).isEqualTo(Signal.Kind.CLUSTER);
            assertThat(signal.areas()).containsExactly("10", "11", "18", "19");
            assertThat(signal.since()).isEqualTo("p28");
            assertThat(signal.ratio()).isBetween(2.2, 4.0);
            assertThat(signal.status() == Signal.Status.NEW)
                    .isEqualTo(signal.period().equals("p28"));
        });
        assertThat(signals.get(6).observed()).isEqualTo(sum(series, 28, CLUSTER) - sum(series, 35, CLUSTER));
    }

    @Test
    void neitherLaterPeriodsNorTheFirstTestedOneNorThreadsChangeAnAnswer() {
        Series series = changed(
                changed(quiet, 31, 33, CLUSTER::contains, count -> 2 * count),
                33,
                36,
                area -> true,
                count -> 2 * count);
        Detection replay = detect(series, 30);
        assertThat(replay.signals()).extracting(Signal::kind).contains(Signal.Kind.CLUSTER, Signal.Kind.MAP);

        for (int period = 30; period <= LAST; period++) {
            String label = "p" + period;
            Series untilThen = with(series, series.periods().subList(0, period + 1));
            Detection alone = Detect.detect(untilThen, STRICT, period, 1, DetectProgress.NONE);
            assertThat(alone.tested()).containsExactly(replay.tested().get(period - 30));
            assertThat(alone.signals())
                    .isEqualTo(replay.signals().stream()
                            .filter(signal -> signal.period().equals(label))
                            .toList());
        }
    }

    @Test
    void anIslandThatReportsLaterChangesNoEarlierAnswer() {
        List<String> ids = quiet.atlas().ids();
        Series high = changed(quiet, LAST, LAST, area -> area == 5, count -> 4 * count);
        Series waiting = changed(high, 0, LAST, area -> area == AREAS - 1, count -> Double.NaN);
        List<Period> fewer = waiting.periods().stream()
                .map(period -> Period.of(
                        period.label(),
                        period.step(),
                        IntStream.range(0, AREAS - 1)
                                .mapToDouble(period::observed)
                                .toArray(),
                        IntStream.range(0, AREAS - 1)
                                .mapToDouble(period::exposure)
                                .toArray()))
                .toList();

        Detection with = detectLast(
                Series.of(Family.POISSON, Atlas.of(ids, Graph.withoutEdges(AREAS)), Interval.MONTH, waiting.periods()));
        Detection without = detectLast(Series.of(
                Family.POISSON,
                Atlas.of(ids.subList(0, AREAS - 1), Graph.withoutEdges(AREAS - 1)),
                Interval.MONTH,
                fewer));

        assertThat(with.signals()).hasSize(1).isEqualTo(without.signals());
    }

    @Test
    void anAreaThatIsAlwaysHighIsNoSignalButOneThatTriplesFromALowLevelIs() {
        Series series = changed(quiet, 0, LAST, area -> area == 3, count -> 8 * count);
        series = changed(series, 0, LAST - 1, area -> area == 30, count -> count / 4);

        assertThat(detectLast(series).signals()).extracting(Signal::areas).containsExactly(List.of("30"));
        assertThat(detectLast(with(series, series.periods().subList(LAST - 3, LAST)))
                        .signals())
                .isEmpty();
    }

    @Test
    void aRiseEverywhereIsOneSignalThatGoesOnWhileItLasts() {
        List<Signal> signals = detect(changed(quiet, 31, LAST, area -> true, count -> 2.5 * count), 30)
                .signals();

        assertThat(signals).hasSize(6).allSatisfy(signal -> {
            assertThat(signal.kind()).isEqualTo(Signal.Kind.MAP);
            assertThat(signal.areas()).isEmpty();
            assertThat(signal.since()).isEqualTo("p31");
        });
    }

    @Test
    void oneHugeOutbreakIsNotAlsoARiseEverywhere() {
        Detection detection = detectLast(changed(quiet, LAST, LAST, area -> area == 20, count -> 100_000));

        assertThat(detection.signals()).extracting(Signal::areas).containsExactly(List.of("20"));
        assertThat(detection.signals().get(0).predicted())
                .isCloseTo(sum(quiet, LAST, List.of(20)), withinPercentage(60));
    }

    @Test
    void aPastOutbreakDoesNotHideItsReturn() {
        Series again = changed(quiet, LAST, LAST, CLUSTER::contains, count -> 2.5 * count);
        Signal first = detectLast(again).signals().get(0);
        Signal second = detectLast(changed(again, 10, 15, CLUSTER::contains, count -> 8 * count))
                .signals()
                .get(0);

        assertThat(second.areas()).isEqualTo(first.areas());
        assertThat(second.predicted()).isCloseTo(first.predicted(), withinPercentage(5));
    }

    @Test
    void oneWildCountAnywhereInAShortHistoryHidesNoOutbreak() {
        Series series = changed(
                with(quiet, quiet.periods().subList(LAST - 10, LAST + 1)),
                10,
                10,
                CLUSTER::contains,
                count -> 3 * count);
        for (int period = 0; period < 8; period++) {
            assertThat(detectLast(changed(series, period, period, area -> area == 37, count -> 12 * count))
                            .signals())
                    .as("a wild count in period %d", period)
                    .anySatisfy(signal -> assertThat(signal.areas()).contains("10", "11", "18", "19"));
        }
    }

    @Test
    void aKnownOutbreakIsLeftOutOfTheBaselineAndStillTested() {
        Series series = changed(quiet, 10, LAST, area -> area == 20, count -> 4 * count);
        BitSet area = new BitSet();
        area.set(20);
        List<Period> marked = new ArrayList<>(series.periods());
        IntStream.rangeClosed(10, LAST)
                .forEach(index -> marked.set(index, marked.get(index).withKnownOutbreak(area)));

        assertThat(detectLast(series).signals()).isEmpty();
        assertThat(detectLast(with(series, marked)).signals()).singleElement().satisfies(signal -> {
            assertThat(signal.areas()).containsExactly("20");
            assertThat(signal.since()).isEqualTo("p10");
        });
    }

    @Test
    void aMissingPeriodIsAGapInTimeAndNotTheNextStep() {
        Series gap = with(
                quiet,
                IntStream.rangeClosed(0, LAST)
                        .filter(index -> index < 27 || index > 32)
                        .mapToObj(quiet.periods()::get)
                        .toList());

        assertThat(detectLast(gap).tested().get(0).predicted())
                .isCloseTo(detectLast(quiet).tested().get(0).predicted(), withinPercentage(8));
    }

    @Test
    void aTotalIsComparedOverTheAreasThatHaveReported() {
        Detection detection = detectLast(changed(quiet, LAST, LAST, area -> area >= 6, count -> Double.NaN));

        Total total = detection.tested().get(0);
        assertThat(total.reported()).isEqualTo(6);
        assertThat(total.upper()).isLessThan(2 * total.observed());
        assertThat(detection.areas().get(6).predicted()).isNaN();

        Outbreaks simulator = new Outbreaks(AREAS);
        simulator.history = LAST;
        simulator.median = 40;
        int cases = 100;
        long covered = IntStream.range(0, cases)
                .mapToObj(seed -> changed(simulator.series(seed), LAST, LAST, area -> area >= 6, count -> Double.NaN))
                .map(series -> detectLast(series).tested().get(0))
                .filter(band -> band.observed() >= band.lower() && band.observed() <= band.upper())
                .count();
        assertThat((double) covered / cases).isGreaterThan(0.95 - 2.5 * Math.sqrt(0.95 * 0.05 / cases));
    }

    @Test
    void periodsWithoutCasesAreOrdinaryAndTheFirstCasesAreASignal() {
        Series none = changed(quiet, 0, LAST, area -> true, count -> 0);
        assertThat(detect(none, 0).signals()).isEmpty();
        assertThat(detectLast(changed(none, LAST, LAST, area -> area == 20, count -> 12))
                        .signals())
                .isNotEmpty();
        assertThat(codes(detectLast(changed(quiet, LAST, LAST, area -> true, count -> Double.NaN))))
                .containsExactly("no_counts");
    }

    @Test
    void aCovariateExplainsWhatWouldBeASignal() {
        IntPredicate exposed = area -> area % 9 == 0;
        List<Period> periods = new ArrayList<>();
        for (int index = 0; index <= LAST; index++) {
            int shift = LAST - index;
            IntPredicate now = area -> exposed.test(area + shift);
            double[] values = IntStream.range(0, AREAS)
                    .mapToDouble(area -> now.test(area) ? 1 : 0)
                    .toArray();
            periods.add(changed(quiet, index, index, now, count -> 4 * count)
                    .periods()
                    .get(index)
                    .withCovariates(List.of(Covariate.of("exposed", values), Covariate.of("none", new double[AREAS]))));
        }

        Detection series = detectLast(with(quiet, periods));
        assertThat(series.signals()).isEmpty();
        assertThat(series.areas().get(18).predicted())
                .isCloseTo(series.areas().get(18).observed(), withinPercentage(50));
        assertThat(detectLast(changed(quiet, LAST, LAST, exposed, count -> 4 * count))
                        .signals())
                .isNotEmpty();
    }

    @Test
    void theScaleOfTheExposuresDoesNotMatter() {
        Series series = changed(quiet, LAST, LAST, CLUSTER::contains, count -> 3 * count);
        List<Period> inPeople = series.periods().stream()
                .map(period -> Period.of(
                        period.label(),
                        period.step(),
                        IntStream.range(0, AREAS).mapToDouble(period::observed).toArray(),
                        IntStream.range(0, AREAS)
                                .mapToDouble(area -> 1e6 * period.exposure(area))
                                .toArray()))
                .toList();

        assertThat(detectLast(with(series, inPeople)).signals().get(0).predicted())
                .isCloseTo(detectLast(series).signals().get(0).predicted(), withinPercentage(0.01));
    }

    @Test
    void tooLittleHistoryIsSaid() {
        assertThat(codes(detect(quiet, 0))).contains("no_history", "short_history", "season_unknown");
        assertThat(codes(detectLast(quiet))).isEmpty();
        assertThat(codes(Detect.detect(quiet, STRICT.withHistory(0), LAST, 1, DetectProgress.NONE)))
                .containsExactly("no_history");
    }

    @Test
    void aSeriesOfConstantOutbreaksIsSaidNotToFit() {
        Series series = quiet;
        for (int period = 0; period < LAST - 1; period++) {
            int area = 7 * period % AREAS;
            series = changed(series, period, period + 1, other -> other == area, count -> 6 * count + 100);
        }
        assertThat(codes(detectLast(series))).contains("rough_series");

        Outbreaks wild = new Outbreaks(AREAS);
        wild.rough = 1;
        assertThat(codes(detectLast(wild.series(1)))).contains("rough_series");
    }

    @Test
    void impossibleInputIsRefused() {
        assertThatThrownBy(() -> changed(quiet, 3, 3, area -> area == 2, count -> -1))
                .hasMessageContaining("period p3: area 2 has the count -1");
        assertThatThrownBy(() -> with(
                        quiet, List.of(quiet.periods().get(1), quiet.periods().get(0))))
                .hasMessageContaining("does not come after p1");
        assertThatThrownBy(() -> detect(quiet, LAST + 1)).isInstanceOf(IllegalArgumentException.class);
    }
}
