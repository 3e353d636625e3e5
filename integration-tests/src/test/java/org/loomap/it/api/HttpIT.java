package org.loomap.it.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.it.Api.assertProblem;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.it.Api;
import org.loomap.it.Serve;

/** What holds for the whole API: paging, errors and its description. */
class HttpIT {
    private static final String SCOTLAND = "scotland/areas.csv";
    private static final String QUICK = "{'draws': 200, 'loocv': 'none'}";

    private static Api api;

    @BeforeAll
    static void start() throws Exception {
        api = Serve.shared().api();
    }

    @Test
    void listsArePagedNewestFirst() throws Exception {
        JsonNode study = api.study(SCOTLAND, QUICK);
        String path = "/studies/" + study.get("id").asText() + "/analyses";
        List<String> started = new ArrayList<>(List.of(study.get("analysis_id").asText()));
        for (int seed = 2; seed <= 4; seed++) {
            HttpResponse<String> response = api.send("POST", "/api/v1" + path, "{'seed': " + seed + "}");
            assertThat(response.statusCode()).isEqualTo(202);
            started.add(0, Api.parse(response.body()).get("analysis_id").asText());
        }
        JsonNode first = api.get(path + "?limit=2");
        JsonNode second = api.get(path + "?limit=2&cursor=" + first.get("next").asText());

        assertThat(List.of(
                        first.at("/items/0/id"),
                        first.at("/items/1/id"),
                        second.at("/items/0/id"),
                        second.at("/items/1/id")))
                .extracting(JsonNode::asText)
                .isEqualTo(started);
        assertThat(second.get("next").isNull()).isTrue();
        assertThat(first.at("/items/0/options").toString()).contains("\"seed\":4", "\"draws\":200");
    }

    @Test
    void badInputIsRefusedWithItsPlaceAndNothingIsStored() throws Exception {
        String table = Api.example(SCOTLAND);
        JsonNode newest = api.get("/studies").at("/items/0/id");
        HttpResponse<String> negative =
                api.upload(Map.of("table", table.replace("Skye-Lochalsh,9", "Skye-Lochalsh,-9")));

        assertProblem(negative, 422, "table.txt, row 2");
        assertThat(Api.parse(negative.body()).at("/problems/0/column").asText()).isEqualTo("observed");
        assertProblem(api.upload(Map.of("table", table, "options", "{\"chains\": 0}")), 422, "chains must be");
        assertProblem(api.upload(Map.of("table", table, "options", "{\"covariate\": \"aff\"}")), 422, "no option");
        assertProblem(api.upload(Map.of("table", table, "neighbors", "1 2")), 400, "neighbors");
        assertProblem(api.upload(Map.of("options", "{}")), 400, "'table' is missing");
        assertProblem(
                api.send("POST", "/api/v1/studies", "multipart/form-data; boundary=cut", "--cut\r\nCont"),
                400,
                "could not be read");
        assertThat(api.get("/studies").at("/items/0/id").asText()).isEqualTo(newest.asText());
    }

    @ParameterizedTest
    @CsvSource({
        "GET,/studies/1,404,no study",
        "GET,/analyses/00000000-0000-0000-0000-000000000000/events,404,no analysis",
        "GET,/analyses/x/areas?format=xml,400,format must be",
        "GET,/studies?limit=0,400,limit must be",
        "GET,/studies?cursor=x,400,cursor must be",
        "GET,/alerts?active=maybe,400,active must be",
        "GET,/alerts?area=a%00b,400,U+0000",
        "POST,/alerts/1/acknowledge,404,no alert",
        "GET,/nothing,404,no such route",
        "PUT,/studies,405,method",
        "POST,/studies,415,media type"
    })
    void everyErrorIsAProblemDocument(String method, String path, int status, String detail) {
        assertProblem(api.send(method, "/api/v1" + path, null), status, detail);
    }

    @Test
    void describesItself() {
        JsonNode openApi = api.get("/q/openapi?format=json");
        assertThat(openApi.get("paths").fieldNames())
                .toIterable()
                .containsAll(Stream.of(
                                "/studies",
                                "/studies/{id}",
                                "/studies/{id}/analyses",
                                "/studies/{id}/alerts",
                                "/studies/{id}/counts",
                                "/studies/{id}/areas/{area}",
                                "/analyses/{id}",
                                "/analyses/{id}/areas",
                                "/analyses/{id}/events",
                                "/analyses/{id}/cancel",
                                "/comparisons")
                        .map("/api/v1"::concat)
                        .toList())
                .allMatch(path -> path.startsWith("/api/v1/"));
        assertThat(openApi.at("/components/schemas/Analysis/properties").has("study_id"))
                .isTrue();
        assertThat(openApi.findValuesAsText("$ref"))
                .isNotEmpty()
                .allMatch(ref -> openApi.at(ref.substring(1)).isObject());
        assertThat(openApi.get("paths").findValues("responses"))
                .isNotEmpty()
                .allMatch(responses -> responses.at("/default/content").has("application/problem+json"));
        assertThat(openApi.at("/paths/~1api~1v1~1studies~1{id}~1counts/post/responses")
                        .has("202"))
                .isTrue();
        assertThat(api.get("/q/health").get("status").asText()).isEqualTo("UP");
    }
}
