package org.loomap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.loomap.cli.Run.json;
import static org.loomap.cli.Run.number;
import static org.loomap.cli.Run.objects;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.formats.Json;

/** Forty weeks of a line list with 70 cases each, in ten counties. Some cases have no county. */
class UnplacedCasesTest {
    private static final LocalDate START = LocalDate.of(2024, 1, 1);
    private static final int CASES = 40 * 70;
    private static final String LAST_DAY = ",2024-10-06,2024-10-06\n";
    private static final String FLAGS =
            " --line-list --id county --period onset --interval week --zero absent --as-of 2024-10-06";

    @TempDir
    Path folder;

    private String files(IntPredicate unplaced, String more) throws IOException {
        Random random = new Random(1);
        StringBuilder list = new StringBuilder("case,county,onset,reported\n");
        for (int k = 0; k < CASES; k++) {
            String county = "c" + random.nextInt(10);
            LocalDate onset = START.plusDays(k / 10);
            list.append("n%d,%s,%s,%s\n"
                    .formatted(
                            k,
                            unplaced.test(k) ? List.of("", "abroad").get(k / 10 % 2) : county,
                            onset,
                            onset.plusDays(random.nextInt(6))));
        }
        String ring = IntStream.range(0, 10)
                .mapToObj(k -> "c%d 2\nc%d c%d\n".formatted(k, (k + 9) % 10, (k + 1) % 10))
                .collect(Collectors.joining("", "10\n", ""));
        return Files.writeString(folder.resolve("cases.csv"), list + more) + FLAGS + " --neighbours "
                + Files.writeString(folder.resolve("ring.gal"), ring);
    }

    private static String outbreak(String county, int cases) {
        return IntStream.range(0, cases)
                .mapToObj(k -> "x" + k + "," + county + LAST_DAY)
                .collect(Collectors.joining());
    }

    private static Map<String, Object> first(Map<String, Object> answer, String member) {
        return objects(answer.get(member)).get(0);
    }

    @Test
    void theyAreInTheTotalAndItsPredictionAndChangeNoLocalSignal() throws IOException {
        String files = files(k -> k % 5 == 0, outbreak("c3", 25));
        Map<String, Object> counted = json("detect " + files);
        Map<String, Object> skipped = json("detect " + files + " --skip-unmatched");
        assertThat(number(first(counted, "tested"), "observed")).isEqualTo(95);
        assertThat(number(first(skipped, "tested"), "observed")).isEqualTo(81);
        assertThat(number(first(counted, "tested"), "predicted") / number(first(skipped, "tested"), "predicted"))
                .isCloseTo(1.25, withinPercentage(5));
        assertThat(objects(counted.get("signals"))).hasSize(1).isEqualTo(skipped.get("signals"));
        assertThat(counted.get("warnings").toString()).contains("560 of the 2825 cases", "abroad (row 12)");
    }

    @Test
    void anOutbreakAmongThemIsARiseOfTheMapThatListsThem() throws IOException {
        Map<String, Object> signal =
                first(json("detect " + files(k -> false, outbreak("", 60)) + " --case-id case"), "signals");
        assertThat(signal).containsEntry("kind", "map");
        assertThat(number(signal, "observed")).isEqualTo(130);
        assertThat(Json.array(signal.get("cases"))).hasSize(130).anyMatch("x59"::equals);
    }

    @Test
    void addressesThatAreNotYetCodedLeaveTheTotalAsItIs() throws IOException {
        Map<String, Object> coded = first(json("detect " + files(k -> false, "")), "tested");
        Map<String, Object> waiting = first(json("detect " + files(k -> k >= CASES - 40, "")), "tested");
        assertThat(waiting).isEqualTo(coded);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --reported reported"})
    void laterOnesChangeNoEarlierAnswer(String flags) throws IOException {
        String replay = flags + " --from 2024-W38";
        assertThat(first(json("detect " + files(k -> k >= CASES - 40, "") + replay), "tested"))
                .isEqualTo(first(json("detect " + files(k -> false, "") + replay), "tested"));
    }

    @Test
    void theNowcastHasThemInItsTotalAlone() throws IOException {
        String flags = " --reported reported --last 1";
        List<Map<String, Object>> whole =
                objects(json("nowcast " + files(k -> false, "") + flags).get("nowcast"));
        List<Map<String, Object>> rows =
                objects(json("nowcast " + files(k -> k % 5 == 0, "") + flags).get("nowcast"));
        assertThat(rows).hasSameSizeAs(whole);
        assertThat(rows.get(0)).containsEntry("observed", whole.get(0).get("observed"));
        assertThat(number(rows.get(0), "predicted")).isCloseTo(number(whole.get(0), "predicted"), withinPercentage(5));
    }

    @Test
    void aListWhoseCasesAreMostlyOffTheMapIsRefused() throws IOException {
        Run run = Run.of("detect " + files(k -> k % 5 < 3, ""));
        assertThat(run.code()).isNotZero();
        assertThat(run.err()).contains("1680 of the 2800 cases", "--skip-unmatched");
    }
}
