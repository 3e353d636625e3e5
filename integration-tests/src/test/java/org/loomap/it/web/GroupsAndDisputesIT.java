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
import org.loomap.it.Cli;
import org.loomap.it.Program;
import org.loomap.it.Serve;
import org.openqa.selenium.OutputType;

/** Second opinions, suppressed counts and groups, through the pipeline and on the pages. */
class GroupsAndDisputesIT extends BrowserCase {
    private Api api;

    @BeforeEach
    void serve() throws IOException {
        api = Serve.shared().api();
        origin = api.url() + "/";
    }

    @Test
    void aDisputedAlertSaysSoAndARuleCanSkipIt() throws IOException {
        JsonNode created = api.study(
                Map.of("table", Api.example("nc-sids/areas.csv"), "neighbours", Api.example("nc-sids/neighbours.gal")),
                "{'covariates': ['nonwhite_share']}");
        String study = "/studies/" + created.get("id").asText();
        assertThat(api.csv(created.get("analysis_id").asText()))
                .isEqualTo(
                        Cli.run(
                                "analyze examples/nc-sids/areas.csv --neighbours examples/nc-sids/neighbours.gal --covariates nonwhite_share --format csv"));
        assertThat(api.get(study + "/alerts?area=37007").at("/items/0/message").asText())
                .contains("It is disputed");

        browser.open(api.url() + study);
        browser.sees(".answer", "DISPUTED", "3 of them are disputed");
        picture("disputed");
        browser.click("#tab-alerts");
        browser.press("Change the rule");
        browser.press("Skip disputed areas");
        picture("skip-disputed");
        browser.press("Save and apply to every period");
        browser.sees("#view", "No active alert", "the study's rule skips disputed areas");
        assertThat(api.get(study).at("/alert_rule/skip_disputed").asBoolean()).isTrue();
    }

    @Test
    void aGroupIsPickedOnAStudyWithSuppressedCounts() throws IOException {
        String table = "scotland/areas-suppressed.csv";
        String study = api.study(table, "{'model': 'iid', 'suppressed': '0-4', 'draws': 500}")
                .get("id")
                .asText();
        browser.open(api.url() + "/studies/" + study);
        browser.sees(".findings", "The fit can be trusted");
        browser.press("Test a group of areas");
        browser.sees(".picker", "chosen before seeing the counts", "use detect");
        for (String area : List.of("1", "2", "3", "7", "5")) {
            browser.choose(".picker select", "Area " + area);
        }
        browser.press("Area 7 ×");
        browser.run("document.querySelector('.picker').scrollIntoView()");
        picture("group-picker");
        browser.press("Test this group");
        browser.sees("#view", "Groups", "Area 1, Area 2, Area 3 and Area 5", "74");
        picture("group");
        browser.asPhone();
        browser.fitsItsWidth();
        picture("group-phone");

        String analysis =
                api.get("/studies/" + study + "/analyses").at("/items/0/id").asText();
        JsonNode local = Api.parse(Cli.run("analyze examples/" + table
                + " --model iid --suppressed 0-4 --draws 500 --group 1,2,3,5 --format json"));
        assertThat(api.done(analysis).at("/summary/groups")).hasSize(1).isEqualTo(local.get("groups"));

        browser.open(api.url() + "/studies/" + study + "#view=area&area=56");
        browser.sees(".answer", "has a suppressed count", "Its 0–4 cases inform the fit");
        picture("suppressed-phone");
    }

    @Test
    void laterCountsKeepTheirRanges() throws IOException {
        String table = Api.example("scotland/areas-suppressed.csv");
        String study = "/studies/"
                + api.study(
                                Map.of("table", table),
                                "{'model': 'iid', 'suppressed': '0-4', 'draws': 200, 'loocv': 'none'}")
                        .get("id")
                        .asText();
        assertThat(api.send("POST", "/api/v1" + study + "/counts", "text/csv", "id,observed\n1,<7\n56,3\n")
                        .statusCode())
                .isEqualTo(202);
        String analysis = api.post(
                        study + "/counts",
                        "{'event_id': 'more', 'mode': 'add', 'counts': [{'area': '55', 'observed': 2}, {'area': '2', 'observed': '1-3'}]}")
                .get("analysis_id")
                .asText();
        Path edited = write(
                "edited.csv",
                table.replace("\n1,9,", "\n1,0-6,")
                        .replace("\n56,Suppressed,", "\n56,3,")
                        .replace("\n55,Suppressed,", "\n55,2-6,")
                        .replace("\n2,39,", "\n2,40-42,"));

        assertThat(api.csv(analysis))
                .isEqualTo(Cli.run(
                        "analyze " + edited + " --model iid --suppressed 0-4 --draws 200 --loocv none --format csv"));
        browser.open(api.url() + study + "#view=area&area=2");
        browser.sees(".answer", "Its 40–42 cases");
    }

    @Test
    void aWatchedStudyTestsRangesAsTheCommandDoes() throws IOException {
        String table = Api.example("scotland/areas-suppressed.csv").replace("\n2,39,", "\n2,390,");
        JsonNode created = api.study(Map.of("table", table), "{'task': 'detect', 'suppressed': '0-4'}");
        api.done(created.get("analysis_id").asText());
        JsonNode served =
                api.get("/studies/" + created.get("id").asText() + "/signals").at("/items/0/predicted");
        String command = "detect " + write("watched.csv", table) + " --format json";

        assertThat(served.isNumber()).isTrue();
        assertThat(served)
                .isEqualTo(Api.parse(Cli.run(command + " --suppressed 0-4")).at("/signals/0/predicted"))
                .isNotEqualTo(Api.parse(Cli.run(command)).at("/signals/0/predicted"));
        browser.open(origin);
    }

    private static void picture(String name) throws IOException {
        Path pictures = Files.createDirectories(Program.ROOT.resolve("integration-tests/target/screenshots"));
        Files.write(pictures.resolve(name + ".png"), browser.driver.getScreenshotAs(OutputType.BYTES));
    }
}
