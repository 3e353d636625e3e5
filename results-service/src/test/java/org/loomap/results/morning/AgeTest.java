package org.loomap.results.morning;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.engine.input.Interval;
import org.loomap.formats.period.Timeline;

class AgeTest {
    private static final LocalDate MONDAY = LocalDate.of(2026, 12, 21);

    @ParameterizedTest
    @CsvSource(textBlock = """
            # the period before, the last, the upload's date, counts to, days, freshness
            2026-W50, 2026-W51, 2026-12-16, 2026-12-16, 5, CURRENT
            2026-W50, 2026-W51, 2026-W51, 2026-12-20, 1, CURRENT
            2026-W51, 2026-W52, , 2026-12-21, 0, CURRENT
            # A later upload that brought this series nothing.
            2026-W48, 2026-W49, 2026-12-20, 2026-12-06, 15, LATE
            2025-W16, 2025-W17, , 2025-04-27, 603, OLD
            2026-12-16, 2026-12-17, , 2026-12-17, 4, CURRENT
            2026-12-15, 2026-12-16, , 2026-12-16, 5, LATE
            2026-09, 2026-10, , 2026-10-31, 51, CURRENT
            2024, 2025, , 2025-12-31, 355, CURRENT
            """)
    void countsAreAsOldAsTheLastDayThatWasTested(
            String before, String last, String asOf, LocalDate countsTo, long days, Age.Freshness freshness) {
        Timeline timeline = Timeline.of(List.of(before, last));

        assertThat(Age.of(timeline.interval(), timeline.step(last), asOf, MONDAY))
                .isEqualTo(new Age(countsTo, days, freshness));
    }

    @Test
    void periodsWithoutACalendarHaveNoAge() {
        assertThat(Age.of(Interval.STEP, 7, "week 7", MONDAY)).isNull();
    }
}
