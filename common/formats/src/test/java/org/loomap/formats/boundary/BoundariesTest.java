package org.loomap.formats.boundary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.formats.Given;
import org.loomap.formats.Saved;
import org.loomap.formats.map.MapSummary;

class BoundariesTest {
    private static final String ABC = "id\na\nb\nc";

    @Test
    void aCornerCountsForQueenButNotForRook() {
        String map = Saved.geoJson(ABC, List.of(Saved.square(0, 0, 1), Saved.square(1, 0, 1), Saved.square(1, 1, 1)));
        assertThat(Given.edges(Given.map(map))).containsExactly("a-b", "a-c", "b-c");
        assertThat(Given.edges(Given.map(map, "contiguity", "rook"))).containsExactly("a-b", "b-c");
    }

    @Test
    void bordersNeedNoCommonVertex() {
        String map = Saved.geoJson(ABC, List.of(Saved.square(0, 0, 3), Saved.square(3, 1, 1), Saved.square(9, 9, 1)));
        assertThat(Given.edges(Given.map(map, "contiguity", "rook"))).containsExactly("a-b");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e5})
    void roundingIsBridgedInAnyUnitsAndAGapOnRequest(double unit) {
        String map = Saved.geoJson(
                ABC,
                List.of(
                        Saved.square(0, 0, unit),
                        Saved.square(unit * (1 + 1e-9), 0, unit),
                        Saved.square(2.01 * unit, 0, unit)));
        assertThat(Given.edges(Given.map(map))).containsExactly("a-b");
        assertThat(Given.edges(Given.map(map, "snap", 0.02 * unit))).containsExactly("a-b", "b-c");
    }

    @Test
    void survivesABowTieAnOpenRingAndATownWithoutItsHole() {
        Shape openBowTie = new Shape(List.of(List.of(new double[] {3, 0, 4, 1, 4, 0, 3, 1})));
        String map = Saved.geoJson(ABC, List.of(Saved.square(0, 0, 3), openBowTie, Saved.square(1, 1, 1)));
        assertThat(Given.edges(Given.map(map))).containsExactly("a-b", "a-c");
    }

    @Test
    void anIslandIsJoinedToTheNearestBorderOnRequest() {
        // The centre of b is nearer to c than that of a.
        String map = Saved.geoJson(
                ABC, List.of(Saved.square(0, 0, 1000), Saved.square(1000, 0, 10), Saved.square(1020, 200, 10)));
        assertThat(Given.edges(Given.map(map, "join_islands", true))).containsExactly("a-b", "a-c");
    }

    @Test
    void aFeatureWithoutAPolygonIsAnIslandWithAWarning() {
        MapSummary map =
                Given.map(Saved.geoJson(ABC, List.of(Saved.square(0, 0, 1), Saved.square(1, 0, 1), Shape.EMPTY)));
        assertThat(map.fields()).containsEntry("islands", 1);
        assertThat(map.warnings().toString()).contains("no polygon, and so no neighbour, for c");
    }

    @Test
    void aZipWithSeveralLayersNeedsAChoice() {
        byte[] zip = Saved.zip(Map.of(
                "x.shp",
                Saved.shp(Saved.strip(3)),
                "x.dbf",
                Saved.dbf(ABC),
                "y.shp",
                Saved.shp(Saved.strip(2)),
                "y.dbf",
                Saved.dbf(ABC)));
        assertThatThrownBy(() -> Given.map(zip)).hasMessageContaining("Name one with --layer: x.shp, y.shp");
        assertThat(Given.edges(Given.map(zip, "layer", "x"))).containsExactly("a-b", "b-c");
        assertThatThrownBy(() -> Given.map(zip, "layer", "y"))
                .hasMessageContaining("the .shp has 2 shapes but the .dbf has 3 rows");
    }

    @Test
    void refusesPointsHalfAFileAndAShapefileWithoutItsTable() {
        assertThatThrownBy(
                        () -> Given.map("{\"features\":[{\"geometry\":{\"type\":\"Point\",\"coordinates\":[1,2]}}]}"))
                .hasMessageContaining("it has no polygons");
        assertThatThrownBy(() -> Given.map(Saved.geoJson(ABC, Saved.strip(3)).substring(0, 200)))
                .hasMessageContaining("it is not valid JSON");
        assertThatThrownBy(() -> Given.map(Saved.shp(Saved.strip(3)))).hasMessageContaining("comes without its .dbf");
    }
}
