package org.loomap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.cli.Run.json;
import static org.loomap.cli.Run.number;
import static org.loomap.cli.Run.objects;
import static org.loomap.cli.Run.output;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.io.StringWriter;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.engine.Progress;
import org.loomap.formats.Json;
import org.loomap.formats.Limit;

class LoomapTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                                            | Missing required subcommand
            analize x                                                     | Did you mean: loomap analyze
            analyze                                                       | Missing required parameter: 'TABLE'
            analyze nowhere.csv                                           | nowhere.csv: it cannot be read: there is no such file
            analyze examples/scotland                                     | it cannot be read
            analyze examples/scotland/areas.csv --modle car               | Possible solutions: --model
            analyze examples/scotland/areas.csv --model sar               | --model cannot be 'sar'. Give one of car, leroux, bym2, iid.
            analyze examples/scotland/areas.csv --draws many              | --draws cannot be 'many'
            analyze examples/scotland/areas.csv --threshold 0.7           | threshold must be above 0 and below 0.5
            analyze examples/scotland/areas.csv --threads 0               | --threads cannot be 0
            analyze examples/scotland/areas.csv --predictive 99           | --predictive names the unknown area '99'
            analyze examples/scotland/areas.csv --predictive 1 --format csv | --format csv has no place for --predictive
            analyze examples/scotland/areas.csv --server ftp://localhost  | --server is not the address of a server
            compare examples/scotland/areas.csv --models car,car          | --models names only one model
            compare examples/nc-sids/areas.csv --models iid,car           | no area has a neighbour
            neighbours examples/nc-sids/neighbours.gal --to inla          | both a file and its format are needed
            """)
    void badUsageEndsWithCodeTwoAndNoOutput(String command, String message) {
        Run run = Run.of(command);
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).startsWith("error: ").contains(message).doesNotContain("Exception");
    }

    @Test
    void badInputIsRefusedAlikeByCheckAndAnalyzeAndNothingIsWritten() throws IOException {
        Path table = Files.writeString(folder.resolve("t.csv"), "id,y,E\na,-1,2\nb,1,0\nc,1,1\n");
        Run analysis = Run.of("analyze ? --model iid --out ?", table, folder.resolve("out"));
        Run check = Run.of("check ? --model iid --format json", table);
        assertThat(List.of(analysis.code(), check.code())).containsOnly(2);
        assertThat(check.err()).isEqualTo(analysis.err()).hasLineCount(2);
        assertThat(folder.resolve("out")).doesNotExist();
        Map<String, Object> refusal = Json.parseObject("check", check.out());
        assertThat(refusal).containsEntry("ok", false).containsEntry("columns", List.of("id", "y", "E"));
        assertThat(objects(refusal.get("problems")))
                .extracting(problem -> problem.get("row") + " " + problem.get("column"))
                .containsExactly("2 y", "3 E");
    }

    @Test
    void aFilePastTheLimitIsRefusedUnread() throws IOException {
        Path table = folder.resolve("huge.csv");
        try (RandomAccessFile file = new RandomAccessFile(table.toFile(), "rw")) {
            file.setLength(Limit.BYTES.most() + 1);
        }
        assertThat(Run.of("check ?", table).err()).contains("past the limit of 536,870,912 bytes");
    }

    @Test
    void checkSaysWhatWasUnderstood() {
        Map<String, Object> read =
                json("check examples/nc-sids/areas.csv --boundaries examples/nc-sids/boundaries.geojson");
        assertThat(read)
                .containsEntry("ok", true)
                .containsEntry("boundary_id", "id")
                .containsEntry(
                        "roles", Map.of("id", "id", "name", "name", "observed", "observed", "expected", "expected"));
        assertThat(List.of("areas", "edges", "matched", "observed"))
                .map(key -> number(read, key))
                .containsExactly(100.0, 245.0, 100.0, 667.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gal", "gwt", "graph", "gra", "bugs", "mat", "csv"})
    void neighboursConverts(String ending) {
        Path file = folder.resolve("map." + ending);
        output("neighbors examples/nc-sids/boundaries.geojson --out ?", file);
        Map<String, Object> map = json("neighbours ?", file);
        assertThat(List.of("areas", "edges", "islands", "components"))
                .map(key -> number(map, key))
                .containsExactly(100.0, 245.0, 0.0, 1.0);
    }

    @Test
    void aPlainShapefileIsReadWithTheTableBesideIt() throws IOException {
        Path zip = Run.shared("formats/sids2.zip");
        try (FileSystem archive = FileSystems.newFileSystem(zip)) {
            Path shapes = Files.copy(archive.getPath("sids2/sids2.shp"), folder.resolve("nc.shp"));
            assertThat(Run.of("neighbours ?", shapes).err()).contains("comes without its .dbf");
            Files.copy(archive.getPath("sids2/sids2.dbf"), folder.resolve("nc.DBF"));
            assertThat(number(json("check examples/nc-sids/areas.csv --boundaries ?", shapes), "edges"))
                    .isEqualTo(245);
        }
    }

    @Test
    void printsItsVersionAndCompletion() {
        assertThat(output("--version")).startsWith("loomap ");
        assertThat(output("completion")).contains("complete -F _complete_loomap", "--covariates", "bym2", "--data-dir");
    }

    @Test
    void theProgressBarIsDrawnOnlyOnATerminalAndErased() {
        assertThat(drawn(true))
                .contains("sampling  [###############               ] 50%", "refitting")
                .endsWith("\r\033[K");
        assertThat(drawn(false)).isEmpty();
    }

    private static String drawn(boolean terminal) {
        StringWriter err = new StringWriter();
        try (ProgressBar bar = new ProgressBar(new PrintWriter(err), terminal)) {
            bar.advanced(Progress.Stage.SAMPLE, 1, 2);
            bar.advanced(Progress.Stage.REFIT, 1, 3);
        }
        return err.toString();
    }
}
