package org.loomap.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.loomap.it.Cli.Outcome;

/** What tests need from outside the checkout: other programs, the YAML that they print, and large data. */
public final class Tools {
    public static final YAMLMapper YAML = new YAMLMapper();

    private Tools() {}

    /** Skips the test if something is missing, or fails it under -Dloomap.tools.required=true. */
    public static void require(boolean present, String otherwise) {
        require(present, otherwise, "loomap.tools.required");
    }

    private static void require(boolean present, String otherwise, String property) {
        if (Boolean.getBoolean(property)) {
            assertThat(present).as(otherwise).isTrue();
        }
        if (!present) {
            System.err.println("SKIPPED. " + otherwise);
        }
        assumeTrue(present, otherwise);
    }

    /** A folder of the data that lie beside the checkout, such as "data/ohio". */
    public static Path shared(String folder) {
        Path path = Program.ROOT.resolve("../shared").resolve(folder).normalize();
        require(Files.isDirectory(path), path + " is absent", "loomap.shared.required");
        return path;
    }

    public static String path(String program) {
        return find(program, Stream.empty()).toString();
    }

    /** Looks in these folders first, and then on the PATH. */
    public static Path find(String program, Stream<Path> folders) {
        var found = Stream.concat(
                        folders,
                        Arrays.stream(System.getenv("PATH").split(":", -1)).map(Path::of))
                .map(folder -> folder.resolve(program))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), program + " is not installed");
        return found.orElseThrow();
    }

    /** A command that runs at the root of the checkout. */
    public static ProcessBuilder command(String program, String... arguments) {
        ProcessBuilder builder = new ProcessBuilder(program.contains("/") ? program : path(program));
        builder.command().addAll(List.of(arguments));
        return builder.directory(Program.ROOT.toFile());
    }

    public static Outcome attempt(ProcessBuilder command, String input) throws IOException, InterruptedException {
        Path in = Files.writeString(Files.createTempFile("loomap", ".in"), input);
        Path out = Files.createTempFile("loomap", ".out");
        Path err = Files.createTempFile("loomap", ".err");
        Process process = command.redirectInput(in.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES))
                    .as("%s ends", command.command())
                    .isTrue();
            return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.destroyForcibly();
            for (Path file : List.of(in, out, err)) {
                Files.delete(file);
            }
        }
    }

    /** The output of a command that must succeed. */
    public static String run(ProcessBuilder command) throws IOException, InterruptedException {
        Outcome outcome = attempt(command, "");
        assertThat(outcome.code())
                .as("%s%n%s%s", command.command(), outcome.out(), outcome.err())
                .isZero();
        return outcome.out();
    }

    public static String run(String program, String... arguments) throws IOException, InterruptedException {
        return run(command(program, arguments));
    }

    public static String text(String file) throws IOException {
        return Files.readString(Program.ROOT.resolve(file));
    }

    public static JsonNode yaml(String file) throws IOException {
        return YAML.readTree(text(file));
    }

    public static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }

    public static Map<String, String> textsByName(JsonNode object) {
        Map<String, String> texts = new TreeMap<>();
        object.forEachEntry((name, value) -> texts.put(name, value.asText()));
        return texts;
    }
}
