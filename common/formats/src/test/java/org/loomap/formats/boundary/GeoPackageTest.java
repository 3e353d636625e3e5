package org.loomap.formats.boundary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.formats.Given.TABLE;
import static org.loomap.formats.Given.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.loomap.formats.Given;
import org.loomap.formats.InputException;
import org.loomap.formats.Saved;

/**
 * layers.gpkg was written by SQLite 3 with pages of 512 bytes, so its tables span several pages. Layer 'strip' has 40 unit
 * squares in a row, a01 to a40, in turn as a polygon, a big-endian multipolygon, a multipolygon with heights and a
 * multisurface; a01 has 200 points, which overflow a page. Layer 'pair' has two squares, and 'wells' a point.
 */
class GeoPackageTest {
    private static byte[] file() {
        try (var in = GeoPackageTest.class.getResourceAsStream("layers.gpkg")) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void givesTheTableAndTheNeighbours() {
        assertThat(table(file()).with("layer", "strip").csv())
                .hasLineCount(41)
                .contains(
                        "a01,\u0141\u00f3d\u017a 1,0,1.5,a02\n",
                        "a20,\u0141\u00f3d\u017a 20,19,20.5,a19 a21\n",
                        "a40,\u0141\u00f3d\u017a 40,39,40.5,a39\n");
        assertThat(Given.map(Saved.zip(Map.of("m.gpkg", file())), "layer", "strip", "contiguity", "rook")
                        .graph()
                        .edges())
                .isEqualTo(39);
    }

    @Test
    void severalLayersOfPolygonsNeedAChoice() {
        assertThat(table(TABLE).boundaries(file()).refusal()).contains("Name one with --layer: strip, pair.");
    }

    @Property(seed = "1", tries = 400)
    void damageGivesARefusalOrAMap(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] bytes = seed % 10 == 0 ? Arrays.copyOf(file(), 16 + random.nextInt(file().length - 16)) : file();
        for (int changes = 0; changes < 6; changes++) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        }
        try {
            assertThat(Given.map(bytes, "layer", "strip").ids()).isNotEmpty();
        } catch (InputException refusal) {
            assertThat(refusal.getMessage()).startsWith("map").doesNotContain("Exception");
        }
    }
}
