package org.loomap.formats.reshape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.loomap.formats.Given.table;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.formats.Given;
import org.loomap.formats.study.StudyInput;

class WideTableTest {
    private static final String PEOPLE = "id,population\na,100\nb,200\nc,300\n";

    @ParameterizedTest
    @CsvSource({
        "2031,2030,2031,2030",
        "X2.1.31,X1.22.31,2.1.31,1.22.31",
        "2031 deaths,2030 deaths,2031,2030",
        "week 10,week 9,week 10,week 9"
    })
    void periodsAreInTheHeaders(String later, String earlier, String laterLabel, String earlierLabel) {
        Given study = table("id,pop,%s,%s,Total\na,100,1,4,5\nb,200,2,5,7\nc,300,3,6,9\n".formatted(later, earlier))
                .withoutMap()
                .with("wide", "periods");
        assertThat(study.counts()).containsExactly(earlierLabel + ": 4 5 6", laterLabel + ": 1 2 3");
        assertThat(study.notes()).contains("42 cases in = 21 used + 21 left out");
    }

    @Test
    void eachPeriodMayHaveItsOwnPopulation() {
        List<StudyInput> years = table(
                        "id,cases_2030,pop_2030,cases_2031,pop_2031\na,1,10,1,30\nb,2,20,2,20\nc,3,30,3,10\n")
                .withoutMap()
                .with("wide", "periods")
                .periods();
        assertThat(years.get(0).exposure()).containsExactly(new double[] {1, 2, 3}, within(1e-12));
        assertThat(years.get(1).exposure()).containsExactly(new double[] {3, 2, 1}, within(1e-12));
    }

    @Test
    void areasAreInTheHeadersAndStrataStayRows() {
        Given study = table(
                        "month,sex,a,b,c,Total\n2031-02,f,1,,3,4\n2031-02,m,1,1,-,2\n2031-01,f,4,5,6,15\n2031-01,m,0,0,0,0\n")
                .populations(PEOPLE)
                .withoutMap()
                .with("wide", "areas")
                .with("strata", "sex")
                .with("zero", "blank,dash");
        assertThat(study.counts()).containsExactly("2031-01: 4 5 6", "2031-02: 2 1 3");
    }

    @Test
    void aBadCellIsNamedByItsOwnHeader() {
        assertThat(table("id,pop,2030,2031\na,100,1,4\nb,200,2,x\nc,300,3,6\n")
                        .withoutMap()
                        .with("wide", "periods")
                        .refusal())
                .contains("row 3", "under '2031', 'x' is not a number");
    }

    @Test
    void aColumnOfCasesWithoutAPeriodIsWarnedOf() {
        assertThat(table("id,lat,pop,2030,2031,unknown\na,5,100,1,4,1\nb,6,200,2,5,0\nc,7,300,3,6,2\n")
                        .withoutMap()
                        .with("wide", "periods")
                        .warnings())
                .contains("Any cases under 'unknown' were not read");
    }

    @Test
    void withoutTheFlagTheRefusalNamesIt() {
        assertThat(table("id,pop,2030,2031\na,100,1,4\nb,200,2,5\nc,300,3,6\n")
                        .withoutMap()
                        .refusal())
                .contains("--wide periods");
        assertThat(table("id,pop,Jan,Feb,Mar\na,100,1,4,2\n").withoutMap().refusal())
                .contains("--wide periods");
        assertThat(table("week,a,b,c\n2031-W01,1,2,3\n2031-W02,4,5,6\n")
                        .withoutMap()
                        .refusal())
                .contains("--wide areas");
    }

    @Test
    void yearAndWeekMayBeTwoColumns() {
        assertThat(table("year,week,a,b,c\n2031,1,1,2,3\n2030,52,4,5,6\n")
                        .populations(PEOPLE)
                        .withoutMap()
                        .with("wide", "areas")
                        .with("period", "year,week")
                        .counts())
                .containsExactly("2030-52: 4 5 6", "2031-01: 1 2 3");
    }
}
