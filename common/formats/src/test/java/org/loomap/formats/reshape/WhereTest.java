package org.loomap.formats.reshape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.formats.Given.LINE;
import static org.loomap.formats.Given.TABLE;
import static org.loomap.formats.Given.table;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.loomap.formats.Given;

class WhereTest {
    private static final String ROWS = """
            id,place,sex,y,E
            01,"Ash, N",f,1,2
            02,"Elm, N",f,2,2
            03,Fir,f,3,2
            04,Oak,f,4,2
            01,"Ash, N",m,10,9
            02,"Elm, N",m,20,9
            03,Fir,m,30,9
            04,Oak,,oops,9
            """;

    @Test
    void conditionsAllHoldAndTheRestIsCounted() {
        Given study = where("sex=f", "id!=2");
        assertThat(study.counts()).containsExactly("1 3 4");
        assertThat(study.notes()).contains("5 rows, with 62 cases", "70 cases in = 8 used + 62 left out");
    }

    @Test
    void aValueMayHoldACommaOrBeBlank() {
        assertThat(where("sex!=m,", "place=Ash, N,Fir,Elm, N").counts()).containsExactly("1 2 3");
    }

    @Test
    void caseIsIgnoredButACodeThatIsThereIsTakenAsSpelt() {
        assertThat(table(ROWS.replace("Fir,f", "Fir,F"))
                        .withoutMap()
                        .with("where", "sex=f")
                        .counts())
                .containsExactly("1 2 3 4");
        assertThat(table(ROWS.replace(",f,", ",0,").replace(",m,", ",00,"))
                        .withoutMap()
                        .with("where", "sex=0")
                        .counts())
                .containsExactly("1 2 3 4");
    }

    @Test
    void rowsWithoutIdsCannotBeLeftOut() {
        assertThat(table("y,E\n1,2\n2,2\n3,2\n4,2\n")
                        .withoutMap()
                        .with("where", "y!=2")
                        .refusal())
                .contains("would move the others");
    }

    @Test
    void aMistypedValueOrColumnIsNamed() {
        assertThat(where("sex=f,male").warnings()).contains("No row has 'male' in column 'sex'");
        assertThat(where("sex=female").refusal()).contains("no row meets --where sex=female", "values are f, m");
        assertThat(where("gender=f").refusal()).contains("no column 'gender' for --where");
        assertThat(where("sex").refusal()).contains("--where cannot be 'sex'");
    }

    @Test
    void manyDuplicatesAreOneErrorThatNamesWhatTellsThemApart() {
        assertThat(table(ROWS.replace(",,oops", ",m,40")).withoutMap().refusal())
                .hasLineCount(2)
                .contains("and 3 more of that kind", "the values of 'sex' are added up", "--strata sex");
    }

    @Test
    void rowsOffTheMapAreRefusedOrSkippedWithTheirCases() {
        Given study = table(TABLE + "x,6,-\n,2,0\n").neighbours(LINE);
        assertThat(study.refusal()).contains("'x' is not in neighbours", "the id is blank", "--skip-unmatched");
        assertThat(study.with("skip_unmatched", true).counts()).containsExactly("3 5 2 9 4");
        assertThat(study.warnings()).contains("2 rows with 8 cases", "x (row 7), no id (row 8)");
    }

    private static Given where(String... conditions) {
        return table(ROWS).withoutMap().with("where", List.of(conditions));
    }
}
