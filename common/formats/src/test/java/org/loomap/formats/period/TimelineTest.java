package org.loomap.formats.period;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.engine.input.Interval;

class TimelineTest {
    private static Timeline of(String labels) {
        return Timeline.of(List.of(labels.split(";")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2026-w9;2026W10;KW 11/2026;Week 12, 2026;2026-S13;2026年第14週 | WEEK | 2026-W15
            2020-W52;2020-W53;2021-W01                          | WEEK    | 2021-W02
            2025-W52;2025-W53;2026-W01                          | WEEK    | 2026-W02
            2025 EW 51;MMWR week 52 2025                        | WEEK    | 2025-W53
            202351;202352;202401                                | WEEK    | 2024-W02
            2030-11;2030M12;Jan., 2031;févr. 2031;2031/Mar;04/2031;203105 | MONTH | 2031-06
            Nov-30;Dec-30;Jan-31                                | MONTH   | 2031-02
            2030-Q3;2030q4;Q1 2031;2031 T2                      | QUARTER | 2031-Q3
            1999;2000.0;2001 (provisional)                      | YEAR    | 2002
            2010/11;2011-12;2012-2013                           | YEAR    | 2013/2014
            2031-02-27;28 Feb 2031;March 1st, 2031;02MAR2031;20310303;2031/03/04 00:00:00+00 | DAY | 2031-03-05
            30/03/2031;31/03/2031;01/04/2031                    | DAY     | 2031-04-02
            3/30/31;3/31/31;4/1/31 12:00:00 AM                  | DAY     | 2031-04-02
            01.02.2031;02.02.2031                               | DAY     | 2031-02-03
            2030-12-28;Week ending 2031-01-04;2031-01-11        | WEEK    | 2031-01-18
            2030-12-11;2030-12-18;2030-12-27;2031-01-01;2031-01-08;2031-01-15 | WEEK | 2031-01-22
            2031-02-01;2031-03-01                               | MONTH   | 2031-04-01
            2031-02-28;2031-03-31;2031-04-30                    | MONTH   | 2031-05-31
            01/11/2030;01/12/2030;01/01/2031                    | MONTH   | 2031-02-01
            2030-10-01;2031-01-01;2031-04-01                    | QUARTER | 2031-07-01
            2029-07-01;2030-07-01                               | YEAR    | 2031-07-01
            week 9;week 10;week 11                              | STEP    | week 12
            10;20;30                                            | STEP    | 40
            """)
    void consecutivePeriodsInAnyOrderOfRows(String labels, Interval interval, String next) {
        List<String> inOrder = List.of(labels.split(";"));
        List<String> shuffled = new ArrayList<>(inOrder);
        Collections.reverse(shuffled);
        Timeline timeline = Timeline.of(shuffled);
        assertThat(timeline.interval()).isEqualTo(interval);
        assertThat(timeline.inOrder()).isEqualTo(inOrder);
        assertThat(timeline.gaps()).isEmpty();
        assertThat(timeline.spacingDoubt()).isEmpty();
        assertThat(timeline.next()).contains(next);
    }

    @Test
    void spellingsOfOnePeriodShareAStep() {
        Timeline timeline = of("2026-W09;2026-w9;2026-W12");
        assertThat(timeline.step("2026-w9")).isEqualTo(timeline.step("2026-W09"));
        assertThat(timeline.canonical("2026 week 9")).isEqualTo("2026-W09");
        assertThat(timeline.gaps()).containsExactly("2026-W10", "2026-W11");
        assertThat(timeline.gapCount()).isEqualTo(2);
        assertThat(timeline.find("2026-Q1")).isEmpty();
    }

    @Test
    void theHeadingTellsWeeksFromMonths() {
        List<String> labels = List.of("2031-01", "2031-02");
        assertThat(Timeline.of(labels, "epi_week", DateOrder.AUTO).next()).contains("2031-W03");
        assertThat(Timeline.of(labels, "period", DateOrder.AUTO).next()).contains("2031-03");
    }

    @Test
    void ambiguityIsADoubtOnlyWhereItMatters() {
        assertThat(of("01/02/2031;02/01/2031;05/03/2031").orderDoubt()).isPresent();
        Timeline sameOrder = of("4/2/31;4/1/31");
        assertThat(sameOrder.inOrder()).containsExactly("4/1/31", "4/2/31");
        assertThat(sameOrder.spacingDoubt()).isEmpty();
        assertThat(sameOrder.poolingDoubt(Interval.WEEK)).isPresent();
        Timeline uneven = of("4/1/31;4/2/31;4/9/31");
        assertThat(uneven.orderDoubt()).isEmpty();
        assertThat(uneven.spacingDoubt()).isPresent();
        assertThat(Timeline.of(uneven.inOrder(), "", DateOrder.MDY).next()).contains("2031-04-10");
    }

    @ParameterizedTest
    @CsvSource({
        "2030-11;2030-12;2031-01;2031-02;2031-13, 2031-13",
        "2023-W51;2023-W52;2023-W53, 2023-W53",
        "2031-02-27;2031-02-28;2031-02-30, 2031-02-30",
        "2030;2031;unknown, unknown",
        "13/01/2031;14/01/2031;01/15/2031, 01/15/2031"
    })
    void aLabelThatDoesNotFitIsNamed(String labels, String odd) {
        assertThat(of(labels).spacingDoubt().map(Doubt::label)).contains(odd);
        assertThat(of(labels).interval()).isEqualTo(Interval.STEP);
    }

    @ParameterizedTest
    @CsvSource({"before;during;after", "Jan-30;Jan-31;Feb-01", "1974-78;1979-84", "2031-01-01 9:00;2031-01-01 10:00"})
    void labelsWithoutACalendarAreEqualSteps(String labels) {
        Timeline timeline = of(labels);
        assertThat(timeline.inOrder()).containsExactly(labels.split(";"));
        assertThat(timeline.gapCount()).isZero();
        assertThat(timeline.notes()).singleElement().asString().contains("equal steps without a season");
    }

    @Test
    void aLaterMmwrWeekMovesNoEarlierOne() {
        assertThat(of("2015-W10;2025-W53").step("2015-W10"))
                .isEqualTo(of("2015-W10").step("2015-W10"));
    }

    @Test
    void datesPoolAsTheJdkCountsThem() {
        Random random = new Random(1);
        List<LocalDate> dates = IntStream.range(0, 2000)
                .mapToObj(
                        k -> LocalDate.of(1960 + random.nextInt(80), 12, 20).plusDays(random.nextInt(k % 2 * 340 + 25)))
                .toList();
        DateTimeFormatter dayFirst = DateTimeFormatter.ofPattern("d/M/uuuu", Locale.ROOT);
        Timeline timeline = Timeline.of(dates.stream().map(dayFirst::format).toList());
        assertThat(timeline.poolingDoubt(Interval.WEEK)).isEmpty();
        for (LocalDate date : dates) {
            String week = timeline.pooled(dayFirst.format(date), Interval.WEEK);
            assertThat(week)
                    .isEqualTo(
                            "%d-W%02d",
                            date.get(IsoFields.WEEK_BASED_YEAR), date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
            assertThat(timeline.pooled(dayFirst.format(date), Interval.QUARTER))
                    .isEqualTo(date.getYear() + "-Q" + date.get(IsoFields.QUARTER_OF_YEAR));
        }
    }

    @Test
    void longerPeriodsPoolButDoNotSplit() {
        assertThat(of("2020-W53;2021-W01").pooled("2020-W53", Interval.MONTH)).isEqualTo("2020-12");
        assertThat(of("2031-03;2031-04").pooled("2031-04", Interval.QUARTER)).isEqualTo("2031-Q2");
        assertThat(of("2031-03;2031-04").poolingDoubt(Interval.WEEK)).isPresent();
    }

    @Test
    void anyTextCanBeRead() {
        Random random = new Random(2);
        String[] pieces = {"2031", "0", "12", "53", "99999999", "-", "/", ".", " ", "W", "Q", "jan", "T", ":", "٣", "00"
        };
        for (int trial = 0; trial < 3000; trial++) {
            List<String> labels = IntStream.range(0, random.nextInt(4))
                    .mapToObj(k -> String.join(
                            "",
                            random.ints(random.nextInt(6), 0, pieces.length)
                                    .mapToObj(piece -> pieces[piece])
                                    .toList()))
                    .toList();
            Timeline timeline = Timeline.of(labels);
            assertThat(timeline.inOrder()).hasSameElementsAs(labels);
            timeline.next().ifPresent(next -> assertThat(labels).doesNotContain(next));
        }
    }
}
