package org.loomap.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.loomap.formats.Given.table;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files in examples/formats are read as docs/inputs.md says. */
class ManualTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "column.csv",
                "map.gal",
                "map.gwt",
                "map.graph",
                "map.gra",
                "map.bugs",
                "map.txt",
                "matrix.csv",
                "edges.csv",
                "map.geojson",
                "map.topojson"
            })
    void everyMapIsThreeAreasInALineAndAnIsland(String map) {
        assertThat(table(example("areas.csv")).neighbours(example(map)).csv())
                .endsWith("01,Ash,12,9.4,02\n02,Elm,3,4.1,01 03\n03,Fir,7,7.7,02\n04,Oak,5,5.8,\n");
    }

    @Test
    void theStrataAreStandardisedWithTheRates() {
        Given study = table(example("strata.csv"))
                .rates(example("rates.csv"))
                .with("strata", "age")
                .withoutMap();
        assertThat(study.read().exposure()).containsExactly(new double[] {10.05, 4.3, 8.2}, within(1e-12));
    }

    @Test
    void theSatScanFilesAreRead() {
        Given study =
                table(example("cases.cas")).populations(example("people.pop")).withoutMap();
        assertThat(study.read().observed()).containsExactly(12, 3, 0);
    }

    private static String example(String file) {
        return Given.example("formats/" + file);
    }
}
