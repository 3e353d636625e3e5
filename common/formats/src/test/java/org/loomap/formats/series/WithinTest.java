package org.loomap.formats.series;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Dimension;
import org.loomap.engine.input.Period;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputFile;
import org.loomap.formats.InputFiles;
import org.loomap.formats.column.GroupValues;

class WithinTest {
    private static final String BY_AGE = "'period': 'year', 'within': ['age']";
    private static final String LIST = """
            id,year,age,sex,name
            a,2030,37,f,Ann
            b,2030,0,m,Bob
            a,2031,7,f,Cy
            a,2031,9,f,Di
            b,2031,,m,Ed
            """;

    private static AnalysisOptions options(String members) {
        return AnalysisOptions.fromJson("{" + members.replace('\'', '"') + "}");
    }

    private static SeriesTable table(String text, String options) {
        return SeriesReader.read(
                new InputFiles(new InputFile("t.csv", text.getBytes(UTF_8)), null, null), options(options));
    }

    private static Period last(String text, String options) {
        List<Period> periods = SeriesInput.of(table(text, options), options(options))
                .series()
                .get(0)
                .periods();
        return periods.get(periods.size() - 1);
    }

    /** Each as its area, values and cases. */
    private static List<String> parts(Period period) {
        Counts parts = period.counts().breakdown();
        List<String> described = new ArrayList<>();
        for (int part = 0; part < parts.size(); part++) {
            int at = part;
            described.add(parts.dimensions().stream()
                    .filter(Dimension::hasGroups)
                    .map(dimension -> dimension.values().get(parts.key(dimension, at)))
                    .collect(Collectors.joining(
                            "/", parts.key(Dimension.CELL, part) + " ", " " + (int) parts.cases(part))));
        }
        return described;
    }

    private static String twoYears(String header, String... rows) {
        StringBuilder text = new StringBuilder("year," + header + "\n");
        for (String year : List.of("2030", "2031")) {
            List.of(rows)
                    .forEach(row -> text.append(year).append(',').append(row).append('\n'));
        }
        return text.toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            age        | 0        | <1
            Age        | 0.5      | <1
            AgeYears   | 14       | 10-14
            patientAge | 120      | 85+
            Alter      | 34 y     | 25-34
            age        | 18 months| 1-4
            age        | 999      | ''
            age        | -1       | ''
            age        | <5       | <5
            age_group  | 3        | 3
            age_months | 30       | 30
            lineage    | 7        | 7
            serotype   | Unknown  | ''
            serotype   | NA       | ''
            travel     | none     | none
            """)
    void aValueFollowsFromItsCellAndHeader(String header, String cell, String value) {
        assertThat(GroupValues.under(header).apply(cell)).isEqualTo(value);
        assertThat(GroupValues.under(header).apply(value)).isEqualTo(value);
    }

    @Test
    void aLineListKeepsBandsAndNoAgeAndReadsTheSameAgain() {
        String options = "'period': 'year', 'line_list': true, 'id': 'id', 'within': ['age', 'sex']";
        assertThat(parts(last(LIST, options))).containsExactly("0 5-9/f 2", "1 /m 1");
        String kept = new String(
                Objects.requireNonNull(table(LIST, options).countsOfLineList()).bytes(), UTF_8);
        assertThat(kept).contains("35-44").doesNotContain("37", "Ann");
        assertThat(parts(last(kept, options))).isEqualTo(parts(last(LIST, options)));
    }

    @Test
    void singleYearsAreBandedAndTotalsSkipped() {
        Period period =
                last(twoYears("id,age,cases", "a,5,1", "a,6,2", "a,,4", "a,Total,7", "b,70,1", "b,71,0"), BY_AGE);
        assertThat(parts(period)).containsExactly("0  4", "0 5-9 3", "1 65-74 1");
        assertThat(period.observed(0)).isEqualTo(7);
    }

    @Test
    void exposuresOfTheirOwnAreSummedAndRepeatedOnesAreNot() {
        String header = "id,age,cases,expected";
        assertThat(last(twoYears(header, "a,0-64,1,3", "a,65+,2,4", "b,0-64,1,5", "b,65+,0,1"), BY_AGE)
                        .exposure(0))
                .isEqualTo(7);
        assertThat(last(twoYears(header, "a,0-64,1,3", "a,65+,2,3", "b,0-64,1,5"), BY_AGE)
                        .exposure(0))
                .isEqualTo(3);
    }

    @Test
    void mistakesAreRefusedByName() {
        String text = twoYears("id,age,cases", "a,5,1", "a,5,2", "b,70,1");
        assertThatThrownBy(() -> table(text, BY_AGE)).hasMessageContaining("duplicate id 'a'");
        assertThatThrownBy(() -> table(text, "'period': 'year', 'within': ['sex']"))
                .hasMessageContaining("no column 'sex' for --within");
        assertThatThrownBy(() -> table(text, "'period': 'year', 'within': ['year']"))
                .hasMessageContaining("--within is also named");
    }
}
