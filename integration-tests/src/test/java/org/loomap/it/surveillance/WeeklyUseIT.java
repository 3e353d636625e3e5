package org.loomap.it.surveillance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.it.Api.assertProblem;
import static org.loomap.it.Program.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.it.Api;
import org.loomap.it.Sql;
import org.loomap.it.Tools;
import org.loomap.messages.Topic;

/** A server that many studies use week after week: later files, long histories, and what is kept. */
class WeeklyUseIT {
    @AfterEach
    void leaveTheQueueEmpty() {
        eventually()
                .until(() ->
                        Watched.serve().sql().number("select count(*) from analysis where finished_at is null") == 0);
    }

    private static String years(int count) {
        return "id,period,observed,expected\n"
                + IntStream.range(0, 5 * count)
                        .mapToObj(k -> "0" + (k % 5 + 1) + "," + (1801 + k / 5) + "," + (2 + k * 7 % 6) + ",5\n")
                        .collect(Collectors.joining());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void loadingHistoryHoldsUpNeitherLiveCountsNorUploads(boolean uploaded) throws Exception {
        Watched loading = uploaded
                ? Watched.of(Map.of("table", years(200)), "'period': 'period', 'model': 'iid', " + Watched.QUICK)
                : Watched.small(Watched.QUICK);
        try {
            if (!uploaded) {
                loading.sendTable("", years(200));
            }
            Watched.small(Watched.QUICK).set("01", 6);

            List<JsonNode> periods = loading.all("/periods");
            assertThat(periods.get(1).get("status").asText())
                    .as("the oldest, which goes last")
                    .isEqualTo("queued");
            eventually()
                    .until(() -> loading.all("/periods")
                            .get(190)
                            .get("status")
                            .asText()
                            .equals("done"));
        } finally {
            loading.delete();
        }
    }

    @Test
    void aDownloadThatRepeatsItsHistoryChangesOnlyWhatIsNew() throws Exception {
        Watched study = Watched.of(Map.of("table", years(6)), "'period': 'period', 'model': 'iid', " + Watched.QUICK);

        JsonNode receipt = study.sendTable("", years(7).replace("01,1802,7,", "01,1802,8,"));

        assertThat(receipt.get("periods").findValuesAsText("period")).containsExactly("1802", "1806", "1807");
        assertThat(study.settled()).hasSize(7);
    }

    @Test
    void pennsylvaniasStrataAreTakenAgainAsTheNextPeriod() throws Exception {
        Path folder = Tools.shared("data/pennsylvania");
        String strata = Files.readString(folder.resolve("strata.csv"));
        Watched study = Watched.of(
                Map.of("table", strata, "boundaries", Files.readString(folder.resolve("boundaries.geojson"))),
                "'strata': ['race', 'sex', 'age'], 'loocv': 'none', " + Watched.QUICK);

        String next = study.sendTable("period=2003", strata).get("analysis_id").asText();

        assertThat(study.api().csv(next).replace(",2003,", ",").lines().skip(1))
                .hasSize(67)
                .containsExactlyElementsOf(
                        study.api().csv(study.firstAnalysis()).lines().skip(1).toList());
    }

    @Test
    void aLaterLineListIsCountedAndNoneOfItsRowsIsKept() throws Exception {
        Watched study = Watched.of(
                Map.of(
                        "table",
                        "patient,id,onset\nx,a,2026-01-05\ny,b,2026-01-09\nz,c,2026-01-20\n",
                        "population_file",
                        "id,population\na,100\nb,100\nc,200\n"),
                "'line_list': true, 'id': 'id', 'period': 'onset', 'interval': 'month', 'zero': 'absent', 'model': 'iid', "
                        + Watched.QUICK);
        study.sendTable("", "patient,id,onset\nSECRET,a,2026-02-02\nv,a,2026-02-27\nw,c,2026-02-03\nt,c,2026-02-04\n");
        assertThat(study.counts("")).containsExactly("a,,2,1,2026-02", "b,,0,1,2026-02", "c,,2,2,2026-02");

        assertProblem(
                study.offerTable(
                        "event_id=listed", "patient,id,onset\nSECRET,a,SECRET\nv,a,2026-03-02\nv,a,2026-03-03\n"),
                422,
                "SECRET");

        assertThat(study.get("/rejected-events").toString()).contains("listed").doesNotContain("SECRET");
        assertThat(study.get("/versions").toString() + study.api().text("/audit?study=" + study.id()))
                .doesNotContain("SECRET");
        assertThat(eventually()
                        .until(
                                () -> Watched.serve().broker().texts(Topic.COUNTS_DEAD_LETTERS, study.id()),
                                letters -> !letters.isEmpty()))
                .noneMatch(letter -> letter.contains("SECRET"));
    }

    @Test
    void whatHasExpiredGoesButNeverTheResultBehindAnAlert() throws Exception {
        Watched study = Watched.scotland();
        Api api = study.api();
        api.done(study.firstAnalysis());
        String raising = study.set("44", 200).get("analysis_id").asText();
        String event = Watched.event("between", "set", "44", 201);
        String between = study.send(event).get("analysis_id").asText();
        api.done(between);
        String current = study.set("44", 202).get("analysis_id").asText();
        assertThat(study.all("/analyses")).hasSize(4);
        Sql sql = Watched.serve().sql();

        sql.run("update analysis set finished_at = now() - interval '31 days' where study_id = ?::uuid", study.id());
        sql.run(
                "update audit_entry set at = now() - interval '31 days' where study_id = ?::uuid and detail like 'event between%'",
                study.id());

        eventually().untilAsserted(() -> {
            assertThat(study.all("/analyses"))
                    .map(analysis -> analysis.get("id").asText())
                    .containsExactly(current, raising);
            assertThat(api.text("/audit?study=" + study.id()))
                    .contains("version 4")
                    .doesNotContain("event between");
        });
        assertThat(api.csv(raising)).contains("44,Motherwell,200,");
        assertThat(study.send(event).get("analysis_id").asText()).isEqualTo(current);
        assertThat(study.counts("version=3")).anyMatch(row -> row.startsWith("44,Motherwell,201,"));
        assertThat(sql.number("select count(*) from content where study_id = ?::uuid and kind = 'DATASET'", study.id()))
                .isEqualTo(2);
    }

    @Test
    void deletingAStudyEndsItsEventStreamsInOrder() throws Exception {
        Watched study = Watched.small(Watched.ENDLESS);
        URI events = URI.create(study.api().url() + "/api/v1/analyses/" + study.firstAnalysis() + "/events");
        String last = "";
        try (Stream<String> lines = HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(events)
                                .version(HttpClient.Version.HTTP_1_1)
                                .build(),
                        HttpResponse.BodyHandlers.ofLines())
                .body()) {
            Iterator<String> data =
                    lines.filter(line -> line.startsWith("data:")).iterator();
            assertThat(data.next()).doesNotContain("cancelled");
            study.delete();
            while (data.hasNext()) {
                last = data.next();
            }
        }
        assertThat(last).contains("\"status\":\"cancelled\"", "was deleted");
        assertThat(Watched.serve().program().output()).doesNotContain(study.firstAnalysis() + "'");
    }
}
