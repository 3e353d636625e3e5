package org.loomap.formats.neighbour;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.loomap.formats.Given.LINE;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.formats.Given;
import org.loomap.formats.InputException;
import org.loomap.formats.Saved;
import org.loomap.formats.map.MapSummary;

class NeighbourReaderTest {
    private static final String MATRIX = "a,0,1,0,0,0\nb,1,0,1,0,0\nc,0,1,0,1,0\nd,0,0,1,0,1\ne,0,0,0,1,0\n";
    private static final String PAIRS = "a,b\nb,c\nc,d\nd,e\n";
    private static final String BARE_MATRIX = MATRIX.replaceAll("[a-e],", "");

    static Stream<Arguments> named() {
        return Stream.of(
                arguments("GAL", LINE),
                arguments("GAL", LINE.replace("0 5 map id", "5").replace("\n", " \r\n")),
                arguments("GAL", ("\ufeff" + LINE).getBytes(UTF_16LE)),
                arguments("GAL", Saved.gzip(LINE)),
                arguments("GWT", "0 5 map id\n" + PAIRS.replace(",", " ").replace("\n", " 2.5\n")),
                arguments("BayesX graph", "5\na\n1\n1\nb\n2\n0 2\nc\n2\n1 3\nd\n2\n2 4\ne\n1\n3\n"),
                arguments("matrix", ",a,b,c,d,e\n" + MATRIX),
                arguments("matrix", ("a,b,c,d,e\n" + MATRIX).replace(',', ' ')),
                arguments("matrix", "a,b,c,d,e\n" + BARE_MATRIX),
                arguments("matrix", MATRIX),
                arguments("matrix", ("id,a,b,c,d,e\n" + MATRIX).replace("\n", ",\n")),
                arguments("matrix", "sep=,\nNeighbours of five areas\n\nid,a,b,c,d,e\n" + MATRIX),
                arguments("matrix", ",V1,V2,V3,V4,V5\n" + MATRIX.replace("a,0", "a,NA")),
                arguments("matrix", Saved.xlsx("id,a,b,c,d,e\n" + MATRIX)),
                arguments("edge list", PAIRS),
                arguments("edge list", "from,to\n" + PAIRS + "b,a\nc,b\nd,c\ne,d\n"),
                arguments("edge list", "sep=;\nfrom;to\n" + PAIRS.replace(',', ';')),
                arguments("edge list", "Borders of five areas\n\nStateCode,NeighborStateCode\n" + PAIRS),
                arguments("edge list", "First,Second\nStateCode,NeighborStateCode\n" + PAIRS),
                arguments("edge list", "First,Second\ni,j\n" + PAIRS),
                arguments("edge list", "area1,area2,remark\n" + PAIRS.replace("\n", ",river\n")),
                arguments("edge list", "from,to,is_neighbour\na,e,0\n" + PAIRS.replace("\n", ",1\n")),
                arguments("edge list", PAIRS.replace(',', ' ').replace("\n", " 0,5\n")),
                arguments("edge list", "focal,neighbor,weight\n" + PAIRS.replace("\n", ",1.0\n")),
                arguments(
                        "edge list",
                        Saved.dbf("OID,src_GEOID,nbr_GEOID,LENGTH\n" + PAIRS.replaceAll("(.+)\n", "1,$1,0\n"))),
                arguments(
                        "edge list",
                        "County Name|County GEOID|Neighbor Name|Neighbor GEOID\n"
                                + PAIRS.replaceAll("(.),(.)", "X, AL|$1|Y, AL|$2")),
                arguments("column 'neighbours'", "id,neighbours\na,b\nb,a c\nc,b d\nd,c e\ne,d\n"));
    }

    @ParameterizedTest(name = "{index} {0}")
    @MethodSource("named")
    void readsFiveNamedAreasInALine(String format, Object file) {
        MapSummary map = Given.map(file);
        assertThat(map.format()).isEqualTo(format);
        assertThat(map.ids()).hasSize(5);
        assertThat(Given.edges(map)).containsExactly("a-b", "b-c", "c-d", "d-e");
        assertThat(map.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "4\n1 1 2\n2 2 1 3\n3 1 2\n4 0\n",
                "4\n4 0\n2 2\t3\n1\n3 1 2\n1 1 2\n",
                "4\n1 1\n2\n2 2\n1 3\n3 1\n2\n4 0\n\n",
                "list(num = c(1, 2, 1, 0),\nadj = c(\n2,\n1, 3,\n2\n),\nsumNumNeigh = 4)",
                "list(adj = c(2L, 1L, 3L, 2L, 0L), weights = c(1, 1, 1, 1), num = c(1L, 2L, 1L, 0L))",
                "list(num=c(1.00000E+00, 2.00000E+00, 1.00000E+00, 0.00000E+00), adj=c(2,1,3,2))",
                "0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0\n",
                "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",0,1,0,0\n\"2\",1,0,1,0\n\"3\",0,1,0,0\n\"4\",0,0,0,0\n",
                "1 2\n2 3\n4\n",
                "4 1 1 2\n2 2 1 3 3\n1 2 4 0",
                "UNIQID\n1 2 0.5\n2 3 0.5\n4 4 0\n",
                "OID,ZONE,NID,WEIGHT\n7,1,2,1\n8,2,3,1\n9,4,4,0\n",
                "\"One, AL\"\t1\t\"Two, AL\"\t2\n\"Two, AL\"\t2\t\"One, AL\"\t1\n\t\t\"Three, AL\"\t3\n\"Three, AL\"\t3\t\"Two, AL\"\t2\n\"Four, AL\"\t4\t\"Four, AL\"\t4\n"
            })
    void readsThreeNumberedAreasAndAnIsland(String file) {
        MapSummary map = Given.map(file);
        assertThat(map.ids()).containsExactly("1", "2", "3", "4");
        assertThat(Given.edges(map)).containsExactly("1-2", "2-3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3/1 1 2/2 1 1                    | row 1: the header announces 3 areas but the file has 2
            3/1 2 2/2 2 1 3/3 1 2                    | row 2: area 1 does not list the 2 neighbours that it announces
            0 2 m id/a 1/b/a 1/b             | row 4: the id 'a' is a duplicate
            list(num = c(1, 2), adj = c(2))  | num adds up to 3 but adj has 1 entries
            list(num = c(1, 1), adj = c(2,3))| area 2 has the unknown neighbour '3'
            0 1 0 0 0 0/1 0 0 0 0 0          | has 2 rows and 6 columns
            0 2 3 4 5/2 0 3 4 5/3 3 0 4 5/4 4 4 0 5/5 5 5 5 0 | as in a matrix of distances
            just one line of prose here      | it looks like a matrix
            """)
    void refusesABrokenFile(String lines, String message) {
        assertThatThrownBy(() -> Given.map(lines.replace('/', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void warnsOfOneWayLinksLookAlikesAndDistances() {
        MapSummary oneWay = Given.map(LINE.replace("a 1\nb", "a 2\nb e"));
        assertThat(oneWay.fields()).containsEntry("edges", 5).containsEntry("one_way_links", 1);
        assertThat(oneWay.warnings().toString()).contains("a to e");
        assertThat(Given.map(PAIRS + "A,c\n").warnings().toString()).contains("a and A");
        String distances = IntStream.range(0, 100)
                .mapToObj(k -> k / 10 + "," + k % 10 + ",7.5\n")
                .collect(Collectors.joining());
        assertThat(Given.map("from,to,km\n" + distances).warnings().toString()).contains("not distances");
    }
}
