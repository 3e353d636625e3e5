package org.loomap.engine.detect.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.loomap.engine.detect.Tables;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;

class CasesTest {
    @Test
    void theGroupsTogetherSpendTheirShareOfTheAlarmRateAndNoMore() {
        List<Period.Part> parts = IntStream.range(0, 30)
                .mapToObj(k -> new Period.Part(
                        0,
                        List.of(10 * (k % 5) + "-" + (10 * (k % 5) + 9), "T" + k % 7, k % 2 == 0 ? "f" : "m", ""),
                        1))
                .toList();
        Period period = Period.of("w", 1, new double[] {30, 1, 1, 1}, new double[] {1, 1, 1, 1})
                .withGroups(List.of("age", "type", "sex", "empty"), parts);
        Cases cases = new Cases(
                Tables.baseline(Series.of(Family.POISSON, Tables.grid(4), Interval.WEEK, List.of(period))).history);
        Map<Object, Double> weights = new HashMap<>();
        collect(cases, cases.all, weights);
        // Five ages have 14 runs short of all, and each column may also go unnamed.
        assertThat(weights).hasSize(15 * 8 * 3 - 1);
        assertThat(weights.values().stream().mapToDouble(weight -> weight).sum())
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void rangesAndClassesHaveAnOrderAndNumberedTypesHaveNone() {
        assertThat(new Trait("age", List.of("65+", "<5", "5-64", "refused")).ordered)
                .isEqualTo(3);
        assertThat(new Trait("class", List.of("1", "2", "3", "4", "99")).ordered)
                .isEqualTo(5);
        assertThat(new Trait("ribotype", List.of("001", "002", "014", "027", "078")).ordered)
                .isZero();
        assertThat(new Trait("serotype", List.of("1", "3", "4", "6A", "6B", "19A")).ordered)
                .isZero();
    }

    @Test
    void manyOrderedValuesHaveFewRuns() {
        Trait years = new Trait(
                "years", IntStream.range(0, 100).mapToObj(Integer::toString).toList());
        assertThat(years.runs).hasSize(100 + 20 * 21 / 2 - 1);
    }

    private static void collect(Cases cases, Group group, Map<Object, Double> weights) {
        for (Group part : cases.narrower(group)) {
            weights.put(part.within(), part.weight());
            collect(cases, part, weights);
        }
    }
}
