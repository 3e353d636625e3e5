package org.loomap.formats.series;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Measure;
import org.loomap.engine.input.Period;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.InputFiles;

/** The options {@code --merge} and {@code --per-series}. */
class SeriesOptionsTest {
    private static final AnalysisOptions LINE_LIST = AnalysisOptions.of(Map.of(
            "line_list",
            true,
            "id",
            "county",
            "period",
            "onset",
            "interval",
            "week",
            "by",
            "disease",
            "within",
            List.of("sex")));

    @Test
    void mergedSeriesAreThoseOfATableWithOneSpelling() {
        for (int seed = 0; seed < 5; seed++) {
            String cases = cases(seed);
            SeriesInput merged = read(cases, Map.of("merge", List.of("FLU=Flu", "Flu=flu")));
            SeriesInput mended = read(cases.replaceAll("FLU|Flu", "flu"), Map.of());

            assertThat(merged.outline().series()).containsExactlyInAnyOrder("flu", "mumps: type A");
            assertThat(cells(merged)).isEqualTo(cells(mended));
            assertThat(merged.outline().warnings())
                    .map(Warning::code)
                    .doesNotContain(SeriesMerges.SAME_CASES, "no_such_series");
        }
    }

    @Test
    void aCopyUnderAnotherNameIsNoticed() {
        String cases = cases(1);
        String copy = cases.replaceAll("(?m)^(?!.*,flu,).*\n", "").replace(",flu,", ",grippe,");

        assertThat(read(cases + copy, Map.of("merge", "grippe=flu")).outline().warnings())
                .map(Warning::code)
                .contains(SeriesMerges.SAME_CASES);
    }

    @Test
    void aSeriesHasItsOwnSettings() {
        SeriesOutline outline = read(
                        cases(1),
                        Map.of(
                                "min_cases",
                                2,
                                "per_series",
                                List.of("mumps: type A:alarm-rate=0.2, longest=4", "measles:min_cases=1")))
                .outline();
        int mumps = outline.series().indexOf("mumps: type A");

        assertThat(outline.settings(mumps))
                .usingRecursiveComparison()
                .isEqualTo(outline.settings().withAlarmRate(0.2).withLongest(4));
        assertThat(outline.settings(outline.series().indexOf("flu")))
                .usingRecursiveComparison()
                .isEqualTo(outline.settings());
        assertThat(outline.warnings()).map(Warning::text).anyMatch(text -> text.contains("'measles'"));
        assertThat(SeriesOutline.fromJson(outline.toJson()).settings(mumps))
                .usingRecursiveComparison()
                .isEqualTo(outline.settings(mumps));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            merge      | flu              | FROM=INTO
            merge      | flu=flu          | FROM=INTO
            merge      | a=b;b=a          | FROM=INTO
            merge      | a=b;a=c          | FROM=INTO
            per_series | alarm-rate=0.1   | names no series
            per_series | flu:seed=2       | cannot set
            per_series | flu:alarm-rate=7 | alarm rate
            per_series | flu:longest=x    | whole number
            """)
    void refusesWhatIsMalformed(String key, String values, String words) {
        assertThatThrownBy(() -> read(cases(1), Map.of(key, List.of(values.split(";", -1)))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    private static String cases(int seed) {
        Random random = new Random(seed);
        List<String> diseases = List.of("flu", "flu", "flu", "Flu", "FLU", "mumps: type A");
        StringBuilder rows = new StringBuilder("county,onset,disease,sex\n");
        for (int k = 0; k < 200; k++) {
            rows.append("c%d,2031-03-%02d,%s,%s\n"
                    .formatted(
                            random.nextInt(4),
                            3 + random.nextInt(28),
                            diseases.get(random.nextInt(6)),
                            List.of("f", "m", "").get(random.nextInt(3))));
        }
        return rows.toString();
    }

    private static SeriesInput read(String table, Map<String, ?> more) {
        AnalysisOptions options = LINE_LIST.overriddenBy(AnalysisOptions.of(more));
        return SeriesInput.of(
                SeriesReader.read(
                        new InputFiles(new InputFile("cases.csv", table.getBytes(UTF_8)), null, null), options),
                options);
    }

    private static List<String> cells(SeriesInput input) {
        return input.series().get(input.outline().series().indexOf("flu")).periods().stream()
                .map(SeriesOptionsTest::describe)
                .toList();
    }

    private static String describe(Period period) {
        Counts parts = period.counts().breakdown();
        return period.label()
                + Arrays.toString(period.counts().all(Measure.CASES))
                + IntStream.range(0, parts.size())
                        .mapToObj(part -> parts.dimensions().stream()
                                        .map(dimension -> dimension.hasGroups()
                                                ? dimension.values().get(parts.key(dimension, part))
                                                : Integer.toString(parts.key(dimension, part)))
                                        .toList()
                                + "=" + parts.cases(part))
                        .sorted()
                        .toList();
    }
}
