package org.loomap.it.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.it.Cli;
import org.loomap.it.Program;
import org.loomap.it.ReservedPorts;
import org.loomap.it.Tools;

/** The archive in a path with spaces, run with a JRE and nothing of this environment, by a user who is not root. */
class ArchiveIT {
    /** Of the JDK's own modules, those that its image of a JRE has, as far as they may matter. No tool is among them. */
    private static final String JRE = "java.se,jdk.charsets,jdk.crypto.ec,jdk.management,jdk.net,"
            + "jdk.security.auth,jdk.unsupported,jdk.zipfs";

    private static final boolean IS_ROOT = System.getProperty("user.name").equals("root");

    @TempDir
    static Path folder;

    private static Path home;
    private static Path work;

    @BeforeAll
    static void unpack() throws Exception {
        String name = "loomap-" + ComposeFileIT.version();
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        Path programs = Files.createDirectory(folder.resolve("my programs"));
        Tools.run("tar", "-xzf", "distribution/target/" + name + ".tar.gz", "-C", programs.toString());
        home = programs.resolve(name);
        work = Files.createDirectory(folder.resolve("my work"));
        Files.setPosixFilePermissions(work, PosixFilePermissions.fromString("rwxrwxrwx"));
        Tools.run(
                Path.of(Program.JAVA).resolveSibling("jlink").toString(),
                "-J-XX:TieredStopAtLevel=1",
                "--add-modules=" + JRE,
                "--output=" + folder.resolve("a jre"));
    }

    @Test
    void itHoldsTheManualTheLicenceAndTheRPackage() {
        for (String file :
                List.of("LICENSE", "README.md", "docs/operations.md", "r/NAMESPACE", "examples/scotland/SOURCE.txt")) {
            assertThat(home.resolve(file)).hasSameBinaryContentAs(Program.ROOT.resolve(file));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "detect examples/nc-sids/simulated-weeks.csv --boundaries examples/nc-sids/boundaries.geojson --period week",
                "nowcast examples/nc-sids/simulated-cases.csv --line-list --period onset --reported reported --interval week",
                "analyze examples/scotland/areas.csv --covariates aff"
            })
    void eachJobGivesTheNumbersOfTheCheckout(String job) throws Exception {
        String[] words = Stream.of(job.split(" ", -1))
                .map(word -> word.startsWith("examples/") ? home.resolve(word).toString() : word)
                .toArray(String[]::new);
        String result = "the result of " + words[0];
        ProcessBuilder command = loomap(words);
        command.command().addAll(List.of("--format", "csv", "--out", result));

        assertThat(Tools.run(command)).isEqualTo(Cli.run(job + " --format csv"));
        assertThat(work.resolve(result).resolve("report.html")).isNotEmptyFile();
        assertThat(Files.getOwner(work.resolve(result)).getName()).isNotEqualTo("root");
    }

    @Test
    void serveAnalysesTheDemo() throws Exception {
        int port = ReservedPorts.take();
        Program serve = new Program(
                "archive",
                port,
                loomap("serve", "--demo", "--port", Integer.toString(port)).command(),
                Map.of());
        try {
            serve.start();
            JsonNode studies = Program.eventually()
                    .until(() -> serve.api.get("/studies").get("items"), items -> items.size() >= 4);
            for (JsonNode study : studies) {
                String analyses = "/studies/" + study.get("id").asText() + "/analyses";
                String analysis = serve.api.get(analyses).at("/items/0/id").asText();
                if (study.at("/options/task").asText().equals("detect")) {
                    serve.api.done(analysis);
                    assertThat(serve.api
                                    .get("/analyses/" + analysis + "/signals")
                                    .get("signals"))
                            .isNotEmpty();
                } else {
                    assertThat(serve.api.csv(analysis).lines()).hasSizeGreaterThan(56);
                }
            }
            assertThat(serve.api.send("GET", "/", null).statusCode()).isEqualTo(200);
            assertThat(serve.handle().info().user().orElseThrow()).isNotEqualTo("root");
        } finally {
            serve.stop();
        }
    }

    private static ProcessBuilder loomap(String... arguments) {
        ProcessBuilder builder = Tools.command(
                "env", "-i", "PATH=/usr/bin:/bin", "HOME=" + work, "JAVA_HOME=" + folder.resolve("a jre"));
        List<String> command = builder.command();
        if (arguments[0].equals("serve")) {
            command.add(
                    "LOOMAP_JAVA_OPTS=" + String.join(" ", Program.QUICK_START) + " -XX:+BytecodeVerificationRemote");
        }
        if (IS_ROOT) {
            command.addAll(0, List.of(Tools.path("setpriv"), "--reuid=65534", "--regid=65534", "--clear-groups"));
        }
        command.addAll(List.of("sh", "-c", "cd \"$HOME\" && exec \"$@\"", "sh", home + "/bin/loomap"));
        command.addAll(List.of(arguments));
        return builder;
    }
}
