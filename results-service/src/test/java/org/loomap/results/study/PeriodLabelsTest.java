package org.loomap.results.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeriodLabelsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2026-W08 2026-W09         | 2026-w9    | 2026-W09
            2026-W09                  | 2026W09    | 2026-W09
            2026-W09 baseline         | 2026-w9    | 2026-W09
            2026-W08 2026-W09 2026-WX | 2026-w9    | 2026-W09
            2026-01 2026-02           | 2026/2     | 2026-02
            2026-03-02 2026-03-09     | 09.03.2026 | 2026-03-09
            Spring                    | spring     | Spring
            2026-W09 2026-w9          | 2026-w9    | 2026-w9
            2026-W09 2026-w9          | 2026-W9    | 2026-W09 2026-w9
            2026-W09                  | 2026-W10   | ''
            2026-W09                  | 2025-W09   | ''
            2026-03-02 2026-03-09     | 2026-03-10 | ''
            2026 2027                 | 2026-01    | ''
            1974-78                   | 1979-84    | ''
            w1 w2                     | w10        | ''
            1.1 1.2                   | 2.1        | ''
            """)
    void aLabelFindsJustItsOwnPeriod(String known, String label, String found) {
        List<String> labels = List.of(known.split(" "));
        assertThat(String.join(" ", new PeriodLabels(labels, List.of(label)).spellingsOf(label, labels)))
                .isEqualTo(found);
    }

    @ParameterizedTest
    @CsvSource({
        "2026-W09, 2062-W10, true",
        "1988, 2088, true",
        "2026-W09, 2962-W10, true",
        "2026-W09, 20266-W10, true",
        "2026-W52, 2027-W00, false",
        "2026-02, 2028-03, true",
        "2026-W09, 2026-W30, false",
        "2019-W09, 2026-W10, false",
        "2040-W01, 2040-W20, false",
        "2040, 2042, false",
        "w1, w900, false"
    })
    void aLeapIntoTheFutureIsQuestioned(String last, String label, boolean questioned) {
        assertThat(new PeriodLabels(List.of(last), List.of(label))
                        .farAhead(last, label, LocalDate.of(2026, 3, 2))
                        .isPresent())
                .isEqualTo(questioned);
    }

    @ParameterizedTest
    @CsvSource({"2026-W52 2026-W53, 2027-W01", "1987 1988, 1989", "2026-11 2026-12, 2027-01", "spring autumn, ''"})
    void theNextPeriodIsProposed(String labels, String next) {
        assertThat(PeriodLabels.next(List.of(labels.split(" "))).orElse("")).isEqualTo(next);
    }
}
