package org.loomap.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.loomap.it.Api.assertProblem;
import static org.loomap.it.Program.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.loomap.benchmarks.Lattice;

/** {@code loomap serve} on its embedded servers, as a user meets it. */
class ServeIT {
    private static final String SCOTLAND = "scotland/areas.csv";
    private static final String QUICK = "{'draws': 200, 'loocv': 'none'}";

    /** Hours of sampling, with a tile every few seconds. */
    private static final String ENDLESS = "{'draws': 200000, 'thin': 200}";

    private static Serve serve;
    private static Api api;

    @BeforeAll
    static void start() throws Exception {
        serve = Serve.start("serve", Map.of(), "--demo", "--threads", "1");
        api = serve.api();
    }

    @AfterAll
    static void stop() {
        serve.close();
    }

    @Test
    void aLongAnalysisShowsEstimatesLetsASmallOnePassAndStopsWhenCancelled() throws Exception {
        String endless = api.analyse(SCOTLAND, ENDLESS);
        api.await(endless, view -> view.at("/tiles/done").asInt() > 0);
        JsonNode areas = api.get("/analyses/" + endless + "/areas");
        assertThat(areas.get("provisional").asBoolean()).isTrue();
        assertThat(areas.at("/areas/0/p").asDouble()).isStrictlyBetween(0.0, 1.0);

        String small = api.analyse(SCOTLAND, QUICK);
        api.csv(small);
        assertThat(api.get("/analyses/" + small + "/areas").get("provisional").asBoolean())
                .isFalse();
        assertThat(api.status(endless)).isEqualTo("running");

        assertThat(api.send("POST", "/api/v1/analyses/" + endless + "/cancel", null)
                        .statusCode())
                .isEqualTo(200);
        assertThat(api.status(endless)).isEqualTo("cancelled");
        awaitIdle();
        assertProblem(api.send("POST", "/api/v1/analyses/" + small + "/cancel", null), 409, "done");
    }

    @Test
    void theExamplesRunAndTheMapIsServed() {
        JsonNode carolina = api.get("/studies/" + examples().get(0).get("id").asText());
        assertThat(carolina.get("periods")).hasSize(2);
        String analysis = carolina.at("/periods/0/analysis_id").asText();
        api.csv(analysis);
        JsonNode features =
                api.get("/analyses/" + analysis + "/areas?format=geojson").get("features");

        assertThat(features)
                .hasSize(100)
                .allMatch(feature -> feature.at("/geometry/coordinates").size() > 0
                        && feature.at("/properties/p").isNumber());
        assertProblem(
                api.send("GET", "/api/v1/analyses/" + analysis + "/predictive?area=Atlantis", null), 404, "Atlantis");
    }

    @Test
    void theDepartmentIsDatedFromTodayAndHasItsOutbreaks() throws Exception {
        String study = serve.sql()
                .run("select id from study where example = 'department'")
                .get(0);
        String uploads = "/studies/" + study + "/uploads";
        LocalDate drawn = LocalDate.parse(api.get(uploads).at("/items/0/as_of").asText());
        assertThat(drawn.getDayOfWeek()).isEqualTo(DayOfWeek.WEDNESDAY);
        assertThat(drawn).isAfter(LocalDate.now(ZoneOffset.UTC).minusDays(8));
        eventually()
                .untilAsserted(() -> assertThat(
                                api.get("/studies/" + study + "/signals").findValuesAsText("series"))
                        .contains("Measles", "Pertussis"));
    }

    @Test
    @Tag("fault")
    void everythingSurvivesAStopAndAKillInMidAnalysis() throws Exception {
        String done = api.analyse(SCOTLAND, QUICK);
        String csv = api.csv(done);
        String view = api.text("/analyses/" + done);
        String expected =
                Cli.run("analyze examples/" + SCOTLAND + " --draws 1000 --thin 40 --max-refits 1 --format csv");
        for (Runnable ending : List.<Runnable>of(serve.program()::stop, serve.program()::kill)) {
            String interrupted = api.analyse(SCOTLAND, "{'draws': 1000, 'thin': 40, 'max_refits': 1}");
            List<String> studies = studyIds();
            api.await(interrupted, running -> running.at("/tiles/done").asInt() > 0);
            ending.run();
            serve.restart();

            assertThat(studyIds()).isEqualTo(studies);
            assertThat(api.text("/analyses/" + done)).isEqualTo(view);
            assertThat(api.csv(done)).isEqualTo(csv);
            assertThat(api.csv(interrupted)).isEqualTo(expected);
        }
        assertThat(examples()).hasSize(3);
    }

    @Test
    void aLargeLoocvLetsASmallAnalysisPassAndStopsUsingCpuWhenCancelled() throws Exception {
        Map<String, String> files = Map.of("table", Lattice.table(50, 60, 0));
        String large = api.study(files, "{'chains': 2, 'warmup': 50, 'draws': 100, 'loocv': 'all'}")
                .get("analysis_id")
                .asText();
        api.await(large, view -> view.path("stage").asText().equals("refit"));

        assertThat(api.csv(api.analyse(SCOTLAND, "{'draws': 100, 'max_refits': 2}")))
                .contains(",loocv,");
        assertThat(api.get("/analyses/" + large).at("/refits/done").asInt()).isLessThan(300);

        api.post("/analyses/" + large + "/cancel", null);
        awaitIdle();
    }

    @Test
    @Tag("fault")
    void theDatabaseNeedsItsPasswordAndComesBackAfterAKill() throws Exception {
        Sql sql = serve.sql();
        assertThatThrownBy(() -> new Sql(sql.jdbcUrl(), sql.user(), "").run("select 1"))
                .hasMessageContaining("password");
        String done = api.analyse(SCOTLAND, QUICK);
        String csv = api.csv(done);
        Path pidFile = serve.dataDir().resolve("postgres/data/postmaster.pid");
        String started = sql.run("select pg_postmaster_start_time()").get(0);

        ProcessHandle.of(Long.parseLong(Files.readAllLines(pidFile).get(0)))
                .orElseThrow()
                .destroyForcibly();

        eventually()
                .ignoreExceptions()
                .until(() -> !sql.run("select pg_postmaster_start_time()").contains(started));
        eventually()
                .untilAsserted(
                        () -> assertThat(api.csv(api.analyse(SCOTLAND, QUICK))).isEqualTo(csv));
        assertThat(api.csv(done)).isEqualTo(csv);
    }

    @Test
    void aBadSettingEndsTheStartWithItsName() throws Exception {
        Sql sql = serve.sql();
        Map<String, String> environment = new HashMap<>(sql.environment());
        environment.put("LOOMAP_COUNTS_QUIET_PERIOD", "soon");
        Program refused = Program.serve(
                "serve-refused",
                environment,
                "--data-dir",
                serve.dataDir().resolve("other").toString(),
                "--kafka",
                serve.kafka(),
                "--jdbc-url",
                sql.jdbcUrl());

        assertThat(refused.exitCode()).isOne();
        assertThat(refused.output()).contains("loomap.counts.quiet-period").doesNotContain("\tat ");
    }

    @Test
    void aWrongPasswordOfTheDatabaseEndsTheStartWithItsReason() throws Exception {
        Sql sql = serve.sql();
        Program refused = Program.serve(
                "serve-wrong-password",
                new Sql(sql.jdbcUrl(), sql.user(), "wrong").environment(),
                "--data-dir",
                serve.dataDir().resolve("another").toString(),
                "--kafka",
                serve.kafka(),
                "--jdbc-url",
                sql.jdbcUrl());

        assertThat(refused.exitCode()).isOne();
        assertThat(refused.output()).contains("password authentication failed").doesNotContain("\tat ");
    }

    @Test
    void aDataDirectoryHasOneServer() throws Exception {
        Program second = Program.serve(
                "serve-second", Map.of(), "--data-dir", serve.dataDir().toString());
        assertThat(second.exitCode()).isOne();
        assertThat(second.output()).contains("another loomap is using").doesNotContain("\tat ");
        assertThat(api.get("/q/health").get("status").asText()).isEqualTo("UP");
    }

    /** Nothing runs, and nothing waits to. */
    private static void awaitIdle() {
        eventually().during(Duration.ofSeconds(1)).until(() -> api.metric("loomap_tasks_running") == 0);
    }

    private static List<String> studyIds() {
        return api.get("/studies?limit=500").get("items").findValuesAsText("id");
    }

    /** North Carolina, then Scotland. */
    private static List<JsonNode> examples() {
        List<JsonNode> studies = new ArrayList<>();
        api.get("/studies?limit=500").get("items").forEach(studies::add);
        studies.removeIf(study -> !study.get("name").asText().contains(": "));
        return studies;
    }
}
