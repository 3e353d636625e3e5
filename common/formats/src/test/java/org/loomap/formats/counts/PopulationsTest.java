package org.loomap.formats.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.loomap.formats.Given.LINE;
import static org.loomap.formats.Given.table;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.formats.Given;

class PopulationsTest {
    private static final String CASES = "id,cases\n01,2\n02,2\n03,2\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fips,population\n3,300\n1,100\n2,200\n9,not known\n",
                "row;Gemeinde;Einwohnerzahl\n3;01 Ash;1.000\n1;02 Elm;2.000\n2;03 Fir;3.000\n;Total;6.000",
                "code\t2031\n01\t100\n02\t200\n03\t300\n",
                "id,sex,pop\n01,f,60\n01,m,40\n02,f,1\n02,m,199\n03,f,300\n",
                "id,sex,pop\n01,f,60\n01,Total,100\n02,Total,200\n02,m,199\n03,Total,300\n"
            })
    void isJoinedById(String people) {
        assertThat(table(CASES).populations(people).withoutMap().read().exposure())
                .containsExactly(new double[] {1, 2, 3}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,year,pop\na,2030,1\nb,2030,2\nc,2030,3\na,2031,3\nb,2031,2\nc,2031,1\n",
                "id,POPESTIMATE2030,POPESTIMATE2031\na,1,3\nb,2,2\nc,3,1\n"
            })
    void aWeekTakesItsYearOrTheLatest(String people) {
        String weeks = Stream.of("2030-W52", "2031-W01", "2033-W01")
                .map("a,%1$s,0\nb,%1$s,0\nc,%1$s,1\n"::formatted)
                .collect(Collectors.joining("", "id,week,cases\n", ""));
        Given study = table(weeks).populations(people).withoutMap().with("period", "week");
        assertThat(study.periods())
                .extracting(week -> Math.round(6 * week.exposure()[0]))
                .containsExactly(1L, 3L, 3L);
        assertThat(study.warnings()).contains("does not cover 1 period", "2033-W01 from 2031");
        assertThat(table("id,cases\na,1\nb,1\nc,1\n")
                        .populations(people)
                        .withoutMap()
                        .refusal())
                .contains("it has populations for 2030, 2031");
    }

    @Test
    void strataGiveWhatOneTableWould() {
        String whole =
                "id,age,cases,population\na,young,1,200\na,old,9,100\nb,young,0,300\nb,old,11,400\nc,young,5,500\nc,old,10,500\n";
        Given apart = table(whole.replace("b,young,0,300\n", "").replaceAll(",\\w+\n", "\n"))
                .populations(whole.replace("old", "Old"))
                .withoutMap()
                .with("strata", "age");
        assertThat(apart.warnings()).contains("Some strata have no row");
        assertThat(apart.with("zero", "absent").csv())
                .isEqualTo(table(whole).withoutMap().with("strata", "age").csv());
    }

    @Test
    void anAreaWithoutPeopleIsRefusedOrSkipped() {
        Given study = table(CASES + "04,7\n")
                .populations("id,pop\n01,10\n02,20\n03,30\n")
                .withoutMap();
        assertThat(study.refusal())
                .contains("row 5", "no population for area '04'", "--skip-unmatched")
                .hasLineCount(1);
        assertThat(study.with("skip_unmatched", true).counts()).containsExactly("2 2 2");
        assertThat(study.warnings())
                .contains("1 row with 7 cases, for having no population")
                .doesNotContain("missing");
    }

    @Test
    void lendsItsNames() {
        assertThat(table(CASES)
                        .populations("id,name,pop\n01,Ash,10\n02,Elm,20\n03,Fir,30\n")
                        .withoutMap()
                        .csv())
                .contains("02,Elm,2,2,");
    }

    @Test
    void twoPopulationsForOneAreaAreRefused() {
        assertThat(table(CASES)
                        .populations("id,pop\n01,10\n02,20\n03,30\n03,31\n")
                        .withoutMap()
                        .refusal())
                .contains("populations, row 5", "another population, in row 4");
    }

    @Test
    void areasThatWereFilteredOutAreNotZeros() {
        Given study = table("id,state,cases\na,N,1\nb,N,2\nc,N,3\nd,S,4\n")
                .populations("id,pop\na,9\nb,9\nc,9\nd,9\ne,9\nz,9\n")
                .neighbours(LINE)
                .with("zero", "absent")
                .with("where", "state=N");
        assertThat(study.counts()).containsExactly("1 2 3 ? 0");
    }
}
