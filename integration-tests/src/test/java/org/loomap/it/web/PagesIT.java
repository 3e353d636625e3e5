package org.loomap.it.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.loomap.it.Api;
import org.loomap.it.Serve;
import org.openqa.selenium.Keys;

/** The service's pages, used as an analyst would. */
class PagesIT extends BrowserCase {
    private Api api;

    @BeforeEach
    void serve() throws IOException {
        api = Serve.shared().api();
        origin = api.url() + "/";
    }

    @Test
    void northCarolinaFromUploadToAlertAndDownload() throws IOException {
        browser.open(origin);
        browser.press("New study");
        browser.upload(NORTH_CAROLINA.resolve("areas.csv"), NORTH_CAROLINA.resolve("boundaries.geojson"));
        browser.sees(".understood", "Ready to analyse", "100 matched by id", "667", "245");
        browser.choose("[data-column=nonwhite_share]", "Covariates");
        assertThat(browser.find("[name=model]:checked").getDomProperty("value")).isEqualTo("bym2");
        browser.click("[name=model][value=car]");
        browser.type("#study-name", "Infant deaths");
        browser.press("Run the analysis");

        browser.sees(".headline", "Anson", "but a second model disputes it");
        browser.sees(".subtitle", "100 areas · CAR model · adjusted for nonwhite_share");
        browser.sees(".findings", "Anson (disputed)", "Use with care", "a second model disputes 3 areas");
        browser.until(() -> assertThat(browser.pixels(DEEP_RED)).isPositive());
        String study = "/studies/" + browser.run("return location.pathname.split('/')[2]");

        browser.click(".finding.high a");
        browser.sees(".answer", "Anson has unusually many cases", "It had 15 cases", "the model predicts about");
        browser.sees(".chart", "Observed: 15");
        browser.sees("#view", "4 neighbours", "Stanly", "Ghosting");

        browser.press("Counts");
        browser.choose("#counts-period", "As uploaded");
        browser.type(".typed input", "durham", Keys.TAB, "70", Keys.ENTER);
        browser.press("Save the counts");
        browser.sees(".preview", "Saved as version 2");
        browser.click("#tab-alerts");
        browser.sees(".alerts [data-area='37063']", "Durham", "70 observed", "version 2");
        browser.type(".alerts [data-area='37063'] input", "Inspection booked", Keys.ENTER);
        browser.sees(".alerts [data-area='37063'] .acknowledged", "Inspection booked");
        assertThat(api.get(study + "/alerts?area=37063")
                        .at("/items/0/acknowledgement/note")
                        .asText())
                .isEqualTo("Inspection booked");

        browser.press("Result");
        browser.sees(".headline", "Durham");
        Path csv = browser.download("Table (CSV)", "infant-deaths-areas.csv");
        assertThat(Files.readString(csv))
                .isEqualTo(api.csv(api.get(study).at("/latest/analysis_id").asText()))
                .contains("37063,Durham,70,");

        browser.press("Counts");
        browser.choose("#counts-period", "A new period…");
        browser.type("#counts-label", "later");
        browser.upload(write(
                "later.csv", Api.example("nc-sids/areas.csv").replaceAll("(?m)^([^,]*),[^,]*,([^,]*),.*$", "$1,$2")));
        browser.press("Show what will change");
        browser.press("Save the counts");
        browser.sees(".preview", "Saved as version 1 of later");
        browser.press("Over time");
        browser.sees(".heatmap thead", "As uploaded", "later");
        browser.click(".heatmap a[title^='Durham, As uploaded']");
        browser.sees(".answer", "It had 70 cases");
        browser.sees(".limited", "later", "As uploaded");
        browser.choose("#period", "later");
        browser.sees(".answer", "It had 16 cases");

        browser.asPhone();
        for (String view : List.of("result", "area&area=37007", "checks", "time", "alerts", "data", "settings")) {
            browser.open(api.url() + study + "#view=" + view);
            browser.fitsItsWidth();
        }
        for (String page : List.of("", "alerts", "audit", "studies/new")) {
            browser.open(origin + page);
            browser.fitsItsWidth();
        }
    }

    @Test
    void problemsAreShownAndCanBeCorrected() throws IOException {
        String table = Api.example("scotland/areas.csv").replace("observed", "lips");
        browser.open(origin + "studies/new");
        browser.upload(write("lips.csv", table.replace("Skye-Lochalsh,9,", "Skye-Lochalsh,-9,")));
        browser.sees(".understood", "to fix", "“Cases”");
        browser.choose("[data-column=lips]", "Cases");
        browser.sees(".understood", "1 problem to fix", "lips.csv, row 2, column lips", "negative");
        assertThat(browser.find("#run").isEnabled()).isFalse();

        browser.upload(write("lips.csv", table));
        browser.sees(".understood", "Ready to analyse", "536");
        assertThat(browser.find("[data-column=lips]").getDomProperty("value")).isEqualTo("observed");
    }

    @Test
    void aRunShowsProvisionalResultsAndCanBeCancelled() throws IOException {
        JsonNode created = api.study("scotland/areas.csv", "{'draws':100000,'thin':50,'chains':2}");
        browser.open(origin + "studies/" + created.get("id").asText());
        browser.sees(".headline", "Provisional results");
        browser.sees(".areas", "Glasgow");
        assertThat(browser.texts("#download")).isEmpty();
        browser.press("Cancel");
        browser.sees("main", "The analysis was cancelled", "Run it again", "There is no result");
        assertThat(api.status(created.get("analysis_id").asText())).isEqualTo("cancelled");
        // A request for provisional results may have been on its way.
        assertThat(browser.errors()).allMatch(error -> error.contains("/areas") && error.contains("409"));
    }

    @Test
    void fullLoocvAndTheComparisonRunFromTheChecks() throws IOException {
        JsonNode created = api.study("scotland/areas.csv", "{'covariates':['aff'],'draws':500}");
        String study = "/studies/" + created.get("id").asText();
        browser.open(api.url() + study + "#view=checks");
        browser.press("Compare the models");
        browser.sees(".comparison table", "CAR", "Leroux", "BYM2", "IID", "best");

        browser.press("Run full LOOCV");
        browser.sees("main", "This is a side analysis", "Every area was refitted");
        JsonNode summary = api.get(study + "/analyses").at("/items/0/summary");
        int miscategorised = 0;
        for (JsonNode table : summary.get("contingency")) {
            miscategorised += 56
                    - table.at("/0/0").asInt()
                    - table.at("/1/1").asInt()
                    - table.at("/2/2").asInt();
        }
        browser.fitsItsWidth();
        assertThat(browser.texts(".miscategorised")).isNotEmpty().hasSize(miscategorised);
        assertThat(browser.texts(".trace"))
                .hasSize(4 * summary.at("/settings/chains").asInt());
        browser.press("Go to the current result");
        browser.sees("#view", "p comes from one fit");
    }

    @Test
    void namesStayTextOnEveryPageAndInTheReport() throws IOException {
        String name = "<script>alert(1)</script>";
        String period = "</script><img src=x onerror=alert(2)>";
        String rows = Api.example("scotland/areas-outbreak.csv").replace("Motherwell", name);
        String body = rows.substring(rows.indexOf('\n') + 1);
        String table = "period," + rows.substring(0, rows.indexOf('\n') + 1).replace("aff", "<b>aff</b>")
                + body.replaceAll("(?m)^", "first,") + body.replaceAll("(?m)^", period + ",");
        JsonNode created =
                api.study(Map.of("table", table), "{'period':'period','covariates':['<b>aff</b>'],'draws':500}");
        created.get("analysis_ids").forEach(analysis -> api.done(analysis.asText()));
        String study = "/studies/" + created.get("id").asText();
        assertThat(api.send("PATCH", "/api/v1" + study, "{'name':'</title>" + name + "'}")
                        .statusCode())
                .isEqualTo(200);

        for (String view : List.of("result", "area&area=44", "time", "alerts")) {
            showsAsText(api.url() + study + "#view=" + view, "#view", name);
        }
        showsAsText(api.url() + study + "#view=checks", "#view", "<b>aff</b>");
        showsAsText(api.url() + study + "#view=data", "#view", period);
        showsAsText(origin, ".studies", name);
        showsAsText(origin + "alerts", ".alerts", name);
        showsAsText(origin + "audit", "table", name);
        browser.open(origin + "studies/new");
        browser.upload(write("marked-up.csv", table));
        browser.sees("#choices", "<b>aff</b>");
        markupIsRefused();

        browser.open(api.url() + study);
        assertThat(Files.readString(browser.download("Map picture (SVG)", "map.svg")))
                .contains("&lt;script&gt;alert(1)")
                .doesNotContain("<script", "<img");
        String report = browser.download("Report to pass on (HTML)", "report.html")
                .toUri()
                .toString();
        showsAsText(report, ".headline", name);
        showsAsText(report + "#view=area&area=44", ".headline", name);
        assertThat(browser.driver.getTitle()).startsWith("</title>" + name);
        markupIsRefused();
    }

    @Test
    void anUnknownStudyIsExplained() {
        browser.open(origin + "studies/nothing");
        browser.sees(".empty", "This page cannot be shown", "nothing");
        assertThat(browser.errors()).singleElement().asString().contains("404");
    }

    private static void showsAsText(String url, String selector, String text) {
        browser.open(url);
        browser.sees(selector, text);
        browser.fitsItsWidth();
        assertThat(browser.texts("main :is(script, img, b)")).isEmpty();
    }

    /** The policy is in force: a string is not taken as markup, nor a style from the page. */
    private static void markupIsRefused() {
        assertThat(browser.errors()).isEmpty();
        assertThat(browser.run("try { document.body.innerHTML = '<b>x</b>'; } catch (e) { return e.name; }"))
                .isEqualTo("TypeError");
        browser.run("document.body.setAttribute('style', 'display: none')");
        assertThat(browser.find("main").isDisplayed()).isTrue();
        assertThat(browser.errors()).anyMatch(error -> error.contains("Content Security Policy"));
    }
}
