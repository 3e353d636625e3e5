package org.loomap.it.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.loomap.it.Program;
import org.loomap.it.Tools;
import org.yaml.snakeyaml.Yaml;

/** docker-compose.yml, with its named volumes as folders under {@code volumes}. */
record Compose(JsonNode services, Path volumes) {
    /** Reads it as written, once Compose has accepted it: its versions differ in what they print. */
    static Compose read(Path volumes) throws IOException, InterruptedException {
        Tools.run("docker-compose", "--file", "docker-compose.yml", "config", "--quiet");
        // Jackson does not follow anchors. ${NAME:-default} stands for its default.
        String text = Tools.text("docker-compose.yml").replaceAll("\\$\\{\\w+:-([^}]*)}", "$1");
        JsonNode file = Tools.YAML.valueToTree(new Yaml().load(text));
        return new Compose(file.get("services"), volumes);
    }

    Container container(String name) throws IOException {
        JsonNode service = services.get(name);
        Map<String, String> environment = new TreeMap<>();
        if (Container.SERVICES.contains(name)) {
            environment.putAll(Container.imageEnvironment());
        }
        environment.putAll(Tools.textsByName(service.path("environment")));
        Map<String, Path> mounts = new HashMap<>();
        for (String volume : Tools.texts(service.path("volumes"))) {
            String[] parts = volume.split(":", -1);
            if (volume.startsWith("./")) {
                mounts.put(parts[1], Program.ROOT.resolve(parts[0]));
            } else if (parts.length > 1) {
                mounts.put(parts[1], Files.createDirectories(volumes.resolve(parts[0])));
            }
        }
        return new Container(
                name,
                Tools.texts(service.path("command")),
                environment,
                mounts,
                service.path("mem_limit").asText());
    }

    /** Does what the container `secrets` does. */
    void makeSecrets() throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(Files.createDirectories(volumes), "secrets");
        for (var mount : container("secrets").mounts().entrySet()) {
            Files.createSymbolicLink(
                    folder.resolve(Path.of("/secrets").relativize(Path.of(mount.getKey()))), mount.getValue());
        }
        Tools.run("sh", "deploy/image/make-secrets", folder.toString());
    }

    /** The secret in the file that this variable of this container names. */
    String secret(String name, String variable) throws IOException {
        Container container = container(name);
        return Files.readString(container.file(container.environment().get(variable)))
                .strip();
    }
}
