package org.loomap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The recipes of docs/inputs.md run as written, on the tables in examples/formats. */
class RecipesTest {
    private static final Pattern WORD = Pattern.compile("'([^']*)'|([^\\s\\\\]+)");
    private static final Path FOLDER = Run.ROOT.resolve("examples/formats");

    static List<String> recipes() throws IOException {
        List<String> commands = Pattern.compile("(?m)^loomap check (?:.*\\\\\n)*.*")
                .matcher(page())
                .results()
                .map(MatchResult::group)
                .toList();
        assertThat(commands).hasSizeGreaterThanOrEqualTo(10);
        return commands;
    }

    @ParameterizedTest
    @MethodSource("recipes")
    void endsWithOneThreeAndTwoCasesInTheFirstThreeAreas(String recipe) {
        Run run = run(recipe + " --format csv");
        assertThat(run.code()).as(run.err()).isZero();
        List<String> last = run.out().lines().toList();
        assertThat(last.subList(last.size() - 4, last.size()).stream()
                        .filter(row -> !row.matches("(Z*04|Oak),.*"))
                        .map(row -> row.replaceFirst("^(\\w+),.*,(\\d+),[\\d.]+,[^,]*$", "$1 $2")))
                .satisfiesExactlyInAnyOrder(
                        row -> assertThat(row).matches("(Z*01|Ash) 1"),
                        row -> assertThat(row).matches("(Z*02|Elm) 3"),
                        row -> assertThat(row).matches("(Z*03|Fir) 2"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jhu.csv",
                "list.csv --population-file people.csv",
                "survstat.csv --population-file people.csv --zero blank"
            })
    void aRefusalEndsWithTheCommandToRun(String arguments) {
        Run run = run("loomap check --boundaries map.geojson " + arguments);
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).containsPattern("\n(try|either): loomap check .*\n  reads 4 areas");
        run = run(run.err().replaceFirst("(?s).*\n(?:try|either): ([^\n]*).*", "$1"));
        assertThat(run.out()).as(run.err()).contains("Ready to analyse");
    }

    @Test
    void theAdviceIsWhatThePageShows() throws IOException {
        String shown = page().replaceFirst("(?s).*?```text\n(try: .*?)```.*", "$1");
        assertThat(run("loomap check download.csv").err().replace(FOLDER + "/", ""))
                .contains(shown);
    }

    private static Run run(String command) {
        String[] arguments = WORD.matcher(command)
                .results()
                .skip(1)
                .map(word -> word.group(1) != null ? word.group(1) : word.group(2))
                .map(word -> Files.isRegularFile(FOLDER.resolve(word))
                        ? FOLDER.resolve(word).toString()
                        : word)
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Loomap.run(new PrintWriter(out), new PrintWriter(err), arguments);
        return new Run(code, out.toString(), err.toString());
    }

    private static String page() throws IOException {
        return Files.readString(Run.ROOT.resolve("docs/inputs.md"));
    }
}
