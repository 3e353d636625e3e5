package org.loomap.it.surveillance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.it.surveillance.Register.QUIET;
import static org.loomap.it.surveillance.Register.planted;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.loomap.it.Api;

/** No change tells of an outbreak twice, or clears it. */
class StudyChangesIT {
    private static final String OUTBREAK = planted("A", 20, QUIET + 1, "flu");

    @Test
    void aStricterSettingClearsNothingWhileTheCasesGoOn() throws IOException {
        Watched study = withOutbreak();
        study.change("{'per_series': ['flu:min-cases=500']}");
        study.idle();
        assertThat(study.all("/signals")).isEmpty();

        String goingOn = OUTBREAK + planted("B", 20, QUIET + 2, "flu") + planted("C", 20, QUIET + 2, "mumps");
        send(study, Register.upTo(QUIET + 2) + goingOn);
        assertThat(told(study)).containsExactly("raised mumps", "raised flu");
        send(study, Register.upTo(QUIET + 3) + goingOn);
        assertThat(told(study)).hasSize(4).contains("cleared flu", "cleared mumps");
        Api.assertProblem(patch(study, "{'per_series': 'flu:alarm-rate=3'}"), 422, "alarm rate");
    }

    @Test
    void mergedSeriesHaveOneOutbreakAndCountEachCaseOnce() throws IOException {
        Watched study = watch(Register.upTo(QUIET));
        String misspelt = Register.upTo(QUIET + 1) + planted("A", 20, QUIET + 1, "Flu");
        send(study, misspelt);
        study.change("{'merge': 'Flu=flu'}");
        study.idle();
        List<String> once = told(study);
        assertThat(once).singleElement().asString().startsWith("raised");

        assertThat(study.all("/outbreaks?series=flu&active=true")).hasSize(1);
        assertThat(study.get("/watch").get("all_series").findValuesAsText("series"))
                .containsExactly("flu", "mumps");
        assertThat(observed(study)).isEqualTo(22);

        send(study, misspelt + planted("B", 1, QUIET + 1, "Flu"));
        assertThat(observed(study)).isEqualTo(23);
        send(study, misspelt.replace(",Flu,", ",flu,"));
        assertThat(observed(study)).isEqualTo(22);
        assertThat(told(study)).isEqualTo(once);
    }

    @Test
    void aRenamedSeriesIsNotAddedToItself() throws IOException {
        Watched study = withOutbreak();
        String renamed = (Register.upTo(QUIET + 1) + OUTBREAK).replace(",flu,", ",influenza,");
        assertThat(offer(study, "", Map.of("table", renamed, "options", "{\"merge\": \"flu=influenza\"}"))
                        .statusCode())
                .isEqualTo(202);
        study.idle();
        assertThat(observed(study)).isEqualTo(22);
        assertThat(study.all("/outbreaks?series=influenza&active=true")).hasSize(1);
        assertThat(told(study)).hasSize(1);

        send(study, renamed.replace(",mumps,", ",parotitis,"));
        Api.assertProblem(patch(study, "{'merge': ['flu=influenza', 'mumps=parotitis']}"), 422, "twice");
    }

    @Test
    void anOutbreakGoesOnUnderOtherColumnsAndOnAnotherMap() throws IOException {
        Watched study = withOutbreak();
        String first = study.all("/analyses").get(0).get("id").asText();
        Api.assertProblem(patch(study, "{'id': 'district'}"), 422, "/maps");
        String options = "{\"id\": \"district\", \"within\": [\"age\"]}";
        String table = onDistricts(Register.upTo(QUIET + 1) + OUTBREAK);
        Api.assertProblem(offer(study, "", Map.of("table", table, "options", options)), 422, "c3");
        String successors = "{\"c3\": [\"d3\"]}";
        String lastWeeks = table.replaceAll("(?m)^.*,2025-0[23]-.*\n", "");
        Api.assertProblem(
                offer(study, "", Map.of("table", lastWeeks, "options", options, "successors", successors)),
                422,
                "removes");

        HttpResponse<String> changed =
                offer(study, "", Map.of("table", table, "options", options, "successors", successors));
        assertThat(changed.statusCode()).as(changed.body()).isEqualTo(202);
        study.idle();
        assertThat(study.all("/outbreaks?active=true"))
                .singleElement()
                .satisfies(outbreak ->
                        assertThat(outbreak.at("/signals/0/areas").toString()).isEqualTo("[\"d3\"]"));
        assertThat(told(study)).containsExactly("raised flu");
        assertThat(study.api().text("/analyses/" + first + "/report")).isNotEmpty();
        assertThat(study.counts("version=1").get(0)).contains("c0");
        Api.assertProblem(
                study.api().send("POST", "/api/v1" + study.path() + "/versions/1/restore", null), 409, "other files");

        send(study, onDistricts(Register.upTo(QUIET + 2) + OUTBREAK));
        assertThat(told(study)).containsExactly("cleared flu", "raised flu");
        assertThat(study.api().get("/audit?study=" + study.id()).toString()).contains("new map of 7 areas");
    }

    @Test
    void neighboursChangeWithoutATableAndAShortTableKeepsTheHistory() throws IOException {
        Watched study = watch(Register.upTo(QUIET));
        send(study, Register.upTo(QUIET + 1) + OUTBREAK);
        List<String> early = study.counts("period=2025-W07&series=mumps");
        assertThat(offer(study, "", Map.of("neighbours", "from,to\nc2,c3\nc3,c2\n"))
                        .statusCode())
                .isEqualTo(202);
        study.change("{'case_id': 'case'}");
        study.idle();
        assertThat(observed(study)).isEqualTo(22);

        String lastWeeks = (Register.upTo(QUIET + 1) + OUTBREAK).replaceAll("(?m)^.*,2025-0[23]-.*\n", "")
                + planted("B", 1, 8, "flu");
        HttpResponse<String> changed = offer(
                study,
                "?confirm_removal=true",
                Map.of("table", lastWeeks.replaceFirst("onset", "ill"), "options", "{\"period\": \"ill\"}"));
        assertThat(changed.statusCode()).as(changed.body()).isEqualTo(202);
        study.idle();
        assertThat(study.counts("period=2025-W07&series=mumps")).isEqualTo(early);
        assertThat(observed(study)).isEqualTo(22);
        assertThat(told(study)).containsExactly("raised flu");
    }

    /** Counties c6 and c7 become one district. */
    private static String onDistricts(String table) {
        return table.replace("county", "district").replace(",c7,", ",c6,").replaceAll(",c(\\d),", ",d$1,");
    }

    private static Watched withOutbreak() throws IOException {
        Watched study = watch(Register.upTo(QUIET + 1) + OUTBREAK);
        assertThat(told(study)).containsExactly("raised flu");
        return study;
    }

    private static Watched watch(String table) throws IOException {
        Watched study = Watched.of(Map.of("table", table), Register.BY_COUNTY);
        study.idle();
        return study;
    }

    private static void send(Watched study, String table) {
        study.sendTable("", table);
        study.idle();
    }

    private static HttpResponse<String> patch(Watched study, String options) {
        return study.api().send("PATCH", "/api/v1" + study.path(), "{'options': " + options + "}");
    }

    private static HttpResponse<String> offer(Watched study, String query, Map<String, String> parts) {
        return study.api().upload(study.path() + "/maps" + query, parts);
    }

    private static int observed(Watched study) {
        return study.all("/signals").get(0).get("observed").asInt();
    }

    /** Newest first. */
    private static List<String> told(Watched study) {
        return study.all("/alerts").stream()
                .map((JsonNode alert) -> alert.get("kind").asText() + " "
                        + alert.at("/signal/series").asText())
                .toList();
    }
}
