package org.loomap.it.surveillance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.it.Program.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.it.Api;
import org.loomap.it.Cli;
import org.loomap.it.Weeks;
import org.loomap.messages.Topic;

/** Studies whose task is {@code detect}. */
class WatchIT {
    @TempDir
    Path folder;

    private static Watched watched(String table, String more) throws IOException {
        Watched study = Watched.of(Weeks.files(table), Weeks.OPTIONS + more);
        study.idle();
        return study;
    }

    private static JsonNode send(Watched study, String table) {
        JsonNode receipt = study.sendTable("", table);
        study.idle();
        return receipt;
    }

    private String detect(String table, String flags) throws IOException {
        return Cli.run("detect " + Files.writeString(folder.resolve("weeks.csv"), table) + Weeks.FLAGS + flags);
    }

    private static List<String> texts(Iterable<JsonNode> items, String member) {
        List<String> texts = new ArrayList<>();
        items.forEach(item -> texts.add(item.get(member).asText()));
        return texts;
    }

    private static String withDisease(String rows, String disease) {
        return rows.lines().map(row -> row + "," + disease + "\n").collect(Collectors.joining());
    }

    @Test
    void theServerAnswersAsTheCommandDoesAndAReplayRaisesNothing() throws IOException {
        String table = Weeks.HEADER.strip() + ",disease\n" + withDisease(Weeks.rows("2024-W40", "2025-W17"), "one")
                + withDisease(Weeks.rows("2024-W45", "2025-W02"), "two");
        table = table.replaceFirst("(2025-W05,37001,Alamance,)\\d+", "$190");
        Api api = Watched.serve().api();
        String flags = " --by disease --from 2024-W52 --history 12 --min-cases 3 --longest 2 --format json";
        String local = detect(table, flags + " --out " + folder.resolve("here"));
        assertThat(detect(table, flags + " --server " + api.url() + " --out " + folder.resolve("there")))
                .isEqualTo(local);
        assertThat(folder.resolve("there/signals.csv")).hasSameBinaryContentAs(folder.resolve("here/signals.csv"));
        String study = "/studies/" + api.get("/studies").at("/items/0/id").asText();
        assertThat(api.get(study + "/signals").get("items"))
                .hasSizeGreaterThan(1)
                .containsExactlyInAnyOrderElementsOf(Api.parse(local).get("signals"));
        assertThat(texts(api.get(study + "/alerts").get("items"), "period")).containsOnly("2025-W17");
    }

    @Test
    void theServerKeepsALineListsDaysAndReports() throws IOException {
        String list =
                "detect examples/nc-sids/simulated-cases.csv --line-list --interval week --history 20 --format json ";
        for (String flags : List.of(
                "--period reported --zero absent",
                "--period onset --reported reported --as-of 2025-04-15 --max-delay 3 --from 2025-W15")) {
            String local = Cli.run(list + flags);
            assertThat(Api.parse(local).findValuesAsText("complete")).last().isNotEqualTo("1");
            assertThat(Cli.run(
                            list + flags + " --server " + Watched.serve().api().url()))
                    .isEqualTo(local);
        }
    }

    @Test
    void theServerSearchesWithinGroupsAsTheCommandDoes() throws IOException {
        String table = Weeks.HEADER.strip() + ",type\n" + withDisease(Weeks.rows("2024-W45", "2025-W10"), "old")
                + "2025-W10,37001,Alamance,30,93440,new\n";
        String flags = " --within type --format json";
        String local = detect(table, flags);
        assertThat(Api.parse(local).at("/signals/0/within").toString()).isEqualTo("{\"type\":[\"new\"]}");
        assertThat(detect(table, flags + " --server " + Watched.serve().api().url()))
                .isEqualTo(local);
    }

    @Test
    void anOutbreakIsOneThreadFromItsFirstSignalToItsAllClear() throws Exception {
        Watched study = watched(Weeks.upTo("2025-W14"), "");
        assertThat(study.all("/analyses")).hasSize(1);
        assertThat(study.all("/alerts")).isEmpty();
        Watched.mailbox().refusals.set(1);

        String rising = Weeks.rows("2025-W15", "2025-W15") + Weeks.plainInWeek16();
        send(study, Weeks.HEADER + rising);
        JsonNode receipt = send(study, Weeks.only("2025-W17"));
        assertThat(study.get("/signals?period=2025-w17").get("items"))
                .isNotEmpty()
                .isEqualTo(Api.parse(detect(
                                Weeks.upTo("2025-W14") + rising + Weeks.rows("2025-W17", "2025-W17"), " --format json"))
                        .get("signals"));
        JsonNode alert = study.all("/alerts").get(0);
        assertThat(study.all("/alerts")).hasSize(1);
        assertThat(alert.get("analysis_id")).isEqualTo(receipt.get("analysis_id"));
        assertThat(alert.at("/signal/period").asText()).isEqualTo("2025-W17");
        assertThat(texts(study.api().get("/signals").get("items"), "study")).contains(study.id());

        // One county's report says nothing of the outbreak's.
        send(study, Weeks.quiet("2025-W18").lines().limit(2).collect(Collectors.joining("\n")));
        assertThat(study.all("/alerts")).hasSize(1);
        send(study, Weeks.afterTheOutbreak("2025-W18"));
        assertThat(texts(study.all("/alerts"), "kind")).containsExactly("cleared", "raised");
        assertThat(texts(study.all("/alerts"), "area"))
                .containsOnly(alert.get("area").asText());

        String outbreak = "/outbreaks/" + alert.get("outbreak").asText();
        study.api().post(outbreak + "/notes", "{'note': 'A patient is named here.'}");
        JsonNode closed = study.api().post(outbreak + "/close", "{'verdict': 'confirmed'}");
        assertThat(texts(closed.get("entries"), "kind"))
                .startsWith("raised", "updated")
                .endsWith("cleared", "note", "confirmed");
        assertThat(texts(study.api().get("/signals").get("items"), "study")).doesNotContain(study.id());

        eventually().untilAsserted(() -> {
            List<String> published = Watched.serve().broker().texts(Topic.SIGNALS, study.id());
            assertThat(texts(published.stream().map(Api::parse).toList(), "kind"))
                    .containsSubsequence("raised", "updated", "cleared", "confirmed");
            assertThat(published).noneMatch(text -> text.contains("patient"));
            assertThat(Watched.serve().broker().texts(Topic.ALERTS, study.id())).hasSize(2);
            assertThat(Watched.inbox().of(study.id())).hasSize(2);
            assertThat(study.mail())
                    .satisfiesExactly(
                            first -> assertThat(first)
                                    .contains("RCPT TO:<duty@example.org>", "Subject: Signal in", "predicted"),
                            second -> assertThat(second).contains("Subject: All clear in"));
        });

        String later = send(study, Weeks.quiet("2025-W19")).get("analysis_id").asText();
        Map<String, String> exported = Exported.of(study.api(), later);
        assertThat(exported.get("counts.csv")).containsPattern("37147,Pitt,\\d+,[0-9.]+,1,2025-W17");
        assertThat(Api.parse(exported.get("provenance.json"))
                        .get("reproducible")
                        .asBoolean())
                .isTrue();
        Map<String, String> earlier =
                Exported.of(study.api(), receipt.get("analysis_id").asText());
        assertThat(Exported.repeat(earlier, folder)).contains("cluster").isEqualTo(earlier.get("results.csv"));
    }

    @Test
    void aReplayLeavesOutAnAreaUntilItsFirstRowThroughACorrectionAndInItsExport() throws IOException {
        String table =
                (Weeks.HEADER + Weeks.rows("2025-W05", "2025-W14")).replaceAll("2025-W(0.|1[0-3]),37001,.*\n", "");
        Watched study = watched(table, ", 'zero': 'absent'");
        study.send(
                "{'event_id': 'late', 'mode': 'set', 'period': '2025-W13', 'counts': [{'area': '37003', 'observed': 2}]}");
        study.idle();
        String replay = study.api()
                .post("/studies/" + study.id() + "/analyses", "{'from': '2025-W13'}")
                .get("analysis_id")
                .asText();
        study.idle();
        assertThat(study.api()
                        .get("/analyses/" + replay + "/signals")
                        .get("tested")
                        .findValuesAsText("reported"))
                .containsExactly("99", "100");
        assertThat(Api.parse(Exported.of(study.api(), replay).get("provenance.json"))
                        .get("reproducible")
                        .asBoolean())
                .isTrue();
    }

    @Test
    void aPatternRaisesOneAlert() throws IOException {
        Watched study = Watched.of(Map.of("table", Weeks.upTo("2025-W13") + Weeks.scatteredInWeek14()), Weeks.OPTIONS);
        study.idle();
        List<JsonNode> signals = study.all("/signals");
        assertThat(texts(signals, "pattern")).hasSizeGreaterThan(2).containsOnly("1");
        assertThat(study.all("/outbreaks"))
                .singleElement()
                .satisfies(outbreak -> assertThat(outbreak.get("signals")).containsExactlyElementsOf(signals));
        assertThat(texts(study.all("/alerts"), "message"))
                .singleElement()
                .asString()
                .contains(
                        signals.size() + " separate areas, found only together",
                        "weeks before had a signal as strong.");
        assertThat(study.get("/watch").at("/all_series/0/signals").asInt()).isEqualTo(1);
        eventually()
                .untilAsserted(() ->
                        assertThat(study.mail()).singleElement().asString().contains("elsewhere"));
        assertThat(study.api()
                        .get("/q/openapi?format=json")
                        .at("/components/schemas/Signal/properties")
                        .fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(signals.get(0).properties().stream()
                        .map(Map.Entry::getKey)
                        .toList());
    }

    @Test
    void aTestUnderOtherLimitsIsExportedWithThemAndStandsOnlyOnceTheyAreTheStudysOwn() throws IOException {
        Watched study = watched(Weeks.upTo("2025-W17"), "");
        List<JsonNode> standing = study.all("/signals");
        assertThat(standing).isNotEmpty();
        for (String options : List.of("{'min_cases': 100000}", "{'longest': 1}")) {
            String other = study.api()
                    .post(study.path() + "/analyses", options)
                    .get("analysis_id")
                    .asText();
            study.idle();
            assertThat(study.all("/signals")).isEqualTo(standing);
            assertThat(study.api().get("/analyses/" + other + "/signals").get("signals"))
                    .doesNotContainAnyElementsOf(standing);
            Map<String, String> exported = Exported.of(study.api(), other);
            assertThat(Exported.repeat(exported, Files.createDirectory(folder.resolve(other))))
                    .isEqualTo(exported.get("results.csv"));
        }
        study.change("{'min_cases': 100000}");
        study.api().post(study.path() + "/analyses", "{}");
        study.idle();
        assertThat(study.all("/signals")).isEmpty();
    }

    private String sendAndWait(Watched study, String table, String flags) throws IOException {
        return Cli.run("counts " + Files.writeString(folder.resolve("week.csv"), table) + " --wait --study "
                + study.id() + " --server " + study.api().url() + flags);
    }

    @Test
    void theCommandThatSendsAWeekTellsWhatBecameOfTheOutbreak() throws IOException {
        Watched study = watched(Weeks.HEADER + Weeks.rows("2025-W02", "2025-W13"), "");
        String rising = Weeks.only("2025-W17");
        assertThat(sendAndWait(study, Weeks.quiet("2025-W14"), "")).contains("no outbreak began");
        assertThat(sendAndWait(study, rising.replace("W17", "W15"), "")).contains("raised: ");
        assertThat(sendAndWait(study, rising.replace("W17", "W16"), ""))
                .contains("updated: ")
                .doesNotContain("raised: ");
        JsonNode answer = Api.parse(sendAndWait(study, Weeks.quiet("2025-W17"), " --format json"));
        assertThat(texts(answer.get("alerts"), "kind")).containsExactly("cleared");
        assertThat(texts(answer.get("outbreaks"), "active")).containsExactly("false");
    }

    @Test
    void aCorrectionOfThePastIsTestedAndAlertsUnlessItIsHistory() throws IOException {
        Watched study = watched(Weeks.upTo("2025-W14"), "");
        String late =
                "{'event_id': '%s', 'mode': 'set', 'period': '%1$s', 'counts': [{'area': '37001', 'observed': 90}]}";
        JsonNode receipt = study.send(late.formatted("2024-W50"));
        eventually().until(() -> !study.all("/signals?period=2024-W50").isEmpty());
        assertThat(texts(study.idle(), "period")).containsExactlyInAnyOrder("2025-W14", "2024-W50", "2025-W14");
        assertThat(study.api()
                        .get("/analyses/" + receipt.get("analysis_id").asText())
                        .get("period")
                        .asText())
                .isEqualTo("2025-W14");
        assertThat(study.all("/alerts")).isEmpty();

        study.send(late.formatted("2025-W11"));
        study.idle();
        assertThat(study.all("/outbreaks"))
                .singleElement()
                .satisfies(outbreak ->
                        assertThat(outbreak.at("/signals/0/areas/0").asText()).isEqualTo("37001"));
        assertThat(texts(study.all("/alerts"), "kind")).containsExactly("raised");
        assertThat(study.get("").get("periods")).hasSize(27);
    }

    @Test
    void oneEventFeedsEverySeries() throws IOException {
        String header = Weeks.HEADER.strip() + ",disease\n";
        String history = header
                + withDisease(Weeks.rows("2025-W01", "2025-W14"), "calm")
                + withDisease(Weeks.rows("2025-W01", "2025-W14"), "rising");
        String next = withDisease(Weeks.rows("2025-W13", "2025-W13").replace("W13", "W15"), "calm")
                + withDisease(Weeks.rows("2025-W17", "2025-W17").replace("W17", "W15"), "rising");
        Watched study = watched(history, ", 'by': 'disease'");
        send(study, header + next);
        assertThat(study.get("/signals").get("items"))
                .isNotEmpty()
                .isEqualTo(Api.parse(detect(history + next, " --by disease --format json"))
                        .get("signals"));
        assertThat(texts(study.all("/signals"), "series")).containsOnly("rising");

        String event =
                "{'event_id': 'e', 'mode': 'set', 'period': '2025-W15', 'counts': [{%s'area': '37001', 'observed': 90}]}";
        Api.assertProblem(study.offer(event.formatted("")), 422, "series");
        study.send(event.formatted("'series': 'calm', "));
        study.idle();
        assertThat(texts(study.all("/outbreaks"), "series")).containsExactly("calm", "rising");
        assertThat(study.get("/counts?series=calm").at("/counts/0/observed").asInt())
                .isEqualTo(90);
    }

    @Test
    void aSeriesThatReportsLateAlertsInItsOwnPresent() throws IOException {
        String header = Weeks.HEADER.strip() + ",disease\n";
        Watched study = watched(
                header
                        + withDisease(Weeks.rows("2025-W01", "2025-W14"), "prompt")
                        + withDisease(Weeks.rows("2025-W01", "2025-W10"), "slow"),
                ", 'by': 'disease'");
        assertThat(study.all("/alerts")).isEmpty();

        send(study, header + withDisease(Weeks.rows("2025-W17", "2025-W17").replace("W17", "W11"), "slow"));
        assertThat(texts(study.all("/alerts"), "period")).containsExactly("2025-W11");
        assertThat(texts(study.all("/outbreaks"), "series")).containsExactly("slow");

        send(study, header + withDisease(Weeks.rows("2025-W12", "2025-W12"), "slow"));
        assertThat(texts(study.all("/alerts"), "kind")).containsExactly("cleared", "raised");
    }

    @Test
    void reportsAheadOfTimeSilenceNothingAndUndoingTheCountsClearsTheAlert() throws IOException {
        Watched study = watched(Weeks.upTo("2025-W14"), "");
        String early =
                "{'event_id': '%s', 'mode': 'set', 'period': '%1$s', 'counts': [{'area': '37001', 'observed': 1}]}";
        study.send(early.formatted("2025-W25"));
        study.send(early.formatted("2025-W27"));
        String rising = Weeks.HEADER + Weeks.rows("2025-W17", "2025-W17");
        send(study, rising.replace("W17", "W15"));
        assertThat(texts(study.all("/alerts"), "period")).containsExactly("2025-W15");

        assertThat(study.api()
                        .send("DELETE", "/api/v1" + study.path() + "/periods/2025-W15", null)
                        .statusCode())
                .isEqualTo(204);
        study.idle();
        assertThat(texts(study.all("/alerts"), "kind")).containsExactly("cleared", "raised");

        send(study, rising.replace("W17", "W14"));
        assertThat(texts(study.all("/alerts"), "kind")).containsExactly("raised", "cleared", "raised");
        study.api().post(study.path() + "/versions/1/restore?period=2025-W14", null);
        study.idle();
        assertThat(texts(study.all("/alerts"), "kind")).containsExactly("cleared", "raised", "cleared", "raised");
        assertThat(study.all("/outbreaks?active=true")).isEmpty();
    }

    @Test
    void aSwitchKeepsPastResultsAndARiseEverywhereIsThenSeen() throws IOException {
        StringBuilder table = new StringBuilder("id,year,cases,expected\n");
        StringBuilder tripled = new StringBuilder("id,cases\n");
        for (int area = 0; area < 10; area++) {
            for (int year = 2011; year <= 2016; year++) {
                // A year without cases, which analyze skips and detect does not.
                table.append("a%d,%d,%d,30\n"
                        .formatted(area, year, year == 2011 ? 0 : 25 + (area * 7 + year * 3) % 11));
            }
            tripled.append("a%d,%d\n".formatted(area, 90 + area % 3));
        }
        Watched study = Watched.of(
                Map.of("table", table.toString()),
                "'period': 'year', 'model': 'iid', 'loocv': 'none', " + Watched.QUICK);
        study.idle();
        String before = study.api().csv(study.firstAnalysis());
        study.change("{'task': 'detect', 'history': 5}");
        assertThat(study.get("").get("period_count").asInt()).isEqualTo(6);
        String detection = study.sendTable("period=2017", tripled.toString())
                .get("analysis_id")
                .asText();
        study.idle();
        assertThat(study.get("/signals?period=2017").at("/items/0/kind").asText())
                .isEqualTo("map");
        assertThat(study.all("/alerts").get(0).get("area").asText()).isEqualTo("*");
        Api.assertProblem(study.api().send("GET", "/api/v1/analyses/" + detection + "/areas", null), 409, "detect");

        study.change("{'task': 'analyze', 'model': 'iid', 'loocv': 'none', " + Watched.QUICK + "}");
        study.idle();
        assertThat(study.api().csv(study.firstAnalysis())).isEqualTo(before);
        assertThat(study.get("").at("/latest/result/counted").asInt()).isEqualTo(10);
        assertThat(study.get("").at("/periods/0/shortfall").isNull()).isFalse();
        assertThat(study.all("/signals")).isNotEmpty();
        assertThat(texts(study.all("/alerts"), "kind")).containsExactly("cleared", "raised");
    }
}
