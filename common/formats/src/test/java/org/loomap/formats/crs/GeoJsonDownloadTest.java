package org.loomap.formats.crs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.loomap.engine.pipeline.Merger;
import org.loomap.engine.result.AreaResult;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Given;
import org.loomap.formats.Saved;
import org.loomap.formats.boundary.Shape;
import org.loomap.formats.output.ResultDocument;
import org.loomap.formats.study.StudyInput;

/** From a user's map file to the download. */
class GeoJsonDownloadTest {
    private static final String IDS = "id\na\nb\nc\nd\ne";

    /** The first square's corner is where UTM zone 32 meets the equator, at 9 degrees east. */
    private static final List<Shape> UTM = IntStream.range(0, 5)
            .mapToObj(k -> Saved.square(500_000 + 1000 * k, 0, 1000))
            .toList();

    @Test
    void aShapefileIsPlacedByItsPrjFileAndSaysSoWithoutOne() {
        Map<String, Object> files = new HashMap<>(Map.of("map.shp", Saved.shp(UTM), "map.dbf", Saved.dbf(IDS)));
        assertThat(download(Saved.zip(files)))
                .contains("\"warning\":\"The map does not name its projection", "[[[[500000");

        files.put("map.PRJ", """
                PROJCS["ETRS_1989_UTM_Zone_32N",GEOGCS["GCS_ETRS_1989",DATUM["D_ETRS_1989",
                SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],
                PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["Central_Meridian",9.0],
                PARAMETER["Scale_Factor",0.9996],UNIT["Meter",1.0]]""");
        assertIsPlaced(download(Saved.zip(files)));
    }

    @Test
    void geoJsonIsPlacedByItsCrsMember() {
        String crs = "{\"crs\": {\"type\": \"name\", \"properties\": {\"name\": \"urn:ogc:def:crs:EPSG::25832\"}},";
        assertIsPlaced(download(crs + Saved.geoJson(IDS, UTM).substring(1)));
    }

    /** The file has the same squares, and was written by SQLite 3. */
    @Test
    void aGeoPackageIsPlacedByItsLayersSystem() throws IOException {
        try (var in = GeoJsonDownloadTest.class.getResourceAsStream("/utm.gpkg")) {
            assertIsPlaced(download(in.readAllBytes()));
        }
    }

    /** Eastwards first, so anticlockwise. */
    private static void assertIsPlaced(String geoJson) {
        assertThat(geoJson).doesNotContain("warning").containsPattern("\\[\\[\\[\\[9(\\.0)?,-?0(\\.0)?],\\[9\\.00898");
    }

    private static String download(Object map) {
        StudyInput input = Given.table(Given.TABLE).boundaries(map).read();
        List<AreaResult> areas =
                Merger.of(input.dataset(), input.settings(AnalysisOptions.NONE)).provisional();
        return ResultDocument.ofAreas(input.areas(), areas).geoJson(input.areas(), input.shapes());
    }
}
