package org.loomap.results.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.engine.input.Interval;

/** Week n ends on day 7n. Half its cases are in by then, and the rest ten days later. */
class LatenessTest {
    private static long completeTo(long now, Set<Long> deliveries, LongPredicate isThin) {
        List<Lateness.Reports> weeks = LongStream.rangeClosed(1, 20)
                .mapToObj(week -> new Lateness.Reports(
                        week,
                        7 * week,
                        () -> new TreeMap<>(Map.of(7 * week, 50.0, 7 * week + 10, 50.0)).headMap(now, true)))
                .toList();
        return Lateness.completeTo(weeks, Interval.WEEK, now, new TreeSet<>(deliveries), isThin);
    }

    @ParameterizedTest
    @CsvSource({"139,18", "142,18", "143,19", "149,19", "150,20"})
    void aPeriodIsCompleteAtTheAgeAtWhichEarlierOnesWere(long now, long week) {
        assertThat(completeTo(now, Set.of(), step -> false)).isEqualTo(week);
    }

    @Test
    void withoutAnEarlierLookAPeriodIsCompleteOnceItIsOverUnlessItIsThin() {
        assertThat(completeTo(140, Set.of(140L), step -> false)).isEqualTo(20);
        assertThat(completeTo(140, Set.of(140L), step -> step == 20)).isEqualTo(19);
    }

    @ParameterizedTest
    @CsvSource({"100,15,1,true", "100,70,1,false", "100,8,0.1,false", "2,0,1,false"})
    void aLongSilenceDoesNotBecomeUsual(double usual, double cases, double exposure, boolean thin) {
        Stream<Lateness.Volume> volumes = IntStream.range(0, 60)
                .mapToObj(back -> back == 0
                        ? new Lateness.Volume(cases, exposure)
                        : new Lateness.Volume(back < 30 ? 0 : usual, 1));
        assertThat(Lateness.isThin(volumes, Interval.WEEK)).isEqualTo(thin);
    }
}
