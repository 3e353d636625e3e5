package org.loomap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.cli.Run.json;
import static org.loomap.cli.Run.objects;
import static org.loomap.cli.Run.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual's commands run as written, and it names every flag, column and field. */
class ManualTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"first-outbreak.md", "first-analysis.md", "command-line.md", "detect.md", "nowcast.md"})
    void everyCommandRunsAndPrintsWhatIsShown(String page) throws IOException {
        String text = read(page);
        Pattern example =
                Pattern.compile("```sh\n\\./loomap ([^`]*)\n```(?:(?:(?!```)[\\s\\S])*+```text\n([^`]*)```)?");
        List<MatchResult> blocks = example.matcher(text).results().toList();
        assertThat(blocks)
                .isNotEmpty()
                .hasSize(text.split("```sh", -1).length - 1)
                .allSatisfy(block -> {
                    String command = block.group(1).replace("\\\n", "");
                    Pattern saved = Pattern.compile("\\bresults\\S*");
                    Run run = Run.of(
                            saved.matcher(command).replaceAll("?"),
                            saved.matcher(command)
                                    .results()
                                    .map(path -> folder.resolve(path.group()))
                                    .toArray());
                    String shown = block.group(2);
                    if (shown != null && shown.contains("\n  reads ")) {
                        assertThat(run.code()).as("a refusal with advice").isEqualTo(2);
                        assertThat(run.err()).containsPattern("\ntry: .* " + Pattern.quote(shown));
                        return;
                    }
                    assertThat(run.code()).as(run.err()).isZero();
                    // Under the default model, a second one disputes some of North Carolina's counties.
                    assertThat(run.err().lines())
                            .noneMatch(line -> line.contains("warning") && !line.contains("DISPUTED"));
                    if (shown != null) {
                        assertThat(withoutDecimals(run.out())).contains(withoutDecimals(shown));
                    }
                });
    }

    /** Digit for digit, since the seed fixes them. The sample is the first block without a language. */
    @ParameterizedTest
    @ValueSource(strings = {"../README.md", "first-outbreak.md", "nowcast.md"})
    void theSampleOfDetectIsWhatItPrints(String page) throws IOException {
        MatchResult sample = Pattern.compile(
                        "(?s)```sh\n\\./loomap ((?:detect|nowcast) .*?) --out results\n.*?\n\n```\n(.*?)```")
                .matcher(read(page))
                .results()
                .findFirst()
                .orElseThrow();
        assertThat(sample.group(2)).contains(" predicted");
        assertThat(output(sample.group(1).replace("\\\n", ""))).contains(sample.group(2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"detect", "nowcast", "analyze", "check", "compare", "neighbours", "serve", "fetch"})
    void everyFlagIsDocumented(String command) throws IOException {
        assertThat(flagsIn(output(command + " --help")))
                .isNotEmpty()
                .isSubsetOf(
                        flagsIn(read("command-line.md") + read("detect.md") + read("nowcast.md") + read("dhis2.md")));
    }

    /** Whole words, so that --models does not pass for --model. */
    private static List<String> flagsIn(String text) {
        return Pattern.compile("--[a-z][a-z-]+")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    @Test
    void everyColumnAndFieldIsDocumented() throws IOException {
        Map<String, Object> result = json("analyze examples/scotland/areas.csv --draws 20 --loocv none");
        List<String> names = new ArrayList<>(result.keySet());
        names.addAll(objects(result.get("areas")).get(0).keySet());
        assertThat(read("results.md"))
                .contains(names.stream().map(name -> "`" + name + "`").toList());
    }

    /** These move with any change to the sampler. */
    private static String withoutDecimals(String text) {
        return text.replaceAll("\\d+\\.\\d+(e-\\d+)?", "#")
                .replaceAll("\\s+", " ")
                .strip();
    }

    private static String read(String page) throws IOException {
        return Files.readString(Run.ROOT.resolve("docs").resolve(page));
    }
}
