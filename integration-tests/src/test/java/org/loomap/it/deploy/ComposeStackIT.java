package org.loomap.it.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.it.Program.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.it.Api;
import org.loomap.it.Broker;
import org.loomap.it.Cli;
import org.loomap.it.Program;
import org.loomap.it.Tools;
import org.loomap.messages.Topic;

/** What Compose would start, but for Grafana. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ComposeStackIT {
    private static final Pattern SELECTOR = Pattern.compile("\\b(loomap_\\w+|jvm_\\w+|up)\\b(\\{[^}]*})?");

    @TempDir
    static Path folder;

    private static Loopback loopback;
    private static Map<String, Program> services;
    private static Program kafka;
    private static Path kafkaClient;
    private static Prometheus prometheus;
    private static Api api;
    private static String study;
    private static String analysis;

    @BeforeAll
    static void start() throws Exception {
        loopback = new Loopback("compose", folder);
        ComposeStack stack = ComposeStack.start(loopback, folder);
        services = stack.services();
        kafka = stack.kafka();
        kafkaClient = stack.compose().container("kafka").file("/secrets/kafka/client.properties");
        api = stack.api();
        // A rate needs a scrape from before the work.
        prometheus = Prometheus.start(stack.compose().container("prometheus"), loopback, folder);
        eventually().until(() -> prometheus.query("up == 1").size() == services.size());
        JsonNode created = api.study("scotland/areas-outbreak.csv", "{'covariates': 'aff'}");
        study = created.get("id").asText();
        analysis = created.get("analysis_id").asText();
        api.done(analysis);
    }

    @AfterAll
    static void stop() throws Exception {
        loopback.stop();
    }

    @Test
    void scotlandGivesTheNumbersOfTheCommandLine() {
        assertThat(api.csv(analysis))
                .contains(",loocv,")
                .isEqualTo(Cli.run("analyze examples/scotland/areas-outbreak.csv --covariates aff --format csv"));
    }

    @Test
    void nothingIsOpenButHealth() {
        assertThat(new Api(api.url()).send("GET", "/api/v1/studies", null).statusCode())
                .isEqualTo(401);
        assertThat(services.values())
                .allMatch(service -> service.api.send("GET", "/q/metrics", null).statusCode() == 401);
        for (String listener : List.of("kafka:9092", "kafka:19092")) {
            Broker.assertNeedsPassword("127.0.0.1:" + loopback.port(listener));
        }
    }

    @Test
    void everyServiceLogsTheAnalysisInJson() throws Exception {
        for (Program service : services.values()) {
            assertThat(service.output().lines().filter(line -> line.startsWith("{")))
                    .map(line -> Api.parse(line).at("/mdc/analysis").asText())
                    .contains(analysis);
        }
    }

    @Test
    void theHealthCheckPassesAndCanFail() throws Exception {
        for (String name : Container.SERVICES) {
            assertThat(healthCheck(name + ":8080")).isZero();
        }
        assertThat(healthCheck("prometheus:9090")).as("an answer of 404").isOne();
        assertThat(healthCheck("nobody:8080")).as("no answer").isOne();
    }

    @Test
    void everyQueryOfTheDashboardHasData() throws Exception {
        // Counts come as a feed on the host would send them, by the listener that Compose publishes.
        try (Broker broker = new Broker(Broker.settings("127.0.0.1:" + loopback.port("kafka:9092"), kafkaClient))) {
            broker.send(Topic.COUNTS, study, """
                    {"event_id": "one", "study": "%s", "mode": "add", "counts": [{"area": "1", "observed": 1}]}
                    """.formatted(study));
        }
        List<String> queries = Tools.yaml("deploy/grafana/dashboards/loomap.json").findValuesAsText("expr").stream()
                .map(query -> query.replace("$namespace", ".*")
                        .replace("$__interval_ms", "60000")
                        .replaceAll("\\$__(rate_interval|range)", "1h"))
                .toList();
        assertThat(queries).hasSizeGreaterThan(25);

        eventually()
                .atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofSeconds(1))
                .untilAsserted(() -> assertThat(queries)
                        .filteredOn(query -> prometheus.query(query).isEmpty())
                        .isEmpty());
        assertThat(prometheus.query("count by (service) (up)"))
                .map(series -> series.at("/metric/service").asText())
                .hasSameElementsAs(Container.SERVICES);
        for (String counter : List.of("draws", "tiles_drawn", "tiles_estimated", "refits", "analyses", "areas")) {
            assertThat(prometheus.query("increase(loomap_" + counter + "_total[1h]) > 0"))
                    .as(counter)
                    .isNotEmpty();
        }
    }

    @Test
    void everySeriesThatARuleReadsExists() throws Exception {
        List<String> selectors = Tools.yaml("deploy/prometheus/rules.yml").findValuesAsText("expr").stream()
                .flatMap(rule -> SELECTOR.matcher(rule).results().map(MatchResult::group))
                .toList();
        assertThat(selectors).hasSizeGreaterThan(20);

        eventually()
                .atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(selectors)
                        .filteredOn(selector -> prometheus.query(selector).isEmpty())
                        .isEmpty());
        assertThat(prometheus.api().get("/rules").findValuesAsText("health")).containsOnly("ok");
    }

    @Test
    @Order(Integer.MAX_VALUE)
    @Tag("fault")
    void realOutagesMeetTheirRulesAndFailNoLivenessProbe() throws Exception {
        String[] outages = {"LoomapKafkaUnreachable", "LoomapDatabaseUnreachable"};
        assertThat(prometheus.alerts()).doesNotContain(outages);
        kafka.kill();
        loopback.stopPostgres();

        eventually()
                .atMost(Duration.ofMinutes(2))
                .untilAsserted(() -> assertThat(prometheus.alerts()).contains(outages));
        for (Program service : services.values()) {
            assertThat(service.api.get("/q/health/live").get("status").asText()).isEqualTo("UP");
            service.kill();
        }
    }

    private static int healthCheck(String address) throws Exception {
        ProcessBuilder check = Tools.command("bash", "deploy/image/is-ready");
        check.environment().put("QUARKUS_HTTP_PORT", Integer.toString(loopback.port(address)));
        return Tools.attempt(check, "").code();
    }
}
