package org.loomap.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryPageTest {
    @TempDir
    Path folder;

    @Test
    void theAnalysisRunsAsWritten() throws Exception {
        assertThat(linesOfExample(1)).hasSize(6).contains("c HIGH", "e missing");
    }

    @Test
    void theDetectionRunsAsWritten() throws Exception {
        assertThat(linesOfExample(2)).containsExactly("[b] since 2025");
    }

    private List<String> linesOfExample(int number) throws Exception {
        String page = Files.readString(Path.of(System.getProperty("loomap.root"), "docs", "library.md"));
        Path source = Files.writeString(
                folder.resolve("Example.java"),
                page.split("```java\n", -1)[number].split("```", -1)[0]);
        Process example = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(example.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(example.waitFor()).isZero();
        return output.lines().toList();
    }
}
