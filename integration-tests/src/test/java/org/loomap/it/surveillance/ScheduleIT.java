package org.loomap.it.surveillance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.formats.Json;
import org.loomap.formats.Text;
import org.loomap.it.Api;
import org.loomap.it.Cli;
import org.loomap.it.Cli.Outcome;
import org.loomap.it.Program;
import org.loomap.it.Sql;
import org.loomap.it.Tools;
import org.loomap.it.Weeks;

/** The shipped daily jobs, as written, in a shell. DHIS2 is a stand-in with the simulated weeks. */
class ScheduleIT {
    private static final String CRON_JOB = "deploy/kubernetes/components/daily-counts/";

    @TempDir
    Path home;

    private final Map<String, String> variables = new HashMap<>();
    private HttpServer dhis2;
    private volatile String reply = "";

    @BeforeEach
    void setUp() throws IOException {
        Path loomap = Files.writeString(
                Files.createDirectory(home.resolve("bin")).resolve("loomap"),
                Program.java("-jar", Program.CLI).stream()
                        .map(Text::shellWord)
                        .collect(Collectors.joining(" ", "#!/bin/sh\nexec ", " \"$@\"\n")));
        Files.setPosixFilePermissions(loomap, PosixFilePermissions.fromString("rwx------"));
        String units = Json.compact(Map.of(
                "organisationUnits",
                Json.array(Json.parseObject("map", Api.example("nc-sids/boundaries.geojson"))
                                .get("features"))
                        .stream()
                        .map(Json::object)
                        .map(area -> Json.members(
                                "id",
                                Json.object(area.get("properties")).get("id"),
                                "level",
                                2,
                                "geometry",
                                area.get("geometry")))
                        .toList()));
        dhis2 = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        dhis2.createContext("/", exchange -> {
            try (exchange) {
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody()
                        .write((exchange.getRequestURI().getPath().contains("analytics") ? reply : units)
                                .getBytes(UTF_8));
            }
        });
        dhis2.start();
        variables.put("PATH", loomap.getParent() + ":" + System.getenv("PATH"));
        variables.put("DHIS2", "http://127.0.0.1:" + dhis2.getAddress().getPort());
        variables.put(
                "DHIS2_TOKEN_FILE",
                Files.writeString(home.resolve("dhis2-token"), "d2pat_test\n").toString());
        variables.put(
                "LOOMAP_TOKEN_FILE",
                Files.writeString(home.resolve("token"), "").toString());
    }

    @AfterEach
    void tearDown() {
        dhis2.stop(0);
    }

    private static String analytics(String lastWeek) {
        return Json.compact(Json.members(
                "headers",
                List.of(Map.of("name", "dx"), Map.of("name", "pe"), Map.of("name", "ou"), Map.of("name", "value")),
                "rows",
                Weeks.rows("2024-W40", lastWeek)
                        .lines()
                        .map(row -> row.replaceFirst("-W0?", "W").split(",", -1))
                        .map(row -> List.of("Fever", row[0], row[1], row[3]))
                        .toList()));
    }

    private Watched watched(String table, String options) throws IOException {
        Watched study = Watched.of(Weeks.files(table), options);
        study.idle();
        variables.put("STUDY", study.id());
        variables.put("SERVER", study.api().url());
        return study;
    }

    private Outcome shell(String command, String input) throws IOException, InterruptedException {
        ProcessBuilder shell = Tools.command("sh", "-c", command).directory(home.toFile());
        shell.environment().clear();
        shell.environment().putAll(variables);
        return Tools.attempt(shell, input);
    }

    /** What cron would mail of the job that has this word. */
    private String mail(String word) throws IOException, InterruptedException {
        String crontab = Tools.text("examples/schedule/crontab");
        String job = crontab.lines()
                .filter(line -> line.matches("\\d+ \\d+ \\* \\* \\* .*" + word + ".*"))
                .findAny()
                .orElseThrow()
                .split(" ", 6)[5];
        assertThat(job).as("cron ends a command at a percent sign").doesNotContain("%");
        assertThat(crontab)
                .contains("\nSTUDY=", "\nSERVER=", "\nDHIS2=", "\nDHIS2_TOKEN_FILE=", "\nLOOMAP_TOKEN_FILE=");
        Outcome outcome = shell(job, "");
        return outcome.out() + outcome.err();
    }

    @Test
    void psqlFeedsAServerOnceAndAFailedOrEmptyExportIsMailed() throws Exception {
        Tools.path("psql");
        Watched study = watched(Weeks.upTo("2025-W14"), Weeks.OPTIONS);
        Sql sql = Watched.serve().sql();
        sql.run("create database register");
        variables.putAll(Map.of(
                "PGDATABASE", "register",
                "PGHOST", "127.0.0.1",
                "PGPORT", sql.jdbcUrl().replaceAll(".*:(\\d+)/.*", "$1"),
                "PGUSER", sql.user(),
                "PGPASSWORD", sql.password()));

        assertThat(mail("psql")).contains("does not exist", "its last line is not 'END'", "exit 2");
        shell("psql -c 'create table weekly_counts (week text, id text, name text, cases int, population int)'", "");
        assertThat(mail("psql")).contains("error: standard input", "exit 2");
        assertThat(study.all("/uploads"))
                .allMatch(upload -> upload.get("event_id").isNull());

        shell("psql -c 'copy weekly_counts from stdin (format csv, header)'", Weeks.upTo("2025-W17"));
        assertThat(mail("psql")).isEmpty();
        assertThat(study.all("/alerts")).isNotEmpty();
        List<List<JsonNode>> before = List.of(study.all("/versions"), study.all("/uploads"), study.all("/alerts"));
        assertThat(mail("psql")).isEmpty();
        assertThat(List.of(study.all("/versions"), study.all("/uploads"), study.all("/alerts")))
                .isEqualTo(before);
    }

    @Test
    void aPipeThatBrokeIsNotSent() throws Exception {
        String population = "(?m),\\w+$";
        Watched study =
                watched(Weeks.upTo("2025-W14").replaceAll(population, ""), Weeks.OPTIONS + ", 'zero': ['absent']");
        String whole = Weeks.only("2025-W14").replaceAll(population, "");
        String half = whole.substring(0, whole.indexOf('\n', whole.length() / 2) + 1);
        String send = "loomap counts - --study $STUDY --server $SERVER";
        int versions = study.all("/versions").size();

        assertThat(shell(send, whole.substring(0, whole.length() - 2)).err()).contains("ends within a line");
        assertThat(shell(send, half).err()).contains("error: standard input: it removes");
        assertThat(study.all("/versions")).hasSize(versions);
        assertThat(shell("loomap detect - --period week --remember told.json --end-mark END", half)
                        .err())
                .contains("its last line is not 'END'");
    }

    @Test
    void aTableCountsAgainAfterAnotherAnUndoingOrADeletedPeriod() throws Exception {
        Watched study = watched(Weeks.upTo("2025-W12"), Weeks.OPTIONS);
        String flags = " --study " + study.id() + " --server " + study.api().url();
        String first = "counts " + Files.writeString(home.resolve("a.csv"), Weeks.upTo("2025-W14")) + flags;
        String other = "counts " + Files.writeString(home.resolve("b.csv"), Weeks.quiet("2025-W14")) + flags;

        assertThat(Cli.run(first)).startsWith("Stored");
        assertThat(Cli.run(first)).startsWith("Already stored");
        Cli.run(other);
        assertThat(Cli.run(first)).startsWith("Stored");
        study.api()
                .post(
                        study.path() + "/uploads/"
                                + study.get("/uploads").at("/items/0/id").asText() + "/undo",
                        null);
        assertThat(Cli.run(first)).startsWith("Stored");
        assertThat(study.api()
                        .send("DELETE", "/api/v1" + study.path() + "/periods/2025-W14", null)
                        .statusCode())
                .isEqualTo(204);
        assertThat(Cli.run(first)).startsWith("Stored");
        study.delete();
    }

    @Test
    void withoutAServerAnOutbreakIsMailedOnceAndAFailureToo() throws Exception {
        reply = analytics("2025-W17");
        assertThat(mail("--remember")).startsWith("New: Fever, 2025-W17").contains("exit 3");
        assertThat(mail("--remember")).isEmpty();
        reply = reply.substring(0, reply.length() / 2);
        assertThat(mail("--remember")).contains("exit 1", "not with whole JSON");
    }

    @Test
    void theCronJobFeedsAStudyThatWasMadeFromASavedReply() throws Exception {
        Watched study = watched(
                analytics("2025-W13"), "'task': 'detect', 'period': 'period', 'by': 'series', 'alarm_rate': 0.001");
        for (String setting :
                Tools.texts(Tools.yaml(CRON_JOB + "kustomization.yaml").at("/configMapGenerator/0/literals"))) {
            variables.putIfAbsent(setting.split("=", 2)[0], setting.split("=", 2)[1]);
        }
        String command = Tools.yaml(CRON_JOB + "cron-job.yaml")
                .at("/spec/jobTemplate/spec/template/spec/containers/0/command/2")
                .asText();

        assertThat(Cli.run("counts " + Files.writeString(home.resolve("saved.json"), analytics("2025-W14"))
                        + " --study " + study.id() + " --server " + study.api().url()))
                .contains("of period 2025-W14");
        reply = "{}";
        assertThat(shell(command, "").code()).isNotZero();
        reply = analytics("2025-W17");
        Outcome outcome = shell(command, "");
        assertThat(outcome.out()).as(outcome.err()).contains("raised: Fever: ");
        assertThat(outcome.code()).isZero();
    }
}
