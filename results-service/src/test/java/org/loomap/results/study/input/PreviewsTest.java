package org.loomap.results.study.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.engine.Detect;
import org.loomap.engine.DetectProgress;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputFile;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.formats.series.SeriesInput;
import org.loomap.formats.series.SeriesTable;
import org.loomap.formats.signal.SignalDocument;
import org.loomap.formats.signal.SignalRow;

/** What the form for a new study shows, against the rows themselves and against {@code detect}. */
class PreviewsTest {
    private static final AnalysisOptions OPTIONS = AnalysisOptions.fromJson("""
            {"task": "detect", "line_list": true, "id": "town", "period": "onset", "reported": "reported",
             "by": "disease", "interval": "month", "zero": ["absent"]}""");

    private record Case(String disease, String town, LocalDate onset, int delay) {}

    /** From January 2023 to 19 June 2024, with an outbreak in the first February and the second. */
    private static List<Case> cases(int seed) {
        Random random = new Random(seed);
        List<Case> cases = new ArrayList<>();
        for (int k = 0; k < 900; k++) {
            LocalDate day = LocalDate.of(2023, 1, 1).plusDays(random.nextInt(530));
            cases.add(new Case(k % 3 == 0 ? "mumps" : "flu", "t" + random.nextInt(6), day, random.nextInt(7)));
        }
        for (int k = 0; k < 60; k++) {
            cases.add(new Case("mumps", "t2", LocalDate.of(2023 + k % 2, 2, 1 + k % 28), random.nextInt(7)));
        }
        return cases;
    }

    private static InputFile file(List<Case> cases) {
        StringBuilder text = new StringBuilder("patient,disease,town,onset,reported\n");
        for (int k = 0; k < cases.size(); k++) {
            Case one = cases.get(k);
            text.append("Person%d,%s,%s,%s,%s\n"
                    .formatted(k / 2, one.disease, one.town, one.onset, one.onset.plusDays(one.delay)));
        }
        return new InputFile("list.csv", text.toString().getBytes(UTF_8));
    }

    private static Upload upload(List<Case> cases, AnalysisOptions options) {
        return new Upload("", new HashMap<>(Map.of("table", file(cases))), options);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theSketchHasTheRowsCountsAndNoOnesId(int seed) {
        List<Case> cases = cases(seed);
        for (boolean bySeries : List.of(true, false)) {
            Upload upload = upload(cases, bySeries ? OPTIONS : OPTIONS.with(Option.BY, null));
            Map<String, Object> sketch = Sketch.counts(upload.check());

            assertThat(Json.array(sketch.get("curve")))
                    .hasSize(18)
                    .allSatisfy(point -> assertThat(Json.array(point).get(3))
                            .isEqualTo(count(
                                    cases, String.valueOf(Json.array(point).get(0)))));
            assertThat(Json.array(sketch.get("rows"))).hasSize(bySeries ? 2 : 6).allSatisfy(row -> {
                Object name = Json.object(row).get("name");
                List<Case> own = cases.stream()
                        .filter(one -> (bySeries ? one.disease : one.town).equals(name))
                        .toList();
                assertThat(Json.object(row).get("cases"))
                        .isEqualTo(List.of(
                                count(own, ""), count(own, "2024-04"), count(own, "2024-05"), count(own, "2024-06")));
            });
        }
        assertThat(Sketch.columns(file(cases), OPTIONS).toString())
                .contains("[flu, mumps]", "different=480")
                .doesNotContain("Person");
    }

    @Test
    void casesWithoutAnAreaAreInTheSketch() {
        List<Case> cases = cases(1);
        cases.addAll(Collections.nCopies(5, new Case("flu", "", LocalDate.of(2024, 5, 1), 0)));

        assertThat(Sketch.counts(upload(cases, OPTIONS).check()).toString()).contains("name=flu, cases=[605,");
        assertThat(Sketch.counts(upload(cases, OPTIONS.with(Option.BY, null)).check())
                        .toString())
                .contains("name=Without an area, cases=[5,");
    }

    /** The page asks at its highest rate, and filters. */
    @ParameterizedTest
    @ValueSource(ints = {0, 3600})
    void theLastYearInAnySlicesHasDetectsSignalsAtEveryLowerRate(int seconds) {
        SeriesTable table = upload(cases(seconds), OPTIONS).readSeries();
        Rehearsal rehearsal = new Rehearsal(table, OPTIONS.with(Option.ALARM_RATE, 0.2));
        List<SignalRow> found = new ArrayList<>();
        int requests = 0;
        for (int done = 0; done < 24; requests++) {
            Map<String, Object> part = rehearsal.next(done, Duration.ofSeconds(seconds));
            assertThat(part).containsEntry("total", 24).containsEntry("from", "2023-07");
            Json.array(part.get("signals")).forEach(signal -> found.add(SignalRow.fromJson(Json.compact(signal))));
            done = (Integer) part.get("done");
        }

        assertThat(requests).isEqualTo(seconds == 0 ? 24 : 1);
        for (double rate : new double[] {0.2, 0.01}) {
            SeriesInput input =
                    SeriesInput.of(table, OPTIONS.with(Option.FROM, "2023-07").with(Option.ALARM_RATE, rate));
            SignalDocument whole = new SignalDocument(
                    input.outline(),
                    Detect.detect(
                            input.series(), input.outline().settings(), input.firstTested(), 1, DetectProgress.NONE));
            assertThat(found.stream().filter(signal -> signal.p() <= rate).map(PreviewsTest::gist))
                    .isNotEmpty()
                    .containsExactlyElementsOf(
                            whole.signals().stream().map(PreviewsTest::gist).toList());
        }
    }

    @Test
    void aMapWhoseOneTestWouldHoldTheServiceUpIsLeftToTheWorkers() {
        List<Case> cases = IntStream.range(0, 7200)
                .mapToObj(k -> new Case("flu", "t" + k / 2, LocalDate.of(2023, 1 + k % 2, 1), 0))
                .toList();
        SeriesTable table = upload(cases, OPTIONS).readSeries();

        assertThatThrownBy(() -> new Rehearsal(table, OPTIONS)).hasMessageContaining("Replay the past");
    }

    private static String gist(SignalRow signal) {
        return Stream.of("series", "period", "areas", "observed", "p")
                .map(signal.members()::get)
                .toList()
                .toString();
    }

    private static long count(List<Case> cases, String month) {
        return cases.stream()
                .filter(one -> one.onset.toString().startsWith(month))
                .count();
    }
}
