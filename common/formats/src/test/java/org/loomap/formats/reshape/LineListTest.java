package org.loomap.formats.reshape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.loomap.formats.Given.table;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.loomap.formats.Given;
import org.loomap.formats.study.StudyInput;

class LineListTest {
    private static final String PEOPLE =
            "code,sex,population\n01,f,100\n01,m,100\n02,f,200\n02,m,100\n03,f,100\n03,m,300\n04,f,50\n04,m,50\n";
    private static final String CASES = """
            id,name,onset,county,sex
            1,Person One,30/12/2030,01,f
            2,Person Two,05/01/2031,1,f
            3,Person Three,03/01/2031,02,m
            4,Person Four,14/01/2031,03,f
            """;

    @Test
    void rowsAreCountedByAreaAndWeekWithZerosBetween() {
        Given study = weekly(CASES);
        assertThat(study.counts()).containsExactly("2031-W01: 2 1 0 0", "2031-W03: 0 0 1 0");
        assertThat(study.warnings()).contains("Skipped 1 period without cases: 2031-W02", "1 as 01");
        assertThat(study.csv()).doesNotContain("Person");
    }

    @Test
    void timesOfDayAndNumberedAreasAreNoObstacle() {
        assertThat(weekly("id,onset\n1,2031-01-05T23:59:00Z\n1,2031-01-05 9:30\n2,2031-01-06 00:00:00\n")
                        .counts())
                .containsExactly("2031-W01: 2 0 0 0", "2031-W02: 0 1 0 0");
    }

    @Test
    void strataWithoutCasesStillHaveTheirPeople() {
        // The rates are 2 in 450 women and 1 in 550 men.
        assertThat(weekly(CASES).with("strata", "sex").read().exposure()[2])
                .isCloseTo(100 * 2 / 450.0 + 300 / 550.0, within(1e-12));
    }

    @Test
    void theCountsAloneReadAlikeAndHoldNoRow() {
        List<String> where = List.of("name!=Person Two", "county!=04");
        Given study = weekly(CASES + "5,Person Five,02/01/2031,04,m\n")
                .with("strata", "sex")
                .with("where", where);
        byte[] kept = study.read().countsOfLineList().bytes();
        assertThat(new String(kept, StandardCharsets.UTF_8)).doesNotContain("Person", "/2031", "2031-01");
        assertThat(study.counts()).containsExactly("2031-W01: 1 1 0", "2031-W03: 0 0 1");
        assertThat(weekly(kept).with("strata", "sex").with("where", where).csv())
                .isEqualTo(study.csv());
        assertThat(weekly(kept).with("strata", "sex").refusal())
                .contains("only the counts of this line list were kept");
    }

    @Test
    void rowsOfPatientsAddUpTheirOutcomesAndRisks() {
        Given study = table("hospital,died,expected\na,1,0.1\na,0,0.2\nb,1,0.5\nb,1,0.6\nc,0,0.3\n")
                .withoutMap()
                .with("line_list", true)
                .with("observed", "died");
        assertThat(study.counts()).containsExactly("1 2 0");
        assertThat(study.read().exposure()).containsExactly(0.3, 1.1, 0.3);
    }

    @Test
    void aPopulationInEveryRowCountsOnce() {
        String rows = "county,pop\na,100\na,100\nb,100\nc,200\n";
        assertThat(table(rows).withoutMap().with("line_list", true).read().exposure())
                .containsExactly(1, 1, 2);
        assertThat(table(rows + "c,250\n").withoutMap().with("line_list", true).refusal())
                .contains("row 6, column 'pop': it differs from row 5");
    }

    @Test
    void aCaseWithoutADateOrAKnownStratumSaysHowToLeaveItOut() {
        assertThat(weekly(CASES + "5,P,,02,f\n").refusal()).contains("row 6", "--where 'onset!='");
        assertThat(weekly(CASES + "5,P,unknown,02,f\n").refusal()).contains("row 6", "--where 'onset!=unknown'");
        assertThat(weekly(CASES + "5,P,03/01/2031,02,x\n").with("strata", "sex").refusal())
                .contains("row 6", "--where 'sex!=x'");
    }

    @Test
    void withoutTheFlagTheRefusalNamesIt() {
        assertThat(table(CASES.replace(",1,f", ",01,f"))
                        .populations(PEOPLE)
                        .withoutMap()
                        .refusal())
                .contains("each row is a case", "--id county --line-list --zero absent");
    }

    /** In the 512 MB that this module's tests have. */
    @Test
    void readsThreeMillionRows() {
        StringBuilder rows = new StringBuilder("case,onset,county,sex\n");
        List<String> days = LocalDate.of(2030, 12, 30)
                .datesUntil(LocalDate.of(2031, 3, 10))
                .map(LocalDate::toString)
                .toList();
        for (int k = 0; k < 3_000_000; k++) {
            rows.append(k)
                    .append(',')
                    .append(days.get(k / 4 % 70))
                    .append(",0")
                    .append(1 + k % 4)
                    .append(",f\n");
        }
        byte[] file = Given.bytes(rows.toString());
        rows.setLength(0);
        rows.trimToSize();
        StudyInput first = weekly(file).read();
        assertThat(first.understood()).containsEntry("cases_used", 3_000_000L);
        assertThat(first.observed()).containsOnly(7 * 10_715);
    }

    /** However cases are listed, they give the table of their sums. */
    @Property(seed = "1", tries = 40)
    void equalsTheTableOfItsSums(@ForAll long seed) {
        Random random = new Random(seed);
        int[][] sums = new int[3][4];
        List<String> rows = new ArrayList<>();
        for (int k = 0; k < 12 + random.nextInt(40); k++) {
            int day = k < 3 ? 7 * k : random.nextInt(21);
            int area = random.nextInt(4);
            sums[day / 7][area]++;
            rows.add(LocalDate.of(2030, 12, 30).plusDays(day) + ",0" + (area + 1) + "\n");
        }
        Collections.shuffle(rows, random);
        String table = IntStream.range(0, 12)
                .mapToObj(k -> "0" + (k % 4 + 1) + ",2031-W0" + (k / 4 + 1) + "," + sums[k / 4][k % 4] + "\n")
                .collect(Collectors.joining("", "fips,week,cases\n", ""));
        assertThat(weekly("onset,fips\n" + String.join("", rows)).csv())
                .isEqualTo(table(table)
                        .populations(PEOPLE)
                        .withoutMap()
                        .with("period", "week")
                        .csv());
    }

    private static Given weekly(Object cases) {
        return table(cases)
                .populations(PEOPLE)
                .withoutMap()
                .with("line_list", true)
                .with("period", "onset")
                .with("interval", "week")
                .with("zero", "absent");
    }
}
