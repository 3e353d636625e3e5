package org.loomap.it.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.loomap.it.Addresses;
import org.loomap.it.Api;
import org.loomap.it.Sentinel;
import org.loomap.it.Serve;
import org.loomap.it.Weeks;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** The page of each kind of outbreak. Pictures of them are left in target/screenshots. */
class OutbreakIT extends BrowserCase {
    private Api api;
    private String study;

    @BeforeEach
    void findTheServer() throws IOException {
        api = Serve.shared().api();
        origin = api.url() + "/";
    }

    @Test
    void aClusterIsReachedByAnOldLinkAndWorkedOnByKeyboard() throws IOException {
        String id = watch(Weeks.files(Weeks.upTo("2025-W17")), Weeks.OPTIONS);
        browser.open(api.url() + study + "#view=outbreaks&outbreak=" + id);
        browser.sees(".outbreak header", "Edgecombe", "going on", "not assigned");
        assertThat(browser.driver.getCurrentUrl()).isEqualTo(origin + "outbreaks/" + id);
        JsonNode signal = api.get("/outbreaks/" + id).at("/signals/0");
        browser.sees(".by-area", "Pitt", "The outbreak\t" + signal.get("observed") + "\t", "neighbouring areas");
        browser.sees(".curve", "In a signal", "95% band");
        browser.until(() -> assertThat(browser.pixels("#e7e6e2")).isPositive());

        browser.run("window.reached = new Set(); addEventListener('focusin', event => reached.add(event.target))");
        new Actions(browser.driver).sendKeys(Keys.TAB.toString().repeat(40)).perform();
        assertThat(browser.run("""
                return [...document.querySelectorAll('main :is(a, button, input, textarea, summary, .surface)')]
                  .filter(e => !reached.has(e) && !(e.type === 'radio' && !e.checked)).map(e => e.outerHTML)""")).isEqualTo(List.of());
        browser.type(".frames :checked", Keys.ARROW_LEFT);
        browser.until(() -> assertThat(browser.texts(".spread .reading")).containsExactly("2025-W17"));
        browser.type("#assignee", "<b>Ada</b>", Keys.ENTER);
        browser.sees(".outbreak header", "assigned to <b>Ada</b>");
        Api.assertProblem(
                api.send("POST", "/api/v1/outbreaks/" + id + "/assign", "{'assignee': ['Ada']}"), 422, "assignee");
        browser.type("#note", "<img src=x> A wedding", Keys.TAB, Keys.ENTER);
        browser.sees(".thread .note", "<img src=x> A wedding");
        assertThat(browser.pictures("outbreak-cluster")).as("printed pages").isOne();
        assertThat(browser.printed())
                .contains("A wedding", "assigned to <b>Ada</b>")
                .doesNotContain("Close as");
        browser.press("Print what people have written");
        assertThat(browser.printed()).doesNotContain("A wedding");
    }

    @Test
    void aGroupInOneAreaListsItsCasesOnScreenAlone() throws IOException {
        String id = watch(onTheMap(new Sentinel().with(12, "Pitt", 30).upTo(30)), Sentinel.OPTIONS);
        api.post("/outbreaks/" + id + "/notes", "{'note': 'Rang QX-30-Pitt-3, who is better.'}");
        browser.open(origin + "outbreaks/" + id);
        browser.sees("h1", Sentinel.RARE + ": Pitt, among cases that are aged 5 to 9");
        browser.sees("#view", "Only cases that are aged 5 to 9, in its area", "Who is ill", "Pitt\t12\t");
        browser.sees(".thread", "Rang QX-30-Pitt-3");
        assertThat(looksAtCases()).isZero();
        browser.press("Show the case ids");
        browser.sees("#cases", "12 cases", "QX-30-Pitt-11", "2025-W30\tPitt\t5-9");
        assertThat(looksAtCases()).isOne();
        assertThat(browser.pictures("outbreak-group")).as("printed pages").isOne();
        assertThat(browser.printed())
                .contains("Not printed, since it has a case's id")
                .doesNotContain(Sentinel.ID);
    }

    @Test
    void aPastSignalTakesANoteAndNoVerdictSilencesAnAlert() throws IOException {
        Sentinel list = new Sentinel()
                .with(9, "Pitt", 28)
                .with(9, "Pitt", 29)
                .with(9, "Greene", 29)
                .with(30, "Pitt", 32)
                .with(90, "Pitt", 33);
        JsonNode made = api.study(onTheMap(list.upTo(31)), "{" + Sentinel.OPTIONS + ", 'longest': 1}");
        study = "/studies/" + made.get("id").asText();
        api.done(made.get("analysis_id").asText());
        api.done(api.post(study + "/analyses", "{'from': '2025-W27'}")
                .get("analysis_id")
                .asText());
        assertThat(api.get(study + "/outbreaks").get("items")).isEmpty();
        String signal = api.url() + study + "#view=signals&series=%3Ci%3EMeasles%3C%2Fi%3E&period=";
        browser.open(signal + "2025-W28");
        browser.press("Open a page for it");
        browser.sees(".outbreak header", "A signal of the past", "2025-W29");
        browser.sees(".facts", "2025-W28 to 2025-W29");
        browser.type("#note", "A known school outbreak");
        browser.press("Close as confirmed");
        browser.sees(".thread .confirmed", "A known school outbreak");
        String page = browser.driver.getCurrentUrl();
        assertThat(browser.pictures("outbreak-past")).as("printed pages").isOne();
        browser.open(signal + "2025-W29");
        browser.press("Investigate");
        browser.sees(".outbreak header", "closed as confirmed");
        assertThat(browser.driver.getCurrentUrl()).isEqualTo(page);
        assertThat(api.get(study + "/alerts").get("items")).isEmpty();

        send(list.upTo(32));
        JsonNode alert = api.get(study + "/alerts").at("/items/0");
        browser.open(origin + "outbreaks/" + alert.get("outbreak").asText());
        browser.sees("#view", "Earlier outbreaks there", "2025-W28 to 2025-W29", "closed as confirmed");

        browser.press("Close as confirmed");
        browser.sees(".outbreak header", "closed as confirmed");
        browser.type("#note", "Half written");
        send(list.upTo(33));
        browser.sees(".outbreak", "confirmed, with a new alert since", "Pitt\t120\t");
        browser.press("Close as confirmed");
        browser.sees(".outbreak", "closed as confirmed", "Half written");
    }

    @Test
    void aPatternWithoutAMapIsATable() throws IOException {
        open(Map.of("table", Weeks.upTo("2025-W13") + Weeks.scatteredInWeek14()), Weeks.OPTIONS);
        browser.sees(".outbreak", "found only together", "95% band");
        browser.sees(".by-area", "more areas", "The outbreak");
        assertThat(browser.texts(".spread")).isEmpty();
        assertThat(browser.pictures("outbreak-pattern")).as("printed pages").isOne();
        int areas = api.get(study + "/signals").get("items").size();
        browser.press("Show every area");
        browser.until(() -> assertThat(browser.texts(".by-area tbody tr")).hasSize(areas + 2));
    }

    @Test
    void aRiseEverywhereIsDrawnFromNeighboursAlone() throws IOException {
        StringBuilder list = new StringBuilder("week,county\n");
        for (int week = 1; week <= 30; week++) {
            list.append("2024-W%02d,\n".formatted(week).repeat(20));
            for (int county = 0; county < 100; county++) {
                int cases = (week == 30 ? 8 : 4) + county % 2;
                list.append(
                        "2024-W%02d,%d\n".formatted(week, 37001 + 2 * county).repeat(cases));
            }
        }
        open(
                Map.of("table", list.toString(), "neighbours", Api.example("nc-sids/neighbours.gal")),
                Weeks.OPTIONS + ", 'line_list': true, 'id': 'county'");
        browser.sees("#view", "All cases, on the whole map", "There are no boundaries", "2024-W30: 870 cases");
        browser.sees(".by-area", "94 more areas", "Without an area\t20\t", "The whole map\t870\t");
        assertThat(browser.pictures("outbreak-everywhere")).as("printed pages").isOne();
    }

    @Test
    void pointsShowNoHome() throws IOException {
        open(
                Map.of("table", Addresses.lineList()),
                "'task': 'detect', 'line_list': true, 'coordinates': 'lat,lon', 'period': 'onset', 'interval': 'week'");
        browser.sees("#view", "in its places", "No dot is a case", "The outbreak");
        assertThat(browser.pictures("outbreak-points")).as("printed pages").isOne();
        assertThat(browser.printed())
                .containsPattern("\\.0 km of 40\\.\\d\\d0 N, 73\\.\\d\\d0 W")
                .doesNotContainPattern("p0\\d{4}");
    }

    @Test
    void aBareSeriesHasOnlyItsCurve() throws IOException {
        StringBuilder table = new StringBuilder("week,cases\n");
        for (int week = 1; week <= 30; week++) {
            table.append("2024-W%02d,%d\n".formatted(week, week == 30 ? 60 : 8 + week * 7 % 5));
        }
        open(Map.of("table", table.toString()), "'task': 'detect', 'period': 'week'");
        browser.sees(".curve", "2024-W30: 60 cases");
        assertThat(browser.texts(".spread, .by-area")).isEmpty();
        assertThat(browser.pictures("outbreak-bare")).as("printed pages").isOne();
    }

    private static Map<String, String> onTheMap(String table) throws IOException {
        return Map.of("table", table, "boundaries", Api.example("nc-sids/boundaries.geojson"));
    }

    /** Gives the id of the study's strongest outbreak. */
    private String watch(Map<String, String> files, String options) {
        JsonNode made = api.study(files, "{" + options + "}");
        study = "/studies/" + made.get("id").asText();
        api.done(made.get("analysis_id").asText());
        JsonNode outbreaks = api.get(study + "/outbreaks").get("items");
        assertThat(outbreaks).isNotEmpty();
        return outbreaks.get(outbreaks.size() - 1).get("id").asText();
    }

    private void send(String export) {
        String receipt = api.send("POST", "/api/v1" + study + "/counts", "text/csv", export)
                .body();
        api.done(Api.parse(receipt).get("analysis_id").asText());
    }

    private void open(Map<String, String> files, String options) {
        browser.open(origin + "outbreaks/" + watch(files, options));
    }

    private long looksAtCases() {
        return api.get("/audit?study=" + study.replace("/studies/", "")).findValuesAsText("action").stream()
                .filter(action -> action.endsWith("/cases"))
                .count();
    }
}
