package org.loomap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.loomap.formats.Json;

/** One command, run in this process. */
record Run(int code, String out, String err) {
    static final Path ROOT = Path.of(System.getProperty("loomap.root"));

    /** A file of the shared data. Without it a test is skipped, or fails under -Dloomap.shared.required=true. */
    static Path shared(String file) {
        Path path = ROOT.resolve("../shared/data").resolve(file);
        if (Boolean.getBoolean("loomap.shared.required")) {
            assertThat(path).exists();
        }
        assumeTrue(Files.exists(path), path + " is absent");
        return path;
    }

    /** Splits at spaces; each ? is the next value, and examples/ is the project's. */
    static Run of(String command, Object... values) {
        var next = List.of(values).iterator();
        String[] args = Arrays.stream(command.split(" +", -1))
                .filter(word -> !word.isEmpty())
                .map(word -> word.equals("?")
                        ? next.next().toString()
                        : word.startsWith("examples/") ? ROOT.resolve(word).toString() : word)
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Loomap.run(new PrintWriter(out), new PrintWriter(err), args);
        return new Run(code, out.toString(), err.toString());
    }

    /** The output of a command that must succeed. */
    static String output(String command, Object... values) {
        Run run = of(command, values);
        assertThat(run.code).as(run.err).isZero();
        return run.out;
    }

    static Map<String, Object> json(String command, Object... values) {
        return Json.parseObject("output", output(command + " --format json", values));
    }

    static List<Map<String, Object>> objects(Object array) {
        return Json.array(array).stream().map(Json::object).toList();
    }

    static double number(Map<String, Object> object, String key) {
        return ((Number) object.get(key)).doubleValue();
    }
}
