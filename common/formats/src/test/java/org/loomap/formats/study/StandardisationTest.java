package org.loomap.formats.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.loomap.formats.Given.table;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.formats.Given;

class StandardisationTest {
    /** The rates are 10/1000 for the young and 30/1000 for the old. */
    private static final String STRATA = """
            id,age,cases,population
            a,young,1,200
            a,old,9,100
            b,young,4,300
            b,old,11,400
            c,young,5,500
            c,old,10,500
            """;

    @Test
    void usesTheDatasOwnRates() {
        StudyInput input = byAge(STRATA).read();
        assertThat(input.observed()).containsExactly(10, 15, 15);
        assertThat(input.exposure()).containsExactly(new double[] {5, 15, 20}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "age,rate\nold,0.02\nyoung,0.001",
                "Age;Rate per 100,000\nOld;2000\nYoung;100",
                "age,cases,population\nold,2,100\nyoung,1,1000"
            })
    void usesReferenceRates(String rates) {
        assertThat(byAge(STRATA).rates(rates).read().exposure())
                .containsExactly(new double[] {2.2, 8.3, 10.5}, within(1e-12));
    }

    @Test
    void refusesReferenceRatesThatLackAStratumOrAUnit() {
        assertThat(byAge(STRATA).rates("age,rate\nold,200\n").refusal())
                .contains("rates, row 2: the rate 200 is not from 0 to 1", "no rate for the stratum young");
    }

    @Test
    void oneSuppressedStratumMakesTheAreaMissingAndLeavesItOutOfTheRates() {
        StudyInput input = byAge(STRATA + "d,young,<5,1000\nd,old,50,1000\n").read();
        assertThat(input.observed()[3]).isNaN();
        assertThat(input.exposure()).containsExactly(new double[] {5, 15, 20, 40}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"All ages", "Total"})
    void skipsAStratumThatIsLabelledAsTheTotal(String label) {
        Given study = byAge(STRATA + "a,%1$s,10,300\nb,%1$s,15,700\nc,%1$s,15,1000\n".formatted(label));
        assertThat(study.csv()).isEqualTo(byAge(STRATA).csv());
        assertThat(study.notes()).contains("as totals: 3 rows, with 40 cases", "80 cases in = 40 used + 40 left out");
    }

    @Test
    void refusesAStratumThatIsExactlyTheTotal() {
        String label = "0-99";
        String table = STRATA + "a,%1$s,10,300\nb,%1$s,15,700\nc,%1$s,15,1000\n".formatted(label);
        String message = "row 8, column 'age': '" + label + "' marks a totals row";
        assertThat(byAge(table).refusal()).contains(message);
        assertThat(byAge(table.replace("population", "expected")).refusal()).contains(message);
    }

    @Test
    void addsUpOverAnUnnamedColumnWithAWarningAndSkipsItsTotals() {
        String table = "id,age,sex,cases,pop\na,1,f,1,10\na,1,m,2,10\nb,1,f,3,10\nc,1,f,4,10\n";
        assertThat(byAge(table).warnings()).contains("added up over column 'sex'");
        assertThat(byAge(table + "a,1,Both sexes,3,20\n").csv())
                .isEqualTo(byAge(table).csv());
    }

    @Test
    void refusesARepeatedRowAndCasesWithoutPeople() {
        assertThat(byAge(STRATA + "a,old,9,100\n").refusal())
                .contains("row 8, column 'id': duplicate id 'a', already in row 3");
        assertThat(byAge(STRATA.replace("9,100", "9,0")).refusal())
                .contains("row 3, column 'population': there are cases where none are expected");
    }

    @Test
    void warnsOfAbsentStrataAndOfPopulationsInThousands() {
        assertThat(byAge(STRATA.replace("a,young,1,200\n", "")).warnings()).contains("Some strata have no row");
        assertThat(byAge(STRATA.replace("9,100", "9,0.1")).warnings()).contains("more cases (9) than population (0.1)");
    }

    @Test
    void pennsylvaniasStrataGiveItsExpectedCounts() {
        StudyInput computed = table(Given.shared("pennsylvania/strata.csv"))
                .with("strata", "race,sex,age")
                .withoutMap()
                .read();
        assertSameCounts(
                computed,
                table(Given.shared("pennsylvania/areas.csv")).withoutMap().read());
    }

    @Test
    void ohiosStrataGiveEachYearsExpectedCounts() {
        List<StudyInput> computed = table(Given.shared("ohio/strata.csv"))
                .with("strata", "sex,race")
                .with("period", "year")
                .withoutMap()
                .periods();
        List<StudyInput> given = table(Given.shared("ohio/years.csv"))
                .with("period", "year")
                .withoutMap()
                .periods();
        assertThat(computed).hasSize(21);
        IntStream.range(0, 21).forEach(year -> assertSameCounts(computed.get(year), given.get(year)));
    }

    private static void assertSameCounts(StudyInput computed, StudyInput given) {
        assertThat(computed.observed()).isEqualTo(given.observed());
        for (int area = 0; area < given.dataset().size(); area++) {
            // The files have eight digits.
            assertThat(computed.exposure()[area] / given.exposure()[area]).isCloseTo(1, within(1e-7));
        }
    }

    private static Given byAge(String table) {
        return table(table).with("strata", "age").withoutMap();
    }
}
