package org.loomap.formats.study;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.loomap.formats.Given.LINE;
import static org.loomap.formats.Given.TABLE;
import static org.loomap.formats.Given.table;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.loomap.formats.Given;
import org.loomap.formats.Saved;

/** Each refusal names its place, its cause and a remedy. */
class RefusalTest {
    private static final String COVARIATES =
            "id,y,E,x,twice,same,kind\na,3,4,1,3,7,u\nb,5,4,2,5,7,v\nc,2,3,4,9,7,u\nd,9,6,3,7,7,v\ne,4,5,9,19,7,u\nf,4,5,5,11,7,v\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            b,-5,4.5       | table, row 3, column 'observed': the count '-5' is negative. Give the number of cases
            b,5.5,4.5      | table, row 3, column 'observed': the count '5.5' is not a whole number. Give the number
            b,five,4.5     | table, row 3, column 'observed': 'five' is not a number. Correct it
            b,-,4.5        | table, row 3, column 'observed': a dash means zero in some tables and missing in others. Give --zero dash
            b,5\u00b9,4.5  | table, row 3, column 'observed': '5\u00b9' is not a number
            b,5,0          | table, row 3, column 'expected': area b has 5 cases where none are expected. Correct the expected count
            b,5,-1         | table, row 3, column 'expected': area b has the expected count -1, which is negative
            b,5,           | table, row 3, column 'expected': area b has a count but no expected count
            b,5,#DIV/0!    | table, row 3, column 'expected': '#DIV/0!' is not a number
            a,5,4.5        | table, row 3, column 'id': duplicate id 'a', already in row 2. Keep one row for each area
            ,5,4.5         | table, row 3, column 'id': the id is blank. Give every row its area's id
            3.6007E+10,5,4 | table, row 3, column 'id': a spreadsheet has cut the id down to '3.6007E+10'. Export it again
            Wales,38,18.5  | 'Wales' is the sum of the other rows, so this is a totals row. Leave it out with --where 'id!=Wales'.
            b,5,4,5        | table, row 3: the row has 4 cells but the header has 3. Give every row a cell
            5,4.5          | table, row 3: the row has 2 cells but the header has 3
            "b,5,4.5       | table, row 3: a quotation mark opens a cell and is never closed. Close or remove it
            """)
    void refusesABadRow(String row, String message) {
        assertThat(table(TABLE.replace("b,5,4.5", row).replace("d,9", "d,29"))
                        .withoutMap()
                        .refusal())
                .contains(message)
                .hasLineCount(1);
    }

    static Stream<Arguments> studies() {
        return Stream.of(
                arguments(
                        table(TABLE.replaceAll(",\\d,", ",0,")).withoutMap(),
                        "table, column 'observed': there are no cases at all. Check that"),
                arguments(
                        table("id,y,E\na,3,4\nb,5,4\nc,,2\n").withoutMap(),
                        "table, column 'y': too few areas have a count (2). Each area"),
                arguments(table(TABLE), "no area has a neighbour, and the model is spatial. Give --neighbours"),
                arguments(
                        table(TABLE).neighbours(LINE.replace("e 1\nd", "e 1\nz")),
                        "neighbours, row 11: area e has the unknown neighbour 'z'. Correct it"),
                arguments(
                        table("id,y,E,neighbours\na,3,4,b\nb,5,4,a c\nc,2,3,b z\n"),
                        "table, row 4, column 'neighbours': area c has the unknown neighbour 'z'"),
                arguments(
                        table(TABLE).neighbours(LINE.replace("a 1\nb", "a 2\nb e")),
                        "neighbours, row 3: one-way link: a has the neighbour e, but not the reverse. Add the reverse link, or give --symmetrise"),
                arguments(
                        table(TABLE + "z,1,1\n").neighbours(LINE),
                        "table, row 7, column 'id': area 'z' is not in neighbours. Correct the id"),
                arguments(
                        table(TABLE).neighbours("0 2 m k\nx 1\ny\ny 1\nx\n"),
                        "neighbours: its ids (x, y) do not match the table's (a, b, c and 2 more). Name"),
                arguments(
                        covariates("same"),
                        "table, column 'same': the covariate is constant over the areas with a count. Leave it out"),
                arguments(
                        covariates("x,twice"),
                        "table, column 'twice': covariate 'twice' is collinear with x. Leave one of them out"),
                arguments(covariates("z"), "table: there is no column 'z' for --covariates. The columns are id, y, E"),
                arguments(covariates("y"), "the counts in 'y' are also named as what explains them"),
                arguments(covariates("x,twice,same,kind"), "too few areas have a count (6) for 4 covariate columns"),
                arguments(
                        table(COVARIATES.replace("c,2,3,4", "c,2,3,"))
                                .withoutMap()
                                .with("covariates", "x"),
                        "table, row 4, column 'x': area c has a count but no value of this covariate"),
                arguments(
                        table(COVARIATES.replace("c,2,3,4", "c,2,3,4o"))
                                .withoutMap()
                                .with("covariates", "x"),
                        "table, row 4, column 'x': '4o' is not a number"),
                arguments(
                        table("id,cases,deaths,E\na,1,1,1\n"),
                        "table: several columns could be --observed: cases, deaths. Name one"),
                arguments(
                        table("id,sick,E\na,1,1\n"),
                        "table: no column of counts was found among id, sick, E. Name it with --observed"),
                arguments(
                        table("id,year,y,E\na,1,1,1\na,2,1,1\nb,1,2,1\nb,2,1,1\nc,1,3,1\nc,2,0,1\n")
                                .withoutMap(),
                        "--period year"),
                arguments(
                        table("id,y,n\na,1,4\nb,5,4\nc,2,3\n").withoutMap().with("family", "binomial"),
                        "table, row 3, column 'n': area b has more cases (5) than trials (4)"),
                arguments(
                        table(TABLE).with("trials", "expected").with("family", "poisson"),
                        "the binomial family takes --trials"),
                arguments(
                        table(TABLE).neighbours(LINE).with("join_islands", true),
                        "--join-islands needs to know where the islands are. Give --boundaries."),
                arguments(table(TABLE).neighbours(LINE).with("prior_scale", "flat"), "the scale's prior must be"),
                arguments(
                        table(TABLE.replace("\n", ",\n").replace("b,5", "b,1,005"))
                                .withoutMap(),
                        "table, row 3: the row has 5 cells but the header has 4"),
                arguments(table("id,Observed rate,Observed/Expected,E\na,1,1,1\n"), "no column of counts was found"),
                arguments(table(""), "table: it is empty. Check that"),
                arguments(table("id,y,E\n"), "table: it has no rows below a header"),
                arguments(table("<!DOCTYPE html>\n<p>Sign in"), "table: it is a web page or XML"),
                arguments(
                        table(new byte[] {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0, 1}),
                        "table: it is an old (.xls) or password-protected Excel file. Save it as"),
                arguments(table("SQLite format 3\0\20\0\1\1"), "table: the GeoPackage is damaged"),
                arguments(table("%PDF\0\20\0\1\1"), "table: it is a binary file"),
                arguments(table("list(N = 2,\nO = c(1, 2))"), "table: it is a BUGS or R list, not a table"),
                arguments(table(Arrays.copyOf(Saved.xlsx(TABLE), 500)), "table: the archive is damaged"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("studies")
    void refusesABadStudy(Given study, String message) {
        assertThat(study.refusal()).contains(message);
    }

    @Test
    void reportsTheProblemsOfAllFilesAtOnce() {
        String table = COVARIATES.replace("a,3,", "a,-3,").replace("b,5,4", "b,5,0") + "c,1,1,1,1,7,u\n,1,1,1,1,7,u\n";
        String refusal = table(table)
                .neighbours(LINE.replace("a 1\nb", "a 2\nb e"))
                .with("covariates", "same")
                .refusal();
        assertThat(refusal)
                .contains(
                        "is negative",
                        "where none are expected",
                        "duplicate id",
                        "the id is blank",
                        "one-way link",
                        "'f' is not in",
                        "constant")
                .hasLineCount(7);
    }

    @Test
    void countsTheRestOfALongRunOfOneProblem() {
        String rows = IntStream.range(0, 50).mapToObj(k -> "r" + k + ",-1,2\n").collect(Collectors.joining());
        assertThat(table(TABLE + rows).withoutMap().refusal())
                .hasLineCount(1)
                .contains("row 7", "and 49 more of that kind (row 8, 9, 10, 11, 12, ...). Most likely");
    }

    @Test
    void refusesAZipCompressedWithXz() {
        byte[] zip = Saved.zip(Map.of("areas.csv", TABLE));
        zip[new String(zip, ISO_8859_1).indexOf("PK\1\2") + 10] = 95;
        assertThat(table(zip).refusal()).contains("by a method that is not read. Unpack it");
    }

    @Test
    void keepsControlCharactersOutOfMessages() {
        assertThat(table(TABLE.replace("b,5", "b,\"x\033[2J\nerror: forged\""))
                        .withoutMap()
                        .refusal())
                .doesNotContain("\033")
                .hasLineCount(1);
    }

    private static Given covariates(String names) {
        return table(COVARIATES).withoutMap().with("covariates", names);
    }
}
