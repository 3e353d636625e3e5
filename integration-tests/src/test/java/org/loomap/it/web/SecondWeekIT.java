package org.loomap.it.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.loomap.it.Api;
import org.loomap.it.Program;
import org.loomap.it.Serve;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;

/** A study's pages after its first result. Pictures of them are left in target/screenshots. */
class SecondWeekIT extends BrowserCase {
    private Api api;
    private String study;
    private String page;

    @BeforeEach
    void firstWeek() throws IOException {
        api = Serve.shared().api();
        origin = api.url() + "/";
        JsonNode created = api.study(
                Map.of("table", week("2026-W09", 56, 1), "neighbours", neighbours()),
                "{'period': 'week', 'draws': 200, 'loocv': 'none'}");
        study = "/studies/" + created.get("id").asText();
        page = api.url() + study;
    }

    @Test
    void theNextFileOverwritesNothingUnseenAndAMistakeIsUndone() throws IOException {
        browser.open(page);
        browser.until(() -> assertThat(browser.driver.getCurrentUrl()).endsWith("#period=2026-W09"));
        String shared = browser.driver.getCurrentUrl();
        browser.press("Counts");
        assertThat(browser.find("#counts-label").getDomProperty("value")).isEqualTo("2026-W10");

        browser.upload(write("same.csv", week("2026-w9", 56, 2)));
        browser.press("Show what will change");
        browser.sees(".preview", "Nothing is saved yet", "536 → 1,072", "54 known counts in “2026-W09”");
        picture("preview");
        assertThat(api.get(study).at("/latest/version").asInt()).isOne();
        browser.press("Save the counts");
        browser.sees(".preview", "Saved as version 2 of 2026-W09");
        browser.press("Restore");
        browser.sees("#view", "Version 1 restored");

        browser.upload(write("typo.csv", week("2062-W10", 56, 2)));
        browser.press("Show what will change");
        browser.sees(".preview", "Is its name right?");
        browser.press("Save all the same");
        browser.sees(".preview", "Saved as version 1 of 2062-W10");
        browser.press("Latest");
        browser.sees("#view", "History of 2062-W10");
        browser.type("#period-name", Keys.chord(Keys.CONTROL, "a"), "2026-W10", Keys.ENTER);
        browser.sees("#view", "History of 2026-W10");
        picture("counts");

        browser.open(shared + "&view=area&area=1");
        browser.sees(".answer", "It had 9 cases");
        browser.open(page + "#view=data");
        browser.press("Delete the period…");
        browser.driver.switchTo().alert().accept();
        browser.sees("#view", "History of 2026-W09");
        assertThat(api.get(study).get("period_count").asInt()).isOne();
        // The page may have asked for the period in the moment when it went.
        assertThat(browser.errors()).allMatch(error -> error.contains("404"));
    }

    @Test
    void anOrdinaryWeekIsNoFailureAndAnIncompleteOneIsNotTrusted() throws IOException {
        send(week("2026-W10", 1, 1));
        browser.open(page);
        browser.sees("#view", "Waiting: 1 of 56 reported");
        assertThat(browser.texts("main").get(0)).doesNotContain("failed", "Run it again");
        picture("waiting");
        send(week("2026-W10", 56, 0));
        browser.sees("#view", "No cases");
        browser.open(origin);
        browser.sees(".studies li:has(a[href='" + study + "'])", "No cases");

        send(week("2026-W11", 10, 1));
        browser.open(page);
        browser.sees(".missing summary", "46 areas have no count");
        assertThat(browser.texts(".answer").get(0)).doesNotContain("The fit can be trusted", "Motherwell");
        browser.click(".missing summary");
        browser.sees(".missing", "Motherwell");
        picture("incomplete");

        browser.click("#tab-alerts");
        browser.press("Change the rule");
        assertThat(browser.find("#rule-coverage").getDomProperty("value")).isEqualTo("80");
        browser.press("Save and apply to every period");
        browser.sees("#view", "None is raised until 80% of the areas have reported");

        browser.press("Counts");
        browser.press("New map, areas or covariates");
        browser.type(
                "#new-map [name=table]",
                write("more.csv", week("2026-W12", 56, 1) + "57,Newtown,3,4,2026-W12\n")
                        .toString());
        browser.type(
                "#new-map [name=neighbours]",
                write("more-links.csv", neighbours() + "1,57\n57,1\n").toString());
        picture("new-map");
        browser.press("Use from that period on");
        browser.sees(".subtitle", "57 areas");
        browser.sees(".areas", "Newtown");
        browser.choose("#period", "2026-W09");
        browser.sees(".subtitle", "56 areas");
    }

    @Test
    void adviceCanBeFollowedAndTheReportSaysWhatItIsOf() throws IOException {
        send(week("2026-W10", 56, 2));
        browser.open(page + "#view=settings");
        browser.type("#settings [name=draws]", Keys.chord(Keys.CONTROL, "a"), "20");
        picture("settings");
        browser.press("Save and analyse again");
        browser.sees(".answer", "Raise “Draws per chain”");
        assertThat(browser.texts(".answer").get(0)).doesNotContain("--", "`");

        browser.click("#tab-checks");
        browser.press("Compare the models");
        browser.sees(".verdict-words", "The model");
        assertThat(browser.texts(".comparison").get(0)).doesNotContain("leroux", "bym2");
        picture("comparison");
        browser.click(".comparison td .button");
        browser.until(() -> assertThat(browser.texts(".subtitle").get(0)).containsAnyOf("Leroux", "BYM2", "IID"));
        browser.until(() -> assertThat(browser.texts(".areas [data-id] .predicted"))
                .isNotEmpty()
                .allMatch(cell -> cell.matches("\\d+")));
        picture("result");
        String first = browser.find(".areas [data-id]").getDomAttribute("data-id");
        String predicted = browser.texts(".areas [data-id] .predicted").get(0);

        String report = browser.download("Report to pass on (HTML)", "report.html")
                .toUri()
                .toString();
        browser.asPhone();
        browser.until(() -> assertThat(
                        browser.run(
                                "return [...document.querySelectorAll('.areas th')].filter(e => e.offsetWidth).map(e => e.innerText)"))
                .isEqualTo(List.of("Area", "Flag", "Cases", "Predicted", "q")));
        browser.fitsItsWidth();
        picture("phone");

        browser.open(report + "#view=area&area=" + first);
        browser.sees(".answer", "the model predicts about " + predicted + ".");
        browser.sees(".subtitle", "version 1 of the counts, analysed");
        browser.sees("footer", "Made by loomap on");
        browser.sees(".limited", "2026-W09", "2026-W10");
        browser.open(report + "#view=checks");
        browser.sees(".comparison table", "CAR", "Leroux", "BYM2", "IID");
    }

    private void send(String table) {
        assertThat(api.send("POST", "/api/v1" + study + "/counts", "text/csv", table)
                        .statusCode())
                .isEqualTo(202);
    }

    /** The first of Scotland's areas, with their cases multiplied. */
    private static String week(String label, int areas, int factor) throws IOException {
        return "id,name,cases,expected,week\n"
                + rows().stream()
                        .limit(areas)
                        .map(row ->
                                String.join(",", row[0], row[1], "" + factor * Integer.parseInt(row[2]), row[3], label)
                                        + "\n")
                        .collect(Collectors.joining());
    }

    private static String neighbours() throws IOException {
        StringBuilder links = new StringBuilder("from,to\n");
        for (String[] row : rows()) {
            for (String other : row[row.length - 1].split(" ", -1)) {
                links.append(row[0]).append(',').append(other).append('\n');
            }
        }
        return links.toString();
    }

    private static List<String[]> rows() throws IOException {
        return Api.example("scotland/areas.csv")
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }

    private static void picture(String name) throws IOException {
        Path pictures = Files.createDirectories(Program.ROOT.resolve("integration-tests/target/screenshots"));
        Files.write(pictures.resolve(name + ".png"), browser.driver.getScreenshotAs(OutputType.BYTES));
    }
}
