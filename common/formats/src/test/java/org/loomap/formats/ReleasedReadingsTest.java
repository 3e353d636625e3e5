package org.loomap.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.loomap.formats.output.InputDocument;
import org.loomap.formats.series.SeriesReader;
import org.loomap.formats.series.SeriesTable;
import org.loomap.formats.study.StudyReader;

/** Tables beside what {@code check --format csv} of release 0.2.0 printed for them. Never replace that output. */
class ReleasedReadingsTest {
    record Released(String name, Given given, String read, boolean rightly, boolean watchable) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Released> all() throws IOException {
        try (InputStream in = ReleasedReadingsTest.class.getResourceAsStream("/released/0.2.0/readings.json")) {
            return Json.parseObject("readings", new String(in.readAllBytes(), UTF_8)).entrySet().stream()
                    .map(entry -> released(entry.getKey(), Json.object(entry.getValue())));
        }
    }

    static Stream<Released> rightly() throws IOException {
        return all().filter(Released::rightly);
    }

    @ParameterizedTest
    @MethodSource("rightly")
    void whatWasReadRightlyIsReadTheSame(Released then) {
        assertThat(then.given.csv()).isEqualTo(then.read);
    }

    @ParameterizedTest
    @MethodSource("all")
    void aStoredStudyKeepsItsPeriodsAndAreas(Released then) {
        InputFiles files = then.given.files();
        InputFiles kept = new InputFiles(files.table(), null, null, null, files.populationFile(), null, true);
        AnalysisOptions options = then.given.options();

        String now = new InputDocument(StudyReader.readStored(kept, options)).csv();
        assertThat(column(now, "period")).isEqualTo(column(then.read, "period"));
        assertThat(column(now, "id")).isEqualTo(column(then.read, "id"));
        if (then.watchable) {
            SeriesTable watched = SeriesReader.readStored(kept, options.takenBy(Subcommand.DETECT));
            assertThat(watched.labels()).containsSubsequence(column(then.read, "period"));
            assertThat(watched.map().ids()).containsExactlyInAnyOrderElementsOf(column(then.read, "id"));
        }
    }

    private static Released released(String name, Map<String, @Nullable Object> fields) {
        Given given = Given.table(String.valueOf(fields.get("table"))).withoutMap();
        if (fields.containsKey("populations")) {
            given.populations(String.valueOf(fields.get("populations")));
        }
        Json.object(fields.get("options")).forEach(given::with);
        return new Released(name, given, String.valueOf(fields.get("read")), (Boolean) fields.get("rightly"), (Boolean)
                fields.get("watchable"));
    }

    /** Its distinct values, in order. */
    private static List<String> column(String csv, String title) {
        int column =
                List.of(csv.lines().findFirst().orElseThrow().split(",", -1)).indexOf(title);
        return csv.lines()
                .skip(1)
                .map(line -> line.split(",", -1)[column])
                .distinct()
                .toList();
    }
}
