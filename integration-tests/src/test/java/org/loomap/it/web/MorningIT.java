package org.loomap.it.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.loomap.it.Api;
import org.loomap.it.Notifications;
import org.loomap.it.Serve;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** The front page, from one export to the next. */
class MorningIT extends BrowserCase {
    private static final String MEASLES = "<b>measles</b>";
    private static final List<String> DISEASES = List.of("flu", MEASLES, "mumps");

    private final LocalDate wednesday =
            LocalDate.now(ZoneOffset.UTC).with(TemporalAdjusters.previous(DayOfWeek.WEDNESDAY));
    private final LocalDate first = wednesday.minusWeeks(40).with(DayOfWeek.MONDAY);

    @Test
    void anOutbreakIsNewUntilItsReaderHasSeenItAndAgainWhenItGrows() throws IOException {
        Api api = Serve.shared().api();
        origin = api.url() + "/";
        LocalDate weekBefore = wednesday.minusWeeks(1);
        String outbreak = Notifications.cases(25, MEASLES, "Dare", weekBefore.minusDays(6), weekBefore.minusDays(1));
        String id = created(api, Notifications.of(DISEASES, first, weekBefore) + outbreak, Notifications.OPTIONS);
        String study = "/studies/" + id;
        try {
            browser.open(origin);
            browser.sees(".news li", "New", MEASLES, "Dare");
            String feed = ".feed:has(#study-" + id + ") ";
            browser.sees(feed + ".feed-head", "Counts to", "days ago");
            browser.sees(feed + "li:first-child", MEASLES, "Outbreak", "so far", "in the end");
            assertThat(browser.texts(feed + ".tile .marked")).hasSize(1);
            assertThat(browser.texts(feed + ".tile .whisker")).hasSameSizeAs(DISEASES);
            assertThat(browser.texts("main b")).isEmpty();

            browser.open(api.url() + study);
            browser.sees(".news", "1 new outbreak");
            tabTo("Mark as seen");
            browser.sees(".news", "Nothing new since you last looked");
            browser.open(origin);
            browser.sees(".known", MEASLES);

            String export = Notifications.of(DISEASES, first, wednesday)
                    + outbreak
                    + Notifications.cases(12, MEASLES, "Dare", weekBefore, wednesday);
            send(api, study, export);
            browser.asPhone();
            browser.open(api.url() + study);
            browser.sees(".news", "1 outbreak has grown", "Grown", "when you last looked");
            browser.find(".tile .whisker");
            browser.fitsItsWidth();
            drawsWhatIsKnownNow(api, id);

            browser.run("localStorage.clear()");
            browser.open(api.url() + study);
            browser.sees(".news", "1 new outbreak");
            tabTo(MEASLES + " Dare");
            browser.find("#assignee");
            browser.driver.navigate().back();
            browser.sees(".known", MEASLES);
            tabTo(MEASLES + "Outbreak");
            browser.sees(".answer", "too many cases in Dare", "times as many", "All 6 areas together");
            browser.sees(".curve", "In a signal", "Predicted in the end");
            browser.press("Investigate");
            browser.sees(".outbreak", "The last week is unfinished", "Predicted in the end");
        } finally {
            browser.driver.get("about:blank");
            api.send("DELETE", "/api/v1" + study, null);
        }
    }

    @Test
    void lateCasesAreLearntFromExportsAndStudiesOfOneSeriesShareABoard() throws IOException {
        Api api = Serve.shared().api();
        origin = api.url() + "/";
        String undated =
                "{'task': 'detect', 'line_list': true, 'id': 'county', 'period': 'onset', 'interval': 'week', 'zero': 'absent'}";
        LocalDate sunday = wednesday.minusDays(3);
        String fed = created(api, exportOn(sunday.minusWeeks(4)), undated);
        String late = created(api, exportOn(sunday.minusWeeks(4)), undated);
        try {
            for (int back = 3; back >= 0; back--) {
                send(api, "/studies/" + fed, exportOn(sunday.minusWeeks(back)));
            }
            browser.open(origin);
            browser.sees(".tile[href*='" + fed + "']", "so far", "in the end");
            browser.sees(".tile[href*='" + late + "'] .wrong", "weeks ago");
            assertThat(browser.texts(".tile[href*='" + late + "'] .unfinished")).isEmpty();
        } finally {
            browser.driver.get("about:blank");
            List.of(fed, late).forEach(id -> api.send("DELETE", "/api/v1/studies/" + id, null));
        }
    }

    /** Without its dates of report. */
    private String exportOn(LocalDate day) {
        return Notifications.of(List.of("flu", "flu", "flu"), first, day).replaceAll("(?m)^[^,\n]*,|,[^,\n]*$", "");
    }

    private static String created(Api api, String table, String options) {
        return api.study(Map.of("table", table), options).get("id").asText();
    }

    private static void send(Api api, String study, String export) {
        HttpResponse<String> receipt = api.send("POST", "/api/v1" + study + "/counts", "text/csv", export);
        assertThat(receipt.statusCode()).as(receipt.body()).isEqualTo(202);
    }

    /** The last test began a week ago, and has that week as it was known then. */
    private static void drawsWhatIsKnownNow(Api api, String id) {
        JsonNode flu = api.get("/morning?study=" + id).at("/studies/0/series").findParents("series").stream()
                .filter(series -> series.get("series").asText().equals("flu"))
                .findAny()
                .orElseThrow();
        JsonNode nowcast =
                api.get("/studies/" + id + "/nowcast?series=flu&last=12").get("nowcast");
        assertThat(flu.get("points")).hasSize(12);
        for (int k = 0; k < 12; k++) {
            assertThat(flu.at("/points/" + k + "/3")).isEqualTo(nowcast.get(k).get("observed"));
        }
        assertThat(flu.at("/points/11/8/2")).isEqualTo(nowcast.get(11).get("q0.975"));
    }

    /** Presses Tab until the control whose text begins so has the focus, and then Enter. */
    private static void tabTo(String text) {
        browser.until(() -> {
            new Actions(browser.driver).sendKeys(Keys.TAB).perform();
            assertThat((String) browser.run("return document.activeElement.textContent"))
                    .startsWith(text);
        });
        new Actions(browser.driver).sendKeys(Keys.ENTER).perform();
    }
}
