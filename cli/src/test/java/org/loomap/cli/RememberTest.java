package org.loomap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.cli.Run.objects;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.formats.Json;

/** A daily job on a row of six counties, each with three or four cases a week. */
class RememberTest {
    private static final String FLAGS = " --period week --alarm-rate 0.001 --exit-code";

    @TempDir
    Path folder;

    /** By week and county. */
    private final int[][] extra = new int[53][6];

    private Path memory() {
        return folder.resolve("told.json");
    }

    private String command(int lastWeek) throws IOException {
        StringBuilder table = new StringBuilder("week,id,cases\n");
        for (int week = 1; week <= lastWeek; week++) {
            for (int county = 0; county < 6; county++) {
                table.append(
                        "2031-W%02d,c%d,%d\n".formatted(week, county, 3 + (week + county) % 2 + extra[week][county]));
            }
        }
        return "detect " + Files.writeString(folder.resolve("weeks.csv"), table) + " --neighbours "
                + Files.writeString(folder.resolve("links.csv"), "from,to\nc0,c1\nc1,c2\nc2,c3\nc3,c4\nc4,c5\n")
                + " --remember " + memory() + FLAGS;
    }

    /** What is told, such as "new c1 2031-W30". */
    private List<String> news(int lastWeek) throws IOException {
        Run run = Run.of(command(lastWeek) + " --format json");
        List<String> news = objects(Json.parseObject("news", run.out()).get("signals")).stream()
                .map(signal -> signal.get("news") + " "
                        + Json.array(signal.get("areas")).get(0) + " " + signal.get("period"))
                .toList();
        assertThat(run.code() == 3).as(run.err()).isEqualTo(!news.isEmpty());
        return news;
    }

    @Test
    void anOutbreakIsToldWhenItBeginsGrowsAndReturnsAndARepeatChangesNothing() throws IOException {
        assertThat(news(29)).isEmpty();
        extra[30][1] = 20;
        assertThat(news(30)).containsExactly("new c1 2031-W30");
        String before = Files.readString(memory());
        Run repeat = Run.of(command(30));
        assertThat(repeat.out()).isEmpty();
        assertThat(repeat.code()).isZero();
        assertThat(memory()).hasContent(before);

        extra[31][1] = 15;
        extra[31][5] = 20;
        assertThat(news(31)).containsExactly("new c5 2031-W31");
        extra[32][1] = 60;
        assertThat(news(32)).containsExactly("grown c1 2031-W32");
        assertThat(news(34)).isEmpty();
        extra[35][1] = 20;
        assertThat(news(35)).containsExactly("back c1 2031-W35");
    }

    @Test
    void weeksThatNoRunSawAndLateCasesAreTested() throws IOException {
        news(29);
        extra[31][1] = 20;
        assertThat(news(35)).containsExactly("new c1 2031-W31");
        extra[28][4] = 20;
        assertThat(news(35)).containsExactly("new c4 2031-W28");
    }

    @Test
    void everyOutbreakIsToldOnceWhicheverRunsAreMissedOrRepeated() throws IOException {
        Random random = new Random(1);
        List<String> planted = new ArrayList<>();
        for (int week = 22; week < 45; week += 5) {
            int county = random.nextInt(6);
            extra[week][county] = 30;
            planted.add("c" + county + " 2031-W" + week);
        }
        List<String> told = new ArrayList<>();
        for (int week = 20; week < 48; week += random.nextInt(5)) {
            news(week).forEach(one -> told.add(one.substring(one.indexOf(' ') + 1)));
        }
        assertThat(told).containsExactlyInAnyOrderElementsOf(planted);
    }

    @Test
    void aTypingErrorThatWasCorrectedHidesNoOutbreak() throws IOException {
        extra[30][1] = 500;
        assertThat(news(30)).hasSize(1);
        extra[30][1] = 0;
        assertThat(news(30)).isEmpty();
        extra[31][1] = 20;
        assertThat(news(31)).containsExactly("back c1 2031-W31");

        extra[32][4] = 500;
        assertThat(news(32)).containsExactly("new c4 2031-W32");
        extra[32][4] = 30;
        assertThat(news(32)).isEmpty();
        extra[33][4] = 90;
        assertThat(news(33)).containsExactly("grown c4 2031-W33");
    }

    @Test
    void whatCouldNotBePrintedOrWrittenIsToldAgain() throws IOException {
        news(29);
        extra[30][1] = 20;
        Writer closed = Writer.nullWriter();
        closed.close();
        assertThat(Loomap.run(
                        new PrintWriter(closed),
                        new PrintWriter(Writer.nullWriter()),
                        command(30).split(" ", -1)))
                .isOne();
        Path out = Files.createDirectory(folder.resolve("out"));
        Files.createSymbolicLink(out.resolve("report.html"), folder.resolve("no/such/folder"));
        assertThat(Run.of(command(30) + " --out " + out).code()).isOne();

        assertThat(news(30)).containsExactly("new c1 2031-W30");
    }

    @Test
    void aTableThatIsCutShortOrStuckIsNoQuietDay() throws IOException {
        news(30);
        Run cut = Run.of(command(29));
        assertThat(cut.code()).isEqualTo(4);
        assertThat(cut.err()).contains("removes 21 of the 21 cases in 2031-W30");

        LocalDate then = LocalDate.now(ZoneId.systemDefault()).minusDays(12);
        Files.writeString(memory(), Files.readString(memory()).replaceFirst("\\d{4}-\\d\\d-\\d\\d", then.toString()));
        assertThat(Run.of(command(29) + " --overdue 20").code()).isZero();
        Run stuck = Run.of(command(29));
        assertThat(stuck.code()).isEqualTo(4);
        assertThat(stuck.err()).contains("No new counts have come", "since " + then);
        assertThat(Run.of(command(30)).code()).isZero();
    }

    @Test
    void anotherJobsMemorySilencesNothingAndAnotherFileIsLeftAlone() throws IOException {
        extra[30][1] = 20;
        news(30);
        Run other = Run.of(command(30) + " --where week!=2031-W01");
        assertThat(other.out()).startsWith("New: 2031-W30");
        assertThat(other.err()).contains("starts afresh");

        for (String content : List.of("", "id,cases\n", "{}", "{\"loomap_memory\": 2}")) {
            Files.writeString(memory(), content);
            assertThat(Run.of(command(30)).code()).isEqualTo(2);
            assertThat(memory()).hasContent(content);
        }
    }

    /** Never write the fixture again: every later release must read it as it is. */
    @Test
    void version1IsRead() throws IOException {
        Files.copy(Run.ROOT.resolve("cli/src/test/resources/memory-1.json"), memory());
        extra[30][1] = 20;
        extra[31][1] = 15;
        extra[31][5] = 20;
        assertThat(news(31)).containsExactly("new c5 2031-W31");
    }

    @Test
    void casesAreListedWithTheNewsButNeitherTheyNorTheirPointsAreKept() throws IOException {
        Cases cases = new Cases(1, 300, 25);
        String command = "detect ? --line-list --period onset --interval week --coordinates lat,lon --case-id case"
                + " --alarm-rate 0.001 --exit-code --remember " + memory();
        Run first = Run.of(command, cases.write(folder));
        assertThat(first.out()).startsWith("New: ").contains("XQZ1");
        String kept = Files.readString(memory());
        assertThat(kept).contains("square 0/").doesNotContain("XQZ", "40.", "-73");
        assertThat(Pattern.compile("\"C\\d").matcher(kept).find()).isFalse();

        // Without the oldest cases, and in another order, every place has another number.
        List<String> rows = new ArrayList<>(cases.rows.subList(1, cases.rows.size()));
        rows.removeIf(row ->
                row.split(",", -1)[1].compareTo(Cases.FIRST_DAY.plusDays(7).toString()) < 0);
        Collections.shuffle(rows, new Random(1));
        cases.rows.subList(1, cases.rows.size()).clear();
        cases.rows.addAll(rows);
        assertThat(Run.of(command, cases.write(folder)).out()).isEmpty();
    }

    @Test
    void withoutAMemoryTheExitCodeSaysWhetherThereIsASignal() throws IOException {
        extra[30][1] = 20;
        assertThat(Run.of(command(29).replace(" --remember " + memory(), "")).code())
                .isZero();
        assertThat(Run.of(command(30).replace(" --remember " + memory(), "")).code())
                .isEqualTo(3);
        assertThat(Run.of(command(30).replace(" --exit-code", "")).code()).isZero();
    }
}
