package org.loomap.it.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.it.Cli.Outcome;
import org.loomap.it.Program;
import org.loomap.it.Tools;
import org.loomap.messages.Topic;

/** Every Kustomize target: the base, each overlay, and each component alone on the base. */
class KubernetesIT {
    static final Path KUBERNETES = Program.ROOT.resolve("deploy/kubernetes");

    @TempDir
    static Path folder;

    private static final Map<String, Manifests> targets = new TreeMap<>();
    private static Manifests complete;

    @BeforeAll
    static void build() throws Exception {
        targets.put("base", Manifests.build(KUBERNETES.resolve("base")));
        for (String overlay : folders("overlays")) {
            targets.put(overlay, Manifests.build(KUBERNETES.resolve("overlays/" + overlay)));
        }
        for (String component : folders("components")) {
            Path overlay = Files.createDirectory(folder.resolve(component)).toRealPath();
            Path root = overlay.relativize(KUBERNETES.toRealPath());
            List<String> components = Stream.of(component)
                    .flatMap(name -> name.equals("keda-strimzi") ? Stream.of("strimzi", name) : Stream.of(name))
                    .map(name -> root + "/components/" + name)
                    .toList();
            Tools.YAML.writeValue(
                    overlay.resolve("kustomization.yaml").toFile(),
                    Map.of("resources", List.of(root + "/base"), "components", components));
            targets.put(component, Manifests.build(overlay));
        }
        complete = targets.get("complete");
    }

    @Test
    void everyTargetMeetsTheSchemas() throws Exception {
        Outcome outcome =
                validate(targets.values().stream().map(Manifests::text).collect(Collectors.joining("---\n")));

        assertThat(outcome.out() + outcome.err()).matches("\\d{3} manifests are valid\n");
        assertThat(outcome.code()).isZero();
    }

    @Test
    void aWrongFieldFailsEachSchema() throws Exception {
        // The kind, the right text, the wrong text, and what the complaint names.
        List<List<String>> faults = List.of(
                List.of("Deployment", "readOnlyRootFilesystem", "readOnlyRootFileSystem", "readOnlyRootFileSystem"),
                List.of("Deployment", "failureThreshold: 150", "failureThreshold: many", "failureThreshold"),
                List.of("PodDisruptionBudget", "policy/v1", "policy/v2", "policy/v2"),
                List.of("ScaledObject", "minReplicaCount", "minReplicas", "minReplicas"),
                List.of("TriggerAuthentication", "parameter: tls", "parametre: tls", "parameter"),
                List.of("PodMonitor", "interval: 15s", "interval: soon", "interval"),
                List.of("PrometheusRule", "annotations", "annotation", "annotation"),
                List.of("Cluster", "method: any", "method: some", "method"),
                List.of("Kafka", "networkPolicyPeers", "networkPeers", "networkPeers"),
                List.of("Kafka", "    listeners:", "    replicas: 3\n    listeners:", "replicas"),
                List.of("KafkaNodePool", "  roles:\n  - controller\n  - broker\n", "", "Roles"),
                List.of("KafkaUser", "Describe", "Inspect", "Inspect"));
        StringBuilder broken = new StringBuilder();
        for (List<String> fault : faults) {
            String right = Arrays.stream(complete.text().split("(?m)^---\n", -1))
                    .filter(text -> text.contains("\nkind: " + fault.get(0) + "\n"))
                    .findFirst()
                    .orElseThrow()
                    .replaceFirst("\n  name: .*", "\n  name: fault-" + faults.indexOf(fault));
            String wrong = right.replace(fault.get(1), fault.get(2));
            assertThat(wrong).as(fault.toString()).isNotEqualTo(right);
            broken.append("---\n").append(wrong);
        }
        Outcome outcome = validate(broken.toString());

        assertThat(outcome.code()).isOne();
        for (List<String> fault : faults) {
            assertThat(outcome.out())
                    .containsPattern(" fault-" + faults.indexOf(fault) + ": .*" + Pattern.quote(fault.get(3)));
        }
    }

    @Test
    void aServiceReadsEverySettingAndHasEveryFileThatOneNames() throws Exception {
        Pattern path = Pattern.compile("/secrets/[\\w./-]+");
        for (Manifests target : targets.values()) {
            for (String service : Container.SERVICES) {
                Container container = container(target, service);
                assertThat(Settings.unread(service, container.environment().keySet()))
                        .as(service)
                        .isEmpty();
                assertThat(path.matcher(container.environment().toString()).results())
                        .isNotEmpty()
                        .allSatisfy(
                                file -> assertThat(container.file(file.group())).isRegularFile());
            }
            assertThat(target.ofKind("Secret")).isEmpty();
        }
    }

    @Test
    void everyPodIsRestrictedProbedSizedAndGivenTimeToStop() throws Exception {
        String version = ComposeFileIT.version();
        for (String service : Container.SERVICES) {
            JsonNode pod = complete.pod(service);
            JsonNode container = pod.at("/containers/0");
            String grace = container(complete, service).environment().getOrDefault("LOOMAP_WORK_GRACE", "0s");

            assertThat(pod.at("/securityContext/runAsNonRoot").asBoolean()).isTrue();
            assertThat(pod.at("/securityContext/seccompProfile/type").asText()).isEqualTo("RuntimeDefault");
            assertThat(container.at("/securityContext/allowPrivilegeEscalation").asBoolean(true))
                    .isFalse();
            assertThat(Tools.texts(container.at("/securityContext/capabilities/drop")))
                    .containsExactly("ALL");
            assertThat(container.findValuesAsText("path"))
                    .containsExactlyInAnyOrder("/q/health/started", "/q/health/ready", "/q/health/live");
            assertThat(container.at("/ports/0/containerPort").asText())
                    .isEqualTo(Container.imageEnvironment().get("QUARKUS_HTTP_PORT"));
            assertThat(container.get("image").asText()).endsWith("/loomap-" + service + ":" + version);
            assertThat(container.at("/resources/requests/memory").asText())
                    .isNotEmpty()
                    .isEqualTo(container.at("/resources/limits/memory").asText());
            assertThat(pod.get("terminationGracePeriodSeconds").asLong())
                    .isGreaterThanOrEqualTo(Duration.parse("PT" + grace).toSeconds() + 15);
            assertThat(complete.named("PodDisruptionBudget", "loomap-" + service)
                            .at("/spec/selector"))
                    .isEqualTo(complete.named("Deployment", "loomap-" + service).at("/spec/selector"));
        }
    }

    @Test
    void resultsServiceIsGivenTheHourOfItsMigrationsToStart() {
        // It also waits two minutes for the database, and two for Kafka.
        long needed = Duration.ofHours(1).plusMinutes(4).toSeconds();
        for (Manifests target : targets.values()) {
            JsonNode probe = target.pod("results-service").at("/containers/0/startupProbe");
            long allowed = probe.get("periodSeconds").asLong()
                    * probe.get("failureThreshold").asLong();

            assertThat(allowed).isGreaterThan(needed);
            assertThat(target.named("Deployment", "loomap-results-service")
                            .at("/spec/progressDeadlineSeconds")
                            .asLong())
                    .isGreaterThan(allowed);
        }
    }

    @Test
    void memoryLimitsAreTheMeasuredOnesOfCompose() throws Exception {
        Compose compose = Compose.read(folder);
        for (String service : Container.SERVICES) {
            assertThat(container(complete, service).memory())
                    .isEqualToIgnoringCase(compose.container(service).memory());
        }
    }

    @Test
    void scalersWatchTheRightGroupAndStayWithinThePartitions() throws Exception {
        Map<String, Topic> work =
                Map.of("sampler-service", Topic.FITS, "estimator-service", Topic.TILES, "loocv-worker", Topic.REFITS);
        for (var service : work.entrySet()) {
            String name = "loomap-" + service.getKey();
            JsonNode scaler = complete.named("ScaledObject", name).get("spec");
            JsonNode trigger = scaler.at("/triggers/0/metadata");
            Map<String, String> environment =
                    container(complete, service.getKey()).environment();

            assertThat(scaler.at("/scaleTargetRef/name").asText()).isEqualTo(name);
            assertThat(complete.named("Deployment", name).get("spec").has("replicas"))
                    .isFalse();
            assertThat(trigger.get("topic").asText())
                    .isEqualTo(service.getValue().topicName());
            assertThat(trigger.get("consumerGroup").asText())
                    .isEqualTo(service.getValue().group());
            assertThat(scaler.get("maxReplicaCount").asText()).isEqualTo(environment.get("LOOMAP_TOPICS_PARTITIONS"));
            assertThat(scaler.get("minReplicaCount").asInt()).isEqualTo(service.getValue() == Topic.REFITS ? 0 : 1);
            assertThat(environment.get(trigger.get("bootstrapServersFromEnv").asText()))
                    .as("an address that KEDA can resolve from its own namespace")
                    .contains("."
                            + complete.named("Kafka", "loomap")
                                    .at("/metadata/namespace")
                                    .asText() + ".svc:");
            complete.named(
                    "TriggerAuthentication",
                    scaler.at("/triggers/0/authenticationRef/name").asText());
        }
    }

    @Test
    void everySelectorOfOurPodsSelectsOne() {
        List<Map<String, String>> pods = complete.ofKind("Deployment").stream()
                .map(deployment -> Tools.textsByName(deployment.at("/spec/template/metadata/labels")))
                .toList();
        List<JsonNode> selectors = new ArrayList<>();
        complete.all().forEach(manifest -> manifest.findValues("matchLabels", selectors));
        selectors.add(complete.named("Service", "loomap").at("/spec/selector"));

        assertThat(selectors)
                .filteredOn(selector -> selector.toString().contains("app.kubernetes.io"))
                .hasSizeGreaterThan(20)
                .allMatch(selector -> pods.stream()
                        .anyMatch(pod -> pod.entrySet()
                                .containsAll(Tools.textsByName(selector).entrySet())));
    }

    @Test
    void theOperatorGetsTheRulesAndDashboardOfCompose() throws Exception {
        assertThat(complete.named("PrometheusRule", "loomap").get("spec"))
                .as("run deploy/prometheus/make-prometheus-rule")
                .isEqualTo(Tools.yaml("deploy/prometheus/rules.yml"));
        assertThat(complete.named("ConfigMap", "loomap-dashboard")
                        .at("/data/loomap.json")
                        .asText())
                .isEqualTo(Tools.text("deploy/grafana/dashboards/loomap.json"));
    }

    static String fetched(String file) {
        Path path = Program.ROOT.resolve("deploy/schemas/target").resolve(file);
        Tools.require(Files.exists(path), "the schemas are missing: run mvn -f deploy/schemas package");
        return path.toString();
    }

    private static Outcome validate(String manifests) throws Exception {
        fetched("strimzi/api.jar");
        return Tools.attempt(Tools.command("node", "deploy/schemas/validate.mjs"), manifests);
    }

    private static Container container(Manifests target, String service) throws Exception {
        return target.container(service, Manifests.secrets("password", "jaas", "certificate"), folder);
    }

    private static List<String> folders(String parent) throws Exception {
        try (Stream<Path> folders = Files.list(KUBERNETES.resolve(parent))) {
            return folders.map(path -> path.getFileName().toString()).toList();
        }
    }
}
