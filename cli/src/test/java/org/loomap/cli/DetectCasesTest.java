package org.loomap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.cli.Cases.FLAGS;
import static org.loomap.cli.Cases.POINTS;
import static org.loomap.cli.Run.json;
import static org.loomap.cli.Run.number;
import static org.loomap.cli.Run.objects;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.formats.Json;

/** Who is in a signal, and that the report does not say. */
class DetectCasesTest {
    private static final String TOWNS = FLAGS + " --id town --zero absent --case-id case";

    @TempDir
    Path folder;

    private Map<String, Object> reportData() throws IOException {
        String page = Files.readString(folder.resolve("out/report.html"));
        int start = page.indexOf('>', page.indexOf("id=\"data\"")) + 1;
        return Json.parseObject("report", page.substring(start, page.indexOf("</script>", start)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                " --within age",
                " --as-of 2031-07-30",
                " --reported reported",
                " --reported reported --within age --as-of 2031-07-30",
                " --reported reported --max-delay 0",
                " --by note --where town!=t00"
            })
    void everySignalListsAsManyCasesAsItCounts(String flags) throws IOException {
        Cases cases = new Cases(flags.length(), 400, 40);
        for (int line = 5; line < cases.rows.size() && flags.contains("--reported"); line += 6) {
            cases.with(line, 1, "");
        }
        List<Map<String, Object>> signals =
                objects(json("detect ?" + TOWNS + " --alarm-rate 0.5 --from 2031-W28" + flags, cases.write(folder))
                        .get("signals"));
        assertThat(signals)
                .anySatisfy(signal -> assertThat(signal.get("cases").toString()).contains("XQZ"));
        assertThat(signals)
                .allSatisfy(signal -> assertThat(Json.array(signal.get("cases")))
                        .doesNotHaveDuplicates()
                        .hasSize((int) number(signal, "observed")));
    }

    @Test
    void theWholeRowsAreWrittenAndTheNewOnesMarked() throws IOException {
        Cases cases = new Cases(1, 150, 12);
        String text =
                Run.output("detect ?" + POINTS + " --case-id case --out ?", cases.write(folder), folder.resolve("out"));
        List<String> lines = Files.readAllLines(folder.resolve("out/cases.csv"));
        assertThat(lines.get(0)).isEqualTo("signal,signal_series,signal_period,new," + cases.rows.get(0));
        for (int k = 0; k < 12; k++) {
            assertThat(lines)
                    .contains("1,,2031-W31," + (k < 7) + ","
                            + cases.rows.get(151 + k).replace("=", "'="));
        }
        assertThat(text).contains("XQZ6 (new), XQZ7,");
        assertThat(folder.resolve("out/signals.csv")).content().contains("XQZ0 XQZ1");
    }

    @Test
    void repeatedAndBlankIdsAreReportedByTheirRows() throws IOException {
        Path file = new Cases(1, 60, 0).with(9, 0, "C2").with(12, 0, "").write(folder);
        assertThat(json("detect ?" + TOWNS, file).get("warnings").toString())
                .contains("repeated in 1 row", "row 9 as row 4", "blank in 1 row", "row 12");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--by", "--within", "--name", "--strata", "--covariates"})
    void theIdsServeForNothingElse(String flag) throws IOException {
        Run run = Run.of("detect ?" + TOWNS + " " + flag + " case", new Cases(1, 60, 9).write(folder));
        assertThat(run.code()).isNotZero();
        assertThat(run.err()).contains("the same column").doesNotContain("XQZ");
    }

    /** By their own coordinates, and by a file of locations that has each case. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noIdAndNoCasesPointIsPassedOn(boolean located) throws IOException {
        Cases cases = new Cases(1, 150, 12).with(3, 0, located ? "C1" : "XQZ0");
        List<String[]> cells =
                cases.rows.stream().skip(1).map(row -> row.split(",", -1)).toList();
        Path places = Files.write(
                folder.resolve("places.geo"),
                cells.stream().map(row -> row[0] + " " + row[3] + " " + row[4]).toList());
        Run run = Run.of(
                "detect ? --case-id case --within age --from 2031-W29 --where case!=XQZ11,XQZ99 --out ?"
                        + (located ? FLAGS + " --id case --locations ?" : POINTS),
                cases.write(folder),
                folder.resolve("out"),
                places);
        assertThat(run.out()).as(run.err()).contains("XQZ3");
        // Standard error repeats only what was typed.
        assertThat(run.err().replace("XQZ11", "").replace("XQZ99", "")).doesNotContain("XQZ");
        try (Stream<Path> files = Files.list(folder.resolve("out"))) {
            assertThat(files.map(file -> file.getFileName().toString()))
                    .containsExactlyInAnyOrder("cases.csv", "signals.csv", "signals.json", "report.html");
        }
        assertThat(folder.resolve("out/report.html")).content().doesNotContain("XQZ");
        Map<String, Object> data = reportData();
        assertThat(data.toString())
                .doesNotContain(
                        cells.stream().map(row -> row[3].substring(0, 7)).toList());
        Map<Object, Long> placesOfDot = Json.array(Json.object(data.get("map")).get("points")).stream()
                .collect(Collectors.groupingBy(point -> point, Collectors.counting()));
        assertThat(placesOfDot).hasSizeBetween(5, cells.size() / 5);
    }

    @Test
    void smallCountsAreHiddenAndNoOtherIsExact() throws IOException {
        Path file = new Cases(1, 400, 23).write(folder);
        Map<String, Object> answer = json(
                "detect ?" + TOWNS
                        + " --within age --reported reported --from 2031-W29 --hide-below 7 --min-cases 2 --out ?",
                file,
                folder.resolve("out"));
        Map<String, Object> data = reportData();
        Map<String, Object> figure = objects(data.get("series")).get(0);
        List<Object> counts = new ArrayList<>(Json.array(figure.get("observed")));
        List<Object> points = new ArrayList<>(Json.array(figure.get("totals")));
        for (Map<String, Object> signal : objects(figure.get("signals"))) {
            counts.add(signal.get("observed"));
            points.addAll(Json.array(signal.get("curve")));
            assertThat(signal.get("ratio")).isNull();
            for (Map<String, Object> profile : objects(signal.get("profile"))) {
                objects(profile.get("values")).forEach(share -> counts.add(share.get("observed")));
                assertThat(String.valueOf(profile.get("sentence"))).doesNotContainPattern("\\d of \\d");
            }
        }
        points.forEach(point -> counts.add(Json.array(point).get(3)));
        assertThat(points).allSatisfy(point -> assertThat(Json.array(point)).hasSizeLessThan(9));
        assertThat(counts)
                .hasSizeGreaterThan(60)
                .allSatisfy(count -> assertThat(((Number) count).intValue() % 7).isZero());
        List<String> banded = objects(answer.get("signals")).stream()
                .map(signal -> Integer.toString((int) number(signal, "observed") / 7 * 7))
                .toList();
        assertThat(data.get("csv").toString().lines().skip(1).map(line -> line.split(",", -1)[5]))
                .isNotEmpty()
                .containsExactlyElementsOf(banded);
        assertThat(Json.object(data.get("settings"))).doesNotContainKey("min_cases");
    }
}
