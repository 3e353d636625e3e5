package org.loomap.formats.series;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.engine.input.Period;
import org.loomap.engine.input.Reporting;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputFile;
import org.loomap.formats.InputFiles;
import org.loomap.formats.Option;

/** When a table was drawn, and when its rows became known. */
class ReportedTest {
    private static final LocalDate MONDAY = LocalDate.of(2031, 1, 6);
    private static final String LIST = "'id': 'id', 'line_list': true, 'interval': 'week', 'period': 'onset'";
    private static final String REPORTS = "'period': 'onset', 'reported': 'told'";

    private record Read(SeriesTable table, Series series) {
        List<String> counts() {
            return series.periods().stream()
                    .map(period -> period.label() + "=" + (long) period.counts().knownCases())
                    .toList();
        }

        Period last() {
            return series.periods().get(series.periods().size() - 1);
        }

        Reporting reporting() {
            return series.reporting();
        }

        String warnings() {
            return table.warnings().stream().map(Warning::text).collect(Collectors.joining("\n"));
        }
    }

    private static Read read(String table, String options) {
        return read(new InputFile("t.csv", table.getBytes(UTF_8)), options);
    }

    private static Read read(InputFile file, String options) {
        AnalysisOptions parsed = AnalysisOptions.fromJson("{" + options.replace('\'', '"') + "}");
        SeriesTable table = SeriesReader.read(new InputFiles(file, null, null), parsed);
        return new Read(table, SeriesInput.of(table, parsed).series().get(0));
    }

    private static String rows(String header, int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    private static LocalDate day(int day) {
        return MONDAY.plusDays(day);
    }

    /** A case on each of so many days, reported three days later. */
    private static String daily(int days) {
        return rows("id,onset,told", days, k -> "a," + day(k) + "," + day(k + 3));
    }

    @Test
    void pooledDaysKnowTheirPresentWithoutAFlag() {
        Read read = read(daily(23), LIST);
        assertThat(read.counts()).containsExactly("2031-W02=7", "2031-W03=7", "2031-W04=7", "2031-W05=2");
        assertThat(read.reporting().asOf()).isEqualTo(day(22).toEpochDay());
        assertThat(read.reporting().hasDelays()).isFalse();
        assertThat(read.last().counts().breakdown().size()).isEqualTo(2);
    }

    @Test
    void theTestedPeriodIsThatOfTheLatestReport() {
        Read read = read(daily(20), LIST + ", 'reported': 'told'");
        assertThat(read.counts()).containsExactly("2031-W02=7", "2031-W03=7", "2031-W04=6", "2031-W05=0");
        assertThat(read.series().knownAt(2).periods().get(2).observed(0)).isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", 'reported': 'told'", ", 'reported': 'told', 'as_of': '2031-01-21', 'weeks': 'mmwr'"})
    void whatAServerStoresOfALineListKeepsItsDays(String more) {
        String table = daily(23) + (more.isEmpty() ? "" : "a,," + day(12) + "\n");
        Read first = read(table, LIST + more);
        Read again = read(first.table().countsOfLineList(), LIST + more);
        assertThat(again.series())
                .usingRecursiveComparison()
                .withEqualsForType(Double::equals, Double.class)
                .isEqualTo(first.series());
    }

    @Test
    void theExpectedCountOfAnUnfinishedWeekIsThatOfAWholeOne() {
        String weekdays = rows("id,onset,cases,expected", 12, k -> "a," + day(k / 5 * 7 + k % 5) + ",1,2");
        for (String flag : List.of("", ", 'line_list': true, 'observed': 'cases'")) {
            assertThat(read(weekdays, "'period': 'onset', 'interval': 'week'" + flag)
                            .series()
                            .periods())
                    .map(period -> period.exposure(0))
                    .containsExactly(10.0, 10.0, 10.0);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, false", "3, true"})
    void aFirstWeekThatLacksItsFirstDaysTeachesNothing(int start, boolean keptOut) {
        String table = rows("id,onset", 100, k -> "a," + day(start + k / 4));
        assertThat(read(table, LIST).series().periods())
                .map(period -> period.isKnownOutbreak(0))
                .containsExactly(keptOut, false, false, false);
    }

    @Test
    void theWeeksBeforeTheFirstReportTeachNothingUnlessTheyAreFull() {
        String options = LIST + ", 'reported': 'told'";
        assertThat(read(daily(28) + "a," + day(-20) + "," + day(5) + "\n", options)
                        .series()
                        .periods())
                .map(period -> period.isKnownOutbreak(0))
                .containsExactly(true, true, true, false, false, false, false, false);
        String loadedAtOnce = rows("id,onset,told", 56, k -> "a," + day(k) + "," + day(Math.max(k, 27)));
        assertThat(read(loadedAtOnce, options).series().periods()).noneMatch(period -> period.isKnownOutbreak(0));
    }

    /** The weeks are labelled by a day, so many days after their Monday. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            week,        0, '',    2031-01-28, MONDAY, 2
            week ending, 6, '',    2031-01-28, MONDAY, 2
            week,        6, iso,   2031-01-28, MONDAY, 2
            week,        -1, mmwr, 2031-01-28, SUNDAY, 3
            week,        5, '',    2031-01-28, SUNDAY, 3
            """)
    void asOfCutsTheLastOfWholeWeeks(String header, int label, String weeks, String asOf, DayOfWeek start, int days) {
        String table = rows("id," + header + ",cases", 4, k -> "a," + day(7 * k + label) + ",3");
        String options = "'period': '" + header + "'" + (weeks.isEmpty() ? "" : ", 'weeks': '" + weeks + "'");
        assertThat(read(table, options).reporting().isFinished()).isTrue();
        Read cut = read(table, options + ", 'as_of': '" + asOf + "'");
        assertThat(cut.counts()).hasSize(4);
        assertThat(cut.reporting().weekStart()).isEqualTo(start);
        assertThat(cut.reporting().asOf()
                        + 1
                        - cut.reporting()
                                .firstTick(cut.series().interval(), cut.last().step()))
                .isEqualTo(days);
    }

    @Test
    void aReplayCanBeginAtADay() {
        AnalysisOptions from = AnalysisOptions.NONE.with(Option.FROM, "2031-01-19");
        assertThat(SeriesInput.of(read(daily(23), LIST).table(), from).firstTested())
                .containsExactly(1);
    }

    @Test
    void aWholeWeekCannotBeCutAfterwards() {
        String table = rows("id,week,cases", 6, k -> "a,2031-W0" + (k + 2) + ",3");
        Read read = read(table, "'period': 'week', 'as_of': '2031-01-28'");
        assertThat(read.counts()).last().isEqualTo("2031-W04=3");
        assertThat(read.reporting().isFinished()).isTrue();
        assertThat(read.warnings()).contains("2031-W05 do not say on which day");
        assertThat(read(table, "'period': 'week', 'as_of': '2031-W09'").warnings())
                .contains("The rows end in 2031-W07");
        assertThat(read(table, "'period': 'week', 'as_of': '2031-W09', 'zero': 'absent'")
                        .counts())
                .endsWith("2031-W07=3", "2031-W08=0", "2031-W09=0");
    }

    /** Each row has an onset and a report, for which the three columns are one way of writing. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            2031-W02,   2031-W03,   2031-W04,   2031-W02,   2031-W03,   2031-W04,   '',   false
            2031-01-06, 2031-01-13, 2031-01-20, 2031-01-06, 2031-01-13, 2031-01-20, '',   false
            2031-W02,   2031-W03,   2031-W04,   2031-01-09, 2031-01-14, 2031-01-22, '',   true
            2031-01-07, 2031-01-08, 2031-01-09, 2031-01-07, 2031-01-08, 2031-01-09, '',   true
            2031-01-12, 2031-01-13, 2031-01-22, 2031-W02,   2031-W03,   2031-W04,   week, false
            2031-01-12, 2031-02-01, 2031-03-02, 2031-01-12, 2031-02-20, 2031-03-02, month, true
            2031-01,    2031-02,    2031-03,    31/01/2031, 14/02/2031, 01/03/2031, '',   true
            t1,         t2,         t3,         t1,         t2,         t3,         '',   false
            """)
    void reportsAreDaysOrPeriodsAndMayCorrect(
            String p1, String p2, String p3, String r1, String r2, String r3, String interval, boolean inDays) {
        String table = "id,onset,told,cases\n"
                + "a,%s,%s,5\na,%s,%s,-2\na,%s,%s,4\na,%s,%s,1\n".formatted(p1, r1, p1, r3, p2, r2, p3, r3);
        Read read = read(table, REPORTS + (interval.isEmpty() ? "" : ", 'interval': '" + interval + "'"));
        assertThat(read.series().periods()).map(period -> period.observed(0)).containsExactly(3.0, 4.0, 1.0);
        assertThat(read.series().knownAt(1).periods())
                .map(period -> period.observed(0))
                .containsExactly(5.0, 4.0);
        assertThat(read.reporting().weekStart() != null).isEqualTo(inDays);
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void reportsThatAreRunningTotalsAreNoticed() {
        String table = rows("id,onset,told,cases", 40, k -> "a,t" + k / 4 + ",t" + (k / 4 + k % 4) + "," + (5 + k % 4));
        assertThat(read(table, REPORTS).warnings()).contains("--cumulative");
        assertThat(read(table, REPORTS + ", 'cumulative': true").counts()).startsWith("t0=8", "t1=8");
    }

    @Test
    void aSumBelowZeroIsZeroUntilItIsMadeUp() {
        Read read = read("id,onset,told,cases\na,t1,t1,1\na,t1,t2,-3\na,t1,t3,4\n", REPORTS);
        assertThat(IntStream.range(0, 3)
                        .mapToObj(k -> read.series().knownAt(k).periods().get(0).observed(0)))
                .containsExactly(1.0, 0.0, 2.0);
        assertThat(read.warnings()).contains("below zero: row 3 (a in t1, to -2)");
    }

    @Test
    void blankOnsetsFollowTheDelaysOfDatedCases() {
        // In every week 80 dated cases are a week late and 20 are three weeks late; then come 1,000 without an onset.
        String table = rows(
                "id,onset,told,cases",
                12,
                k -> "a,t" + (k / 2 + 2 - k % 2 * 2) + ",t" + (k / 2 + 3) + "," + (80 - k % 2 * 60));
        List<String> dated = read(table, REPORTS).counts();
        Read read = read(table + "a,,t8,1000\n", REPORTS);
        assertThat(dated).endsWith("t5=100", "t6=80", "t7=80", "t8=0");
        assertThat(read.counts()).endsWith("t5=300", "t6=80", "t7=880", "t8=0");
        assertThat(read.table().notes()).anyMatch(note -> note.startsWith("Placed 1000 cases with a blank onset"));
        assertThat(read(table + "a,,t7,1000\na,NA,t8,-1000\n", REPORTS).counts())
                .isEqualTo(dated);
    }

    @Test
    void noCaseIsLostAndNoneIsPlacedAfterItsReport() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            int[] told = random.ints(60, 20, 80).toArray();
            String table = rows(
                    "id,onset,told",
                    told.length,
                    k -> (char) ('a' + random.nextInt(3)) + "," + (k % 3 == 0 ? "" : day(told[k] - random.nextInt(20)))
                            + "," + day(told[k]));
            Series series = read(table, LIST + ", 'reported': 'told'").series();
            for (int index = 0; index < series.periods().size(); index++) {
                Series then = series.knownAt(index);
                assertThat(then.periods().stream()
                                .mapToDouble(period -> period.counts().knownCases())
                                .sum())
                        .isEqualTo((double) IntStream.of(told)
                                .filter(k ->
                                        day(k).toEpochDay() <= then.reporting().asOf())
                                .count());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", 'zero': 'absent'", ", 'reported': 'told'"})
    void aMistypedYearDoesNotBecomeThePresent(String more) {
        Read read = read(daily(40) + "a,2032-02-01,2032-02-03\n", LIST + more);
        assertThat(read.counts()).isEqualTo(read(daily(40), LIST + more).counts());
        assertThat(read.warnings()).contains("row 42 (2032-02-0", "--as-of");
        assertThat(read(daily(40) + "a,2032-02-01,2032-02-03\n", LIST + more + ", 'as_of': '2032-02-03'")
                        .counts())
                .contains("2032-W05=1");
    }

    @Test
    void aMistypedAsOfIsNoticed() {
        assertThat(read(daily(40), LIST + ", 'as_of': '2032-02-15'").warnings())
                .contains("No row is later than 2031-02-14");
    }

    @Test
    void aRareDiseaseAndAGapInTheReportsAreNoMistakes() {
        int[] days = {0, 100, 130, 400, 420, 700, 810, 1000, 1500};
        assertThat(read(rows("id,onset", days.length, k -> "a," + day(days[k])), LIST)
                        .warnings())
                .doesNotContain("far beyond");
        String weeks = rows("id,week,cases", 21, k -> "a,2031-W" + (k < 20 ? 10 + k : 45) + ",3");
        assertThat(read(weeks, "'period': 'week'").counts()).last().isEqualTo("2031-W45=3");
    }

    @ParameterizedTest
    @CsvSource({"2031-03-01, report comes before the onset", "1931-01-20, far before all others"})
    void anOnsetThatCannotBeRightCountsAsBlank(String onset, String warning) {
        Read read = read(daily(40) + "a," + onset + ",2031-01-23\n", LIST + ", 'reported': 'told'");
        assertThat(read.warnings()).contains(warning, "row 42 (" + onset + ")");
        assertThat(read.counts())
                .isEqualTo(read(daily(40) + "a,,2031-01-23\n", LIST + ", 'reported': 'told'")
                        .counts());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'period': 'told', 'reported': 'onset'                  |              | report comes before the period in 9 rows
            'period': 'onset', 'reported': 'told'                  | a,2031-01-07, | row 11, column 'told': the date of report is blank
            'period': 'onset', 'reported': 'told'                  | a,2031-01-07,2031-02-30 | row 11, column 'told'
            'period': 'onset', 'reported': 'when'                  |              | no column 'when' for --reported
            'period': 'onset', 'max_delay': 2                      |              | --max-delay needs
            'period': 'onset', 'as_of': '2030-01-01'               |              | was known by --as-of
            'period': 'onset', 'as_of': 'today'                    |              | --as-of 'today' is not
            'period': 'onset', 'as_of': '02/03/2031', 'interval': 'week' |        | is no certain date
            'period': 'onset', 'as_of': '2031-03', 'interval': 'week' |           | may be a month or a week
            'as_of': '2031-01-07'                                  |              | --as-of needs
            """)
    void badInputIsRefusedWithItsCause(String options, String row, String cause) {
        assertThatThrownBy(() -> read(daily(9) + (row == null ? "" : row + "\n"), "'line_list': true, " + options))
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({"epiweek, '', 0", "week, mmwr, 0", "week, iso, 1", "iso_week, '', 1", "epiweek, iso, 1"})
    void theCalendarSaysWhether2026HasAWeek53(String header, String weeks, int gaps) {
        String table = "id," + header + ",cases\na,202651,1\na,202652,1\na,202701,1\n";
        String options = "'period': '" + header + "'" + (weeks.isEmpty() ? "" : ", 'weeks': '" + weeks + "'");
        assertThat(read(table, options).table().timeline().gapCount()).isEqualTo(gaps);
    }

    @Test
    void aStoredStudyOpensWithoutNamingItsCalendar() {
        InputFile file = new InputFile("t.csv", "id,week,cases\na,201551,1\na,201552,1\na,201601,1\n".getBytes(UTF_8));
        SeriesTable table = SeriesReader.readStored(
                new InputFiles(file, null, null), AnalysisOptions.fromJson("{\"period\": \"week\"}"));
        assertThat(table.timeline().spacingDoubt()).isEmpty();
        assertThat(table.timeline().gapCount()).isEqualTo(1);
    }

    @Test
    void anOpenCalendarIsAskedForWhereItMatters() {
        String bare = "id,week,cases\na,202650,1\na,202651,1\na,202652,1\n";
        assertThat(read(bare, "'period': 'week'").counts()).hasSize(3);
        assertThatThrownBy(() -> read(bare + "a,202701,1\n", "'period': 'week'"))
                .hasMessageContaining("--weeks");
        assertThatThrownBy(() -> read(bare, "'period': 'week', 'as_of': '2026-12-22'"))
                .hasMessageContaining("--weeks");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            iso,  2026-12-27,                 2026-W52
            mmwr, 2026-12-27,                 2026-W52
            iso,  2027-01-03,                 2026-W53
            mmwr, 2027-01-03,                 2027-W01
            mmwr, 2027-01-02,                 2026-W52
            iso,  2027-01-03T23:30:00-05:00,  2026-W53
            iso,  2027-01-04T00:30:00+01:00,  2027-W01
            iso,  2027-01-04 00:30:00 +0900,  2027-W01
            iso,  2027-01-04+01:00,           2027-W01
            """)
    void aDayIsPooledAsItIsWritten(String weeks, String date, String week) {
        String table = "id,onset\na,2026-12-01\na,2026-12-02\na,2026-12-09\na," + date + "\n";
        assertThat(read(table, LIST + ", 'weeks': '" + weeks + "'").last().label())
                .isEqualTo(week);
    }
}
