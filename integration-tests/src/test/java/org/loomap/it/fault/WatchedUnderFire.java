package org.loomap.it.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.it.Program.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.loomap.it.Api;
import org.loomap.it.Cli;
import org.loomap.it.Weeks;

/** A watched study in the fault run. Before each blow an outbreak is reported, or taken back, and a replay is started. */
final class WatchedUnderFire {
    private static final String TABLE = Weeks.upTo("2025-W13");
    private static final String ALAMANCE = "2025-W13,37001,Alamance,";
    private static final String FROM = "2024-W48";

    private final List<Api> apis;
    private final Path folder;
    private final String study;
    private int events;
    private String live = "";
    private String replay = "";

    WatchedUnderFire(List<Api> apis, Path folder) {
        this.apis = apis;
        this.folder = folder;
        JsonNode created = apis.get(0).study(Weeks.files(TABLE), "{" + Weeks.OPTIONS + "}");
        study = created.get("id").asText();
        apis.get(0).done(created.get("analysis_id").asText());
    }

    /** The count is another each time, so that every answer has to be computed. */
    void report() {
        events++;
        String event =
                "{'event_id': 'w%d', 'mode': 'set', 'period': '2025-W13', 'counts': [{'area': '37001', 'observed': %d, 'population': %d}]}";
        live = Feed.post(apis, study, event.formatted(events, cases(), people()))
                .get("analysis_id")
                .asText();
        replay = apis.get(0)
                .post("/studies/" + study + "/analyses", "{'from': '" + FROM + "'}")
                .get("analysis_id")
                .asText();
    }

    /** Both answers are the command's, and there is one alert or all-clear for each event. */
    void check() throws IOException {
        Api api = apis.get(events % 2);
        Path table = Files.writeString(
                folder.resolve("weeks.csv"), TABLE.replaceFirst(ALAMANCE + ".*", ALAMANCE + cases() + "," + people()));
        for (Map.Entry<String, String> test :
                Map.of(live, "", replay, " --from " + FROM).entrySet()) {
            eventually()
                    .until(() -> api.send("GET", "/api/v1/analyses/" + test.getKey(), null)
                                    .statusCode()
                            == 200);
            api.done(test.getKey());
            JsonNode local = Api.parse(Cli.run("detect " + table + Weeks.FLAGS + test.getValue() + " --format json"));
            JsonNode remote = api.get("/analyses/" + test.getKey() + "/signals");
            for (String member : List.of("signals", "tested")) {
                assertThat(remote.get(member).toString())
                        .isEqualTo(local.get(member).toString());
            }
        }
        assertThat(api.get("/studies/" + study + "/alerts?limit=500").get("items"))
                .map(alert -> alert.get("kind").asText())
                .containsExactlyElementsOf(IntStream.range(0, events)
                        .mapToObj(back -> (events - back) % 2 == 1 ? "raised" : "cleared")
                        .toList());
        assertThat(api.get("/studies/" + study + "/outbreaks").get("items")).hasSize(1);
    }

    private int cases() {
        return events % 2 == 1 ? 80 : 5;
    }

    private int people() {
        return 93_000 + events;
    }
}
