package org.loomap.it.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import kafka.server.KafkaConfig;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.loomap.it.Cli;
import org.loomap.it.Tools;

class ComposeFileIT {
    @TempDir
    static Path folder;

    private static Compose compose;

    @BeforeAll
    static void read() throws Exception {
        compose = Compose.read(folder);
    }

    @ParameterizedTest
    @FieldSource("org.loomap.it.deploy.Container#SERVICES")
    void aServiceReadsEverySettingAndRunsAsItsImageWould(String name) throws Exception {
        Container container = compose.container(name);
        JsonNode service = compose.services().get(name);

        assertThat(Settings.unread(name, container.environment().keySet())).isEmpty();
        assertThat(container.command()).isEqualTo(Container.imageCommand());
        assertThat(service.at("/build/args/SERVICE").asText()).isEqualTo(name);
        assertThat(service.get("image").asText()).isEqualTo("loomap-" + name + ":" + version());
        assertThat(Duration.parse("PT" + service.get("stop_grace_period").asText()))
                .isGreaterThanOrEqualTo(
                        Duration.parse("PT" + container.environment().getOrDefault("LOOMAP_WORK_GRACE", "0s"))
                                .plusSeconds(15));
    }

    @Test
    void aSettingThatNoServiceWouldReadIsFound() throws Exception {
        List<String> wrong = List.of(
                "LOOMAP_WORK_THREAD",
                "KAFKA_BOOTSTRAP_SERVER",
                "QUARKUS_HTTP_PORTS",
                // Fixed at build time.
                "QUARKUS_HTTP_ROOT_PATH",
                // Another service's.
                "QUARKUS_DATASOURCE_USERNAME",
                "LOOMAP_ANALYSIS_GIVE_UP_AFTER");
        assertThat(Settings.unread("loocv-worker", wrong)).isEqualTo(wrong);
    }

    @Test
    void theBrokerReadsEverySetting() throws Exception {
        assertThat(compose.container("kafka").environment().keySet())
                .filteredOn(variable ->
                        !List.of("CLUSTER_ID", "KAFKA_HEAP_OPTS", "KAFKA_OPTS").contains(variable))
                .map(variable ->
                        variable.replaceFirst("KAFKA_", "").replace('_', '.').toLowerCase(Locale.ROOT))
                .isSubsetOf(KafkaConfig.configDef().names());
    }

    @Test
    void everyContainerIsPinnedUnprivilegedCheckedAndOnLoopback() {
        assertThat(compose.services()).hasSize(9);
        compose.services().forEachEntry((name, service) -> {
            assertThat(service.path("image").asText()).as(name).matches("[a-z/-]+:v?\\d+(\\.\\d+)+");
            assertThat(service.path("user").asText()).as(name).matches("(?!root|0)\\w.*");
            assertThat(Tools.texts(service.path("cap_drop"))).as(name).containsExactly("ALL");
            assertThat(service.has("healthcheck")).as(name).isEqualTo(!name.equals("secrets"));
            assertThat(Tools.texts(service.path("ports"))).as(name).allMatch(port -> port.startsWith("127.0.0.1:"));
            assertThat(Tools.textsByName(service.path("environment")).keySet())
                    .as(name)
                    .noneMatch(variable -> variable.matches(".*(PASSWORD|TOKENS?|SECRET)"));
        });
    }

    @Test
    void theServicesThatComputeCanBeScaled() {
        for (String name : Container.SERVICES.subList(1, 4)) {
            assertThat(compose.services().get(name).fieldNames())
                    .toIterable()
                    .doesNotContain("ports", "container_name");
        }
    }

    @Test
    void secretsAreRandomAndOutliveARestart() throws Exception {
        Compose other = new Compose(compose.services(), folder.resolve("other"));
        List<String> first = madeSecrets(compose);

        assertThat(first).doesNotHaveDuplicates().allMatch(secret -> secret.matches("(admin:admin:)?[0-9a-f]{64}"));
        assertThat(madeSecrets(compose)).isEqualTo(first);
        assertThat(madeSecrets(other)).doesNotContainAnyElementsOf(first);
    }

    @Test
    void grafanaIsGivenTheDashboardAndPrometheus() throws Exception {
        Container grafana = compose.container("grafana");
        Path provider = grafana.file("/etc/grafana/provisioning/dashboards/loomap.yml");
        Path source = grafana.file("/etc/grafana/provisioning/datasources/prometheus.yml");
        String dashboards = Tools.YAML
                .readTree(provider.toFile())
                .at("/providers/0/options/path")
                .asText();
        JsonNode prometheus = Tools.YAML.readTree(source.toFile()).at("/datasources/0");

        assertThat(grafana.file(grafana.environment().get("GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH")))
                .isRegularFile()
                .hasParent(grafana.file(dashboards));
        assertThat(prometheus.get("url").asText()).isEqualTo("http://prometheus:9090");
        assertThat(prometheus.at("/jsonData/timeInterval"))
                .isEqualTo(Tools.yaml("deploy/prometheus/prometheus.yml").at("/global/scrape_interval"));
    }

    @Test
    void theDockerfileIsWellFormed() throws Exception {
        String linter = KubernetesIT.fetched("node_modules/dockerfile-utils/bin/dockerfile-utils");
        Path broken = Files.writeString(
                folder.resolve("Dockerfile"), Tools.text("Dockerfile").replace("--interval", "--intervall"));

        assertThat(Tools.run("node", linter, "lint", "Dockerfile")).isBlank();
        assertThat(Tools.attempt(Tools.command("node", linter, "lint", broken.toString()), "")
                        .out())
                .contains("intervall");
    }

    @Test
    void theBuildContextHasEveryModule() throws Exception {
        assertThat(Pattern.compile("<module>([^</]+)")
                        .matcher(Tools.text("pom.xml"))
                        .results())
                .map(module -> "!" + module.group(1))
                .isNotEmpty()
                .isSubsetOf(Tools.text(".dockerignore").lines().toList());
    }

    /** The product's, as the packaged command prints it. */
    static String version() throws Exception {
        return Cli.runPackaged("--version").replaceAll("(?s)\\D*(\\S+).*", "$1");
    }

    private static List<String> madeSecrets(Compose stack) throws Exception {
        stack.makeSecrets();
        List<String> secrets = new ArrayList<>();
        for (var secret : List.of(
                Map.entry("postgres", "POSTGRES_PASSWORD_FILE"),
                Map.entry("grafana", "GF_SECURITY_ADMIN_PASSWORD__FILE"),
                Map.entry("results-service", "LOOMAP_ACCESS_TOKENS_FILE"),
                Map.entry("loocv-worker", "LOOMAP_ACCESS_SERVICE_TOKEN_FILE"),
                Map.entry("loocv-worker", "LOOMAP_ACCESS_METRICS_TOKEN_FILE"))) {
            secrets.add(stack.secret(secret.getKey(), secret.getValue()));
        }
        return secrets;
    }
}
