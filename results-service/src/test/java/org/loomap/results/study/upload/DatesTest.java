package org.loomap.results.study.upload;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.engine.input.Reporting;
import org.loomap.formats.period.Timeline;

/** 2031-W10 runs from 3 to 9 March. Numbers are days of that month. */
class DatesTest {
    private static final Ticks TICKS = Ticks.of(Reporting.FINISHED, Timeline.of(List.of("2031-W09", "2031-W10")))
            .orElseThrow();

    private static long day(int ofMarch) {
        return LocalDate.of(2031, 2, 28).plusDays(ofMarch).toEpochDay();
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            # given, extract, before, today, drawn, learnt
            4,  true,  2, 20,  4, 4
            12, true,  2, 20,  9, 12
             ,  true,  2, 20,  9, 9
             ,  true,  2, 5,   9, 5
             ,  false, 4, 6,   6, 6
             ,  false, 4, 12,  9, 12
             ,  false, 4, 900, 4, 4
             ,  true,  4, 900, 9, 9
            """)
    void aDeliveryIsDatedByItselfOrElseByTheClockIfItIsAboutThePresent(
            @Nullable Integer given, boolean extract, int before, int today, int drawn, int learnt) {
        Dates.Delivery delivery =
                new Dates.Delivery("2031-W10", given == null ? null : Long.valueOf(day(given)), extract);
        assertThat(Dates.of(delivery, new Dates(day(before), day(before)), TICKS, LocalDate.ofEpochDay(day(today))))
                .isEqualTo(new Dates(day(drawn), day(learnt)));
    }
}
