package org.loomap.formats.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Given;
import org.loomap.formats.Option;

class AreaTableTest {
    private static final List<AreaTable.Row> ROWS =
            List.of(new AreaTable.Row(0, "a", "Ash", 3, 4.5, true, Double.NaN, Double.NaN));
    private static final AnalysisOptions OPTIONS = AnalysisOptions.NONE.with(Option.PERIOD, "year");

    @Test
    void opensTheFirstFormat() {
        assertThat(AreaTable.fromJson("""
                {"format":1,"period":"2031","options":{"period":"year"},"warnings":["Give --id."],
                 "rows":[[0,"a","Ash",3.0,4.5,true]]}"""))
                .isEqualTo(new AreaTable("2031", ROWS, OPTIONS, List.of(Warning.of("other", "Give --id."))));
    }

    @Test
    void writesAndOpensTheSecondFormat() {
        String stored = """
                {"format":2,"period":"2031","options":{"period":"year"},"warnings":[{"code":"c","parts":["Give ",\
                {"option":"id","value":"x"}]}],"rows":[[0,"a","Ash",3.0,4.5,true]]}""";
        AreaTable table = new AreaTable(
                "2031", ROWS, OPTIONS, List.of(Warning.of("c", "Give ").option("id", "x")));
        assertThat(table.toJson()).isEqualTo(stored);
        assertThat(AreaTable.fromJson(stored)).isEqualTo(table);
    }

    @Test
    void aWarningKeepsItsOptionApartFromItsWords() {
        assertThat(Given.table(Given.TABLE.replace("id,", "zone,"))
                        .withoutMap()
                        .read()
                        .codedWarnings())
                .filteredOn(warning -> warning.code().equals("id_column_guessed"))
                .singleElement()
                .satisfies(warning -> assertThat(warning.text(mention -> "<" + mention.key() + ">"))
                        .endsWith("with <id>."));
    }
}
