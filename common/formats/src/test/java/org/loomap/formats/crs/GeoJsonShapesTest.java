package org.loomap.formats.crs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.loomap.formats.boundary.Shape;

class GeoJsonShapesTest {
    private static final double[] CLOCKWISE = {0, 0, 0, 4, 4, 4, 4, 0, 0, 0};
    private static final double[] ANTICLOCKWISE = {0, 0, 4, 0, 4, 4, 0, 4, 0, 0};

    @ParameterizedTest(name = "{0} {1}")
    @CsvFileSource(resources = "/crs.tsv", delimiter = '\t', quoteCharacter = '`')
    void aPointLandsWherePROJPutsItOrTheWarningSaysWhyNot(
            int code, String dialect, double x, double y, double longitude, double latitude, String definition) {
        GeoJsonShapes placed = of(definition, new double[] {x, y, x, y});
        double[] point = placed.shapes().get(0).polygons().get(0).get(0);
        if (code == 5880 || code == 3413) {
            assertThat(placed.warning()).contains("not supported", "map file's own");
            assertThat(point).startsWith(x, y);
            return;
        }
        double metres =
                111_000 * Math.hypot((point[0] - longitude) * Math.cos(Math.toRadians(latitude)), point[1] - latitude);
        // PROJ chooses among several shifts of an old datum, and we have one.
        assertThat(metres).isLessThan(code == 26717 ? 200 : 20);
        assertThat(placed.warning() != null && placed.warning().contains("datum"))
                .isEqualTo(code == 26717);
    }

    @Test
    void outerRingsRunAnticlockwiseAndHolesClockwise() {
        for (double[] ring : List.of(CLOCKWISE, ANTICLOCKWISE)) {
            GeoJsonShapes placed = of("", ring, ring);
            assertThat(placed.shapes().get(0).polygons().get(0)).containsExactly(ANTICLOCKWISE, CLOCKWISE);
            assertThat(placed.warning()).isNull();
        }
    }

    @Test
    void planarCoordinatesWithoutASystemAreKeptAndSaidToBeSo() {
        double[] metres = {0, 0, 4000, 0, 0, 4000, 0, 0};
        GeoJsonShapes placed = of("", metres);
        assertThat(placed.warning()).contains("does not name its projection");
        assertThat(placed.shapes().get(0).rings()).containsExactly(metres);
    }

    @Test
    void aPolygonAcrossTheAntimeridianIsCutThere() {
        Shape cut = of("", new double[] {179, 0, -178, 0, -178, 1, 179, 1, 179, 0})
                .shapes()
                .get(0);
        assertThat(cut.rings()
                        .map(ring -> IntStream.range(0, ring.length / 2)
                                .mapToObj(k -> ring[2 * k])
                                .collect(Collectors.toSet())))
                .containsExactly(Set.of(179.0, 180.0), Set.of(-180.0, -178.0));
    }

    @Property(tries = 300, seed = "1")
    void aDamagedDefinitionIsNoFailure(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder("""
                PROJCS["UTM",GEOGCS["ETRS",DATUM["D_ETRS_1989",SPHEROID["GRS",6378137.0,298.257222101],TOWGS84[0,0,0]],
                PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],
                PARAMETER["False_Easting",500000.0],PARAMETER["Central_Meridian",9.0],UNIT["Meter",1.0]]""");
        int from = random.nextInt(text.length());
        text.replace(
                from,
                from + random.nextInt(12),
                List.of("", "]", "[", "\"", ",", "9e999", "NaN", "-").get(random.nextInt(8)));

        GeoJsonShapes placed = of(text.toString(), new double[] {5e5, 55e5, 5e5, 55e5});

        double[] point = placed.shapes().get(0).polygons().get(0).get(0);
        assertThat(placed.warning() != null || (Math.abs(point[0]) <= 180 && Math.abs(point[1]) <= 90))
                .isTrue();
    }

    private static GeoJsonShapes of(String crs, double[]... rings) {
        return GeoJsonShapes.of(List.of(new Shape(List.of(List.of(rings)), crs)));
    }
}
