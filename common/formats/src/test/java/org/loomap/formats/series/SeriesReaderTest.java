package org.loomap.formats.series;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Period;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Given;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.InputFiles;
import org.loomap.formats.boundary.Shape;
import org.loomap.formats.map.StudyMap;

class SeriesReaderTest {
    private static final String WEEKS = """
            id,week,cases,expected,flag,same,twice
            a,2031-W01,3,2,0,1,4
            b,2031-W01,1,3,,1,6
            c,2031-W01,4,5,0,1,10
            a,2031-W02,0,2,0,1,4
            b,2031-W02,0,3,TRUE,1,6
            c,2031-W02,0,5,0,1,10
            a,2031-W04,6,2,0,1,4
            b,2031-W04,,3,0,1,6
            """;

    private static SeriesInput read(String table, String options) {
        AnalysisOptions parsed = AnalysisOptions.fromJson("{" + options.replace('\'', '"') + "}");
        InputFiles files = new InputFiles(new InputFile("t.csv", table.getBytes(UTF_8)), null, null);
        return SeriesInput.of(SeriesReader.read(files, parsed), parsed);
    }

    private static List<Period> periods(SeriesInput input) {
        return input.series().get(0).periods();
    }

    private static List<String> codes(SeriesInput input) {
        return input.outline().warnings().stream().map(Warning::code).toList();
    }

    @Test
    void emptyThinAndAbsentPeriodsAreOrdinary() {
        SeriesInput input = read(WEEKS, "'period': 'week', 'from': '2031 week 2'");
        List<Period> periods = periods(input);
        assertThat(input.series().get(0).interval()).isEqualTo(Interval.WEEK);
        assertThat(periods.stream().map(period -> period.step() - periods.get(0).step()))
                .containsExactly(0L, 1L, 3L);
        assertThat(input.firstTested()).containsExactly(1);
        assertThat(IntStream.range(0, 3).mapToObj(periods.get(2)::hasCount)).containsExactly(true, false, false);
        assertThat(input.outline().warnings().stream().map(Warning::text))
                .anyMatch(text -> text.contains("no rows for 1 period: 2031-W03"))
                .anyMatch(text -> text.contains("In 2031-W04 the count is missing, not zero, for 2 areas: b, c"));
    }

    @Test
    void knownOutbreaksComeFromAColumnAndFromTheFlag() {
        List<Period> periods = periods(
                read(WEEKS, "'period': 'week', 'known_column': 'flag', 'known': ['2031-w1..2031-w2@a', '2031-W04']"));
        assertThat(periods.stream()
                        .map(period -> IntStream.range(0, 3)
                                .filter(period::isKnownOutbreak)
                                .boxed()
                                .toList()))
                .containsExactly(List.of(0), List.of(0, 1), List.of(0, 1, 2));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'period': 'day', 'interval': 'week'",
                "'period': 'day', 'interval': 'week', 'zero': 'absent'",
                "'period': 'week', 'line_list': true, 'observed': 'cases', 'id': 'id'",
                "'period': 'week', 'strata': 'day'"
            })
    void anyMarkedRowMarksTheCountThatItIsSummedInto(String options) {
        String table = """
                id,week,day,cases,population,flag
                a,2031-W02,2031-01-06,1,900,1
                a,2031-W02,2031-01-07,2,900,0
                b,2031-W02,2031-01-06,0,800,0
                b,2031-W02,2031-01-07,0,800,yes
                c,2031-W02,2031-01-06,5,700,0
                c,2031-W02,2031-01-07,3,700,
                """;
        Period period =
                periods(read(table, options + ", 'known_column': 'flag'")).get(0);
        assertThat(IntStream.range(0, 3).mapToObj(period::isKnownOutbreak)).containsExactly(true, true, false);
        assertThatThrownBy(() -> read(table.replace("yes", "maybe"), options + ", 'known_column': 'flag'"))
                .hasMessageContaining("row 5, column 'flag': 'maybe' says neither yes nor no");
    }

    @Test
    void aZeroForAnAbsentRowTakesNoMarkFromAnotherPeriod() {
        List<Period> periods = periods(read(WEEKS, "'period': 'week', 'known_column': 'flag', 'zero': 'absent'"));
        assertThat(periods.stream().map(period -> period.isKnownOutbreak(1)))
                .containsExactly(false, true, false, false);
    }

    @Test
    void onlyTheZerosBeforeAnAreasFirstRowStandIn() {
        String table = WEEKS.replaceAll("a,2031-W0[12].*\n", "");
        List<Period> periods = periods(read(table, "'period': 'week', 'zero': 'absent'"));
        assertThat(periods).map(period -> period.isStandIn(0)).containsExactly(true, true, true, false);
        assertThat(periods).noneMatch(period -> period.isStandIn(1) || period.isStandIn(2));
    }

    @Test
    void aStratumThatTakesItsPeopleFromALaterRowIsWarnedOf() {
        String table = """
                id,week,age,cases,population
                a,2031-W01,young,1,900
                b,2031-W01,young,2,800
                c,2031-W01,young,3,700
                a,2031-W02,young,4,900
                """;
        String options = "'period': 'week', 'strata': 'age', 'zero': 'absent'";
        assertThat(codes(read(table + "b,2031-W02,old,1,50\n", options))).contains("strata_borrowed");
        assertThat(codes(read(table + "b,2031-W01,old,1,50\n", options))).doesNotContain("strata_borrowed");
    }

    /** 2031-01-05 is a Sunday. The second week's total is first given on the Monday after it. The last week has one day, and a whole week's exposure. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            population, '',   70 70 70 70 70 70 70 70 70 70 70 70 70 140 70 70 70 70 70 70 70
            population, week, 70 70 80 70
            expected,   week, 490 420 560 490
            """)
    void aRunningTotalAfterASkippedOneHasTheExposureOfBoth(String exposure, String interval, String expected) {
        StringBuilder table = new StringBuilder("id,day,cases," + exposure + "\n");
        for (int day = 5; day <= 27; day++) {
            for (int area = 0; area < 3 && day != 19; area++) {
                table.append("a%d,2031-01-%02d,%d,70\n".formatted(area, day, day * (area + 1)));
            }
        }
        String pooling = interval.isEmpty() ? "" : ", 'interval': '" + interval + "'";
        assertThat(periods(read(table.toString(), "'period': 'day', 'cumulative': true" + pooling)))
                .map(period -> String.valueOf(Math.round(period.exposure(0))))
                .containsExactly(expected.split(" ", -1));
    }

    @Test
    void aSkippedPeriodThatIsSentLaterTakesItsExposureBack() {
        AnalysisOptions options = AnalysisOptions.fromJson("{\"period\": \"week\", \"cumulative\": true}");
        SeriesTable table =
                SeriesReader.read(new InputFiles(new InputFile("t.csv", WEEKS.getBytes(UTF_8)), null, null), options);
        assertThat(periods(SeriesInput.of(table, options)))
                .map(period -> period.exposure(0))
                .containsExactly(2.0, 4.0);
        List<PeriodValues> filled = new ArrayList<>(table.series().get(""));
        filled.add(1, filled.get(0).labelled("2031-W03"));
        assertThat(periods(SeriesInput.of(table.with(table.timeline(), Map.of("", filled)), options)))
                .map(period -> period.exposure(0))
                .containsExactly(2.0, 2.0, 2.0);
    }

    @Test
    void aKnownOutbreakOutsideTheTableIsWarnedOf() {
        assertThat(codes(read(WEEKS, "'period': 'week', 'known': '2013-W02'"))).contains("known_outside");
        assertThat(codes(read(WEEKS, "'period': 'week', 'known': '2031-W05@a'")))
                .contains("known_outside");
        assertThat(codes(read(WEEKS, "'period': 'week', 'known': '2030-W40..2031-W01'")))
                .doesNotContain("known_outside");
    }

    @Test
    void weeksPooledIntoMonthsAreWarnedOfUnlessTheirExposuresAddUp() {
        String table = WEEKS.replace("2031-W04", "2031-W07");
        String options = "'period': 'week', 'interval': 'month'";
        assertThat(codes(read(table.replace("expected", "population"), options)))
                .contains("uneven_months");
        assertThat(codes(read(table, options))).doesNotContain("uneven_months");
    }

    @Test
    void aHistoryWithoutItsZerosIsWarnedOf() {
        String sparse = WEEKS.replaceAll("[ab],2031-W02.*\n", "");
        assertThat(read(sparse, "'period': 'week'").outline().warnings().stream()
                        .map(Warning::text))
                .anyMatch(text -> text.contains("no row for 2 areas: a, b") && text.contains("--zero absent"));
        assertThat(codes(read(sparse, "'period': 'week', 'zero': 'absent'"))).doesNotContain("rows_absent");
        assertThat(codes(read(WEEKS, "'period': 'week'"))).doesNotContain("rows_absent");
    }

    @Test
    void seriesThatDifferOnlyInCaseAreWarnedOf() {
        String table = "id,disease,cases,expected\na,flu,1,2\nb,flu,2,2\na,Flu,3,2\nb,Flu,4,2\n";
        assertThat(codes(read(table, "'by': 'disease'"))).contains("series_spelt_twice");
        assertThat(codes(read(table.replace("Flu", "mumps"), "'by': 'disease'")))
                .doesNotContain("series_spelt_twice");
    }

    @Test
    void aTableOfSeveralDiseasesPointsToSeparateSeries() {
        String table = "id,disease,cases,expected\na,flu,1,2\nb,flu,2,2\na,mumps,3,2\nb,mumps,4,2\n";
        assertThatThrownBy(() -> Given.table(table).series()).hasMessageContaining("--by disease");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'from': '2031-W05'                  | after the last period
            'from': 'spring'                    | They run from 2031-W01 to 2031-W04
            'known': '2031-W02@z'               | unknown area 'z'
            'known': '2031-W02..2031-W01'       | ends before it begins
            'known_column': 'twice'             | row 2, column 'twice': '4' says neither yes nor no
            'covariates': 'same'                | constant
            'covariates': 'twice,expected', 'expected': 'same' | collinear
            'alarm_rate': 0.9                   | alarm rate must be
            'min_cases': 0                      | fewest cases of a signal must be 1 or more
            'longest': 0                        | must be 1 or more periods
            'draws': 10                         | not an option of detect
            """)
    void badOptionsAreRefused(String option, String cause) {
        assertThatThrownBy(() -> read(WEEKS, "'period': 'week', " + option))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aPeriodThatTheCalendarLacksIsRefusedWithItsRow() {
        assertThatThrownBy(() -> read(WEEKS.replace("2031-W04", "2031-W54"), "'period': 'week'"))
                .hasMessageContaining("row 8, column 'week': the period '2031-W54' is no week");
    }

    @Test
    void expectedCountsThatFollowEachTotalAreWarnedOf() {
        String table = """
                id,year,cases,expected
                a,2030,10,%s
                b,2030,20,20
                c,2030,30,28
                a,2031,20,24
                b,2031,45,40
                c,2031,55,56
                """;
        assertThat(codes(read(table.formatted("12"), "'period': 'year'"))).contains("expected_follows_total");
        assertThat(codes(read(table.formatted("17"), "'period': 'year'"))).doesNotContain("expected_follows_total");
    }

    @Test
    void strataWeighAPopulationButHideNoRise() {
        StringBuilder table = new StringBuilder("id,year,age,cases,population\n");
        for (int year = 0; year < 2; year++) {
            for (int area = 0; area < 3; area++) {
                int old = 100_000 * (area + 1);
                table.append("a%d,203%d,old,%d,%d\n".formatted(area, year, old / 100 * (1 + 2 * year), old));
                table.append("a%d,203%d,young,%d,400000\n".formatted(area, year, 400 * (1 + 2 * year)));
            }
        }
        // The old have ten times the rate and are a third of the people: weights 2.5 and 0.25, also once rates triple.
        for (Period period : periods(read(table.toString(), "'period': 'year', 'strata': 'age'"))) {
            for (int area = 0; area < 3; area++) {
                assertThat(period.exposure(area)).isCloseTo(250_000.0 * (area + 1) + 100_000, within(200.0));
            }
        }
    }

    @Test
    void neitherLaterRowsNorOtherSeriesChangeABit() {
        Random random = new Random(3);
        List<String> rows = new ArrayList<>();
        for (int month = 1; month <= 9; month++) {
            for (int area = 0; area < 6; area++) {
                String covariates =
                        random.nextDouble() + "," + (month > 6 && area == 0 ? "alpine" : area < 3 ? "town" : "farm");
                for (String age : month > 6 ? List.of("infant", "old", "young") : List.of("old", "young")) {
                    for (String disease : List.of("other", "ours")) {
                        rows.add("%s,2031-%02d,a%d,%s,%d,%d,%s"
                                .formatted(
                                        disease,
                                        month,
                                        area,
                                        age,
                                        random.nextInt(9),
                                        500 + random.nextInt(999),
                                        covariates));
                    }
                }
            }
        }
        String header = "disease,month,id,age,cases,population,rain,land\n";
        String options = "'period': 'month', 'by': 'disease', 'strata': 'age', 'covariates': 'land,rain'";
        SeriesInput all = read(header + String.join("\n", rows), options);
        List<String> few =
                rows.stream().filter(row -> row.matches("ours,2031-0[1-6].*")).toList();
        List<Period> alone = periods(read(header + String.join("\n", few), options));
        List<Period> among =
                all.series().get(all.outline().series().indexOf("ours")).periods();
        assertThat(alone).hasSize(6);
        for (int k = 0; k < alone.size(); k++) {
            for (int area = 0; area < 6; area++) {
                assertThat(among.get(k).exposure(area)).isEqualTo(alone.get(k).exposure(area));
            }
            for (int column = 0; column < 2; column++) {
                assertThat(among.get(k).covariates().get(column).values())
                        .isEqualTo(alone.get(k).covariates().get(column).values());
            }
            assertThat(among.get(k).covariates().get(2).values()).containsOnly(0);
        }
    }

    @Test
    void aSuppressedCountIsARangeIfTheOptionSaysSo() {
        String table = WEEKS.replace("b,2031-W04,,", "b,2031-W04,Suppressed,");
        Period last =
                periods(read(table, "'period': 'week', 'suppressed': '1-9'")).get(2);
        assertThat(List.of(last.observed(1), last.most(1), last.most(0))).containsExactly(1.0, 9.0, 6.0);
        assertThat(periods(read(table, "'period': 'week'")).get(2).hasCount(1)).isFalse();
    }

    @Test
    void aStoredOutlineOpens() {
        SeriesOutline outline = SeriesOutline.fromJson("""
                {"format":1,"ids":["a"],"names":["Ash"],"series":[""],"interval":"WEEK","steps":{"2031-W01":3182},
                "options":{"history":9},"warnings":["Look."],"warning_details":[{"code":"gaps","parts":[{"text":"Look."}]}]}""");
        assertThat(outline.step("2031-W01")).isEqualTo(3182);
        assertThat(outline.settings().history()).isEqualTo(9);
        assertThat(outline.warnings()).containsExactly(Warning.of("gaps", "Look."));
        SeriesOutline read = read(WEEKS, "'period': 'week'").outline();
        assertThat(SeriesOutline.fromJson(read.toJson())).isEqualTo(read);
    }

    @Test
    void degreesOfLongitudeShrinkWithLatitudeAndCrossTheDateLine() {
        Atlas atlas = Centres.atlas(new StudyMap(
                List.of("a", "b", "c"),
                List.of(),
                Graph.withoutEdges(3),
                List.of(square(179.1, 59.9), square(-178.9, 59.9), square(179.1, 60.9))));
        assertThat(atlas.squaredDistance(0, 1)).isCloseTo(1, within(1e-6));
        assertThat(atlas.squaredDistance(0, 2)).isCloseTo(1, within(1e-6));
    }

    private static Shape square(double x, double y) {
        return new Shape(List.of(List.of(new double[] {x, y, x + 0.2, y, x + 0.2, y + 0.2, x, y + 0.2, x, y})));
    }
}
