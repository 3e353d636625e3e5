package org.loomap.formats.neighbour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.formats.Given.LINE;
import static org.loomap.formats.Given.TABLE;
import static org.loomap.formats.Given.table;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.formats.Given;

/** The five areas of the table in a line, as R, Stata and others write them. */
class ExportedNeighboursTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n\"3\" \"c\" \"d\"\n\"4\" \"d\" \"e\"\n",
                "V1\tV2\n2\ta\tb\n5\tb\tc\n7\tc\td\n9\td\te\n",
                "from to weight\n1 a b 0.5\n2 b c 0.5\n3 c d 1\n4 d e 1\n5 a e 0\n",
                "1 a b\n2 b c\n3 c d\n4 d e\n",
                "from to\na b 1\nb c 1\nc d 1\nd e 1\n",
                "1 5 map id\na b 1.5\nb c 2\nc d 1\nd e 1\n",
                "left_code,left_name,right_code,right_name\na,Ash,b,Birch\nb,Birch,c,Cedar\nc,Cedar,d,Deal\nd,Deal,e,Elm\n",
                "5\na b\nb a c\nc b d\nd c e\ne d\n",
                "5\na 0 1 0 0 0\nb .5 0 .5 0 0\nc 0 .5 0 .5 0\nd 0 0 .5 0 .5\ne 0 0 0 1 0\n"
            })
    void isALine(String file) {
        assertThat(table(TABLE).neighbours(file).csv())
                .isEqualTo(table(TABLE).neighbours(LINE).csv());
    }

    @ParameterizedTest
    @CsvSource({
        "'\"i\" \"j\";\"1\" 1 3;\"2\" 1 4;\"3\" 2 4', 1-3 1-4 2-4",
        "1 1 3;2 1 4;3 2 4, 1-3 1-4 2-4",
        "1 2 1;2 3 1;3 4 1, 1-2 2-3 3-4",
        "from to;1 2 3;1 3 5;2 3 4, 1-2 1-3 2-3"
    })
    void numberedRowsAreToldFromWeights(String lines, String edges) {
        assertThat(Given.edges(Given.map(lines.replace(';', '\n')))).containsExactly(edges.split(" ", -1));
    }

    @Test
    void pairsOfPositionsLeaveRoomForTheIslands() {
        Given study = table(TABLE).neighbours("0 5 unknown unknown\n1 2 1\n2 1 1\n2 4 1\n4 2 1\n");
        assertThat(study.csv()).contains("b,,5,4.5,a d\nc,,2,3,\n", "e,,4,5.5,\n");
        assertThat(study.warnings()).contains("joined by position");
    }
}
