package org.loomap.it.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.it.Program.eventually;
import static org.loomap.it.fault.Cluster.Part.BROKER;
import static org.loomap.it.fault.Cluster.Part.DATABASE;
import static org.loomap.it.fault.Cluster.Part.ESTIMATOR;
import static org.loomap.it.fault.Cluster.Part.FIRST_RESULTS;
import static org.loomap.it.fault.Cluster.Part.SAMPLER;
import static org.loomap.it.fault.Cluster.Part.SECOND_RESULTS;
import static org.loomap.it.fault.Cluster.Part.WORKER;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.benchmarks.Lattice;
import org.loomap.it.Api;
import org.loomap.it.Broker;
import org.loomap.it.Cli;
import org.loomap.it.Program;
import org.loomap.it.Services;
import org.loomap.it.fault.Cluster.Part;
import org.loomap.messages.Topic;

/**
 * The fault run. An outbreak is reported and corrected in turn, and each reanalysis is hit by kill -9, while a second
 * study is fed without pause and a third is watched. {@code -Dloomap.full=true} gives the long form, {@code -Dloomap.seed} another order.
 */
@Tag("fault")
class FaultIT {
    private static final boolean FULL = Boolean.getBoolean("loomap.full");
    private static final String TABLE = "scotland/areas.csv";
    private static final String MOTHERWELL = "44";
    private static final String OPTIONS = "{'covariates': 'aff', 'draws': 500, 'thin': 20, 'loocv': 'all'}";
    private static final String FLAGS = " --covariates aff --draws 500 --thin 20 --loocv all --format csv";

    /** Longer than every time-out of the Kafka clients. */
    private static final Duration LONG_OUTAGE = Duration.ofSeconds(140);

    @TempDir
    static Path folder;

    private static Cluster cluster;
    private static Broker broker;
    private static Api api;

    private String study;
    private WatchedUnderFire watched;
    private int events;
    private int kills;

    /** Who is killed, in which stage of the analysis, and for how long. */
    private record Blow(List<Part> victims, String stage, Duration outage) {
        Blow(String stage, Part... victims) {
            this(List.of(victims), stage, Duration.ZERO);
        }
    }

    @BeforeAll
    static void start() throws IOException {
        cluster = new Cluster(folder);
        cluster.revive(Cluster.serviceParts());
        broker = new Broker(cluster.kafka);
        api = cluster.apis().get(0);
    }

    @AfterAll
    static void stop() throws IOException {
        broker.close();
        cluster.stop();
    }

    @Test
    void killsLoseNoEventHangNoAnalysisRepeatNoAlertAndChangeNoDigit() throws Exception {
        JsonNode created = api.study(TABLE, OPTIONS);
        study = created.get("id").asText();
        String tally =
                api.study(TABLE, "{'draws': 50, 'loocv': 'none'}").get("id").asText();
        List<String> undisturbed = List.of(
                Cli.run("analyze examples/" + TABLE + FLAGS),
                Cli.run("analyze examples/scotland/areas-outbreak.csv" + FLAGS));
        assertThat(api.csv(created.get("analysis_id").asText())).isEqualTo(undisturbed.get(0));
        watched = new WatchedUnderFire(cluster.apis(), folder);
        Feed feed = new Feed(cluster.apis(), broker, tally, "1");

        for (Blow blow : blows()) {
            // On a fast machine the analysis may end first. That does not count, and the blow is dealt again.
            for (int tries = 1; !strikesInMidAnalysis(blow, undisturbed); tries++) {
                assertThat(tries).as("tries to hit an analysis with " + blow).isLessThan(10);
            }
            kills += blow.victims.size();
        }

        int fed = feed.stop();
        assertFedExactly(tally, fed);
        assertAlertsAlternate();
        eventually().until(() -> cluster.sql.number("select count(*) from analysis where finished_at is null") == 0);
        assertThat(cluster.sql.run("select failure from analysis where status = 'FAILED'"))
                .isEmpty();
        assertThat(broker.count(Topic.DEAD_LETTERS) + broker.count(Topic.COUNTS_DEAD_LETTERS))
                .isZero();
        assertThat(kills).isGreaterThanOrEqualTo(FULL ? 30 : Part.values().length);
        System.out.printf(
                "%d kills in mid-analysis; %d events, each counted once; %d alerts%n", kills, fed + events, events);
    }

    @Test
    @EnabledIfSystemProperty(named = "loomap.full", matches = "true", disabledReason = "it takes minutes")
    void aRefitThatLastsOverAMinuteCompletesOnce() throws Exception {
        Program worker = cluster.program(WORKER);
        worker.stop();
        // Interpreted, a real refit is that slow without a map that would take as long to fit.
        worker.environment()
                .put("JDK_JAVA_OPTIONS", "-XX:CompileCommand=quiet -XX:CompileCommand=exclude,org.loomap.engine.*::*");
        worker.start();
        try {
            refitEverLargerMaps(worker);
        } finally {
            worker.kill();
            worker.environment().remove("JDK_JAVA_OPTIONS");
            worker.start();
        }
    }

    private static void refitEverLargerMaps(Program worker) throws IOException {
        String spent = "loomap_task_duration_seconds_sum{topic=\"loomap.refits\"}";
        double reissued = Services.sum(cluster.services.results(), "loomap_analyses_reissued_total");
        double seconds = 0;
        for (int rows = 1; seconds <= 65; rows = (int) Math.ceil(rows * Math.min(4, 85 / seconds))) {
            Path table = Files.writeString(folder.resolve("lattice.csv"), Lattice.table(rows, 20, 1));
            double before = worker.api.metric(spent);
            // Under the second opinion's own model, the refit is the only task.
            String analysis = api.study(
                            Map.of("table", Files.readString(table)),
                            "{'draws': 200, 'max_refits': 1, 'model': 'bym2', 'prior_scale': 'exponential(1)'}")
                    .get("analysis_id")
                    .asText();

            assertThat(api.csv(analysis))
                    .contains(",loocv,")
                    .isEqualTo(Cli.run("analyze " + table
                            + " --draws 200 --max-refits 1 --model bym2 --prior-scale exponential(1) --format csv"));
            assertThat(worker.logOf(analysis)).containsExactly("Refitting task 0, of 1 areas");
            assertThat(broker.read(Topic.REFITS, analysis)).hasSize(1);
            seconds = eventually().until(() -> worker.api.metric(spent) - before, more -> more > 0);
        }
        assertThat(Services.sum(cluster.services.results(), "loomap_analyses_reissued_total"))
                .isEqualTo(reissued);
        System.out.printf("A refit of %.0f s completed once%n", seconds);
    }

    private static List<Blow> blows() {
        List<Blow> blows = new ArrayList<>(List.of(
                new Blow("sample", SAMPLER, ESTIMATOR, SECOND_RESULTS),
                new Blow("sample", BROKER, DATABASE),
                new Blow("refit", WORKER, FIRST_RESULTS)));
        if (FULL) {
            for (Part part : Part.values()) {
                blows.add(new Blow(part == WORKER ? "refit" : "sample", part));
                blows.add(new Blow(part == SAMPLER || part == ESTIMATOR ? "sample" : "refit", part));
            }
            blows.add(new Blow("waiting", FIRST_RESULTS, SECOND_RESULTS));
            blows.add(new Blow("waiting", BROKER));
            blows.add(new Blow("waiting", DATABASE));
            blows.add(new Blow("sample", Part.values()));
            blows.add(new Blow(List.of(BROKER, DATABASE), "sample", LONG_OUTAGE));
            Collections.shuffle(blows, new Random(Long.getLong("loomap.seed", 1)));
        }
        return blows;
    }

    /** Sends the next event, deals the blow, and checks the result. Returns whether the analysis was still active. */
    private boolean strikesInMidAnalysis(Blow blow, List<String> undisturbed) throws Exception {
        events++;
        String event = "{'event_id': 'e%d', 'mode': 'set', 'counts': [{'area': '%s', 'observed': %d}]}"
                .formatted(events, MOTHERWELL, events % 2 == 1 ? 60 : 6);
        String analysis =
                Feed.post(cluster.apis(), study, event).get("analysis_id").asText();
        watched.report();
        eventually()
                .pollInterval(Duration.ofMillis(20))
                .until(() -> api.get("/analyses/" + analysis), view -> hasReached(view, blow.stage));
        for (Part victim : blow.victims) {
            cluster.kill(victim);
        }
        Instant killed = Instant.now();
        Thread.sleep(blow.outage.toMillis());
        for (Part part : Cluster.serviceParts()) {
            if (!blow.victims.contains(part)) {
                assertThat(cluster.program(part)
                                .api
                                .get("/q/health/live")
                                .get("status")
                                .asText())
                        .isEqualTo("UP");
            }
        }
        cluster.revive(blow.victims);
        Instant revived = Instant.now();

        // A connection that the database broke may still fail one request.
        eventually()
                .until(() ->
                        api.send("GET", "/api/v1/analyses/" + analysis, null).statusCode() == 200);
        Instant finished = Instant.parse(api.done(analysis).get("finished_at").asText());
        assertThat(cluster.apis().get(events % 2).csv(analysis)).isEqualTo(undisturbed.get(events % 2));
        watched.check();
        System.out.printf(
                "%s killed in stage %s: back after %d s, done after %d s%n",
                blow.victims,
                blow.stage,
                Duration.between(killed, revived).toSeconds(),
                Duration.between(killed, finished).toSeconds());
        return finished.isAfter(killed);
    }

    private static boolean hasReached(JsonNode view, String stage) {
        return view.hasNonNull("finished_at")
                || stage.equals("waiting")
                || view.path("stage").asText().equals("refit")
                || (stage.equals("sample") && view.at("/tiles/done").asInt() > 0);
    }

    private static void assertFedExactly(String tally, int fed) throws IOException {
        JsonNode period = eventually()
                .until(
                        () -> api.get("/studies/" + tally).at("/periods/0"),
                        latest -> latest.at("/result/version").asInt() > fed);
        assertThat(period.get("version").asInt()).isEqualTo(1 + fed);
        Path totals = Files.writeString(
                folder.resolve("totals.csv"),
                Api.example(TABLE).replace("Skye-Lochalsh,9,", "Skye-Lochalsh," + (9 + fed) + ","));
        assertThat(api.csv(period.at("/result/analysis_id").asText()))
                .isEqualTo(Cli.run("analyze " + totals + " --draws 50 --loocv none --format csv"));
    }

    /** One alert for each event, stored once, and on the topic at least once. */
    private void assertAlertsAlternate() {
        List<JsonNode> stored = new ArrayList<>();
        api.get("/studies/" + study + "/alerts?limit=500").get("items").forEach(alert -> stored.add(0, alert));
        assertThat(stored.stream()
                        .filter(alert -> alert.get("area").asText().equals(MOTHERWELL))
                        .map(alert ->
                                alert.get("version") + " " + alert.get("kind").asText()))
                .containsExactlyElementsOf(IntStream.rangeClosed(1, events)
                        .mapToObj(event -> (event + 1) + (event % 2 == 1 ? " raised" : " cleared"))
                        .toList());
        assertThat(stored.stream().map(alert -> alert.get("area") + " " + alert.get("version")))
                .doesNotHaveDuplicates();
        eventually()
                .untilAsserted(() -> assertThat(broker.texts(Topic.ALERTS, study).stream()
                                .map(alert -> Api.parse(alert).get("id")))
                        .hasSameElementsAs(
                                stored.stream().map(alert -> alert.get("id")).toList()));
    }
}
