package org.loomap.it.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.loomap.it.Api;
import org.loomap.it.Serve;
import org.openqa.selenium.Keys;

/** A download that needs reshaping, taken through the upload form. */
class UploadIT extends BrowserCase {
    private Api api;

    @BeforeEach
    void serve() throws IOException {
        api = Serve.shared().api();
        origin = api.url() + "/";
    }

    @Test
    void aQuestionShowsEachReadingAndTheChosenOneFillsTheForm() throws Exception {
        StringBuilder table = new StringBuilder("yer,mwaka,juma,jinsia,k1,k2\n");
        for (int k = 0; k < 80; k++) {
            int week = 48 + k / 8;
            table.append("place%d,%d,%d,%s,%d,%d\n"
                    .formatted(
                            k % 4,
                            week > 52 ? 2031 : 2030,
                            week > 52 ? week - 52 : week,
                            k % 8 < 4 ? "f" : "m",
                            k * k % 7,
                            k * k % 11));
        }
        browser.open(origin + "studies/new");
        browser.upload(write("weeks.csv", table.toString()));
        browser.sees("#run", "Start watching");
        browser.sees(".understood", "Which column holds the cases?", "'k1' holds", "'k2' holds");
        browser.press("Read it that way");
        browser.sees(".understood", "Ready", "2030-48 to 2031-05");
        assertThat(browser.find("#option-period").getDomProperty("value")).isEqualTo("mwaka,juma");
        assertThat(browser.find("[name=strata][value=jinsia]").isSelected()).isTrue();
    }

    @Test
    void aLineListIsRecognisedAndOnlyItsCountsAreStored() throws Exception {
        StringBuilder list = new StringBuilder("patient,onset,county,status\n");
        for (int k = 0; k < 40; k++) {
            list.append("Person%d,2031-01-%02d,c%d,%s\n"
                    .formatted(k, 6 + k % 14, k % 5, k < 36 ? "confirmed" : "suspected"));
        }
        browser.open(origin + "studies/new");
        browser.upload(
                write("list.csv", list.toString()),
                write("population.csv", "county,population\nc0,900\nc1,800\nc2,700\nc3,900\nc4,950\nc5,300\n"));
        browser.sees(".understood", "Each row is a case", "“A row is a case”", "6 areas, 14 periods and 40 cases");
        browser.click("[name=task][value=analyze]");
        browser.click("[name=model][value=iid]");
        browser.sees(".understood", "6 areas, 1 period and 40 cases", "6 areas, 2 periods and 40 cases");

        browser.press("Read it that way");
        browser.sees(".understood", "40 cases in = 40 used + 0 left out");
        browser.choose("#option-period", "onset");
        browser.choose("#option-interval", "Week");
        browser.type("[name=where]", "status!=suspected", Keys.TAB);
        browser.sees(".understood", "2031-W02 to 2031-W03", "40 cases in = 36 used + 4 left out");
        browser.press("Run the analysis");
        browser.sees(".subtitle", "6 areas");

        String study = String.valueOf(browser.run("return location.pathname.split('/')[2]"));
        assertThat(Serve.shared()
                        .sql()
                        .run("select encode(bytes, 'escape') from content where kind = 'FILE' and study_id = '" + study
                                + "'")
                        .toString())
                .contains("c0,2031-W02,")
                .doesNotContain("Person", "2031-01-", "confirmed");
        assertThat(Serve.shared().program().output()).doesNotContain("Person1");
        // Another way of reading makes the server read its stored files anew.
        String again = api.post("/studies/" + study + "/analyses", "{\"symmetrise\":true}")
                .get("analysis_id")
                .asText();
        api.done(again);
        String first = api.get("/studies/" + study).at("/latest/analysis_id").asText();
        api.done(first);
        assertThat(api.csv(again)).isEqualTo(api.csv(first));
    }
}
