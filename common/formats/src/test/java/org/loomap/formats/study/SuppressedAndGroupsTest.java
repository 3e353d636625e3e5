package org.loomap.formats.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.loomap.formats.Given.table;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Group;
import org.loomap.formats.Given;

class SuppressedAndGroupsTest {
    private static final String SHOWN = "a,13,14\nb,15,14.5\nc,12,13\n";
    private static final String BOARDS =
            "id,observed,expected,board\na,3,4,North\nb,5,4.5,South\nc,2,3,North\n\"d,1\",9,6,\ne,4,5.5,South\n";

    private static Given withCell(String cell) {
        return table("id,observed,expected\n" + SHOWN + "d," + cell + ",5\n").withoutMap();
    }

    private static String range(Dataset data, int area) {
        return (long) data.least(area) + "-" + (long) data.most(area);
    }

    @ParameterizedTest
    @CsvSource({
        "Suppressed,1-9",
        "*,1-9",
        "[c],1-9",
        "<5,0-4",
        "< 5*,0-4",
        "<=5,0-5",
        "\u226410,0-10",
        "3 or fewer,0-3",
        "1-4,1-4",
        "10\u201319,10-19",
        "2 to 6,2-6",
        "<1,0-0",
        "7,7-7"
    })
    void aCellGivesItsOwnRangeOrTakesTheOptions(String cell, String range) {
        Given study = withCell(cell).with("suppressed", "1-9");

        assertThat(range(study.read().dataset(), 3)).isEqualTo(range);
        assertThat(study.warnings()).doesNotContain("missing");
    }

    @Test
    void underFiveIsNotZeroWhereZerosAreShown() {
        String cells = "id,observed,expected\n" + SHOWN + "d,<5,5\ne,0,1\nf,NA,3\n";

        assertThat(range(
                        table(cells)
                                .withoutMap()
                                .with("suppressed", "1-9")
                                .read()
                                .dataset(),
                        3))
                .isEqualTo("1-4");
        Dataset fromZero =
                table(cells).withoutMap().with("suppressed", "0-9").read().dataset();
        assertThat(range(fromZero, 3)).isEqualTo("0-4");
        assertThat(fromZero.least(5)).isNaN();
    }

    @Test
    void withoutTheOptionNothingChangesAndItIsNamed() {
        assertThat(withCell("<5").read().dataset().least(3)).isNaN();
        assertThat(withCell("<5").warnings()).contains("treated as missing", "--suppressed 1-9");
        assertThat(withCell("1-4").refusal()).contains("is not a number", "--suppressed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"9-1", "5", "few", "1.5-3", "-1-4", "1-99999999999"})
    void anOptionThatIsNoRangeIsRefused(String value) {
        assertThat(withCell("7").with("suppressed", value).refusal()).contains("--suppressed cannot be");
    }

    @Test
    void whatCannotBeFittedIsRefusedPlainly() {
        assertThat(withCell("9-4").with("suppressed", "1-9").refusal()).contains("row 5", "lower end first");
        assertThat(table("id,observed,expected\na,*,1\nb,*,1\nc,12,9\nd,11,9\n")
                        .withoutMap()
                        .with("suppressed", "1-9")
                        .refusal())
                .contains("that is not suppressed (2)");
        assertThat(table("id,observed,expected\na,*,1\nb,0,1\nc,0,1\nd,0,1\n")
                        .withoutMap()
                        .with("suppressed", "0-4")
                        .refusal())
                .contains("no case is certain");
    }

    @Test
    void aRangeEndsAtTheTrials() {
        StudyInput input = table("id,observed,trials\na,10,40\nb,12,50\nc,11,30\nd,*,6\n")
                .withoutMap()
                .with("trials", "trials")
                .with("suppressed", "1-9")
                .read();

        assertThat(range(input.dataset(), 3)).isEqualTo("1-6");
        assertThat(AreaTable.fromJson(input.areas().toJson()).rows())
                .isEqualTo(input.areas().rows());
    }

    @Test
    void strataAddUpTheirRangesAndLendTheirMiddlesToTheRates() {
        StringBuilder rows = new StringBuilder("id,age,cases,population\nd,young,*,100\nd,old,20,100\n");
        List.of("a", "b", "c").forEach(id -> rows.append(id + ",young,11,100\n" + id + ",old,30,100\n"));
        Dataset data = table(rows.toString())
                .withoutMap()
                .with("strata", "age")
                .with("suppressed", "1-9")
                .read()
                .dataset();

        assertThat(range(data, 3)).isEqualTo("21-29");
        assertThat(data.expected(3)).isCloseTo((33 + 5 + 110) / 4.0, within(1e-9));
    }

    @Test
    void rangesSurviveWideTablesAndSummedRows() {
        List<StudyInput> wide = table("id,expected,2030,2031\na,9,11,12\nb,9,10,13\nc,9,14,10\nd,5,1-4,*\n")
                .withoutMap()
                .with("wide", "periods")
                .with("suppressed", "1-9")
                .periods();
        Dataset summed = table("id,cases,population\na,11,900\nb,12,800\nc,13,700\nd,*,600\nd,10,600\n")
                .withoutMap()
                .with("id", "id")
                .with("line_list", true)
                .with("observed", "cases")
                .with("population", "population")
                .with("suppressed", "1-9")
                .read()
                .dataset();

        assertThat(wide).map(period -> range(period.dataset(), 3)).containsExactly("1-4", "1-9");
        assertThat(range(summed, 3)).isEqualTo("11-19");
    }

    @Test
    void groupsComeFromListsAndThenFromAColumn() {
        Dataset data = table(BOARDS)
                .withoutMap()
                .with("group", List.of("e, a", "\"d,1\",b"))
                .with("group_by", "board")
                .read()
                .dataset();

        assertThat(data.groups())
                .containsExactly(
                        new Group("e, a", List.of(4, 0)),
                        new Group("\"d,1\",b", List.of(3, 1)),
                        new Group("North", List.of(0, 2)),
                        new Group("South", List.of(1, 4)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "group|a,x,y|does not have: x, y",
                "group|a,b,a|names an area twice",
                "group|,|names no area",
                "group|a,b,c,e|leaves too few areas",
                "group_by|region|no column 'region' for --group-by"
            })
    void aGroupThatMakesNoSenseIsRefused(String option, String value, String message) {
        assertThat(table(BOARDS).withoutMap().with(option, value).refusal()).contains(message);
    }

    @Test
    void anAreaCannotChangeItsGroup() {
        String years =
                "id,year,observed,expected,board\na,2030,3,4,N\nb,2030,5,4,S\nc,2030,2,3,S\na,2031,3,4,S\nb,2031,5,4,S\nc,2031,2,3,S\n";

        assertThat(table(years)
                        .withoutMap()
                        .with("period", "year")
                        .with("group_by", "board")
                        .refusal())
                .contains("row 5", "area a is in both 'N' and 'S'");
    }
}
