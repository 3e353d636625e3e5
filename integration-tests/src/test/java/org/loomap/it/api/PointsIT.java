package org.loomap.it.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.it.Addresses;
import org.loomap.it.Api;
import org.loomap.it.Cli;
import org.loomap.it.Serve;

/** Points, and tables without populations, on a server. */
class PointsIT {
    @TempDir
    Path folder;

    /** Of every study that the server has. */
    private static long storedFilesWith(String text) throws Exception {
        return Serve.shared()
                .sql()
                .number("select count(*) from content where position(convert_to(?, 'UTF8') in bytes) > 0", text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--coordinates lat,lon", "--id town --zero absent --locations ?"})
    void theServerGivesTheSameCasesAndIsSentNone(String where) throws Exception {
        Path list = Files.writeString(
                folder.resolve("list.csv"), Addresses.lineList().replace("XQZ", "KEPT"));
        Path towns = Files.writeString(folder.resolve("towns.geo"), Addresses.towns());
        String detect = "detect " + list + Addresses.FLAGS + " --case-id case --where case!=KEPT211 --hide-below 5 "
                + where.replace("?", towns.toString()) + " --out " + folder;
        String text = Cli.run(detect + "/here");
        assertThat(text).contains("KEPT200 (new)");
        assertThat(Cli.run(detect + "/there --server " + Serve.shared().api().url()))
                .isEqualTo(text);
        for (String file : List.of("signals.json", "signals.csv", "cases.csv")) {
            assertThat(folder.resolve("there/" + file)).hasSameTextualContentAs(folder.resolve("here/" + file));
        }
        assertThat(folder.resolve("there/report.html"))
                .content()
                .contains("\"band\":5", "\"points\":[[")
                .doesNotContain("KEPT");
        assertThat(storedFilesWith("KEPT")).isZero();
        assertThat(Serve.shared().sql().number("select count(*) from study s where s::text like '%KEPT%'"))
                .isZero();
    }

    @Test
    void anUploadedLineListIsStoredAsItsPlaces() throws Exception {
        Api api = Serve.shared().api();
        JsonNode study = api.study(
                Map.of("table", Addresses.lineList()),
                "{'task': 'detect', 'line_list': true, 'coordinates': 'lat,lon', 'period': 'onset', 'interval': 'week'}");
        api.done(study.get("analysis_id").asText());
        JsonNode signal =
                api.get("/studies/" + study.get("id").asText() + "/signals").at("/items/0");
        assertThat(signal.get("latitude").asDouble()).isBetween(40.25, 40.35);
        assertThat(signal.get("cases").isNull()).isTrue();
        assertThat(storedFilesWith("loomap_latitude")).isPositive();
        assertThat(storedFilesWith(Addresses.lineList().lines().toList().get(1).split(",", -1)[2]))
                .isZero();
    }

    @Test
    void aBareSeriesIsWatchedAndTakesLaterCounts() throws Exception {
        Api api = Serve.shared().api();
        StringBuilder table = new StringBuilder("week,cases\n");
        for (int week = 1; week <= 30; week++) {
            table.append("2031-W%02d,%d\n".formatted(week, 8 + week * 7 % 5));
        }
        JsonNode study = api.study(Map.of("table", table.toString()), "{'task': 'detect', 'period': 'week'}");
        api.done(study.get("analysis_id").asText());
        String path = "/studies/" + study.get("id").asText();
        var sent = api.send("POST", "/api/v1" + path + "/counts", "text/csv", "week,cases\n2031-W31,60\n");
        assertThat(sent.statusCode()).as(sent.body()).isLessThan(300);
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(api.get(path + "/signals").findValuesAsText("kind"))
                        .containsExactly("map"));
    }
}
