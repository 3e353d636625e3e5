package org.loomap.results.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.loomap.engine.input.Interval;

class PresentTest {
    private static final int AREAS = 100;

    @Test
    void earlyReportsLeaveThePeriodInThePresent() {
        assertThat(Present.isPast(90, List.of(), AREAS)).isFalse();
        assertThat(Present.isPast(90, List.of(50), AREAS)).isFalse();
        assertThat(Present.isPast(90, List.of(1, 0, 2), AREAS)).isFalse();
        assertThat(Present.isPast(1, List.of(0, 3), AREAS)).isFalse();
    }

    @Test
    void itIsPastOnceMostAreasHaveReportedLater() {
        assertThat(Present.isPast(100, List.of(51), AREAS)).isTrue();
        assertThat(Present.isPast(100, List.of(100, 1), AREAS)).isTrue();
    }

    @Test
    void aFeedOfFewAreasMovesOnWithTwoLaterPeriods() {
        assertThat(Present.isPast(6, List.of(7), AREAS)).isFalse();
        assertThat(Present.isPast(6, List.of(4, 5), AREAS)).isTrue();
    }

    @Test
    void aSeriesThatEndedLongAgoHasNoPresent() {
        assertThat(Present.isRecent(13, Interval.WEEK)).isTrue();
        assertThat(Present.isRecent(14, Interval.WEEK)).isFalse();
        assertThat(Present.isRecent(2, Interval.YEAR)).isTrue();
        assertThat(Present.isRecent(3, Interval.YEAR)).isFalse();
    }
}
