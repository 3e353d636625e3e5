package org.loomap.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.formats.Given.table;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.formats.Given;
import org.loomap.formats.InputFile;
import org.loomap.formats.Saved;
import org.loomap.formats.decode.Archive;

/** Layouts, ids and encodings that downloads have. */
class DownloadedTablesTest {
    @Test
    void rowsMayLackTheirLastCells() {
        Given study =
                table("id,y,E,trend,goal\na,3,4\nb,5,4,up\nc,2,3,up,met\n").withoutMap();
        assertThat(study.counts()).containsExactly("3 5 2");
        assertThat(study.warnings()).doesNotContain("lacking");
        assertThat(table("id,y,pop,rate\na,3,400,7\nb,500,8\nc,2,300,6\n")
                        .withoutMap()
                        .warnings())
                .contains("lacking in row 3");
    }

    @Test
    void statusLettersAreNotUnits() {
        String rows =
                "unit,geo\\time\t2031 \tpop\nNR,A1\t1 p\t100 \nNR,A2\t2 bep\t200 \nNR,A3\t3 \t300 e\nNR,A4\t: c\t50\n";
        Given study = table(rows).withoutMap().with("observed", "2031");
        assertThat(study.counts()).containsExactly("1 2 3 ?");
        assertThat(study.read().dataset().ids()).startsWith("A1");
        assertThat(table(rows.replace("300 e", "3 m"))
                        .withoutMap()
                        .with("observed", "2031")
                        .refusal())
                .contains("'3 m' is not a number");
    }

    @Test
    void aLastRowOfBlanksIsNoFootnoteWhereBlankIsZero() {
        assertThat(table("Kreis\tJahr\n\t2031\nLK A\t1\nLK B\t2\nLK C\t\n")
                        .populations("Kreis,pop\nLK A,9\nLK B,9\nLK C,9\n")
                        .withoutMap()
                        .with("wide", "periods")
                        .with("zero", "blank")
                        .counts())
                .containsExactly("2031: 1 2 0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"%.6s Town", "%.6s", "%s - Town", "Town (%s)"})
    void idsMatchInTheFormThatTheMapKnows(String form) {
        String rows = Stream.of("1100015", "1100023", "1100031")
                .map(id -> form.formatted(id) + ",2,3\n")
                .collect(Collectors.joining("", "id,y,E\n", ""));
        assertThat(table(rows)
                        .neighbours("from,to\n1100015,1100023\n1100023,1100031\n")
                        .csv())
                .contains("\n1100023," + (form.contains("Town") ? "Town" : "") + ",2,3,1100015 1100031\n");
    }

    @Test
    void spellingsAreOneAreaUnlessAPeriodHasBoth() {
        String rows = "id,year,y,E\n01,2030,1,2\n02,2030,2,2\n03,2030,3,2\n1.0,2031,4,5\n2.0,2031,5,5\n3.0,2031,6,5\n";
        assertThat(table(rows).withoutMap().with("period", "year").counts())
                .containsExactly("2030: 1 2 3", "2031: 4 5 6");
        assertThat(table(rows + "01,2031,7,5\n")
                        .withoutMap()
                        .with("period", "year")
                        .read()
                        .dataset()
                        .ids())
                .containsExactly("01", "1.0", "02", "03");
    }

    @Test
    void theIdIsUniqueAndNoMeasurement() {
        assertThat(table("name,tractkey,y,E\nAsh,901,1,2\nAsh,902,2,2\nElm,903,3,2\n")
                        .withoutMap()
                        .read()
                        .dataset()
                        .ids())
                .containsExactly("901", "902", "903");
        assertThat(table(Saved.geoJson(
                                "share,sales,y,E,label\n1.5,2962,1,2,Ash\n2.5,4452,2,2,Elm\n3.5,1200,3,2,Fir",
                                Saved.strip(3)))
                        .read()
                        .dataset()
                        .ids())
                .containsExactly("Ash", "Elm", "Fir");
        assertThat(table("name,record_id,y,E\nAsh,901,1,2\nAsh,902,2,2\nElm,903,3,2\n")
                        .withoutMap()
                        .refusal())
                .contains("duplicate id 'Ash'");
    }

    @ParameterizedTest
    @CsvSource({
        "'',200,windows-1250,\u0141\u00f3d\u017a",
        "'',101,IBM866,\u0422\u0443\u043b\u0430",
        "932,0,windows-31j,\u5bae\ufa11\u5e02",
        "949,0,x-windows-949,\ub620\ubc29",
        "950,0,x-windows-950,\u7881\u20ac",
        "8859-2,3,ISO-8859-2,\u0141\u00f3d\u017a",
        "OEM 866,0,IBM866,\u0422\u0443\u043b\u0430",
        "1252,200,UTF-8,\u0141\u00f3d\u017a"
    })
    void dbfTextFollowsItsCodePage(String cpg, int driver, String charset, String name) {
        Given study = table(dbf(
                        cpg, driver, new String(name.getBytes(Charset.forName(charset)), StandardCharsets.ISO_8859_1)))
                .withoutMap();
        assertThat(study.csv()).contains("a," + name + ",1");
        assertThat(study.warnings()).doesNotContain("--encoding");
    }

    @Test
    void aGuessedCodePageIsWarnedOf() {
        assertThat(table(dbf("Klingon", 0, "F\u00f6hre")).withoutMap().warnings())
                .contains("unknown encoding 'Klingon'", "--encoding");
        assertThat(table(dbf("", 0, "F\u00f6hre")).withoutMap().warnings()).contains("names no encoding");
    }

    @ParameterizedTest
    @ValueSource(ints = {27, 31, 55, 57, 81})
    void builtInAsianDateFormatsAreDates(int format) {
        Archive book = new Archive(new InputFile(
                "book",
                Saved.workbook(workbook -> Saved.fill(
                                workbook.newWorksheet("s"), 0, "id,y,E,date\na,3,4,45292\nb,5,4,45292\nc,2,3,45292")
                        .range(1, 3, 3, 3)
                        .style()
                        .format("0.00")
                        .set())));
        Map<String, String> parts = book.named("").stream()
                .collect(Collectors.toMap(
                        name -> name, name -> new String(book.read(name).bytes(), StandardCharsets.UTF_8)));
        parts.compute(
                "xl/styles.xml",
                (name, xml) -> xml.replaceAll("<xf numFmtId=\"[1-9]\\d*\"", "<xf numFmtId=\"" + format + "\""));
        assertThat(table(Saved.zip(parts)).withoutMap().with("period", "date").counts())
                .containsExactly("2024-01-01: 3 5 2");
    }

    private static byte[] dbf(String cpg, int driver, String nameAsBytes) {
        byte[] dbf = Saved.dbf("id,name,y,E\na," + nameAsBytes + ",1,2\nb,x,2,2\nc,x,3,2");
        dbf[29] = (byte) driver;
        return Saved.zip(Map.of("t.dbf", dbf, "t.cpg", cpg));
    }
}
