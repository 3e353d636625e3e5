package org.loomap.formats.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.formats.Given.LINE;
import static org.loomap.formats.Given.TABLE;
import static org.loomap.formats.Given.table;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.formats.Given;

class TotalsTest {
    private static final String DISTRICTS = "%s,7,1100\n%s,31,2300\n%s,12,3700\n%s,44,1900\n%s,9,800\n%s,20,2600\n";

    @Test
    void aLabelledRowIsSkippedUnlessTheMapHasIt() {
        Given study = table(TABLE + "Grand Total,23,23\n").withoutMap();
        assertThat(study.counts()).containsExactly("3 5 2 9 4");
        assertThat(study.notes()).contains("Skipped as totals (row 7): 1 row, with 23 cases");
        assertThat(table("id,name,y,E\na,Total Care,3,4\nb,,5,4\nc,,2,3\nd,,9,6\ne,,4,5\n")
                        .neighbours(LINE)
                        .counts())
                .containsExactly("3 5 2 9 4");
    }

    @Test
    void aTotalStratumWithACaseOfUnknownAgeIsWarnedOf() {
        String rows =
                "id,age,cases,pop\na,1,2,800\na,2,8,200\na,99,11,1000\nb,1,1,400\nb,2,19,600\nb,99,20,1001\nc,1,3,900\nc,2,7,100\nc,99,10,1000\n";
        Given study = table(rows).withoutMap().with("strata", "age");
        assertThat(study.warnings()).contains("'99' in 'age' holds the total", "--where 'age!=99'");
        assertThat(study.with("where", "age!=99").counts()).containsExactly("10 20 10");
        assertThat(table(rows.replaceAll(",\\w+\n", "\n"))
                        .populations(rows)
                        .withoutMap()
                        .with("strata", "age")
                        .warnings())
                .contains("--where 'age!=99'");
    }

    @Test
    void strataThatHoldLessThanTheirSkippedTotalAreWarnedOf() {
        assertThat(table(
                                "id,age,cases,pop\na,<75,2,80\na,All ages,9,90\nb,<75,1,80\nb,All ages,9,90\nc,<75,1,80\nc,All ages,9,90\n")
                        .withoutMap()
                        .with("strata", "age")
                        .warnings())
                .contains("hold 4 of the 27 cases", "--where 'age=All ages'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a b c d e f             | N,124,12410                       | id!=N
            a b c d e f             | N,9000,3000000;S,122,12400        | id!=N,S
            a b c d e f             | N,123,12400;R,50,7100;S,73,5300   | id!=N
            X11 X12 X13 X21 X22 X23 | X1,51,7100;X2,73,5300             | id!=X1,X2
            1001 1003 1005 2001 2003 2005 | 1000,50,7100;2000,73,5300   | id!=1000,2000
            """)
    void nationsAndRegionsAreWarnedOf(String ids, String totals, String remedy) {
        String rows = "id,cases,pop\n" + totals.replace(';', '\n') + "\n"
                + DISTRICTS.formatted((Object[]) ids.split(" ", -1));
        assertThat(table(rows).withoutMap().warnings()).contains("may be the total of others", "--where '" + remedy);
    }

    @Test
    void subtotalsAreFoundByTheirPlaceLevelOrParts() {
        String rows =
                "id,cases,pop\nnorth,50,7100\n" + DISTRICTS.formatted("a", "b", "c", "south,73,5300\nd", "e", "f");
        assertThat(table(rows).withoutMap().warnings()).contains("north (row 2), south (row 6)");
        String levels = "id,kind,cases,pop\nr,big,60,6000\ns,big,63,6400\n"
                + DISTRICTS.formatted("a,small", "b,small", "c,small", "d,small", "e,small", "f,small");
        assertThat(table(levels).withoutMap().warnings()).contains("--where kind=small");
        String parents =
                "id,within,cases,pop\nr,,28,5600\n" + DISTRICTS.formatted("a,r", "b,", "c,r", "d,", "e,r", "f,");
        assertThat(table(parents).withoutMap().warnings()).contains("--where 'id!=r'");
    }

    /** Populations as skewed as counties' are, with cases in proportion, which is when chance sums are likeliest. */
    @Test
    void ordinaryTablesAreRarelySuspected() {
        Random random = new Random(1);
        long suspected = IntStream.range(0, 300)
                .filter(trial -> {
                    StringBuilder rows = new StringBuilder("id,cases,pop\n");
                    for (int area = 0; area < 20 + trial % 80; area++) {
                        long people = Math.round(20_000 * Math.exp(1.2 * random.nextGaussian()));
                        long cases = Math.max(
                                0, Math.round(people / 1000.0 + Math.sqrt(people / 1000.0) * random.nextGaussian()));
                        rows.append(37_001 + 2 * area)
                                .append(',')
                                .append(cases)
                                .append(',')
                                .append(people)
                                .append('\n');
                    }
                    return table(rows.toString()).withoutMap().warnings().contains("total of others");
                })
                .count();
        assertThat(suspected).isLessThanOrEqualTo(6);
    }
}
