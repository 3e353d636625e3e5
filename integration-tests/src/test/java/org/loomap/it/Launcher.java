package org.loomap.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;

/** The build laid out as the archive is, so that timed commands run with the JVM options that users get. */
public record Launcher(Path script) {
    public static Launcher installedIn(Path home) throws IOException {
        for (var copy : Map.of(
                        "distribution/src/main/bin", "bin",
                        "examples", "examples",
                        "cli/target/lib", "app/lib",
                        "server/target/quarkus-app", "app/quarkus-app")
                .entrySet()) {
            FileUtils.copyDirectory(
                    Program.ROOT.resolve(copy.getKey()).toFile(),
                    home.resolve(copy.getValue()).toFile());
        }
        Files.copy(Path.of(Program.CLI), home.resolve("app/loomap-cli.jar"));
        return new Launcher(home.resolve("bin/loomap"));
    }

    public List<String> command(List<String> arguments) {
        List<String> command = new ArrayList<>(List.of("sh", script.toString()));
        command.addAll(arguments);
        return command;
    }

    /** Returns what it prints. */
    public String run(List<String> arguments) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command(arguments))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).isZero();
        return out;
    }
}
