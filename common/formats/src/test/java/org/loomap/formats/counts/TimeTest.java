package org.loomap.formats.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.engine.counts.Measure.CASES;
import static org.loomap.engine.counts.Measure.EXPOSURE;
import static org.loomap.formats.Given.LINE;
import static org.loomap.formats.Given.table;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.formats.Findings;
import org.loomap.formats.Given;
import org.loomap.formats.Subcommand;
import org.loomap.formats.study.StudyInput;
import org.loomap.formats.study.StudyReader;

/** The order of periods, running totals, pooling and absent rows. */
class TimeTest {
    @Test
    void dayFirstDatesComeInOrderOfTime() {
        assertThat(series("01/05/2031 3", "02/04/2031 2", "30/03/2031 1").counts())
                .containsExactly("30/03/2031: 1 1 1", "02/04/2031: 2 2 2", "01/05/2031: 3 3 3");
    }

    @Test
    void datesWhoseOrderIsInDoubtAreRefusedUnlessAServerHasThem() {
        Given study = series("01/05/2031 3", "02/04/2031 2");
        assertThat(study.refusal()).contains("row 2, column 'date'", "--date-order dmy");
        assertThat(StudyReader.readStored(study.files(), study.options()))
                .extracting(StudyInput::period)
                .containsExactly("01/05/2031", "02/04/2031");
        assertThat(study.with("date_order", "dmy").counts()).containsExactly("02/04/2031: 2 2 2", "01/05/2031: 3 3 3");
    }

    @Test
    void aPeriodWithoutCasesOrWithFewAreasIsSkipped() {
        Given study = dated(rows("2029 0", "2030 2") + "a,2031,5,1000\n");
        assertThat(study.counts()).containsExactly("2030: 2 2 2");
        assertThat(study.warnings()).contains("without cases: 2029", "fewer than 3 areas have a count: 2031");
        assertThat(series("2029 0", "2030 0").refusal())
                .contains("no cases at all")
                .hasLineCount(1);
    }

    @Test
    void runningTotalsAreSuspectedAndNewCasesAreNot() {
        assertThat(series("2028 1", "2029 4", "2030 6", "2031 9").warnings())
                .contains("look like running totals", "--cumulative");
        assertThat(series("2028 1", "2029 4", "2030 3", "2031 9").warnings()).doesNotContain("running totals");
        assertThat(series("2028 5", "2029 4", "2030 3", "2031 9")
                        .with("cumulative", true)
                        .warnings())
                .contains("not like running totals");
    }

    @ParameterizedTest
    @CsvSource({"10 15 13 18, 5 0 3", "100 0 102, 0 2", "10 900 12 13 14 16 19, 890 0 0 0 2 3", "10 NA 15 16, ? ? 1"})
    void aFallOrAGapInventsNoCases(String totals, String added) {
        String[] cells = totals.split(" ", -1);
        String rows = IntStream.range(0, cells.length)
                .mapToObj(k -> "a,%1$d,%2$s,1000\nb,%1$d,%3$d,1000\nc,%1$d,%3$d,1000\nd,%1$d,%3$d,1000\n"
                        .formatted(2020 + k, cells[k], k))
                .collect(Collectors.joining());
        Given study = dated(rows).with("cumulative", true);
        assertThat(study.counts().stream().map(period -> period.split(" ", -1)[1]))
                .containsExactly(added.split(" ", -1));
        assertThat(study.warnings().contains("A running total falls 1 time: a by"))
                .isEqualTo(!totals.contains("NA"));
    }

    @Test
    void anAreaThatStartsLaterStartsFromZeroOnlyIfAbsentIsZero() {
        Given study = dated(rows("2030 1", "2031 3") + "d,2031,7,1000\n").with("cumulative", true);
        assertThat(study.counts()).containsExactly("2031: 2 2 2 ?");
        assertThat(study.with("zero", "absent").counts()).containsExactly("2031: 2 2 2 7");
    }

    @ParameterizedTest
    @CsvSource({"week,2031-W01,7", "month,2030-12,3", "quarter,2030-Q4,3", "year,2030,3", "day,2030-12-30,1"})
    void datesArePooled(String interval, String label, int cases) {
        assertThat(series("2030-12-30 1", "2030-12-31 2", "2031-01-01 4")
                        .with("interval", interval)
                        .counts()
                        .get(0))
                .isEqualTo("%s: %2$d %2$d %2$d".formatted(label, cases));
    }

    @Test
    void poolingAddsExpectedCountsButNotPeople() {
        String rows = rows("2031-01-06 1", "2031-01-07 1") + "d,2031-01-07,2,1000\n";
        assertThat(dated(rows).with("interval", "week").read().exposure()).containsExactly(2, 2, 2, 2);
        Given expected = table("id,date,cases,expected\n" + rows)
                .withoutMap()
                .with("period", "date")
                .with("interval", "week");
        assertThat(expected.read().exposure()).containsExactly(2000, 2000, 2000, 1000);
        assertThat(expected.warnings()).contains("Some dates have no row for d", "only part of 2031-W02");
        assertThat(expected.with("zero", "absent").read().exposure()).containsOnly(2000);
    }

    @Test
    void aMissingDayMakesItsWeekMissing() {
        assertThat(dated(rows("2031-01-06 1", "2031-01-07 1") + "d,2031-01-06,5,1000\nd,2031-01-07,*,1000\n")
                        .with("interval", "week")
                        .counts())
                .containsExactly("2031-W02: 2 2 2 ?");
    }

    @Test
    void absentRowsAreZerosInEachSeries() {
        Given study = table(
                        "id,week,disease,cases,pop\na,2031-W01,flu,1,100\nb,2031-W04,flu,2,200\nc,2031-w2,mumps,3,300\na,2031-W02,flu,9,100\n")
                .neighbours(LINE)
                .with("period", "week")
                .with("by", "disease")
                .with("zero", "absent")
                .with("where", "week!=2031-W03");
        Findings findings = new Findings();
        CountsTable counts = CountsReader.read(study.files(), study.options(), Subcommand.ANALYZE, findings);
        assertThat(findings.hasProblems()).isFalse();
        assertThat(counts.series()).extracting(SeriesCounts::name).containsExactly("flu", "mumps");
        List<PeriodCounts> mumps = counts.series().get(1).periods();
        assertThat(mumps)
                .extracting(period -> counts.timeline().canonical(period.label()))
                .containsExactly("2031-W01", "2031-W02", "2031-W04");
        assertThat(mumps.get(1).byArea().all(CASES)).containsExactly(0, 0, 3, Double.NaN, Double.NaN);
        assertThat(mumps.get(2).byArea().all(EXPOSURE)).startsWith(100, 200, 300);
        assertThat(findings.warnings().toString()).contains("must stay missing: d, e");
    }

    /** Summing new cases up and taking the differences again gives them back. */
    @Property(seed = "1", tries = 40)
    void differencesUndoRunningTotals(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> totals = new ArrayList<>();
        StringBuilder added = new StringBuilder();
        for (String area : List.of("a", "b", "c", "d")) {
            int total = 0;
            for (int day = 0; day < 20; day++) {
                int cases = area.equals("a") ? 1 : random.nextInt(4);
                total += cases;
                String start = area + "," + LocalDate.of(2031, 1, 1).plusDays(day) + ",";
                totals.add(total == 0 ? "" : start + total + ",1000\n");
                added.append(day == 0 ? "" : start + cases + ",1000\n");
            }
        }
        Collections.shuffle(totals, random);
        assertThat(dated(String.join("", totals))
                        .with("cumulative", true)
                        .with("zero", "absent")
                        .with("interval", "week")
                        .counts())
                .isEqualTo(dated(added.toString()).with("interval", "week").counts());
    }

    private static Given series(String... periods) {
        return dated(rows(periods));
    }

    /** Each is a label and the count of all three areas. */
    private static String rows(String... periods) {
        return Arrays.stream(periods)
                .map(period -> "a,%1$s,1000\nb,%1$s,1000\nc,%1$s,1000\n".formatted(period.replace(' ', ',')))
                .collect(Collectors.joining());
    }

    private static Given dated(String rows) {
        return table("id,date,cases,population\n" + rows).withoutMap().with("period", "date");
    }
}
