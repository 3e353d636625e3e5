package org.loomap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.cli.Run.json;
import static org.loomap.cli.Run.number;
import static org.loomap.cli.Run.objects;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DetectWithoutSizesTest {
    @TempDir
    Path folder;

    /** Takes the rows of each month, in which @ stands for its label. */
    private Path table(String header, int months, IntFunction<String> rows) throws IOException {
        return Files.writeString(
                Files.createTempFile(folder, "months", ".csv"),
                IntStream.range(0, months)
                        .mapToObj(m -> rows.apply(m).replace("@", "%d-%02d".formatted(2020 + m / 12, m % 12 + 1)))
                        .filter(text -> !text.isEmpty())
                        .collect(Collectors.joining("\n", header + "\n", "\n")));
    }

    private static List<Object> each(Map<String, Object> answer, String key) {
        return objects(answer.get("signals")).stream()
                .map(signal -> signal.get(key))
                .toList();
    }

    /** A city, a town and hamlets. The town has 30 extra cases in month 30, and a place is first named in month 34. */
    private static String places(int m) {
        List<String> rows =
                new ArrayList<>(List.of("city,@," + (400 + m * 17 % 41), "town,@," + (m == 30 ? 40 : 8 + m * 7 % 5)));
        IntStream.range(0, 6).filter(k -> (m + k) % 3 == 0).forEach(k -> rows.add("hamlet" + k + ",@,1"));
        return String.join("\n", rows) + (m >= 34 ? "\nlate,@,1" : "");
    }

    @Test
    void aSingleSeriesNeedsNoIds() throws IOException {
        Path file = table("month,remark,cases", 48, m -> "@,note " + m + "," + (m == 47 ? 40 : 8 + m * 7 % 5));
        assertThat(each(json("detect ? --period month", file), "kind")).containsExactly("map");
    }

    @Test
    void aLineListWithoutPlacesIsOneSeries() throws IOException {
        Path file = table(
                "onset,sex",
                30,
                m -> "@-03,f\n".repeat(m == 29 ? 20 : 2 + m % 2).strip());
        Map<String, Object> answer = json("detect ? --line-list --period onset --interval month", file);
        assertThat(each(answer, "kind")).containsExactly("map");
        assertThat(answer.get("warnings").toString()).contains("only the total is watched");
    }

    @Test
    void rowsThatShareAPeriodAreNotTakenAsOneSeries() throws IOException {
        Run run = Run.of("detect ? --period month", table("month,x,cases", 9, m -> "@,1,4\n@,2,5"));
        assertThat(run.code()).isNotZero();
        assertThat(run.err()).contains("row 3", "duplicate period", "--id");
    }

    @Test
    void aLargeAreaIsNoOutbreakAndNoLaterRowMatters() throws IOException {
        String command = "detect ? --period month --zero absent --from 2020-01";
        Map<String, Object> then = json(command, table("id,month,cases", 31, DetectWithoutSizesTest::places));
        Map<String, Object> now = json(command, table("id,month,cases", 36, DetectWithoutSizesTest::places));
        assertThat(each(then, "areas")).containsExactly(List.of("town"));
        assertThat(objects(now.get("signals")))
                .startsWith(objects(then.get("signals")).get(0));
        assertThat(then.get("warnings").toString()).contains("was not searched");
    }

    @Test
    void strataAreAddedUpHoweverManyHaveRows() throws IOException {
        Path file = table(
                "id,month,sex,cases",
                20,
                m -> "a,@,f,20\na,@,m,20\nc,@,f,30\n" + (m < 19 ? "b,@,f,20\nb,@,m,20" : "b,@,f,40"));
        Map<String, Object> answer = json("detect ? --period month --strata sex", file);
        assertThat(each(answer, "kind")).isEmpty();
        assertThat(number(objects(answer.get("tested")).get(0), "predicted")).isBetween(105.0, 115.0);
    }

    @Test
    void withNeitherSizesNorHistoryItRefuses() throws IOException {
        Path file = table("id,month,cases", 1, m -> "a,@,1\nb,@,90\nc,@,4\nd,@,5");
        assertThat(Run.of("detect ? --period month", file).err()).contains("a single period", "--population");
        assertThat(Run.of("detect ?", file).err()).contains("no column of expected counts", "--period");
        assertThat(Run.of("analyze ? --period month", file).err()).contains("no column of expected counts");
    }
}
