package org.loomap.formats.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Series;

class EvidenceTest {
    /** Area a has an outbreak in week 5, and is quiet in weeks 6 and 7. */
    @ParameterizedTest
    @CsvSource({"0, 0, 6", "0, 2, 6", "0, 9, 7", "9, 9, 6"})
    void aWeekWithUnusuallyManyCasesWithoutAnAreaClearsNothing(int usual, int inWeekSix, long clearedBy) {
        List<Period> weeks = IntStream.range(0, 8)
                .mapToObj(week -> Period.of(
                        "w" + week,
                        week,
                        new double[] {week == 5 ? 12 : 0, 1, week == 6 ? inWeekSix : usual},
                        new double[] {1, 1, 1}))
                .toList();
        Atlas atlas = Atlas.of(List.of("a", "b"), Graph.withoutEdges(2)).withNowhere();
        Outbreak outbreak = new Outbreak(UUID.randomUUID());
        outbreak.areas = Set.of("a");
        outbreak.cover(5, outbreak.areas);

        assertThat(new Evidence(Series.of(Family.POISSON, atlas, Interval.WEEK, weeks), 7).clearing(outbreak))
                .isEqualTo(clearedBy);
    }
}
