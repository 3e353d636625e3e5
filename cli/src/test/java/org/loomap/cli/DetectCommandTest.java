package org.loomap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.loomap.cli.Run.json;
import static org.loomap.cli.Run.number;
import static org.loomap.cli.Run.objects;
import static org.loomap.cli.Run.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.formats.Json;

class DetectCommandTest {
    private static final String WEEKS = "examples/nc-sids/simulated-weeks.csv";
    private static final String MAP = " --neighbours examples/nc-sids/neighbours.gal";
    private static final String BY_WEEK = MAP + " --period week --history 26";
    private static final List<String> PLANTED = List.of("Wilson", "Nash", "Edgecombe", "Pitt", "Greene");

    @TempDir
    Path folder;

    /** The example's last 40 weeks, as these rows. */
    private Path table(String header, UnaryOperator<List<String>> change) throws IOException {
        List<String> rows = Files.readAllLines(Run.ROOT.resolve(WEEKS));
        List<String> lines = new ArrayList<>(List.of(rows.get(0) + header));
        lines.addAll(change.apply(rows.subList(rows.size() - 4000, rows.size())));
        return Files.write(Files.createTempFile(folder, "weeks", ".csv"), lines);
    }

    private static List<Map<String, Object>> where(Object items, String key, String value) {
        return objects(items).stream()
                .filter(item -> value.equals(item.get(key)))
                .toList();
    }

    @Test
    void theExamplesOutbreakIsFoundInEveryForm() throws IOException {
        String text = output("detect " + WEEKS + BY_WEEK + " --out ?", folder);
        Map<String, Object> answer = Json.parseObject("signals", Files.readString(folder.resolve("signals.json")));
        Map<String, Object> signal = objects(answer.get("signals")).get(0);
        assertThat(signal)
                .containsEntry("series", null)
                .containsEntry("period", "2025-W17")
                .containsEntry("kind", "cluster")
                .containsEntry("status", "continuing");
        assertThat(Json.array(signal.get("names")).stream().filter(PLANTED::contains))
                .hasSizeGreaterThanOrEqualTo(4);
        assertThat(number(signal, "ratio"))
                .isCloseTo(number(signal, "observed") / number(signal, "predicted"), withinPercentage(1e-3));
        assertThat(number(signal, "recurrence")).isCloseTo(1 / number(signal, "p"), withinPercentage(1e-3));
        assertThat(objects(answer.get("tested")))
                .singleElement()
                .satisfies(total -> assertThat(total)
                        .containsOnlyKeys(
                                "series", "period", "reported", "complete", "observed", "predicted", "lower", "upper"));
        assertThat(text).contains("in 2025-W17.", "Continuing.", "Pitt", "In all 100 areas");
        assertThat(Files.readAllLines(folder.resolve("signals.csv")))
                .hasSize(1 + objects(answer.get("signals")).size())
                .startsWith(String.join(",", signal.keySet()));
        assertThat(folder.resolve("report.html")).content().containsPattern("\"made\":\"\\d{4}-\\d\\d-\\d\\d ");
        assertThat(output(
                        "detect " + WEEKS + MAP + " --threads 1 --format json --settings ?",
                        folder.resolve("signals.json")))
                .isEqualTo(Files.readString(folder.resolve("signals.json")));
        assertThat(Files.readString(Run.ROOT.resolve("docs/detect.md")))
                .contains(signal.keySet().stream().map(name -> "`" + name + "`").toList());
    }

    @Test
    void minCasesAndLongestReachTheSearchAndTheSettings() throws IOException {
        Path table = table("", rows -> rows);
        Map<String, Object> usual = json("detect ?" + BY_WEEK, table);
        assertThat(number(Json.object(usual.get("settings")), "min_cases")).isEqualTo(1);
        assertThat(number(Json.object(usual.get("settings")), "longest")).isEqualTo(13);
        Map<String, Object> signal = objects(usual.get("signals")).get(0);
        assertThat(number(signal, "past_periods")).isBetween(20.0, 25.0);
        assertThat(number(signal, "past_as_strong")).isZero();

        assertThat(objects(json("detect ?" + BY_WEEK + " --min-cases 100000", table)
                        .get("signals")))
                .isEmpty();
        Path settings = Files.writeString(folder.resolve("settings.json"), "{\"longest\": 1}");
        Map<String, Object> brief = json("detect ?" + BY_WEEK + " --longest 1", table);
        assertThat(json("detect ?" + BY_WEEK + " --settings ?", table, settings))
                .isEqualTo(brief);
        // The outbreak is three weeks old, so its last week alone is less evidence.
        assertThat(number(objects(brief.get("signals")).get(0), "p")).isGreaterThan(number(signal, "p"));
    }

    @Test
    void laterRowsChangeNoEarlierAnswer() throws IOException {
        Map<String, Object> replay = json("detect ?" + BY_WEEK + " --from 2025-W13", table("", rows -> rows));
        assertThat(where(replay.get("signals"), "period", "2025-W16")).isNotEmpty();
        for (int week : new int[] {14, 16}) {
            Path then = table("", rows -> rows.subList(0, rows.size() - 100 * (17 - week)));
            Map<String, Object> answer = json("detect ?" + BY_WEEK, then);
            for (String member : List.of("signals", "tested")) {
                assertThat(answer.get(member)).isEqualTo(where(replay.get(member), "period", "2025-W" + week));
            }
        }
    }

    /** Alamance and Pitt first report in 2025-W15, and in the other series in 2025-W12. */
    private static List<String> withoutZeros(List<String> rows, String lastWeek) {
        return Stream.of("a", "b")
                .flatMap(disease -> rows.stream()
                        .filter(row -> row.substring(0, 8).compareTo(lastWeek) <= 0 && !row.matches(".*,0,\\d+"))
                        .filter(row -> !row.matches(".*,(Alamance|Pitt),.*")
                                || row.compareTo(disease.equals("a") ? "2025-W15" : "2025-W12") > 0)
                        .map(row -> row + "," + disease))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {MAP, ""})
    void anAreasFirstRowChangesNoEarlierAnswerUnderZeroAbsent(String map) throws IOException {
        String detect = "detect ?" + map + " --period week --history 12 --by disease --zero absent";
        Map<String, Object> replay =
                json(detect + " --from 2025-W11", table(",disease", rows -> withoutZeros(rows, "2025-W16")));
        for (String week : List.of("2025-W11", "2025-W12", "2025-W15")) {
            Map<String, Object> then = json(detect, table(",disease", rows -> withoutZeros(rows, week)));
            for (String member : List.of("signals", "tested")) {
                assertThat(then.get(member)).as(week).isEqualTo(where(replay.get(member), "period", week));
            }
        }
        assertThat(where(replay.get("tested"), "series", "a"))
                .map(total -> number(total, "reported"))
                .containsExactly(98.0, 100.0, 100.0, 100.0, 100.0, 100.0);
    }

    @Test
    void onceAnAreaHasReportedItsEarlierZerosCount() throws IOException {
        UnaryOperator<List<String>> quietPitt = rows -> rows.stream()
                .map(row -> row.compareTo("2025-W15") < 0 ? row.replaceFirst(",Pitt,\\d+,", ",Pitt,0,") : row)
                .toList();
        Map<String, Object> written = json("detect ?" + BY_WEEK, table("", quietPitt));
        Map<String, Object> absent = json(
                "detect ?" + BY_WEEK + " --zero absent",
                table(
                        "",
                        rows -> quietPitt.apply(rows).stream()
                                .filter(row -> !row.contains(",Pitt,0,"))
                                .toList()));
        assertThat(objects(written.get("signals"))).isNotEmpty();
        assertThat(absent.get("signals")).isEqualTo(written.get("signals"));
    }

    @Test
    void aSkippedRunningTotalIsNoRiseAcrossTheMap() throws IOException {
        Map<String, Integer> totals = new HashMap<>();
        Path running = table(
                "",
                rows -> rows.subList(0, 3600).stream()
                        .map(row -> row.split(",", -1))
                        .map(cells -> {
                            cells[3] = totals.merge(cells[1], Integer.valueOf(cells[3]), Integer::sum)
                                    .toString();
                            return String.join(",", cells);
                        })
                        .filter(row -> !row.startsWith("2025-W12"))
                        .toList());
        Map<String, Object> answer = json("detect ?" + BY_WEEK + " --cumulative", running);
        Map<String, Object> total = objects(answer.get("tested")).get(0);
        assertThat(total).containsEntry("period", "2025-W13");
        assertThat(number(total, "observed")).isBetween(number(total, "lower"), number(total, "upper"));
        assertThat(where(answer.get("signals"), "kind", "map")).isEmpty();
    }

    @Test
    void aSeriesIsAnsweredAsIfItWereAlone() throws IOException {
        Path alone =
                table(",disease", rows -> rows.stream().map(row -> row + ",b").toList());
        Path both = table(",disease", rows -> {
            List<String> all = new ArrayList<>();
            rows.subList(0, 3500).forEach(row -> all.add(row + ",=a"));
            rows.forEach(row -> all.add(row + ",b"));
            return all;
        });
        Map<String, Object> answer = json("detect ?" + BY_WEEK + " --by disease", both);
        assertThat(where(answer.get("signals"), "series", "b"))
                .isNotEmpty()
                .isEqualTo(json("detect ?" + BY_WEEK + " --by disease", alone).get("signals"));
        assertThat(Json.array(answer.get("warnings")).toString()).contains("=a: The rows end in 2025-W12");
    }

    @Test
    void aMapWithoutPeriodsIsTestedAgainstItself() {
        Map<String, Object> answer = json("detect examples/scotland/areas-outbreak.csv --covariates aff");
        assertThat(objects(answer.get("signals")).get(0))
                .containsEntry("names", List.of("Motherwell"))
                .containsEntry("period", null)
                .containsEntry("kind", "area");
    }

    @Test
    void badInputIsRefusedAsAnalyzeRefusesIt() throws IOException {
        Path table = Files.writeString(folder.resolve("bad.csv"), "id,cases,expected\na,1,2\nb,-3,2\nc,2,x\nd,1,1\n");
        Run detect = Run.of("detect ?", table);
        assertThat(detect.code()).isEqualTo(2);
        assertThat(detect.err()).contains("row 3", "row 4");
        assertThat(Run.of("analyze ? --model iid", table).err().lines())
                .containsAll(detect.err().lines().toList());
    }

    @Test
    void analyzePointsHereWhenATableHasPeriods() {
        String flags = MAP + " --draws 20 --loocv none --max-extensions 0";
        assertThat(Run.of("analyze examples/nc-sids/periods.csv --period period" + flags)
                        .err())
                .contains("loomap detect");
        assertThat(Run.of("analyze examples/nc-sids/areas.csv" + flags).err()).doesNotContain("loomap detect");
    }
}
