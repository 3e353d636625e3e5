package org.loomap.it.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.loomap.it.Tools;

/** What Kustomize builds. */
record Manifests(String text, List<JsonNode> all) {
    static Manifests build(Path target) throws IOException, InterruptedException {
        String text = Tools.run("kubectl", "kustomize", target.toString());
        return new Manifests(
                text,
                Tools.YAML.readerFor(JsonNode.class).<JsonNode>readValues(text).readAll());
    }

    List<JsonNode> ofKind(String kind) {
        return all.stream()
                .filter(manifest -> manifest.get("kind").asText().equals(kind))
                .toList();
    }

    JsonNode named(String kind, String name) {
        return ofKind(kind).stream()
                .filter(manifest -> manifest.at("/metadata/name").asText().equals(name))
                .findAny()
                .orElseThrow(() -> new AssertionError("there is no " + kind + " " + name));
    }

    JsonNode pod(String service) {
        return named("Deployment", "loomap-" + service).at("/spec/template/spec");
    }

    /** As the kubelet would set it up from these secrets, given by name and key. Its volumes go under the folder. */
    Container container(String service, Map<String, Map<String, String>> secrets, Path folder) throws IOException {
        assertThat(pod(service).get("containers")).hasSize(1);
        JsonNode container = pod(service).at("/containers/0");
        Map<String, String> environment = Container.imageEnvironment();
        for (JsonNode source : container.path("envFrom")) {
            if (source.has("configMapRef")) {
                JsonNode map =
                        named("ConfigMap", source.at("/configMapRef/name").asText());
                environment.putAll(Tools.textsByName(map.get("data")));
            } else {
                assertThat(source.at("/secretRef/optional").asBoolean()).isTrue();
            }
        }
        for (JsonNode variable : container.path("env")) {
            JsonNode secret = variable.at("/valueFrom/secretKeyRef");
            environment.put(
                    variable.get("name").asText(),
                    secret.isMissingNode()
                            ? variable.get("value").asText()
                            : value(secrets, secret.get("name"), secret.get("key")));
        }
        Map<String, Path> volumes = new HashMap<>();
        for (JsonNode volume : pod(service).get("volumes")) {
            Path files = Files.createTempDirectory(folder, service);
            volumes.put(volume.get("name").asText(), files);
            for (JsonNode item : volume.at("/secret/items")) {
                Files.writeString(
                        files.resolve(item.get("path").asText()),
                        value(secrets, volume.at("/secret/secretName"), item.get("key")));
            }
            if (volume.has("secret") && !volume.get("secret").has("items")) {
                for (var key :
                        secrets.get(volume.at("/secret/secretName").asText()).entrySet()) {
                    Files.writeString(files.resolve(key.getKey()), key.getValue());
                }
            }
        }
        Map<String, Path> mounts = new HashMap<>();
        for (JsonNode mount : container.get("volumeMounts")) {
            assertThat(volumes).containsKey(mount.get("name").asText());
            mounts.put(
                    mount.get("mountPath").asText(),
                    volumes.get(mount.get("name").asText()));
        }
        String memory = container.at("/resources/limits/memory").asText().replace("i", "");
        return new Container(service, Container.imageCommand(), environment, mounts, memory);
    }

    /** The secrets that docs/operations.md tells the operator to make, and those that Strimzi and CloudNativePG do. */
    static Map<String, Map<String, String>> secrets(String password, String jaas, String authority) {
        Map<String, String> database = Map.of("username", "loomap", "password", password);
        return Map.of(
                "loomap-access",
                Map.of(
                        "tokens", "admin:admin:" + "a".repeat(32),
                        "service-token", "s".repeat(32),
                        "metrics-token", "m".repeat(32)),
                "loomap-database",
                database,
                "loomap-postgres-app",
                database,
                "loomap-postgres-ca",
                Map.of("ca.crt", authority),
                "loomap",
                Map.of("sasl.jaas.config", jaas),
                "loomap-cluster-ca-cert",
                Map.of("ca.crt", authority));
    }

    private static String value(Map<String, Map<String, String>> secrets, JsonNode name, JsonNode key) {
        assertThat(secrets).containsKey(name.asText());
        assertThat(secrets.get(name.asText())).containsKey(key.asText());
        return secrets.get(name.asText()).get(key.asText());
    }
}
