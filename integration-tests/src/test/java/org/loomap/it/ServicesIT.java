package org.loomap.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.loomap.it.Program.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.benchmarks.Lattice;
import org.loomap.messages.Topic;

/**
 * Each service as its own process, with two replicas of all but the sampler. To hold messages still, a test stops the
 * service that reads them. The order only saves restarts: each test also passes alone.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("fault")
class ServicesIT {
    private static final String TABLE = "scotland/areas-outbreak.csv";

    /** No area stands out in it, so an analysis without refits needs no worker for a second opinion. */
    private static final String QUIET = "scotland/areas.csv";

    /** Just enough work for two requests to the samplers. */
    private static final String SHORT =
            "{'covariates': 'aff', 'chains': 10, 'warmup': 15000, 'draws': 400, 'loocv': 'none'}";

    private static final int SHORT_TILES = 40;
    /** One request. */
    private static final String TINY = "{'covariates': 'aff', 'draws': 100, 'loocv': 'none'}";

    private static final String ALL = "{'covariates': 'aff', 'draws': 1000, 'loocv': 'all'}";

    @TempDir
    static Path folder;

    private static Servers servers;
    private static Broker broker;
    private static Services services;
    private static List<Program> results;
    private static List<Program> estimators;
    private static List<Program> workers;
    private static Api api;
    private static String shortCsv;
    private static String tinyCsv;
    private static String allCsv;

    @BeforeAll
    static void start() throws Exception {
        servers = Servers.start(folder.resolve("servers"));
        broker = new Broker(servers.kafka());
        services = Services.of(servers.kafka(), servers.sql());
        results = services.results();
        estimators = services.estimators();
        workers = services.workers();
        api = results.get(1).api;
        Program.start(List.of(results.get(0), results.get(1), services.sampler()));
        String analyze = "analyze --covariates aff --format csv examples/";
        shortCsv = Cli.run(analyze + QUIET + " --chains 10 --warmup 15000 --draws 400 --loocv none");
        tinyCsv = Cli.run(analyze + QUIET + " --draws 100 --loocv none");
        allCsv = Cli.run(analyze + TABLE + " --draws 1000 --loocv all");
    }

    @AfterAll
    static void stop() throws Exception {
        services.stop();
        broker.close();
        servers.stop();
    }

    @Test
    @Order(1)
    void duplicatedAndReorderedTilesChangeNoDigit() throws Exception {
        double reissued = reissued();
        String analysis = sampledButNotEstimated();
        var originals = broker.ends(Topic.TILES);
        var tiles = broker.read(Topic.TILES, analysis);
        tiles.addAll(List.copyOf(tiles));
        Random random = new Random(1);
        Collections.shuffle(tiles, random);
        for (var tile : tiles) {
            broker.send(Topic.TILES, random.nextInt(Services.PARTITIONS), analysis, tile.value());
        }
        broker.expire(originals);
        Program.start(estimators);

        assertThat(api.csv(analysis)).isEqualTo(shortCsv);
        assertThat(reissued()).isEqualTo(reissued);
        assertThat(broker.read(Topic.FITS, analysis)).hasSize(2);
        eventually()
                .until(() -> servers.sql().number("select (select count(*) from partial) + count(*) from trace") == 0);
    }

    @Test
    @Order(2)
    void anAnalysisWhoseTilesExpiredIsIssuedAgain() throws Exception {
        double reissued = reissued();
        String analysis = sampledButNotEstimated();
        broker.expire(broker.ends(Topic.TILES));
        estimators.get(0).start();

        assertThat(api.csv(analysis)).isEqualTo(shortCsv);
        assertThat(reissued()).isGreaterThan(reissued);
    }

    @Test
    @Order(3)
    void theSamplerWaitsForTheEstimators() throws Exception {
        Program.stop(estimators);
        long before = broker.count(Topic.TILES);
        // The limit is on the number of tiles, and those of three areas cost little.
        String analysis = api.study(
                        Map.of("table", "id,observed,expected\na,4,4\nb,5,5\nc,6,6\n"),
                        "{'model': 'iid', 'draws': 36000, 'loocv': 'none'}")
                .get("analysis_id")
                .asText();
        assertThat(api.get("/analyses/" + analysis).at("/tiles/total").asInt()).isGreaterThan(192 + 2 * 32);
        eventually().until(() -> api.metric("loomap_consumer_lag{topic=\"loomap.tiles\"}") >= 192);
        eventually().during(Duration.ofSeconds(3)).until(() -> broker.count(Topic.TILES) - before <= 192 + 32);
        Program.start(estimators);

        assertThat(api.csv(analysis)).hasLineCount(4);
        eventually().until(() -> api.metric("loomap_consumer_lag{topic=\"loomap.tiles\"}") == 0);
    }

    @Test
    @Order(4)
    void aPoisonMessageFailsItsAnalysisAndBlocksNothing() throws Exception {
        Program.start(estimators);
        Program.stop(workers);
        byte[] poison = "not a message".getBytes(UTF_8);
        for (Topic topic : List.of(Topic.FITS, Topic.TILES, Topic.PARTIALS, Topic.REPORTS)) {
            // Without workers it cannot finish first.
            String analysis = api.analyse(TABLE, "{'draws': 20, 'loocv': 'all'}");
            broker.send(topic, 1, null, null);
            broker.send(topic, 1, analysis, poison);

            JsonNode failed = api.await(analysis, view -> false);
            assertThat(failed.get("status").asText()).isEqualTo("failed");
            assertThat(failed.get("reason").asText()).contains(topic.topicName(), "not a loomap message");
            assertThat(broker.read(Topic.DEAD_LETTERS, analysis))
                    .singleElement()
                    .satisfies(letter -> assertThat(letter.value()).isEqualTo(poison));
            assertThat(api.send("GET", "/api/v1/analyses/" + analysis + "/areas", null)
                            .statusCode())
                    .isEqualTo(409);
        }
        broker.send(Topic.STOPS, 0, "x", poison);
        broker.send(Topic.REFITS, 0, "x", poison);
        broker.send(Topic.DEAD_LETTERS, 0, null, null);

        assertThat(api.csv(api.analyse(QUIET, TINY))).isEqualTo(tinyCsv);
    }

    @Test
    @Order(5)
    void twoEstimatorsAndTwoWorkersShareTheWorkAndChangeNoDigit() throws Exception {
        Program.start(services.all());
        broker.awaitReaders(Topic.TILES, 2);
        broker.awaitReaders(Topic.REFITS, 2);
        List<Double> tiles = metric(estimators, "loomap_tiles_estimated_total");
        List<Double> refits = metric(workers, "loomap_refits_total");
        String analysis = api.analyse(TABLE, ALL);

        assertThat(results.get(0)
                        .api
                        .text("/analyses/" + analysis + "/events")
                        .strip()
                        .lines()
                        .reduce((earlier, later) -> later))
                .get()
                .asString()
                .contains("\"status\":\"done\"");
        assertThat(api.csv(analysis)).isEqualTo(allCsv);
        for (int replica = 0; replica < 2; replica++) {
            assertThat(metric(estimators, "loomap_tiles_estimated_total").get(replica))
                    .isGreaterThanOrEqualTo(tiles.get(replica) + 12);
            assertThat(metric(workers, "loomap_refits_total").get(replica))
                    .isGreaterThanOrEqualTo(refits.get(replica) + 8);
            assertThat(workers.get(replica).logOf(analysis)).isNotEmpty();
        }
        assertThat(services.sampler().logOf(analysis)).anyMatch(message -> message.startsWith("Sampling"));
        eventually()
                .untilAsserted(() ->
                        assertThat(logs(estimators, analysis)).anyMatch(message -> message.startsWith("Estimating")));
        eventually().untilAsserted(() -> assertThat(logs(results, analysis)).contains("Done, with 56 refits"));
    }

    @Test
    @Order(6)
    void aTopicThatIsLostIsMadeAnew() throws Exception {
        Program.start(services.all());
        broker.delete(Topic.PARTIALS);

        assertThat(api.csv(api.analyse(QUIET, TINY))).isEqualTo(tinyCsv);
    }

    @Test
    @Order(6)
    void aTopicThatRefusesRecordsHoldsUpNoOther() throws Exception {
        Program.start(services.all());
        byte[] alert = "x".repeat(20_000).getBytes(UTF_8);
        broker.configure(Topic.ALERTS, "max.message.bytes", "10000");
        eventually()
                .untilAsserted(() -> assertThatThrownBy(() -> broker.send(Topic.ALERTS, 0, "probe", alert))
                        .hasMessageContaining("RecordTooLarge"));
        servers.sql().run("insert into outbox (topic, lane, key, payload) values ('ALERTS', 0, 'refused', ?)", alert);

        String analysis = api.analyse(QUIET, TINY);

        assertThat(api.csv(analysis)).isEqualTo(tinyCsv);
        assertThat(broker.read(Topic.FITS, analysis)).hasSize(1);
        eventually().until(() -> api.metric("loomap_outbox_backlog") > 0);

        broker.configure(Topic.ALERTS, "max.message.bytes", "1048588");
        eventually().until(() -> api.metric("loomap_outbox_backlog") == 0);
        assertThat(broker.read(Topic.ALERTS, "refused")).hasSize(1);
    }

    @Test
    @Order(7)
    void aWorkerThatIsToldToStopFinishesItsTask() throws Exception {
        Program.start(services.all());
        broker.awaitReaders(Topic.REFITS, 2);
        Map<String, String> files = Map.of("table", Lattice.table(20, 20, 8));
        String analysis = api.study(files, "{'draws': 100, 'max_refits': 1}")
                .get("analysis_id")
                .asText();
        eventually()
                .pollInterval(Duration.ofMillis(10))
                .until(() -> !logs(workers, analysis).isEmpty());
        Program.stop(workers);

        // The refit is one task, and the second opinion's are issued only once it has been answered.
        eventually().until(() -> broker.read(Topic.REFITS, analysis).size() > 1);
        workers.get(0).start();
        assertThat(api.done(analysis).at("/refits/done").asInt()).isPositive();
    }

    private static String sampledButNotEstimated() throws Exception {
        Program.stop(estimators);
        String analysis = api.analyse(QUIET, SHORT);
        eventually().until(() -> broker.read(Topic.TILES, analysis).size() == SHORT_TILES);
        return analysis;
    }

    private static double reissued() {
        return Services.sum(results, "loomap_analyses_reissued_total");
    }

    private static List<String> logs(List<Program> replicas, String analysis) throws IOException {
        List<String> messages = new ArrayList<>();
        for (Program replica : replicas) {
            messages.addAll(replica.logOf(analysis));
        }
        return messages;
    }

    private static List<Double> metric(List<Program> replicas, String series) {
        return replicas.stream().map(replica -> replica.api.metric(series)).toList();
    }
}
