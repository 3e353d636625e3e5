package org.loomap.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.loomap.engine.input.Interval;
import org.loomap.engine.result.Warning;
import org.loomap.formats.series.SeriesOutline;
import org.loomap.formats.study.AreaTable;

/** What each release stored of an analysis's input, in the databases of the upgrade tests. Never replace these files. */
class ReleasedInputsTest {
    private static String stored(String name) throws IOException {
        try (InputStream in = ReleasedInputsTest.class.getResourceAsStream("/released/" + name + ".json")) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    @Test
    void theAreasOf010Open() throws IOException {
        AreaTable table = AreaTable.fromJson(stored("0.1.0/areas"));

        assertThat(table.rows()).hasSize(10);
        assertThat(table.rows().get(1))
                .isEqualTo(new AreaTable.Row(1, "2", "Banff-Buchan", 39, 8.66, true, Double.NaN, Double.NaN));
        assertThat(table.codedWarnings()).singleElement().asString().contains("150 cases are observed but 41.29");
    }

    @Test
    void theAreasOf020Open() throws IOException {
        AreaTable table = AreaTable.fromJson(stored("0.2.0/areas"));

        assertThat(table.rows()).hasSize(56);
        assertThat(table.rows().get(12)).isEqualTo(new AreaTable.Row(12, "13", "", Double.NaN, 1.08, true, 1, 4));
        assertThat(table.options().toMap()).containsEntry("suppressed", "1-4").containsEntry("group", List.of("1,2,3"));
    }

    @Test
    void theOutlineOf020Opens() throws IOException {
        SeriesOutline outline = SeriesOutline.fromJson(stored("0.2.0/outline"));

        assertThat(outline.ids()).hasSize(100).startsWith("37001");
        assertThat(outline.names()).hasSize(100).startsWith("Alamance");
        assertThat(outline.series()).containsExactly("measles", "mumps");
        assertThat(outline.interval()).isEqualTo(Interval.WEEK);
        assertThat(outline.step("2025-W17") - outline.step("2024-W40")).isEqualTo(29);
        assertThat(outline.settings().alarmRate()).isEqualTo(0.001);
        assertThat(outline.settings().history()).isEqualTo(261);
        assertThat(outline.settings().minCases()).isEqualTo(1);
        assertThat(outline.options().toMap()).doesNotContainKeys("min_cases", "longest");
        assertThat(outline.warnings()).extracting(Warning::code).containsExactly("series_ends_early");
    }
}
