package org.loomap.engine.detect.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.loomap.engine.detect.Tables;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.Signal;

/** The grid of 60 areas is 9 wide. */
class ShapesTest {
    private static Series raised(Set<Integer> areas, int weeks, double risk) {
        return Tables.drawn(110, 60, 1, (week, area) -> 10 * (areas.contains(area) && week >= 110 - weeks ? risk : 1));
    }

    private static List<Integer> named(List<Signal> signals) {
        return signals.stream()
                .flatMap(signal -> signal.areas().stream())
                .map(Integer::valueOf)
                .toList();
    }

    @Test
    void scatteredAreasThatShowOnlyTogetherShareAPattern() {
        Set<Integer> areas = Set.of(0, 4, 8, 20, 24, 36, 40, 44, 56, 58);
        List<Signal> signals =
                Tables.signals(Tables.exact(110, 60, (week, area) -> week == 109 && areas.contains(area) ? 21 : 10), 1);

        assertThat(named(signals)).containsExactlyInAnyOrderElementsOf(areas);
        assertThat(signals).extracting(Signal::pattern).containsOnly(1);
    }

    @Test
    void aLineAlongTheGraphIsOneCluster() {
        Set<Integer> line = Set.of(27, 28, 29, 30, 31, 32, 33, 34, 35);

        assertThat(Tables.signals(
                        Tables.exact(110, 60, (week, area) -> week == 109 && line.contains(area) ? 21 : 10), 1))
                .singleElement()
                .satisfies(signal -> assertThat(named(List.of(signal))).containsExactlyInAnyOrderElementsOf(line));
    }

    @Test
    void aSmallRiseInAThirdOfTheMapIsOneCluster() {
        List<Signal> signals =
                Tables.signals(Tables.exact(110, 60, (week, area) -> week == 109 && area % 9 < 3 ? 17 : 10), 1);

        assertThat(signals)
                .filteredOn(signal -> signal.kind() == Signal.Kind.CLUSTER)
                .hasSize(1);
        assertThat(named(signals)).hasSizeGreaterThan(15).allMatch(area -> area % 9 < 3);
    }

    @Test
    void aSlowOutbreakNeedsALongSearch() {
        Series series = Tables.exact(110, 60, (week, area) -> area == 30 && week >= 97 ? 18 : 10);

        assertThat(Tables.signals(series, 1)).singleElement().satisfies(signal -> {
            assertThat(signal.areas()).containsExactly("30");
            assertThat(signal.since()).isEqualTo("w97");
        });
        assertThat(Tables.signals(
                        series, 1, DetectSettings.defaults(Interval.WEEK).withLongest(2)))
                .isEmpty();
    }

    @Test
    void aStrongClusterStandsAloneAndNamesNoOthers() {
        Set<Integer> cluster = Set.of(20, 21, 29, 30);

        assertThat(Tables.signals(raised(cluster, 2, 8), 1)).singleElement().satisfies(signal -> {
            assertThat(named(List.of(signal))).containsExactlyInAnyOrderElementsOf(cluster);
            assertThat(signal.pattern()).isNull();
        });
    }

    @Test
    void earlierOutbreaksAreCountedButMakeANewOneNoLessRare() {
        Series alone = Tables.exact(110, 60, (week, area) -> week == 109 && area == 5 ? 50 : 10);
        Series after = Tables.exact(
                110,
                60,
                (week, area) -> week == 109 && area == 5 ? 50 : week % 20 == 10 && area == week / 2 ? 100 : 10);
        Signal first = Tables.signals(alone, 1).get(0);
        Signal second = Tables.signals(after, 1).get(0);

        assertThat(first.precedent()).isEqualTo(new Signal.Precedent(104, 0));
        assertThat(second.precedent()).isEqualTo(new Signal.Precedent(104, 5));
        assertThat(Math.log(second.p())).isCloseTo(Math.log(first.p()), withinPercentage(5));
        assertThat(second.since()).isEqualTo("w109");
    }
}
