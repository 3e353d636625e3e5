package org.loomap.formats.dhis2;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.WeekFields;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.engine.input.Interval;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.Given;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.table.Table;
import org.loomap.formats.table.TableReader;

/** JSON is written with single quotes. All data are invented. */
class RepliesTest {
    private static final String ANALYTICS = """
            {'headers': [{'name': 'pe'}, {'name': 'dx'}, {'name': 'ou'}, {'name': 'value'}],
             'metaData': {'items': {'A': {'name': 'Ash'}, 'B': {'name': 'Elm'}, 'M': {'name': 'Measles'}},
                          'dimensions': {'pe': ['2031W9', '2031W10', '2031W11'], 'ou': ['A', 'B']}},
             'rows': [['2031W10', 'M', 'A', '4.0'], ['2031W9', 'M', 'B', '7']]}""";

    private static final String UNITS = """
            {'pager': {'page': 1, 'pageCount': 2, 'total': 4}, 'organisationUnits': [
             {'id': 'A', 'level': 2, 'geometry': {'type': 'Polygon', 'coordinates': [[[0,0],[1,0],[1,1],[0,1],[0,0]]]}},
             {'id': 'C', 'level': 1, 'geometry': {'type': 'Polygon', 'coordinates': [[[0,0],[2,0],[2,1],[0,1],[0,0]]]}}]}
            {'pager': {'page': 2, 'pageCount': 2, 'total': 4}, 'organisationUnits': [
             {'id': 'B', 'path': '/C/B', 'geometry': {'type': 'Polygon', 'coordinates': [[[1,0],[2,0],[2,1],[1,1],[1,0]]]}},
             {'id': 'F', 'name': 'Clinic', 'level': 3, 'geometry': {'type': 'Point', 'coordinates': [-12.5, 8.25]}}]}""";

    private static String json(String quoted) {
        return quoted.replace('\'', '"');
    }

    private static List<String> rows(byte[] bytes, Findings findings) {
        Table table = TableReader.read(new InputFile("reply.json", bytes), AnalysisOptions.NONE, findings);
        return IntStream.range(-1, table.size())
                .mapToObj(row -> String.join(
                        ",",
                        row < 0
                                ? table.header()
                                : IntStream.range(0, table.header().size())
                                        .mapToObj(column -> table.cell(row, column))
                                        .toList()))
                .toList();
    }

    private static List<String> rows(String quoted) {
        return rows(json(quoted).getBytes(UTF_8), new Findings());
    }

    @Test
    void analyticsAreReadByTheirHeadersAndAnAbsentRowStaysAbsent() {
        assertThat(rows(ANALYTICS))
                .containsExactly("id,name,period,series,count", "B,Elm,2031-W09,Measles,7", "A,Ash,2031-W10,Measles,4")
                .isEqualTo(rows(ANALYTICS + ANALYTICS))
                .isEqualTo(rows(json(ANALYTICS).getBytes(UTF_16), new Findings()));
    }

    @Test
    void reportsTellAZeroFromAMissingCount() {
        String reports = "['2031W9', 'F.ACTUAL_REPORTS', 'A', '2'], ['2031W10', 'F.ACTUAL_REPORTS', 'B', '0.0'], ";
        assertThat(rows(ANALYTICS.replace("'rows': [", "'rows': [" + reports)))
                .containsExactly(
                        "id,name,period,series,count",
                        "A,Ash,2031-W09,Measles,0",
                        "B,Elm,2031-W09,Measles,7",
                        "A,Ash,2031-W10,Measles,4",
                        "B,Elm,2031-W10,Measles,");
    }

    @Test
    void itemsOfOneNameStayApart() {
        assertThat(rows(ANALYTICS
                        .replace("'M', 'B'", "'N', 'B'")
                        .replace("'M': {", "'N': {'name': 'Measles'}, 'M': {")))
                .contains("B,Elm,2031-W09,Measles (N),7", "A,Ash,2031-W10,Measles (M),4");
    }

    @Test
    void aPeriodThatNoReplyAskedForIsNamed() {
        Findings findings = new Findings();
        rows(json(ANALYTICS.replace("2031W11", "2031W12")).getBytes(UTF_8), findings);
        assertThat(findings.warnings()).singleElement().asString().contains("not asked for 1 period", "2031-W11");
    }

    @Test
    void dataValuesHaveTheirDatesButNoDeletedValueAndNoPerson() {
        String values = """
                {'orgUnit': 'F', 'dataValues': [
                 {'dataElement': 'M', 'period': '2031W9', 'value': '6', 'storedBy': 'nurse', 'created': '2031-03-04T23:10:00.000+0000'},
                 {'dataElement': 'M', 'period': '2031W10', 'value': '9', 'deleted': true}]}""";
        assertThat(rows(values))
                .containsExactly(
                        "id,period,series,category,attribute,count,created,last_updated",
                        "F,2031-W09,M,,,6,2031-03-04,");
    }

    @Test
    void createdServesAsTheDateOfReport() {
        String values = String.join(
                ",",
                IntStream.rangeClosed(1, 9)
                        .mapToObj(month ->
                                "{'dataElement': 'M', 'orgUnit': 'F', 'period': '20310%d', 'value': '3', 'created': '2031-%02d-05T08:00'}"
                                        .formatted(month, month + 1))
                        .toList());
        assertThat(Given.table(json("{'dataValues': [" + values + "]}"))
                        .with("period", "period")
                        .with("reported", "created")
                        .series()
                        .series()
                        .get(0)
                        .reporting()
                        .asOf())
                .isEqualTo(LocalDate.of(2031, 10, 5).toEpochDay());
    }

    @Test
    void unitsAreAMapOfOneLevelOrPoints() {
        assertThat(Given.edges(Given.map(json(UNITS), "layer", "2"))).hasSize(1);
        assertThatThrownBy(() -> Given.map(json(UNITS))).hasMessageContaining("--layer: 1, 2");
        assertThat(rows(UNITS)).containsExactly("id,name,latitude,longitude", "F,Clinic,8.25,-12.5");
        assertThat(Given.edges(Given.map(json("""
                        [{'id': 'A', 'na': 'Ash', 'le': 2, 'ty': 2, 'co': '[[[0,0],[1,0],[1,1],[0,1],[0,0]]]'},
                         {'id': 'B', 'na': 'Elm', 'le': 2, 'ty': 2, 'co': '[[[[1,0],[2,0],[2,1],[1,1],[1,0]]]]'}]""")))).isEqualTo(Given.edges(Given.map(json(UNITS), "layer", "2")));
    }

    @Test
    void aUnitWithoutAPolygonIsStillAnArea() {
        Given given = Given.table("id,observed,expected\nA,3,4\nB,5,4\nF,2,3\n")
                .boundaries(json(UNITS.replace("'level': 3", "'level': 2")))
                .with("layer", "2");

        assertThat(given.counts()).containsExactly("3 5 2");
        assertThat(given.warnings()).contains("no polygon");
    }

    @Test
    void noStartOfAReplyOrOfItsPagesIsReadAsWhole() {
        for (String whole : List.of(ANALYTICS, UNITS)) {
            for (int end = whole.indexOf(':') + 1; end < whole.length(); end++) {
                String start = whole.substring(0, end);
                assertThatThrownBy(() -> rows(start)).as(start).isInstanceOf(InputException.class);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `'rows':`       | `'height': 3, 'rows':`                                      | says that it has 3
            `'dimensions':` | `'pager': {'page': 1, 'pageCount': 4}, 'dimensions':`       | lacks page 2 of DHIS2's 4
            `'2031W9', 'M'` | `'2031', 'M'`                                               | periods of several types
            `'B', '7']`     | `'B', '7'], ['2031W9', 'M', 'B', '8']`                      | different values for B 2031W9 M
            `'B', '7']`     | `'B']`                                                      | 3 cells under 4 headers
            `'value'`       | `'psi'`                                                     | no column 'value'
            `'rows':`       | `'httpStatusCode': 409, 'message': 'Too many', 'rows':`     | DHIS2's error 409, 'Too many'
            """)
    void aReplyThatCannotBeRightIsRefused(String right, String wrong, String message) {
        assertThatThrownBy(() -> rows(ANALYTICS.replace(right, wrong))).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            20311231,     20320101,     DAY
            2031W9,       2031W10,      WEEK
            2026W53,      2027W1,       WEEK
            2025SunW53,   2026SunW1,    WEEK
            201112,       201201,       MONTH
            2031Q4,       2032Q1,       QUARTER
            2031,         2032,         YEAR
            2031April,    2032April,    YEAR
            2031BiW9,     2031BiW10,    STEP
            203106B,      203201B,      STEP
            2031S2,       2032S1,       STEP
            2031AprilS2,  2032AprilS1,  STEP
            """)
    void periodsFollowEachOther(String first, String next, Interval interval) {
        Timeline timeline = Timeline.of(List.of(PeriodCodes.label(next), PeriodCodes.label(first)));

        assertThat(timeline.interval()).isEqualTo(interval);
        assertThat(timeline.step(PeriodCodes.label(next)) - timeline.step(PeriodCodes.label(first)))
                .isOne();
        if (interval != Interval.STEP && !first.contains("April")) {
            assertThat(PeriodCodes.range(first, next, LocalDate.EPOCH)).containsExactly(first, next);
        }
    }

    /** The JDK's calendars are the independent check. */
    @ParameterizedTest
    @CsvSource({"MONDAY, W", "WEDNESDAY, WedW", "THURSDAY, ThuW", "SATURDAY, SatW", "SUNDAY, SunW"})
    void aRangeEndsWithTheLastWeekThatIsOver(DayOfWeek start, String type) {
        WeekFields calendar = WeekFields.of(start, 4);
        new Random(1)
                .ints(50, 14, 9000)
                .mapToObj(LocalDate.of(2010, 1, 1)::plusDays)
                .forEach(today -> {
                    LocalDate day = today.minusWeeks(1);
                    assertThat(PeriodCodes.range("2010" + type + 1, null, today))
                            .endsWith(
                                    day.get(calendar.weekBasedYear()) + type + day.get(calendar.weekOfWeekBasedYear()));
                });
    }

    @ParameterizedTest
    @CsvSource({
        "2031BiW1, 2031BiW3",
        "2031W1, 203103",
        "2031W5, 2031W4",
        "2031W53, 2032W2",
        "203113, 203114",
        "2031April, 2032April",
        "soon, later"
    })
    void aRangeThatIsNoneIsRefused(String from, String to) {
        assertThatThrownBy(() -> PeriodCodes.range(from, to, LocalDate.EPOCH)).isInstanceOf(InputException.class);
    }
}
