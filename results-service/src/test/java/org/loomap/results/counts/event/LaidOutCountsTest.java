package org.loomap.results.counts.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputFile;
import org.loomap.formats.InputFiles;
import org.loomap.formats.Text;
import org.loomap.formats.study.StudyInput;
import org.loomap.formats.study.StudyReader;

/** A later file is read as the study's first was. Tables are written with / for a line's end. */
class LaidOutCountsTest {
    private static final String STRATA =
            "id,age,cases,population/a,young,1,100/a,old,8,100/b,young,2,300/b,old,4,100/c,young,1,100/c,old,3,200";
    private static final String PEOPLE = "id,population/a,100/b,100/c,200";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'where': ['sex=f'] | id,sex,cases,expected/a,f,1,2/a,m,9,9/b,f,2,2/c,f,3,2 | id,sex,cases,expected/a,f,4,3/a,m,7,7 | null: a 4 3
            'zero': 'absent,blank' | id,cases,expected/a,1,2/b,2,2/c,3,2 | id,cases,expected/a,,2/b,5,2 | null: a 0 2, b 5 2, c 0 NaN
            'skip_unmatched': true | id,cases,expected,neighbours/a,1,2,b/b,2,2,a c/c,3,2,b | id,cases,expected/a,4,2/zz,5,2 | null: a 4 2
            'decimal': 'comma' | id;cases;expected/a;1;2,5/b;2;2/c;3;2 | id;cases;expected/a;4;1,250 | null: a 4 1.25
            'cumulative': true, 'period': 'year' | id,year,cases,expected/a,2020,1,2/b,2020,1,2/c,2020,1,2/a,2021,3,2/b,2021,4,2/c,2021,5,2 \
                | id,year,cases,expected/a,2021,3,2/a,2022,10,2 | 2022: a 7 2
            'cumulative': true, 'period': 'year' | id,year,cases,expected/a,2020,1,2/b,2020,1,2/c,2020,1,2/a,2021,3,2/b,2021,4,2/c,2021,5,2 \
                | area,observed,period/a,6,2021 | 2021: a 6 NaN
            """)
    void eachFlagIsRemembered(String options, String first, String later, String counts) {
        assertThat(describe(read(options, first, null, later))).isEqualTo(counts);
    }

    @Test
    void strataAreSummedAndStandardisedAsOnUpload() {
        String later = STRATA.replace("a,old,8", "a,old,20");
        StudyInput uploaded = study("'strata': 'age'", later, null);

        List<CountsEvent.Count> counts =
                read("'strata': 'age'", STRATA, null, later).parts().get(0).counts();

        assertThat(counts).map(CountsEvent.Count::observed).containsExactly(21.0, 6.0, 4.0);
        assertThat(counts.stream().mapToDouble(CountsEvent.Count::exposure).toArray())
                .isEqualTo(uploaded.exposure());
    }

    @Test
    void theRatesOfOneAreaDoNotBecomeItsExpectedCount() {
        CountsEvent event = read("'strata': 'age'", STRATA, null, "id,age,cases,population/a,young,9,100/a,old,80,100");
        assertThat(describe(event)).isEqualTo("null: a 89 NaN");
        assertThat(event.warnings()).map(Warning::code).contains("expected_kept");
    }

    @Test
    void aPlainTableStillCorrectsAStudyOfStrata() {
        assertThat(describe(read("'strata': 'age'", STRATA, null, "id,cases/a,5")))
                .isEqualTo("null: a 5 NaN");
    }

    @Test
    void aPopulationThatIsNotUsedIsWarnedOf() {
        assertThat(read("'seed': 1", "id,cases,expected/a,1,2/b,2,2/c,3,2", null, "id,cases,population/a,5,100")
                        .warnings())
                .map(Warning::code)
                .containsExactly("population_ignored");
    }

    @Test
    void aLineListIsCountedButATableOfCountsIsNotTakenForOne() {
        String options = "'line_list': true, 'id': 'id', 'period': 'onset', 'interval': 'month', 'zero': 'absent'";
        String first = "patient,id,onset/x,a,2026-01-05/y,b,2026-01-09/z,c,2026-01-20";
        assertThat(describe(read(
                        options,
                        first,
                        PEOPLE,
                        "patient,id,onset/u,a,2026-02-02/v,a,2026-02-27/w,c,2026-02-03/t,c,2026-02-04")))
                .isEqualTo("2026-02: a 2 1, b 0 1, c 2 2");
        assertThat(describe(read(options, first, PEOPLE, "id,cases,period/a,5,2026-01")))
                .isEqualTo("2026-01: a 5 NaN");
    }

    @Test
    void aWideTableBringsItsNewColumn() {
        assertThat(describe(read(
                        "'wide': 'periods'",
                        "id,2020,2021/a,1,2/b,2,2/c,3,4",
                        PEOPLE,
                        "id,2021,2022/a,2,1/b,2,1/c,4,2")))
                .isEqualTo("2021: a 2 2, b 2 2, c 4 4; 2022: a 1 1, b 1 1, c 2 2");
    }

    private static CountsEvent read(String given, String first, String people, String later) {
        StudyInput map = study(given, first, people);
        AnalysisOptions options = options(given);
        TableParameters parameters = TableParameters.of(Map.of());
        return new StudyLayout(options, map)
                .optionsFor(file(later), parameters)
                .map(same -> LaidOutCounts.read(files(later, people), same, parameters, map))
                .orElseGet(() -> TableCounts.read(file(later), parameters, options, map));
    }

    private static StudyInput study(String options, String table, String people) {
        return StudyReader.readPeriods(files(table, people), options(options)).get(0);
    }

    private static AnalysisOptions options(String given) {
        return AnalysisOptions.fromJson(("{'model': 'iid', " + given + "}").replace('\'', '"'));
    }

    private static InputFiles files(String table, String people) {
        return new InputFiles(file(table), null, null, null, people == null ? null : file(people));
    }

    private static InputFile file(String text) {
        return new InputFile("counts.csv", (text.replace('/', '\n') + "\n").getBytes(UTF_8));
    }

    private static String describe(CountsEvent event) {
        assertThat(event.problems()).isEmpty();
        return event.parts().stream()
                .map(part -> part.period() + ": "
                        + part.counts().stream()
                                .map(count -> count.area() + " " + Text.number(count.observed()) + " "
                                        + Text.number(count.exposure()))
                                .collect(Collectors.joining(", ")))
                .collect(Collectors.joining("; "));
    }
}
