package org.loomap.it.surveillance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.loomap.it.Program.eventually;
import static org.loomap.it.surveillance.LineList.day;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.it.Api;
import org.loomap.it.Cli;
import org.loomap.it.Weeks;

/** A line list that is sent again whole, as a department does. */
class ExportsIT {
    @TempDir
    Path folder;

    private final LineList list = new LineList(1, 0);

    private static Watched watched(String export, String more) throws IOException {
        Watched study = Watched.of(Map.of("table", export, "neighbours", LineList.LINKS), LineList.OPTIONS + more);
        study.idle();
        return study;
    }

    private static JsonNode send(Watched study, String query, String export) {
        JsonNode receipt = study.sendTable(query, export);
        study.idle();
        return receipt;
    }

    /** Oldest first: "raised", or why an outbreak ended. */
    private static List<String> told(Watched study) {
        List<String> told = new ArrayList<>();
        study.all("/alerts")
                .forEach(alert -> told.add(
                        0, alert.path("ending").asText(alert.get("kind").asText())));
        return told;
    }

    private static JsonNode preview(Watched study, String export) {
        return Api.parse(study.api()
                .send("POST", "/api/v1" + study.path() + "/counts/preview", "text/csv", export)
                .body());
    }

    private static List<String> codes(JsonNode answer) {
        return answer.get("warning_details").findValuesAsText("code");
    }

    private static void undo(Watched study, JsonNode receipt) {
        study.api().post(study.path() + "/uploads/" + receipt.get("upload").asText() + "/undo", null);
        study.idle();
    }

    private String command(String name, String export, String flags) throws IOException {
        return Cli.run(name + " " + Files.writeString(folder.resolve("cases.csv"), export) + LineList.FLAGS
                + " --neighbours " + Files.writeString(folder.resolve("links.csv"), LineList.LINKS) + flags);
    }

    private static String latestAnalysis(Watched study) {
        return study.get("/watch").get("periods").findValuesAsText("analysis_id").stream()
                .filter(id -> !id.equals("null"))
                .reduce((first, second) -> second)
                .orElseThrow();
    }

    /** The study's latest analysis has the command's answer for the same periods of the same export. */
    private void assertAnswersAsTheCommand(Watched study, String export, String flags) throws IOException {
        JsonNode server = study.api().get("/analyses/" + latestAnalysis(study) + "/signals");
        JsonNode from = server.at("/settings/from");
        JsonNode local = Api.parse(command(
                "detect",
                export,
                flags + " --alarm-rate 0.001 --format json" + (from.isTextual() ? " --from " + from.asText() : "")));
        for (String member : List.of("signals", "tested")) {
            assertThat(server.get(member)).containsExactlyInAnyOrderElementsOf(local.get(member));
        }
    }

    @Test
    void anExportThatEndsInMidweekRaisesTheWeekBeforeAndOneMondayClearsNothing() throws IOException {
        list.measles(13, 2, 21, 0);
        Watched study = watched(list.export(day(20, 7)), "");
        send(study, "", list.export(day(22, 2)));
        assertThat(told(study)).containsExactly("raised");
        assertThat(study.get("/signals?period=2024-W21").at("/items/0/areas/0").asText())
                .isEqualTo("c2");
        assertAnswersAsTheCommand(study, list.export(day(22, 2)), "");

        list.measles(15, 2, 22, 0);
        send(study, "", list.export(day(23, 1)));
        assertThat(told(study)).containsExactly("raised");
        send(study, "", list.export(day(36, 2)));
        assertThat(told(study)).containsExactly("raised", "all_clear");
    }

    @Test
    void aRowDatedAYearAheadSilencesNothing() throws IOException {
        list.measles(13, 2, 21, 0).measles(13, 6, 23, 0);
        Watched study = watched(list.export(day(20, 7)), "");
        assertThat(codes(send(study, "", list.export(day(21, 7)) + "c4,flu,2025-05-26,2025-05-26\n")))
                .contains("date_far_ahead");
        assertThat(told(study)).containsExactly("raised");
        assertThat(study.get("").get("period_count").asInt()).isEqualTo(21);

        // Where the sender insists on the date, the next sound export puts it right.
        JsonNode insisted = send(study, "as_of=2025-05-26", list.export(day(22, 2)) + "c4,flu,2025-05-26,2025-05-26\n");
        assertThat(insisted.get("period").asText()).isEqualTo("2025-W22");
        assertThat(told(study)).doesNotContain("all_clear");
        assertThat(codes(send(study, "", list.export(day(23, 7))))).contains("later_periods_left_out");
        assertThat(study.all("/outbreaks?active=true"))
                .anyMatch(outbreak -> outbreak.at("/signals/0/areas").toString().contains("c6"));
        assertAnswersAsTheCommand(study, list.export(day(23, 7)), "");
    }

    @Test
    void lateCasesAndSkippedWeeksAreTestedAndMuchGrowthIsToldAgain() throws IOException {
        list.measles(8, 2, 20, 0).measles(16, 2, 20, day(22, 3)).measles(12, 6, 23, 0);
        Watched study = watched(list.export(day(20, 7)), "");
        assertThat(told(study)).containsExactly("raised");
        send(study, "", list.export(day(22, 7)));
        assertThat(told(study)).containsExactly("raised", "raised");
        assertThat(study.all("/alerts").get(0).get("message").asText()).contains("It has grown");
        assertThat(study.all("/alerts"))
                .map(alert -> alert.get("period").asText() + alert.get("active"))
                .containsExactly("2024-W20true", "2024-W20false");
        assertThat(study.get("/signals?period=2024-W20").at("/items/0/observed").asInt())
                .isGreaterThanOrEqualTo(24);

        send(study, "", list.export(day(27, 3)));
        assertThat(study.all("/outbreaks"))
                .map(outbreak -> outbreak.at("/signals/0/areas/0").asText())
                .containsExactly("c6", "c2");
        assertThat(study.get("/watch?series=measles")
                        .get("periods")
                        .findValuesAsText("analysis_id")
                        .subList(19, 27))
                .doesNotContain("null");
    }

    @Test
    void anOutbreakWhoseAreaStopsReportingEndsAsNoReportsAndSilencesNobody() throws IOException {
        Watched study =
                Watched.of(Map.of("table", weeks(1, 20, "c2", ""), "neighbours", LineList.LINKS), Weeks.OPTIONS);
        study.idle();
        send(study, "", weeks(21, 49, "", "c2"));
        assertThat(study.all("/alerts"))
                .map(alert -> alert.get("kind").asText())
                .containsExactly("no_reports", "raised");
        String outbreak = study.all("/outbreaks").get(0).get("id").asText();
        eventually()
                .untilAsserted(
                        () -> assertThat(Watched.mailbox().naming(outbreak).toString())
                                .contains("Subject: No reports in")
                                .doesNotContain("All clear"));
        send(study, "", weeks(50, 50, "c3", "c2"));
        assertThat(told(study)).containsExactly("raised", "no_reports", "raised");
        assertThat(study.all("/outbreaks")).hasSize(2);
    }

    /** Ordinary counts, but for one county that has many cases in the last week and one that has no rows. */
    private static String weeks(int first, int last, String struck, String silent) {
        StringBuilder table = new StringBuilder("week,id,cases,expected\n");
        for (int week = first; week <= last; week++) {
            for (int county = 0; county < LineList.COUNTIES; county++) {
                int cases = week == last && struck.equals("c" + county) ? 50 : 7 + (3 * week + 5 * county) % 7;
                table.append(
                        silent.equals("c" + county) ? "" : "2025-W%02d,c%d,%d,10\n".formatted(week, county, cases));
            }
        }
        return table.toString();
    }

    @Test
    void casesWithoutAKnownAreaCountInTheTotalAndKeepNoOtherFromBeingTested() throws IOException {
        list.measles(13, 2, 21, 0);
        String first = list.export(day(20, 7)) + ",flu,2024-05-14,2024-05-14\n".repeat(3);
        Watched study = watched(first, "");
        assertAnswersAsTheCommand(study, first, "");
        String export = list.export(day(21, 7));
        Api.assertProblem(study.offerTable("", export.replaceAll("(?m)^c[1-7]", "x")), 422, "no area of the study");
        // The first three have their county now.
        export += "c1,flu,2024-05-14,2024-05-14\n".repeat(3) + ",flu,2024-05-21,2024-05-21\n".repeat(2);
        long added = 0;
        for (JsonNode period : preview(study, export).get("periods")) {
            added += period.get("cases_after").asLong()
                    - period.get("cases_before").asLong();
        }
        assertThat(added).isEqualTo(export.lines().count() - first.lines().count());
        JsonNode receipt = send(study, "", export);
        assertThat(codes(receipt)).contains("cases_without_area");
        assertThat(study.get("/uploads").at("/items/0/cases_without_area").asInt())
                .isEqualTo(2);
        assertThat(told(study)).containsExactly("raised");
        assertAnswersAsTheCommand(study, export, "");
        Map<String, String> files = Exported.of(study.api(), latestAnalysis(study));
        assertThat(files.get("counts.csv")).contains("loomap_unplaced");
        assertThat(Exported.repeat(files, folder)).isEqualTo(files.get("results.csv"));

        undo(study, receipt);
        assertAnswersAsTheCommand(study, first, "");

        // A list of links names no islands, so only the study knows that this is not one of its areas.
        send(study, "", export.replace("\n,flu", "\nelsewhere,flu"));
        assertAnswersAsTheCommand(study, export, "");
    }

    @Test
    void aFileThatRemovesMuchIsQuestionedAndEndsNoOutbreakUnconfirmed() throws IOException {
        list.measles(13, 2, 20, 0);
        Watched study = watched(list.export(day(20, 7)), "");
        String export = list.export(day(21, 7));
        String oneCounty = export.replaceAll("(?m)^c[1-7].*\n", "");
        String cut = export.replaceAll("(?m)^.*,2024-01-0[1-4]\n", "");
        for (String file : List.of(oneCounty, cut)) {
            Api.assertProblem(study.offerTable("confirm_removal=false", file), 422, "removes");
        }
        JsonNode preview = preview(study, oneCounty + "c0,Measels,2024-05-21,2024-05-21\n");
        assertThat(preview.get("removal").asText()).contains("removes much");
        assertThat(preview.get("series").findValuesAsText("series")).containsExactly("Measels", "flu", "measles");
        assertThat(codes(preview)).contains("series_spelt_alike");

        List<String> before = study.counts("period=2024-W20&series=measles");
        JsonNode receipt = send(study, "event_id=monday", oneCounty);
        assertThat(codes(receipt)).contains("removes_much");
        assertThat(told(study)).containsOnly("raised");
        undo(study, receipt);
        assertThat(study.counts("period=2024-W20&series=measles")).isEqualTo(before);
        assertThat(study.all("/outbreaks?active=true")).hasSize(1);
        assertThat(send(study, "event_id=monday&confirm_removal=false", export)
                        .get("duplicate")
                        .asBoolean())
                .isFalse();
        assertAnswersAsTheCommand(study, export, "");
    }

    @Test
    void asOfSaysThatNothingCameSinceButErasesNothing() throws IOException {
        Watched study = watched(list.export(day(20, 7)), "");
        List<String> before = study.counts("period=2024-W19&series=flu");
        send(study, "as_of=2024-05-21T08:00:00Z", list.export(day(10, 7)));
        assertThat(study.counts("period=2024-W19&series=flu")).isEqualTo(before);
        assertAnswersAsTheCommand(study, list.export(day(20, 7)), " --as-of 2024-05-21");
    }

    @Test
    void anUploadIsUndoneInOneStepWithItsAlerts() throws IOException {
        Watched study = watched(list.export(day(20, 3)), "");
        JsonNode first = send(study, "", list.export(day(21, 2)));
        JsonNode second = send(study, "", list.export(day(23, 2)) + "c5,measles,2024-05-20,2024-05-20\n".repeat(20));
        assertThat(told(study)).containsExactly("raised");
        assertThat(study.all("/uploads"))
                .map(upload -> upload.get("as_of").asText())
                .containsExactly("2024-06-04", "2024-05-21", "2024-05-15");
        Api.assertProblem(
                study.api()
                        .send(
                                "POST",
                                "/api/v1" + study.path() + "/uploads/"
                                        + first.get("upload").asText() + "/undo",
                                null),
                409,
                "Undo that first");

        undo(study, second);
        undo(study, second);
        assertThat(told(study)).containsExactly("raised", "withdrawn");
        assertThat(study.all("/signals")).isEmpty();
        assertAnswersAsTheCommand(study, list.export(day(21, 2)), "");
        undo(study, first);
        assertThat(study.get("").get("period_count").asInt()).isEqualTo(20);
        assertAnswersAsTheCommand(study, list.export(day(20, 3)), "");
    }

    /** The short form of {@code YearOfExportsTest}, with the server's storage. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void exportsWithGapsLateCasesAndMistakesAreToldOnceAndAnsweredAsTheCommandDoes(boolean withReports)
            throws IOException {
        LineList late = new LineList(2, 9).measles(14, 2, 22, day(24, 1));
        String flags = withReports ? " --reported reported" : "";
        Watched study = watched(late.export(day(20, 2)), withReports ? ", 'reported': 'reported'" : "");
        int[] days = {day(21, 2), day(22, 2), day(23, 2), day(23, 3), day(25, 2), day(26, 2), day(29, 2), day(37, 2)};
        for (int day : days) {
            String asOf = "as_of=" + LineList.date(day);
            if (day == day(26, 2)) {
                undo(study, send(study, asOf, late.export(day).replaceAll("(?m)^c[1-7].*\n", "")));
            }
            send(study, asOf, late.export(day));
            assertAnswersAsTheCommand(study, late.export(day), flags + " --as-of " + LineList.date(day));
            assertThat(study.all("/outbreaks").stream()
                            .filter(outbreak ->
                                    outbreak.at("/signals/0/areas/0").asText().equals("c2")))
                    .hasSize(day < day(24, 1) ? 0 : 1);
        }
        assertThat(study.all("/alerts?area=c2"))
                .map(alert -> alert.get("kind").asText())
                .containsExactly("cleared", "raised");
        assertThat(study.all("/outbreaks?active=true")).isEmpty();
    }

    @Test
    void theNowcastIsTheCommandsAndEventsSayWhenTheyWereReported() throws IOException {
        LineList late = new LineList(3, 9);
        Watched study = watched(late.export(day(20, 2)), ", 'reported': 'reported'");
        send(study, "", late.export(day(21, 2)));
        String event = """
                {'event_id': 'e', 'mode': 'add', 'period': '2024-W20', 'series': 'flu', 'reported': '%s',
                 'counts': [{'area': 'c1', 'observed': 2}]}""";
        Api.assertProblem(study.offer(event.formatted("2024-05-01")), 422, "before 2024-W20");
        study.send(event.formatted("2024-05-21"));
        String export = late.export(day(21, 2)) + "c1,flu,2024-05-14,2024-05-21\n".repeat(2);
        assertThat(study.api().text(study.path() + "/nowcast?format=csv&last=3&sum=2"))
                .isEqualTo(command("nowcast", export, " --reported reported --format csv --last 3 --sum 2"));
    }

    @Test
    void delaysAreLearntFromSuccessiveExports() throws IOException {
        LineList late = new LineList(4, 13);
        Watched study = watched(late.export(day(20, 7)), "");
        for (int week = 21; week <= 28; week++) {
            study.sendTable("as_of=" + LineList.date(day(week, 7)), late.export(day(week, 7)));
        }
        JsonNode total = study.get("/nowcast?series=flu&last=1").at("/nowcast/0");
        // Delays are even over 14 days, so 2 of 7 cases are in when their week ends. Seven weeks give that to 0.035.
        assertThat(total.get("complete").asDouble()).isCloseTo(2 / 7.0, within(0.12));
        assertThat(24.0)
                .isBetween(total.get("q0.025").asDouble(), total.get("q0.975").asDouble());
        study.idle();
    }
}
