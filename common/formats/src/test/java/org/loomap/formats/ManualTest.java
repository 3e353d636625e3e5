package org.loomap.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.loomap.formats.Given.table;

import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples in docs/inputs.md are read as the page says. */
class ManualTest {
    private static final Map<String, String> EXAMPLES = Pattern.compile("(?s)```\\w+ (\\S+)\n(.*?)```")
            .matcher(Given.manual("inputs.md"))
            .results()
            .collect(Collectors.toMap(block -> block.group(1), block -> block.group(2)));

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
        assertThat(table(EXAMPLES.get("areas.csv"))
                        .neighbours(EXAMPLES.get(map))
                        .csv())
                .endsWith("01,Ash,12,9.4,02\n02,Elm,3,4.1,01 03\n03,Fir,7,7.7,02\n04,Oak,5,5.8,\n");
    }

    @Test
    void theStrataAreStandardisedWithTheRates() {
        Given study = table(EXAMPLES.get("strata.csv"))
                .rates(EXAMPLES.get("rates.csv"))
                .with("strata", "age")
                .withoutMap();
        assertThat(study.read().exposure()).containsExactly(new double[] {10.05, 4.3, 8.2}, within(1e-12));
    }

    @Test
    void theSatScanFilesAreRead() {
        Given study = table(EXAMPLES.get("cases.cas"))
                .populations(EXAMPLES.get("people.pop"))
                .withoutMap();
        assertThat(study.read().observed()).containsExactly(12, 3, 0);
    }
}
