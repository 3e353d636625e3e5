package org.loomap.it.surveillance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.it.Program.eventually;
import static org.loomap.it.surveillance.Register.QUIET;
import static org.loomap.it.surveillance.Register.planted;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.loomap.it.Api;
import org.loomap.it.Broker;
import org.loomap.it.Sql;
import org.loomap.messages.Topic;

class CaseIdsIT {
    private static final String ID = "PLANTEDcase";
    private static final String NAME = "Wendeline";
    private static final String OUTBREAK = planted(ID, 20, QUIET + 1, "flu");

    @Test
    void anIdIsInOneTableAndLeavesByOneAuditedRoute() throws Exception {
        Watched study = Watched.of(
                Map.of("table", Register.upTo(QUIET) + planted(ID + "first", 1, 9, "flu")),
                Register.BY_COUNTY + ", 'case_id': 'case', 'within': ['age']");
        study.idle();
        String export = Register.upTo(QUIET + 1) + OUTBREAK;
        String test = study.sendTable("", export + planted(ID, 1, QUIET + 1, "flu"))
                .get("analysis_id")
                .asText();
        study.idle();
        String outbreak =
                "/outbreaks/" + study.all("/outbreaks").get(0).get("id").asText();
        JsonNode listed = study.api().get("/analyses/" + test + "/cases").at("/items/0");
        assertThat(listed.get("cases")).hasSize(listed.at("/signal/observed").asInt());
        assertThat(listed.get("new_cases").toString()).contains(ID + "19");
        assertThat(study.api().get(outbreak + "/cases").findValues("id"))
                .containsExactlyInAnyOrderElementsOf(listed.get("cases"));

        // Mistakes that quote an id, as a department makes them.
        assertThat(study.offerTable("", export.replace(",2025-05-19,", "," + ID + "0,"))
                        .statusCode())
                .isIn(202, 422);
        assertThat(study.offerTable("", export + "1,2," + ID + "0,2025-05-19,flu,3,4,5\n")
                        .body())
                .contains(ID);
        study.sendTable("", export);
        assertThat(study.offerTable("layout=plain", OUTBREAK).statusCode()).isEqualTo(422);
        assertThat(study.offer("{'event_id': 'e', 'mode': 'add', 'counts': [{'area': 'c3', 'case_id': '" + ID + "0'}]}")
                        .statusCode())
                .isEqualTo(422);
        Api.assertProblem(
                study.api().send("PATCH", "/api/v1" + study.path(), "{'options': {'where': 'case!=" + ID + "0'}}"),
                422,
                "case ids");
        study.idle();
        Api.assertProblem(
                study.api()
                        .send(
                                "POST",
                                "/api/v1" + outbreak + "/close",
                                "{'verdict': 'dismissed', 'reason': 'All copies of " + ID + "7.'}"),
                422,
                "case id");
        study.api().post(outbreak + "/close", "{'verdict': 'dismissed', 'reason': 'One family.'}");
        eventually()
                .until(() -> study.mail().toString().contains("One family")
                        && Watched.inbox().of(study.id()).toString().contains("One family"));

        List<String> outlets = new ArrayList<>(List.of(
                Watched.mailbox().naming("").toString(),
                Watched.inbox().of(study.id()).toString(),
                Watched.serve().program().output(),
                Exported.of(study.api(), test).toString()));
        Stream.of(
                        "",
                        "/signals",
                        "/signals?format=csv",
                        "/outbreaks",
                        "/alerts",
                        "/versions",
                        "/uploads",
                        "/counts",
                        "/analyses",
                        "/rejected-events",
                        "/watch")
                .forEach(route -> outlets.add(study.api().text(study.path() + route)));
        Stream.of("/signals", "/report", "/drawing")
                .forEach(route -> outlets.add(study.api().text("/analyses/" + test + route)));
        Stream.of(outbreak + "/page", outbreak + "/drawing", "/signals", "/audit?limit=500", "/q/metrics")
                .forEach(route -> outlets.add(study.api().text(route)));
        assertThat(outlets).noneMatch(text -> text.contains(ID) || text.contains(NAME));
        assertThat(topicsWith(study.id())).isNotEmpty();
        assertThat(topicsWith(ID)).isEmpty();
        assertThat(topicsWith(NAME)).isEmpty();
        assertThat(tablesWith(ID)).containsExactly("listed_case");
        assertThat(tablesWith(NAME)).isEmpty();
        assertThat(study.api().get("/audit?limit=500&study=" + study.id()).get("items"))
                .filteredOn(entry -> entry.get("action").asText().endsWith("/cases"))
                .hasSize(2)
                .allSatisfy(entry -> assertThat(entry.get("detail").asText()).matches("saw 2\\d case ids"));

        study.delete();
        assertThat(tablesWith(ID)).isEmpty();
    }

    @Test
    void theListFollowsUploadsAndTheirUndoingAndExpires() throws Exception {
        String export = Register.upTo(QUIET + 1) + planted("OLD", 20, QUIET + 1, "flu");
        Watched study = Watched.of(Map.of("table", export), Register.BY_COUNTY + ", 'case_id': 'case'");
        study.idle();
        String cases = "/outbreaks/" + study.all("/outbreaks").get(0).get("id").asText() + "/cases";
        study.sendTable("", export.replace("OLD19", "MENDED"));
        assertThat(study.api().text(cases)).contains("MENDED", "OLD18").doesNotContain("OLD19");
        study.api()
                .post(
                        study.path() + "/uploads/"
                                + study.all("/uploads").get(0).get("id").asText() + "/undo",
                        null);
        assertThat(study.api().text(cases)).contains("OLD19").doesNotContain("MENDED");

        Watched.serve()
                .sql()
                .run(
                        "update data_version set created_at = created_at - interval '181 days' where study_id = ? and number = 1",
                        UUID.fromString(study.id()));
        eventually().until(() -> tablesWith("OLD18").isEmpty());
        study.sendTable("", export);
        assertThat(tablesWith("OLD18")).isEmpty();
    }

    @Test
    void withoutTheOptionNoIdIsKept() throws Exception {
        Watched study = Watched.of(
                Map.of("table", Register.upTo(QUIET + 1) + planted("UNASKED", 20, QUIET + 1, "flu")),
                Register.BY_COUNTY);
        study.idle();
        assertThat(tablesWith("UNASKED")).isEmpty();
        Api.assertProblem(
                study.api().send("GET", "/api/v1/analyses/" + study.firstAnalysis() + "/cases", null),
                409,
                "keeps no case ids");
    }

    @Test
    void pointsAndGroupsComeByFileAndByEvent() throws IOException {
        Watched study = Watched.of(
                Map.of("table", Register.upTo(QUIET)),
                Register.OPTIONS + ", 'coordinates': ['lat', 'lon'], 'within': ['age'], 'case_id': 'case'");
        study.idle();
        // Alone, this file would number its places otherwise.
        study.sendTable(
                "",
                Register.HEADER
                        + Register.upTo(QUIET + 1).replaceAll("(?m)^(?!ZQ15c).*\n", "")
                        + planted("P", 20, QUIET + 1, "flu"));
        study.idle();
        JsonNode flu = study.all("/signals?series=flu").get(0);
        assertThat(flu.get("latitude").asDouble()).isEqualTo(50.4);
        assertThat(study.api()
                        .text("/outbreaks/"
                                + study.all("/outbreaks").get(0).get("id").asText() + "/cases"))
                .contains("P19");

        String near = "{'latitude': 50.70%d, 'longitude': 8.5, 'observed': 9, 'within': {'age': %d}}";
        String event = "{'event_id': '%s', 'mode': 'add', 'series': 'mumps', 'period': '2025-W21', 'counts': [%s]}";
        study.send(event.formatted("e", near.formatted(1, 71) + ", " + near.formatted(2, 73)));
        study.idle();
        JsonNode mumps = study.all("/signals?series=mumps").get(0);
        assertThat(mumps.get("latitude").asDouble()).isEqualTo(50.7);
        assertThat(mumps.get("observed").asInt()).isBetween(18, 19);
        assertThat(mumps.get("within").toString()).contains("65-74");
        Api.assertProblem(
                study.offer(event.formatted("f", "{'latitude': 8.5, 'longitude': 50.7, 'observed': 1}")), 422, "km");
        Api.assertProblem(study.offer(event.formatted("g", near.formatted(1, 5).replace("age", "sex"))), 422, "sex");
    }

    @Test
    void noHomeIsInWhatIsSent() throws Exception {
        String home = "50.4321,8.5678";
        Watched study = Watched.of(
                Map.of(
                        "table",
                        Register.upTo(QUIET + 1)
                                + planted("H", 4, QUIET + 1, "mumps").replace("50.4,8.5", home)
                                + planted("J", 20, QUIET + 1, "flu").replace("50.4,8.5", home)),
                Register.OPTIONS + ", 'coordinates': ['lat', 'lon']");
        study.idle();
        assertThat(study.all("/signals"))
                .hasSize(2)
                .allMatch(signal -> signal.toString().contains("50.43"));
        Broker broker = Watched.serve().broker();
        String event =
                "{\"event_id\": \"e\", \"mode\": \"add\", \"series\": \"flu\", \"counts\": [{\"latitude\": \"50.4321\", \"longitude\": 8.5678, \"observed\": 1}]}";
        broker.send(Topic.COUNTS, study.id(), event);
        broker.send(Topic.COUNTS, study.id(), event.substring(1));

        List<List<?>> outlets = eventually()
                .until(
                        () -> List.<List<?>>of(
                                study.mail(),
                                Watched.inbox().of(study.id()).stream()
                                        .map(Inbox.Post::alert)
                                        .toList(),
                                broker.texts(Topic.ALERTS, study.id()),
                                broker.texts(Topic.SIGNALS, study.id()),
                                study.all("/alerts"),
                                study.all("/outbreaks"),
                                broker.texts(Topic.COUNTS_DEAD_LETTERS, study.id())),
                        all -> all.stream().allMatch(outlet -> outlet.size() == 2));
        assertThat(outlets)
                .allSatisfy(outlet ->
                        assertThat(outlet.toString()).doesNotContainPattern("\\b(50\\.43[1-3]|8\\.56[6-9])\\d?\\b"));
        assertThat(outlets.subList(0, 6))
                .allSatisfy(outlet -> assertThat(outlet.toString())
                        .contains("1.0 km of 50.430 N, 8.570 E", "10.0 km of 50.400 N, 8.600 E"));
    }

    /** The broker's files, so that no topic and no key is missed. */
    private static List<Path> topicsWith(String text) throws IOException {
        List<Path> found = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Watched.serve().dataDir().resolve("kafka"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".log")).toList()) {
                if (Files.readString(file, ISO_8859_1).contains(text)) {
                    found.add(file);
                }
            }
        }
        return found;
    }

    private static List<String> tablesWith(String text) throws IOException, SQLException {
        Sql sql = Watched.serve().sql();
        List<String> found = new ArrayList<>();
        for (String table : sql.run("select tablename from pg_tables where schemaname = 'public'")) {
            String query = "select count(*) from " + table + " t where strpos(t::text, ?) + strpos(t::text, ?) > 0";
            if (sql.number(query, text, HexFormat.of().formatHex(text.getBytes(UTF_8))) > 0) {
                found.add(table);
            }
        }
        return found;
    }
}
