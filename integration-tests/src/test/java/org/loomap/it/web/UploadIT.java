package org.loomap.it.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.loomap.it.Api;
import org.loomap.it.Cli;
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
        assertThat(List.of(role("mwaka"), role("juma"), role("jinsia")))
                .containsExactly("period", "period_part", "strata");
    }

    @Test
    void aLineListIsShownCorrectedAndTriedWithoutBeingStored() throws Exception {
        Random random = new Random(1);
        StringBuilder list = new StringBuilder("patient,<i>town</i>,disease,onset,born\n");
        for (int k = 0; k < 630; k++) {
            LocalDate day = k < 600 ? LocalDate.of(2024, 1, 1).plusDays(k / 4) : LocalDate.of(2024, 4, 10);
            list.append("Patient%d,t%d,%s,%s,%d\n"
                    .formatted(
                            k,
                            k < 600 ? random.nextInt(5) : 3,
                            k < 600 && k % 3 > 0 ? "flu" : "<b>mumps</b>",
                            day,
                            1950 + random.nextInt(60)));
        }
        Path file = write("diseases.csv", list.toString());
        String stored = "select (select count(*) from content) + (select count(*) from audit_entry)";
        long before = Serve.shared().sql().number(stored);
        browser.open(origin + "studies/new");
        browser.upload(file);
        browser.sees(".understood", "Ready", "2024-W01 to 2024-W22", "630");
        browser.sees(".sketch tbody", "flu\t400", "<b>mumps</b>\t230");
        browser.sees("#columns", "<i>town</i>", "630 different values");
        assertThat(browser.texts("main").get(0)).doesNotContain("Patient", "--");

        // On its way the menu passes the roles of other columns, which get them back.
        browser.type("[data-column=patient]", Keys.DOWN.toString().repeat(9));
        browser.choose("[data-column=patient]", "Case id");
        browser.until(() -> assertThat(browser.texts(".stale")).isEmpty());
        assertThat(List.of(role("patient"), role("<i>town</i>"), role("onset")))
                .containsExactly("case_id", "id", "period");

        browser.press("Try the last year");
        browser.sees(".rehearsal", "since 2024-W02", "of 42 tests");
        String flags = " --line-list --id <i>town</i> --period onset --interval week --by disease --zero absent";
        JsonNode signals = Api.parse(
                        Cli.run("detect " + file + flags + " --from 2024-W02 --alarm-rate 0.001 --format json"))
                .get("signals");
        browser.choose("#option-alarm_rate", "1 in 1,000");
        browser.sees(".rehearsal strong", signals.size() + " signal");
        browser.press("The new signals");
        browser.sees(".rehearsal details", "2024-W15", "<b>mumps</b>: t3");
        browser.asPhone();
        browser.fitsItsWidth();
        assertThat(Serve.shared().sql().number(stored)).isEqualTo(before);
        assertThat(Serve.shared().program().output()).doesNotContain("Patient1");

        browser.press("Start watching");
        browser.sees(".subtitle", "5 areas");
        assertThat(api.get(String.valueOf(browser.run("return location.pathname")))
                        .get("options")
                        .toString())
                .contains("\"alarm_rate\":0.001", "\"case_id\":\"patient\"", "\"by\":\"disease\"");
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
        browser.sees(".understood", "each row is a case", "Ready", "2031-01-06 to 2031-01-19");
        browser.click("[name=task][value=analyze]");
        browser.click("[name=model][value=iid]");
        browser.sees(
                ".understood", "Check how it is read", "added into one period", "40 cases in = 40 used + 0 left out");

        browser.choose("[data-column=onset]", "Period");
        browser.choose("#option-interval", "Week");
        browser.press("Shape of the table: line lists, wide tables, rows to use");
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

    private static String role(String column) {
        return browser.find("[data-column='" + column + "']").getDomProperty("value");
    }
}
