package org.loomap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.cli.Run.json;
import static org.loomap.cli.Run.objects;
import static org.loomap.cli.Run.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.cli.Dhis2Replay.Reply;
import org.loomap.cli.Dhis2Replay.Request;
import org.loomap.formats.Json;

/** Against a local stand-in: no live DHIS2 is asked. */
class FetchTest {
    private static final String TOKEN = "d2pat_onlyForThisTest";
    private static final String WEEKS = " --data Invented001 --level 2 --from 2024W40 --to 2025W17";
    private static final int ROW_LIMIT = 1000;
    private static final int PAGE = 40;

    @TempDir
    Path folder;

    private Run fetch(Dhis2Replay server, String flags) throws IOException {
        Run run = Run.of(
                "fetch dhis2 ? --token-file ?"
                        + flags.replace("DIR", folder.resolve("out").toString()),
                server.url(),
                Files.writeString(folder.resolve("token"), TOKEN + "\n"));
        assertThat(run.out() + run.err()).doesNotContain(TOKEN);
        return run;
    }

    private void assertFails(Dhis2Replay.Script script, String flags, String message) throws IOException {
        try (Dhis2Replay server = new Dhis2Replay(script)) {
            Run run = fetch(server, WEEKS + flags);
            assertThat(run.err()).contains(message);
            assertThat(run.code()).isOne();
            assertThat(run.out()).isEmpty();
            assertThat(folder.resolve("out")).doesNotExist();
        }
    }

    /** The simulated weeks of North Carolina, without zeros, and in the shape of DHIS2's replies. */
    private static Reply carolina(Request request, String nextPage) throws IOException {
        Path example = Run.ROOT.resolve("examples/nc-sids");
        if (request.path().equals("/dhis/api/organisationUnits.json")) {
            List<?> units = objects(Json.parseObject("map", Files.readString(example.resolve("boundaries.geojson")))
                            .get("features"))
                    .stream()
                    .skip((request.page() - 1L) * PAGE)
                    .limit(PAGE)
                    .map(feature -> Json.members(
                            "id", Json.object(feature.get("properties")).get("id"),
                            "level", 2,
                            "geometry", feature.get("geometry")))
                    .toList();
            return Reply.of(Json.compact(Json.members(
                    "pager",
                    Map.of("page", request.page(), "pageCount", 3, "total", 100, "nextPage", nextPage),
                    "organisationUnits",
                    units)));
        }
        List<String> periods = request.items("dimension=pe:");
        List<List<String>> weeks = Files.readAllLines(example.resolve("simulated-weeks.csv")).stream()
                .map(row -> List.of(row.replaceFirst("-W0?", "W").split(",", -1)))
                .filter(row -> periods.contains(row.get(0)))
                .toList();
        List<?> rows = request.items("dimension=dx:").stream()
                .flatMap(data -> weeks.stream()
                        .map(row ->
                                List.of(row.get(1), data, row.get(0), data.endsWith("_REPORTS") ? "1" : row.get(3))))
                .filter(row -> !row.get(3).equals("0"))
                .toList();
        if (rows.size() > ROW_LIMIT) {
            return Reply.error(409, "E7128", "Query result set exceeded max limit: `" + ROW_LIMIT + "`");
        }
        return Reply.of(Json.compact(Json.members(
                "headers",
                List.of(Map.of("name", "ou"), Map.of("name", "dx"), Map.of("name", "pe"), Map.of("name", "value")),
                "metaData",
                Map.of("dimensions", Map.of("pe", periods)),
                "rows",
                rows,
                "height",
                rows.size())));
    }

    @Test
    void aPagedPullPastTheRowLimitGivesTheSignalsOfTheSameCountsAndFollowsNoLink() throws IOException {
        try (Dhis2Replay other = new Dhis2Replay(request -> Reply.of("{}"));
                Dhis2Replay server = new Dhis2Replay(request -> carolina(request, other.url() + "/api/next"))) {
            Run run = fetch(server, WEEKS + " --reports Invented002 --out DIR");

            assertThat(run.err()).contains("Fetched 3000 rows, up to 2025-W17").doesNotContain("warning");
            assertThat(server.requests)
                    .allMatch(request -> request.authorization().equals("ApiToken " + TOKEN));
            assertThat(server.requests.stream().map(Request::page)).endsWith(1, 2, 3);
            assertThat(other.requests).isEmpty();
        }
        Path same = Files.write(
                folder.resolve("same.csv"),
                Files.readAllLines(Run.ROOT.resolve("examples/nc-sids/simulated-weeks.csv")).stream()
                        .filter(row -> row.compareTo("2024-W40") > 0)
                        .map(row -> row.replaceFirst(",[^,]*(,[^,]*),[^,]*$", "$1"))
                        .toList());
        assertThat(objects(json(
                                "detect ? --boundaries ? --period period",
                                folder.resolve("out/counts.csv"),
                                folder.resolve("out/map.geojson"))
                        .get("signals")))
                .isNotEmpty()
                .isEqualTo(json("detect ? --boundaries examples/nc-sids/boundaries.geojson --period week", same)
                        .get("signals"));
    }

    @Test
    void theRecordedRepliesGiveSierraLeonesDistricts() throws IOException {
        Path recorded = Run.shared("dhis2");
        try (Dhis2Replay server = new Dhis2Replay(request -> {
            List<String> months = request.items("dimension=pe:");
            return months.size() > 1
                    ? Reply.error(409, "E7128", "Query result set exceeded max limit")
                    : Reply.of(Files.readString(recorded.resolve(
                                    months.isEmpty()
                                            ? "organisationUnits-" + request.page() + ".json"
                                            : "analytics-" + (Integer.parseInt(months.get(0)) - 202305) + ".json"))
                            // The link leads to a port that is not this test's.
                            .replace("http://localhost:8080", ""));
        })) {
            Run run = fetch(server, " --data fbfJHSPpUQD,cYeuwXTCPkU --level 2 --from 202306 --to 202308 --out DIR");
            assertThat(run.code()).as(run.err()).isZero();
        }
        List<String> rows = Files.readAllLines(folder.resolve("out/counts.csv"));
        assertThat(rows).hasSize(1 + 52 + 60 + 52).contains("jUb8gELQApl,Kailahun,2023-06,ANC 1st visit,Fixed,904");
        assertThat(json("neighbours ?", folder.resolve("out/map.geojson")).get("areas"))
                .hasToString("13");

        String flags = " --period period --by series --strata category";
        assertThat(output(
                        "detect ? --boundaries ? --layer 2" + flags,
                        joined(recorded, "analytics"),
                        joined(recorded, "organisationUnits")))
                .isEqualTo(output(
                        "detect ? --boundaries ?" + flags,
                        folder.resolve("out/counts.csv"),
                        folder.resolve("out/map.geojson")));
    }

    private Path joined(Path recorded, String kind) throws IOException {
        StringBuilder all = new StringBuilder();
        for (int part = 1; Files.exists(recorded.resolve(kind + "-" + part + ".json")); part++) {
            all.append(Files.readString(recorded.resolve(kind + "-" + part + ".json")));
        }
        return Files.writeString(folder.resolve(kind + ".json"), all);
    }

    @Test
    void aRefusalIsToldWithoutTheToken() throws IOException {
        assertFails(request -> Reply.error(401, "", "Bad " + request.authorization()), "", "does not accept the token");
        assertFails(
                request -> Reply.error(409, "E7124", "Dimension of " + request.authorization() + " is empty"),
                "",
                "answered 409 (E7124): Dimension of ApiToken *** is empty");
        assertFails(request -> Reply.error(409, "E7128", "Too many"), "", "one item in one period");
        assertFails(request -> new Reply(502, "<html>" + TOKEN, "", 0), "", "answered 502");
    }

    @Test
    void aRedirectIsNotFollowed() throws IOException {
        try (Dhis2Replay other = new Dhis2Replay(request -> carolina(request, ""))) {
            assertFails(
                    request -> new Reply(307, " ", other.url() + "/api/analytics.json?t=" + TOKEN, 0),
                    "",
                    "redirects to " + other.url() + "/api/analytics.json, which is not followed");
            assertThat(other.requests).isEmpty();
        }
    }

    @Test
    void aPullThatBreaksOffWritesNothing() throws IOException {
        Map<String, Reply> lastReplies = Map.of(
                "no whole answer", new Reply(200, "{\"headers\": [", "", 100),
                "not with whole JSON", Reply.of("{\"headers\": [], \"rows\": [[\"a\""),
                "no list 'headers'", Reply.of("{}"),
                "says that it has 7", Reply.of("{\"headers\": [], \"rows\": [], \"height\": 7}"));
        for (Map.Entry<String, Reply> last : lastReplies.entrySet()) {
            assertFails(
                    request -> request.items("dimension=pe:").equals(List.of("2025W17"))
                            ? last.getValue()
                            : request.query().contains("2025W17")
                                    ? Reply.error(409, "E7128", "")
                                    : carolina(request, ""),
                    "",
                    last.getKey());
        }
        assertFails(request -> Reply.of("{\"headers\": [], \"rows\": []}"), "", "has no values");
        assertFails(
                request -> request.page() == 3 ? Reply.error(500, "", "Oh") : carolina(request, ""),
                " --out DIR",
                "500: Oh");
        assertFails(
                request -> request.page() == 3
                        ? carolina(new Request(request.path(), "page=2", ""), "")
                        : carolina(request, ""),
                " --out DIR",
                "lacks page");
    }

    @Test
    void theLatestPeriodsWithoutValuesAreNoZeros() throws IOException {
        try (Dhis2Replay server = new Dhis2Replay(request -> carolina(request, ""))) {
            Run run = fetch(server, " --data Invented001 --reports Invented002 --level 2 --from 2025W16 --to 2025W19");

            assertThat(run.err()).contains("warning: DHIS2 has no values after 2025-W17");
            assertThat(run.out()
                            .lines()
                            .skip(1)
                            .collect(Collectors.groupingBy(row -> row.split(",", -1)[2], Collectors.counting())))
                    .isEqualTo(Map.of("2025-W16", 100L, "2025-W17", 100L));
        }
    }

    @Test
    void aPasswordInTheAddressIsRefusedAndNotQuoted() {
        Run run = Run.of("fetch dhis2 http://admin:se^cret@127.0.0.1" + WEEKS);

        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains("not the address of a server").doesNotContain("cret");
    }
}
