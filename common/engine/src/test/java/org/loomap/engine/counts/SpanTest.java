package org.loomap.engine.counts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpanTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            7                 | 7  | 7
            05-09             | 5  | 9
            5 to 14 years     | 5  | 14
            Age 5 - 14        | 5  | 14
            A05..A14          | 5  | 14
            Y5-14             | 5  | 14
            5 bis unter 15    | 5  | 14
            [5,15)            | 5  | 14
            (4,14]            | 5  | 14
            <1                | 0  | 0
            Under 5 years     | 0  | 4
            <=4               | 0  | 4
            65+               | 65 | Infinity
            A80+              | 80 | Infinity
            >64               | 65 | Infinity
            >=65              | 65 | Infinity
            65 years and over | 65 | Infinity
            """)
    void agesAreReadAsAgenciesWriteThem(String value, double first, double last) {
        assertThat(Span.of(value)).isEqualTo(new Span(first, last));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Newport", "19A", "O157:H7", "ST131", "4,[5],12:i:-", "H1N1", "B.1.1.7", "14-5"})
    void typesAreNoSpans(String value) {
        assertThat(Span.of(value)).isNull();
    }

    @Test
    void theOrderIsByAgeWhateverTheUnit() {
        assertThat(Span.inOrder(List.of("other", "10-14", "6-11 months", "65+", "1-4", "5-9", "0-5 months")))
                .containsExactly("0-5 months", "6-11 months", "1-4", "5-9", "10-14", "65+", "other");
    }
}
