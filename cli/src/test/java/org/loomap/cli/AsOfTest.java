package org.loomap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.cli.Run.json;
import static org.loomap.cli.Run.number;
import static org.loomap.cli.Run.objects;
import static org.loomap.cli.Run.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.formats.Json;

/** No answer uses a row that was not yet known, and none depends on the order of the rows. */
class AsOfTest {
    private static final LocalDate MONDAY = LocalDate.of(2030, 12, 30);
    private static final int WEEKS = 24;
    private static final String LIST = "? --line-list --interval week --zero absent --id area ";
    private static final String BY_ONSET = LIST + "--period onset --reported reported";

    private record Case(String area, String age, int onset, int reported, boolean dated) {}

    private static final List<Case> CASES = cases();

    @TempDir
    Path folder;

    /** Area e is first reported in week 22, with onsets in week 19, and b has an outbreak whose reports come late. */
    private static List<Case> cases() {
        Random random = new Random(1);
        List<Case> cases = new ArrayList<>(List.of(new Case("a", "old", 0, 0, true)));
        for (int k = 0; k < 30 * WEEKS; k++) {
            int onset = random.nextInt(7 * WEEKS);
            cases.add(new Case(
                    "abcd".substring(k % 4, k % 4 + 1),
                    random.nextInt(3) == 0 ? "young" : "old",
                    onset,
                    onset + random.nextInt(6) + random.nextInt(9),
                    random.nextInt(10) > 0));
        }
        for (int k = 0; k < 25; k++) {
            cases.add(new Case("b", "young", 7 * 19 + k % 7, 7 * 21 + k % 9, k % 8 > 0));
            cases.add(new Case("e", "old", 7 * 18 + k, 7 * 21 + 2 + k, true));
        }
        return cases.stream().filter(one -> one.reported <= 7 * WEEKS - 5).toList();
    }

    private Path list(int lastDay) throws IOException {
        List<String> rows = new ArrayList<>(CASES.stream()
                .filter(one -> one.reported <= lastDay)
                .map(one -> String.join(",", one.area, one.age, one.dated ? day(one.onset) : "", day(one.reported)))
                .toList());
        Collections.shuffle(rows, new Random(lastDay));
        rows.add(0, "area,age,onset,reported");
        return Files.write(folder.resolve("cases.csv"), rows);
    }

    private static String day(int day) {
        return MONDAY.plusDays(day).toString();
    }

    private static List<Object> answer(Map<String, Object> json, Predicate<Object> period) {
        return List.of("signals", "tested").stream()
                .<Object>map(member -> objects(json.get(member)).stream()
                        .filter(row -> period.test(row.get("period")))
                        .toList())
                .toList();
    }

    private String flags(String given) throws IOException {
        Path people = folder.resolve("people.csv");
        List<String> rows = new ArrayList<>(List.of("area,age,population"));
        List.of("a", "b", "c", "d", "e")
                .forEach(id ->
                        rows.addAll(List.of(id + ",old,9000", id + ",young," + 1000 * (id.charAt(0) - 'a' + 1))));
        return given.replace("PEOPLE", Files.write(people, rows).toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                LIST + "--period reported",
                BY_ONSET,
                BY_ONSET + " --max-delay 2 --within age",
                BY_ONSET + " --strata age --population-file PEOPLE"
            })
    void aReplayEqualsTheTablesCutAtEachPeriodsEnd(String given) throws IOException {
        String detect = "detect " + flags(given);
        Map<String, Object> replay = json(detect + " --from 2031-W20", list(7 * WEEKS));
        assertThat(objects(replay.get("signals"))).isNotEmpty();
        for (int week = 20; week < WEEKS; week++) {
            String label = "2031-W" + week;
            Map<String, Object> cut = json(detect + " --as-of " + label, list(7 * week - 1));
            assertThat(answer(cut, any -> true)).as(label).isEqualTo(answer(replay, label::equals));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"detect " + LIST + "--period reported", "detect " + BY_ONSET, "nowcast " + BY_ONSET})
    void asOfADayEqualsTheTableCutOnThatDay(String command) throws IOException {
        for (int day : new int[] {7 * 21 + 1, 7 * 21 + 4, 7 * 22}) {
            Map<String, Object> asked = json(command + " --as-of " + day(day), list(7 * WEEKS));
            Map<String, Object> cut = json(command, list(day));
            List.of(asked, cut).forEach(answer -> answer.remove("settings"));
            assertThat(Json.pretty(asked)).as(day(day)).isEqualTo(Json.pretty(cut));
        }
    }

    @Test
    void lateReportsOfAnEarlierWeekAreTodaysSignal() throws IOException {
        String detect = "detect " + BY_ONSET + " --as-of " + day(7 * 22 + 1);
        Map<String, Object> json = json(detect, list(7 * WEEKS));
        assertThat(objects(json.get("signals")))
                .anySatisfy(signal -> assertThat(signal)
                        .containsEntry("areas", List.of("b"))
                        .containsEntry("period", "2031-W23")
                        .satisfies(own ->
                                assertThat(String.valueOf(own.get("until"))).isLessThan("2031-W23")));
        assertThat(number(objects(json.get("tested")).get(0), "complete")).isBetween(0.0, 0.1);
        assertThat(output(detect, list(7 * WEEKS))).contains("This week is unfinished");
    }

    @Test
    void aLineListCanSayThatNothingHasComeSince() throws IOException {
        Map<String, Object> json = json("detect " + LIST + "--period reported --as-of 2031-W27", list(7 * 22));
        assertThat(objects(json.get("signals"))).isEmpty();
        assertThat(objects(json.get("tested"))).singleElement().satisfies(total -> {
            assertThat(total).containsEntry("period", "2031-W27");
            assertThat(number(total, "observed")).isZero();
            assertThat(number(total, "complete")).isEqualTo(1);
        });
    }

    @Test
    void theNowcastIsWrittenInEveryForm() throws IOException {
        Path out = folder.resolve("out");
        String nowcast = "nowcast " + BY_ONSET + " --last 2 --sum 2 ";
        List<String> csv = output(nowcast + "--format csv --out ?", list(7 * 20 + 6), out)
                .lines()
                .toList();
        assertThat(csv.get(0))
                .isEqualTo("series,id,period,observed,complete,predicted,q0.025,q0.1,q0.25,q0.5,q0.75,q0.9,q0.975");
        assertThat(csv).hasSize(1 + 2 * 5).isEqualTo(Files.readAllLines(out.resolve("nowcast.csv")));
        Map<String, Object> json = Json.parseObject("json", Files.readString(out.resolve("nowcast.json")));
        assertThat(json).containsEntry("as_of", day(7 * 20 + 6));
        Map<String, Object> total = objects(json.get("nowcast")).get(1);
        assertThat(total).containsEntry("id", "*").containsEntry("period", "2031-W21");
        assertThat(objects(json.get("nowcast")).stream()
                        .filter(row -> "2031-W21".equals(row.get("period")) && !"*".equals(row.get("id")))
                        .mapToDouble(row -> number(row, "observed"))
                        .sum())
                .isEqualTo(number(total, "observed"));
        assertThat(Stream.of("observed", "q0.025", "q0.25", "predicted", "q0.975")
                        .map(key -> number(total, key)))
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(Files.readString(out.resolve("report.html"))).contains("sum of 2 weeks");
        assertThat(output(
                                "nowcast ? --format csv --settings ?",
                                folder.resolve("cases.csv"),
                                out.resolve("nowcast.json"))
                        .lines())
                .isEqualTo(csv);
        assertThat(Run.of("nowcast ? --line-list --period onset", folder.resolve("cases.csv")))
                .satisfies(run -> assertThat(run.code()).isEqualTo(2))
                .satisfies(run -> assertThat(run.err()).contains("--reported"));
    }
}
