package org.loomap.it.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import org.junit.jupiter.api.Test;
import org.loomap.it.Api;
import org.loomap.it.Sentinel;
import org.loomap.it.Serve;
import org.openqa.selenium.Keys;

/** A department's first five weeks, all in the browser. Pictures of each are left in target/screenshots. */
class FiveWeeksIT extends BrowserCase {
    private static final String NAME = "Five <b>weeks</b>";
    private static final int FIRST = 26;

    /** The fifth week has just ended, so that the front page takes all five for recent. */
    private final Sentinel cases = new Sentinel(LocalDate.now(ZoneOffset.UTC)
                    .with(TemporalAdjusters.previousOrSame(DayOfWeek.MONDAY))
                    .minusWeeks(FIRST + 4))
            .with(7, "Pitt", FIRST + 1)
            .with(18, "Pitt", FIRST + 2)
            .with(12, "Greene", FIRST + 2)
            .with(5, "Pitt", FIRST + 3);

    private Api api;
    private String study;

    @Test
    void anOutbreakIsFoundAssignedFollowedAndClosed() throws IOException {
        api = Serve.shared().api();
        origin = api.url() + "/";
        browser.open(origin + "studies/new");
        browser.upload(export(FIRST), NORTH_CAROLINA.resolve("boundaries.geojson"));
        browser.press("Read it that way");
        browser.sees(".understood", "Check how it is read");
        giveRole("disease", "Series, such as the disease");
        browser.sees(".understood", "Ready");
        giveRole("case_id", "Case id");
        giveRole("age", "Search within");
        browser.type("#study-name", Keys.chord(Keys.CONTROL, "a"), NAME);
        browser.pictures("week-1-setting-up");
        browser.press("Start watching");
        browser.sees("h1", NAME);
        study = String.valueOf(browser.run("return location.pathname"));
        try {
            browser.sees(".tile", "Flu", Sentinel.RARE);
            assertThat(api.get(study + "/outbreaks").get("items")).isEmpty();
            play();
        } finally {
            browser.driver.get("about:blank");
            api.send("DELETE", "/api/v1" + study, null);
        }
    }

    private void play() throws IOException {
        sendExport(FIRST + 1);
        String id = api.get(study + "/outbreaks").at("/items/0/id").asText();
        String link = "#outbreak-" + id;
        String line = "li:has(" + link + ")";
        browser.sees(".news " + line, "New", Sentinel.RARE, "Pitt", "7 cases");
        browser.pictures("week-2-morning");
        browser.type(link, Keys.ENTER);
        browser.sees(".outbreak", "going on", "7 of 8 are aged 5 to 9");
        browser.type("#assignee", "Ada", Keys.ENTER);
        browser.sees(".outbreak header", "assigned to Ada");
        browser.type("#note", "One school, it seems.");
        browser.press("Add the note");
        browser.sees(".thread .note", "One school");
        browser.press("Show the case ids");
        browser.sees("#cases", "7 cases", Sentinel.ID);
        browser.open(origin);
        browser.sees(".known " + line, "Ada");

        sendExport(FIRST + 2);
        browser.sees(".news " + line, "Grown", "Greene", "7 when you last looked");
        browser.click(link);
        browser.sees(".by-area", "Pitt\t25\t", "Greene\t12\t", "The outbreak\t37\t");
        assertThat(browser.pictures("week-3-outbreak")).as("printed pages").isOne();

        sendExport(FIRST + 3);
        browser.click(link);
        browser.sees(".by-area", "The outbreak\t42\t");
        browser.press("Close as confirmed");
        browser.sees(".outbreak header", "closed as confirmed", "no all-clear yet");
        assertThat(browser.texts("main").get(0)).doesNotContain("going on");
        browser.open(api.url() + study + "#view=outbreaks");
        browser.sees(".threads", "closed as confirmed", "Ada", "1 note");
        assertThat(browser.texts(".tabs .pill")).isEmpty();
        browser.pictures("week-4-outbreaks");

        sendExport(FIRST + 4);
        browser.sees(".news " + line, "Ended", "All clear");
        browser.click(link);
        browser.sees(".outbreak", "closed as confirmed", "All clear", "One school", "The outbreak\t42\t");
        assertThat(browser.pictures("week-5-outbreak")).as("printed pages").isOne();
        assertThat(api.get(study + "/alerts").get("items"))
                .map(alert -> alert.get("kind").asText())
                .containsExactly("cleared", "raised", "raised");
    }

    private static void giveRole(String column, String role) {
        browser.choose("[data-column=" + column + "]", role);
        browser.until(() -> assertThat(browser.texts(".stale")).isEmpty());
    }

    private Path export(int week) throws IOException {
        return write("export-" + week + ".csv", cases.upTo(week));
    }

    /** And goes to the front page, once that has been tested. */
    private void sendExport(int week) throws IOException {
        browser.open(api.url() + study + "#view=data");
        browser.upload(export(week));
        browser.press("Save the counts");
        browser.sees(".preview", "Saved");
        api.done(api.get(study + "/analyses").at("/items/0/id").asText());
        browser.open(origin);
    }
}
