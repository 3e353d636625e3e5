package org.loomap.it.deploy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.loomap.it.Api;
import org.loomap.it.Tools;

/** A container as Compose or Kubernetes describes it. {@code mounts} gives the folder of this machine for each path. */
record Container(
        String name, List<String> command, Map<String, String> environment, Map<String, Path> mounts, String memory) {
    static final List<String> SERVICES =
            List.of("results-service", "sampler-service", "estimator-service", "loocv-worker");

    /** The CMD of a service's image. */
    static List<String> imageCommand() throws IOException {
        return Tools.texts(Api.parse(instructions("CMD").get(0)));
    }

    /** The ENV of a service's image. */
    static Map<String, String> imageEnvironment() throws IOException {
        Map<String, String> environment = new TreeMap<>();
        for (String assignment : instructions("ENV")) {
            environment.put(assignment.split("=", 2)[0], assignment.split("=", 2)[1]);
        }
        return environment;
    }

    /** Where a file of the container is on this machine. It must lie in a volume. */
    Path file(String path) {
        return mounts.entrySet().stream()
                .filter(mount -> Path.of(path).startsWith(mount.getKey()))
                .map(mount -> mount.getValue().resolve(Path.of(mount.getKey()).relativize(Path.of(path))))
                .findAny()
                .orElseThrow(() -> new AssertionError(name + " has no volume for " + path));
    }

    private static List<String> instructions(String kind) throws IOException {
        String dockerfile = Tools.text("Dockerfile").replace("\\\n", "");
        return dockerfile
                .substring(dockerfile.lastIndexOf("\nFROM "))
                .lines()
                .filter(line -> line.startsWith(kind + " "))
                .map(line -> line.substring(kind.length() + 1))
                .toList();
    }
}
