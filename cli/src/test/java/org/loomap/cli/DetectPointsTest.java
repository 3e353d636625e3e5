package org.loomap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.loomap.cli.Cases.POINTS;
import static org.loomap.cli.Run.json;
import static org.loomap.cli.Run.number;
import static org.loomap.cli.Run.objects;
import static org.loomap.cli.Run.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DetectPointsTest {
    @TempDir
    Path folder;

    private static Map<String, Object> first(Map<String, Object> answer) {
        return objects(answer.get("signals")).get(0);
    }

    @Test
    void aClusterOfCasesHasACentreAndARadius() throws IOException {
        Path file = new Cases(1, 150, 9).write(folder);
        Map<String, Object> signal = first(json("detect ?" + POINTS, file));
        assertThat(number(signal, "latitude")).isCloseTo(40.3025, within(0.02));
        assertThat(number(signal, "longitude")).isCloseTo(-73.6975, within(0.02));
        assertThat(number(signal, "radius_km")).isBetween(0.1, 8.0);
        assertThat(output("detect ?" + POINTS, file))
                .containsPattern("A cluster within \\d\\.\\d km of 40\\.\\d+ N, 73\\.\\d+ W");
    }

    @Test
    void neitherLaterRowsNorTheOrderOfRowsMatter() throws IOException {
        Cases cases = new Cases(2, 150, 20);
        Map<String, Object> replayed = first(json("detect ?" + POINTS + " --from 2031-W30", cases.write(folder)));
        cases.rows.subList(1, cases.rows.size()).removeIf(row -> row.split(",", -1)[1].compareTo("2031-07-27") > 0);
        Collections.shuffle(cases.rows.subList(1, cases.rows.size()), new Random(1));
        Map<String, Object> then = first(json("detect ?" + POINTS + " --as-of 2031-07-27", cases.write(folder)));
        for (String member : List.of("period", "areas", "since", "observed", "predicted", "p", "latitude")) {
            assertThat(replayed.get(member)).as(member).isEqualTo(then.get(member));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, both zero",
        "-73.5, 40.5, swapped",
        "-120.5, 40.5, swapped",
        "40.5, 0, is zero",
        "4488000, 583000, impossible",
        "north, -73.5, is no latitude"
    })
    void aFaultyPointIsRefusedWithItsRowOrSkipped(String latitude, String longitude, String cause) throws IOException {
        Path file =
                new Cases(3, 40, 0).with(7, 3, latitude).with(7, 4, longitude).write(folder);
        Run refused = Run.of("detect ?" + POINTS, file);
        assertThat(refused.code()).isNotZero();
        assertThat(refused.err()).contains("row 7", cause, "--skip-unmatched");
        assertThat(Run.of("detect ?" + POINTS + " --skip-unmatched", file).err())
                .contains("39 used + 1 left out", "row 7");
    }

    @Test
    void aCaseWithoutAPointCountsInTheTotal() throws IOException {
        Path file = new Cases(3, 40, 0).with(7, 3, "").with(7, 4, "").write(folder);
        assertThat(Run.of("detect ?" + POINTS, file).err()).contains("40 used + 0 left out", "row 7", "in the total");
        assertThat(Run.of("detect ?" + POINTS + " --skip-unmatched", file).err())
                .contains("39 used + 1 left out", "row 7");
    }

    @Test
    void swappedColumnsAndFarPointsAreNoticed() throws IOException {
        Path file = new Cases(3, 40, 0).with(9, 4, "73.5").write(folder);
        assertThat(Run.of("detect ?" + POINTS.replace("lat,lon", "lon,lat"), file)
                        .err())
                .contains("swapped");
        assertThat(Run.of("detect ?" + POINTS, file).err()).contains("far from the others: row 9");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"%s %s %s", "%s\t%s\t%s", "Longitude,name,Latitude,town|%3$s,x,%2$s,%1$s", "id;lat;lng|%s;%s;%s"
            })
    void everyFormOfLocationsIsRead(String form) throws IOException {
        String[] parts = form.split("\\|", -1);
        StringBuilder text = new StringBuilder(parts.length > 1 ? parts[0] + "\n" : "");
        for (int town = 0; town < 16; town++) {
            String line = parts[parts.length - 1].formatted(
                    "t" + town / 4 + town % 4, 40.125 + 0.25 * (town >> 2), -73.875 + 0.25 * (town % 4));
            text.append(form.contains(";") ? line.replace('.', ',') : line).append('\n');
        }
        Path places = Files.writeString(folder.resolve("places.txt"), text);
        Path file = new Cases(4, 150, 12).write(folder);
        for (String where : List.of(" --id town", " --coordinates lat,lon")) {
            Map<String, Object> signal =
                    first(json("detect ?" + Cases.FLAGS + " --zero absent --locations ?" + where, file, places));
            assertThat(signal).containsEntry("areas", List.of("t11"));
            assertThat(number(signal, "latitude")).isEqualTo(40.375);
            assertThat(number(signal, "radius_km")).isZero();
        }
    }

    @Test
    void aTableOfCountsMayHaveCoordinatesWithOrWithoutIds() throws IOException {
        StringBuilder text = new StringBuilder("hospital,y,x,week,cases\n");
        for (int k = 0; k < 120; k++) {
            text.append("h%d,17\u00b0%d'S,%s,%d,%d\n"
                    .formatted(k % 6, k % 6, k % 6 < 3 ? "179.9E" : "179.9W", k / 6, k == 119 ? 40 : 4 + k % 5));
        }
        Path file = Files.writeString(folder.resolve("fiji.csv"), text);
        Map<String, Object> named = first(json("detect ? --period week --observed cases --coordinates y,x", file));
        assertThat(named).containsEntry("areas", List.of("h5"));
        assertThat(number(named, "latitude")).isEqualTo(-17.0833);
        assertThat(number(named, "longitude")).isEqualTo(-179.9);
        Files.writeString(file, text.toString().replace("hospital", "remark"));
        assertThat(first(json("detect ? --period week --observed cases --coordinates y,x", file))
                        .get("p"))
                .isEqualTo(named.get("p"));
    }

    @Test
    void anIdHasOnePoint() throws IOException {
        assertThat(Run.of("detect ?" + POINTS + " --id town", new Cases(5, 40, 0).write(folder))
                        .err())
                .contains("another point in row", "leave out --id");
    }

    @Test
    void satScansCaseAndCoordinatesFilesAreEnough() throws IOException {
        StringBuilder cases = new StringBuilder();
        for (int k = 0; k < 150; k++) {
            cases.append("z%d 1 2031/1/%d F\n".formatted(k < 140 ? k % 5 : 2, 1 + Math.min(27, k / 5)));
        }
        Path places = Files.writeString(
                folder.resolve("zips.geo"),
                "z0 40 -74\nz1 40.1 -74\nz2 40.2 -74\nz3 40.3 -74\nz4 40.4 -74\nz5 40.5 -74\n");
        assertThat(first(json("detect ? --locations ?", Files.writeString(folder.resolve("fever.cas"), cases), places)))
                .containsEntry("areas", List.of("z2"))
                .containsEntry("period", "2031/1/28");
    }

    @Test
    void idsThatAreCasesAreNotTakenForPlaces() throws IOException {
        Path file = new Cases(1, 150, 9).write(folder);
        assertThat(output("detect ?" + POINTS + " --id case --format json", file))
                .contains("\"cluster\"")
                .doesNotContain("XQZ");
    }

    @Test
    void satScansSampleRunsAsItIs() {
        Map<String, Object> answer = json(
                "detect ? --locations ? --period period --zero absent",
                Run.shared("nyc-fever/counts.csv"),
                Run.shared("nyc-fever/coordinates.csv"));
        assertThat(objects(answer.get("signals"))).isEmpty();
        assertThat(number(objects(answer.get("tested")).get(0), "reported")).isEqualTo(192);
    }
}
