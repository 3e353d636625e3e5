package org.loomap.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.loomap.formats.advice.Advice;
import org.loomap.formats.map.MapSummary;
import org.loomap.formats.output.InputDocument;
import org.loomap.formats.series.SeriesInput;
import org.loomap.formats.study.StudyInput;

/** A study's files and options, put together for a test. */
public final class Given {
    /** Five areas. */
    public static final String TABLE = "id,observed,expected\na,3,4\nb,5,4.5\nc,2,3\nd,9,6\ne,4,5.5\n";

    /** The same areas in a line. */
    public static final String LINE = "0 5 map id\na 1\nb\nb 2\na c\nc 2\nb d\nd 2\nc e\ne 1\nd\n";

    private static final Path ROOT = Path.of(System.getProperty("loomap.root"));

    private final Map<String, InputFile> files = new HashMap<>();
    private final Map<String, Object> options = new HashMap<>();

    private Given() {}

    /** A file's content is text or bytes. */
    public static Given table(Object content) {
        return new Given().file("table", content);
    }

    public Given neighbours(Object content) {
        return file("neighbours", content);
    }

    public Given boundaries(Object content) {
        return file("boundaries", content);
    }

    public Given rates(Object content) {
        return file("rates", content);
    }

    public Given populations(Object content) {
        return file("populations", content);
    }

    public Given with(String key, Object value) {
        options.put(key, value);
        return this;
    }

    public Given withoutMap() {
        return with("model", "iid");
    }

    public List<StudyInput> periods() {
        return Advice.periods(files(), options());
    }

    public SeriesInput series() {
        return SeriesInput.of(Advice.series(files(), options(), Subcommand.DETECT), options());
    }

    public InputFiles files() {
        return new InputFiles(
                files.get("table"),
                files.get("neighbours"),
                files.get("boundaries"),
                files.get("rates"),
                files.get("populations"));
    }

    public AnalysisOptions options() {
        return AnalysisOptions.of(options);
    }

    /** Each period as "label: counts", in the order of the ids and with ? for a missing one. Every case must be accounted for. */
    public List<String> counts() {
        List<StudyInput> periods = periods();
        Map<String, Object> balance = periods.get(0).understood();
        long used = Math.round(periods.stream()
                .flatMapToDouble(period -> Arrays.stream(period.observed()))
                .filter(Double::isFinite)
                .sum());
        assertEquals(
                balance.get("cases_in"),
                used + (Long) balance.get("cases_left_out"),
                () -> "the balance of " + balance);
        return periods.stream()
                .map(period -> (period.period() == null ? "" : period.period() + ": ")
                        + Arrays.stream(period.observed())
                                .mapToObj(count -> Double.isNaN(count) ? "?" : Text.number(count))
                                .collect(Collectors.joining(" ")))
                .toList();
    }

    public StudyInput read() {
        return periods().get(0);
    }

    /** The data as the model gets them. */
    public String csv() {
        return new InputDocument(periods()).csv();
    }

    public String warnings() {
        return String.join("\n", new InputDocument(periods()).warnings().sentences(Surface.COMMAND_LINE));
    }

    public String notes() {
        return String.join("\n", new InputDocument(periods()).notes());
    }

    public String refusal() {
        InputException refusal = catchThrowableOfType(InputException.class, this::periods);
        assertNotNull(refusal, "the input was accepted");
        return refusal.getMessage();
    }

    /** A neighbour or boundary file alone; the options alternate keys and values. */
    public static MapSummary map(Object content, Object... options) {
        return MapSummary.read(new InputFile("map", bytes(content)), AnalysisOptions.of(Json.members(options)));
    }

    /** Each edge as "a-b", in order. */
    public static List<String> edges(MapSummary map) {
        List<String> edges = new ArrayList<>();
        for (int area = 0; area < map.ids().size(); area++) {
            for (int other : map.graph().neighbours(area)) {
                if (map.ids().get(area).compareTo(map.ids().get(other)) < 0) {
                    edges.add(map.ids().get(area) + "-" + map.ids().get(other));
                }
            }
        }
        return edges.stream().sorted().toList();
    }

    public static String example(String path) {
        return new String(read(ROOT.resolve("examples").resolve(path)), UTF_8);
    }

    public static String manual(String page) {
        return new String(read(ROOT.resolve("docs").resolve(page)), UTF_8);
    }

    /** Skips the test where the data that may not be redistributed are absent. */
    public static byte[] shared(String path) {
        Path file = ROOT.resolve("../shared/data").resolve(path);
        if (Boolean.getBoolean("loomap.shared.required")) {
            assertThat(file).exists();
        }
        assumeTrue(Files.exists(file), file + " is absent");
        return read(file);
    }

    public static byte[] bytes(Object content) {
        return content instanceof String text ? text.getBytes(UTF_8) : (byte[]) content;
    }

    private Given file(String name, Object content) {
        files.put(name, new InputFile(name, bytes(content)));
        return this;
    }

    private static byte[] read(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
