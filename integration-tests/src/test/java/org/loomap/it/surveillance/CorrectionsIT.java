package org.loomap.it.surveillance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.it.Api.assertProblem;
import static org.loomap.it.Program.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.it.Api;
import org.loomap.it.Cli;

/** Mistakes can be undone, and no alert outlives its counts. */
class CorrectionsIT {
    private static final String THREE = "id,cases\n01,4\n02,4\n03,8\n";

    @AfterEach
    void leaveTheQueueEmpty() {
        eventually()
                .until(() ->
                        Watched.serve().sql().number("select count(*) from analysis where finished_at is null") == 0);
    }

    /** Scotland's first areas, each with this many cases or else as expected. */
    private static String scotland(int areas, Map<Integer, Integer> cases, Integer others) throws IOException {
        List<String> rows = Api.example("scotland/areas.csv").lines().toList();
        return "id,cases\n"
                + IntStream.rangeClosed(1, areas)
                        .mapToObj(area -> area + ","
                                + cases.getOrDefault(
                                        area,
                                        others != null
                                                ? others
                                                : Integer.valueOf(rows.get(area).split(",", -1)[2]))
                                + "\n")
                        .collect(Collectors.joining());
    }

    @Test
    void anOutbreakCorrectedToZeroClearsAndRestoringItAlertsAgain(@TempDir Path folder) throws Exception {
        Watched study = Watched.scotland();
        String outbreak = study.set("44", 200).get("analysis_id").asText();
        Path zeros = Files.writeString(folder.resolve("zeros.csv"), scotland(56, Map.of(), 0));

        assertThat(Cli.run("counts " + zeros + " --wait --study " + study.id() + " --server "
                        + study.api().url()))
                .contains(
                        "No cases: 56 of 56 reported",
                        "cleared: The alert for Motherwell (44) is cleared, since the period now has no cases");
        JsonNode latest = study.get("").get("latest");
        assertThat(latest.get("status").asText()).isEqualTo("failed");
        assertThat(latest.at("/shortfall/kind").asText()).isEqualTo("no_cases");
        assertThat(latest.get("result").isNull()).isTrue();
        study.rule("{'threshold': 0.02}");
        assertThat(study.kinds("44")).containsExactly("raised", "cleared");

        JsonNode restored = study.api().post(study.path() + "/versions/2/restore", null);
        assertThat(study.api().csv(restored.get("analysis_id").asText()))
                .isEqualTo(study.api().csv(outbreak));
        assertThat(study.kinds("44")).containsExactly("raised", "cleared", "raised");
        assertThat(study.get("/versions").at("/items/0/restored_from").asInt()).isEqualTo(2);
        assertThat(study.counts("version=3")).allMatch(row -> row.split(",", -1)[2].equals("0"));
        study.api().post(study.path() + "/versions/1/restore", null);
        study.send(Watched.event("on top", "add", "44", 1));
        assertThat(study.counts("")).anyMatch(row -> row.startsWith("44,Motherwell,7,"));
    }

    @Test
    void anAlertOnAnIncompletePeriodSaysSoAndTheRuleCanWait() throws Exception {
        Watched study = Watched.scotland();
        assertThat(study.get("/alert-rule").has("min_coverage")).isFalse();
        study.rule("{'threshold': 0.1, 'min_coverage': 0.8}");
        study.sendTable("period=2026-W01", scotland(10, Map.of(10, 900), null));
        study.settled();
        assertThat(study.alerts("10")).isEmpty();

        study.rule("{'threshold': 0.1}");
        assertThat(study.alerts("10").get(0).get("message").asText()).contains("10 of 56 areas reported");
        assertProblem(
                study.api().send("PUT", "/api/v1" + study.path() + "/alert-rule", "{'min_coverage': 80}"),
                422,
                "from 0 to 1");
    }

    @Test
    void spellingsOfAPeriodAreOneAndAMistypedOneIsQuestionedRenamedOrDeleted() throws Exception {
        Watched study = Watched.small(Watched.QUICK);
        Api api = study.api();
        study.sendTable("period=2026-W09", THREE);
        assertThat(study.sendTable("", "id,cases,period\n04,1,2026-w9\n05,2,2026W09\n")
                        .get("periods"))
                .singleElement()
                .matches(stored -> stored.get("period").asText().equals("2026-W09")
                        && stored.get("version").asInt() == 2);
        assertThat(study.counts("period=2026-w9")).endsWith("05,,2,5,2026-W09");
        assertThat(study.get("").get("next_period").asText()).isEqualTo("2026-W10");

        assertProblem(study.offerTable("period=2062-W10", THREE), 422, "confirm_period");
        study.sendTable("period=2062-W10&confirm_period=true", THREE);
        String periods = "/api/v1" + study.path() + "/periods/";
        assertProblem(api.send("PATCH", periods + "2062-W10", "{'period': '2026-w9'}"), 409, "already");
        assertThat(api.send("PATCH", periods + "2062-W10", "{'period': '2026-W08'}")
                        .statusCode())
                .isEqualTo(200);
        JsonNode named = Api.parse(
                api.send("PATCH", periods + "-", "{'period': '2025/W52'}").body());
        assertThat(api.csv(named.get("analysis_id").asText())).contains("01,,2025/W52,3,4,");
        assertThat(labels(study)).containsExactly("2025/W52", "2026-W08", "2026-W09");

        assertProblem(api.send("DELETE", periods + "2026-w9", null), 404, "no period");
        assertThat(api.send("DELETE", periods + "2025%2FW52", null).statusCode())
                .isEqualTo(204);
        assertThat(api.send("DELETE", periods + "2026-W09", null).statusCode()).isEqualTo(204);
        assertProblem(api.send("DELETE", periods + "2026-W08", null), 409, "only period");
        study.sendTable("period=2026-W09", THREE);
        assertThat(study.settled()).hasSize(2);
        assertThat(api.text("/audit?study=" + study.id()))
                .contains("renamed period '2062-W10' to '2026-W08'", "deleted period '2026-W09' with 2 versions");
    }

    @Test
    void aStudyThatHoldsTwoSpellingsKeepsBoth() throws Exception {
        Watched study = Watched.small(Watched.QUICK);
        study.sendTable("period=2026-W09", THREE);
        study.sendTable("period=2026-W10", THREE);
        study.settled();
        Watched.serve()
                .sql()
                .run("update period set label = '2026-w9' where study_id = ?::uuid and label = '2026-W10'", study.id());

        assertThat(study.sendTable("period=2026-w9", "id,cases\n01,9\n")
                        .get("period")
                        .asText())
                .isEqualTo("2026-w9");
        assertThat(study.counts("period=2026-W09")).startsWith("01,,4,4,2026-W09");
        assertProblem(study.offerTable("period=2026-W9", THREE), 422, "could be 2026-W09, 2026-w9");
    }

    @Test
    void deletingAPeriodClearsItsAlertsAndKeepsThem() throws Exception {
        Watched study = Watched.scotland();
        study.sendTable("period=2026-W01", scotland(56, Map.of(44, 200), null));
        study.settled();

        study.api().send("DELETE", "/api/v1" + study.path() + "/periods/2026-W01", null);

        assertThat(study.kinds("44")).containsExactly("raised", "cleared");
        assertThat(study.get("").get("active_alerts").asInt()).isZero();
        assertThat(Watched.serve()
                        .sql()
                        .number(
                                "select count(*) from content where study_id = ?::uuid and kind = 'DATASET'",
                                study.id()))
                .isOne();
    }

    @Test
    void theNewerCountWinsWhateverTheOrderOfArrival() throws Exception {
        Watched study = Watched.small(Watched.QUICK);
        send(study, "set", "2026-03-02T12:00:00Z", 20);
        assertThat(send(study, "set", "2026-03-02T12:30:00+01:00", 10)
                        .at("/warning_details/0/code")
                        .asText())
                .isEqualTo("outdated");
        send(study, "add", "2026-03-01T00:00:00Z", 5);
        assertThat(study.counts("")).startsWith("01,,20,4");

        send(study, "add", "2026-03-04T00:00:00Z", 2);
        send(study, "set", "2026-03-03T00:00:00Z", 30);
        assertThat(study.counts("")).startsWith("01,,32,4");

        study.send(Watched.event("by hand", "set", "01", 7));
        send(study, "set", "2026-03-05T00:00:00Z", 40);
        assertThat(study.counts("")).startsWith("01,,7,4");
        assertProblem(study.offerTable("as_of=yesterday", THREE), 422, "with its zone");
    }

    @Test
    void aPreviewSaysWhatWouldChangeAndStoresNothing() throws Exception {
        Watched study = Watched.small(Watched.QUICK);
        String preview = "/api/v1" + study.path() + "/counts/preview?find_period=true&period=";
        JsonNode same = Api.parse(study.api()
                        .send("POST", preview, "text/csv", "id,cases\n01,3\n02,30\n")
                        .body())
                .at("/periods/0");
        assertThat(same.get("changes").toString())
                .isEqualTo("[{\"area\":\"02\",\"name\":null,\"before\":9,\"after\":30}]");
        assertThat(same.get("cases_after").asInt() - same.get("cases_before").asInt())
                .isEqualTo(21);

        JsonNode next = Api.parse(study.api()
                        .send("POST", preview, "text/csv", "id,year,cases\n01,2027,3\n")
                        .body())
                .at("/periods/0");
        assertThat(next.get("period").asText()).isEqualTo("2027");
        assertThat(next.get("is_new").asBoolean()).isTrue();
        assertProblem(study.api().send("POST", preview, "text/csv", "id,cases\n99,3\n"), 422, "no area '99'");
        assertThat(study.all("/versions")).hasSize(1);
        assertThat(study.all("/periods")).hasSize(1);
        assertThat(study.all("/rejected-events")).isEmpty();
    }

    @Test
    void aNewMapStartsAtAPeriodAndTheHistoryStays() throws Exception {
        Watched study = Watched.small(Watched.QUICK);
        Api api = study.api();
        for (String week : List.of("2026-W01", "2026-W02", "2026-W03")) {
            study.sendTable("period=" + week, THREE + "05,6\n");
        }
        String first = study.settled().get(1).at("/result/analysis_id").asText();
        assertProblem(study.offerTable("period=2026-W02", "id,cases\n06,1\n"), 422, "new map");

        HttpResponse<String> taken = api.send(
                "POST", "/api/v1" + study.path() + "/maps?period=2026-W02", "multipart/form-data; boundary=cut", """
                --cut\r
                Content-Disposition: form-data; name="table"; filename="t.csv"\r
                \r
                id,observed,expected,z
                01,3,4,1
                02,9,5,2
                03,4,6,4
                04,7,5,3
                06,2,3,9
                07,1,2,5
                \r
                --cut\r
                Content-Disposition: form-data; name="options"\r
                \r
                {"covariates": ["z"]}\r
                --cut--\r
                """);
        assertThat(taken.statusCode()).as(taken.body()).isEqualTo(202);
        assertThat(taken.body()).contains("loses those of 05");
        study.sendTable("period=2026-W03", "id,cases\n06,5\n07,1\n");
        study.sendTable("period=2026-W04", THREE + "06,5\n07,1\n");
        study.sendTable("period=2026-W01", "id,cases\n05,7\n");

        List<JsonNode> results = study.settled().stream()
                .map(period ->
                        api.get("/analyses/" + period.at("/result/analysis_id").asText()))
                .toList();
        assertThat(results)
                .map(result -> result.at("/summary/settings/covariates").size())
                .containsExactly(0, 0, 1, 1, 1);
        assertThat(study.counts("period=2026-W03"))
                .map(row -> row.substring(0, 5))
                .containsExactly("01,,4", "02,,4", "03,,8", "04,,,", "06,,5", "07,,1");
        assertThat(study.counts("period=2026-W02&version=1")).hasSize(5);
        assertThat(study.get("/areas/05").at("/items/1/observed").asInt()).isEqualTo(7);
        assertThat(api.get("/analyses/" + first + "/map").get("ids")).hasSize(5);
        assertThat(Api.parse(Exported.of(api, results.get(4).get("id").asText()).get("provenance.json"))
                        .get("reproducible")
                        .asBoolean())
                .isTrue();
        assertThat(study.get("").get("areas").asInt()).isEqualTo(6);
    }

    @Test
    void aDownloadThatRepeatsAPeriodStillOutdatesAnOlderOne() throws Exception {
        Watched study = Watched.small(Watched.QUICK);
        String download = "id,week,cases\n01,2026-W01,%d\n01,2026-W02,6\n01,2026-W03,6\n";
        study.sendTable("period_column=week&as_of=2026-02-01T00:00:00Z", download.formatted(5));
        for (String day : List.of("08", "22")) {
            JsonNode receipt =
                    study.sendTable("period_column=week&as_of=2026-02-" + day + "T00:00:00Z", download.formatted(5));
            assertThat(receipt.get("periods")).hasSize(2);
        }
        study.sendTable("period_column=week&as_of=2026-02-15T00:00:00Z", download.formatted(40) + "02,2026-W01,41\n");
        assertThat(study.counts("period=2026-W01").subList(0, 2))
                .satisfiesExactly(
                        outdated -> assertThat(outdated).startsWith("01,,5,"),
                        named -> assertThat(named).startsWith("02,,41,"));
        assertThat(Watched.serve()
                        .sql()
                        .number(
                                "select count(*) from restatement r join period p on p.id = period_id where study_id = ?::uuid",
                                study.id()))
                .isEqualTo(1);

        study.sendTable("period_column=week&as_of=2026-02-23T00:00:00Z", download.formatted(7));
        assertThat(study.counts("period=2026-W01").get(0)).startsWith("01,,7,");
    }

    private static List<String> labels(Watched study) {
        return study.all("/periods").stream()
                .map(period -> period.get("period").asText())
                .toList();
    }

    private static JsonNode send(Watched study, String mode, String asOf, int cases) {
        return study.send(Watched.event(UUID.randomUUID().toString(), mode, "01", cases)
                .replaceFirst("\\{", "{'as_of': '" + asOf + "', "));
    }
}
