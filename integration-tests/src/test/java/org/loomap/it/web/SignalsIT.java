package org.loomap.it.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.loomap.it.Addresses;
import org.loomap.it.Api;
import org.loomap.it.Cli;
import org.loomap.it.Program;
import org.loomap.it.Serve;
import org.loomap.it.Weeks;
import org.openqa.selenium.OutputType;

/** Signals in the report and on the pages. Pictures of them are left in target/screenshots. */
class SignalsIT extends BrowserCase {
    private static final Path PICTURES = Program.ROOT.resolve("integration-tests/target/screenshots");
    private static final Path EXAMPLE = Program.ROOT.resolve("examples/nc-sids");

    @Test
    void theReportShowsAReplayOfflineAndOpensOnTheNewestWeeksOfAPhone() throws IOException {
        Path out = folder.resolve("replay");
        Cli.run("detect examples/nc-sids/simulated-weeks.csv" + Weeks.FLAGS + " --from 2025-W14 --out " + out);
        browser.asPhone();
        browser.open(reportIn(out));
        browser.sees("header", "made 20");
        browser.sees(".answer", "from 2025-W14 to 2025-W17");
        browser.fitsItsWidth();
        browser.press("2025-W17");
        browser.sees(".answer", "2025-W17", "too many cases in");
        browser.sees(".signals li", "less than once in 1,000 weeks", "weeks before had a signal as strong.");
        browser.sees(".curve", "2025-W17", "All 156");
        assertThat(browser.texts(".curve svg text")).contains("2025-W17").doesNotContain("2022-W18");
        browser.fitsItsWidth();
        picture("signals-report-phone");
        assertThat(browser.download("Signals (CSV)", "signals.csv")).hasSameBinaryContentAs(out.resolve("signals.csv"));
        browser.choose("#period", "2025-W14");
        browser.sees(".answer", "No signal");
        assertThat(browser.requests()).hasSize(1);
        browser.open(reportIn(out));
    }

    @Test
    void aReportOpensWithEverySignalOfItsRunAndPrintsEachMap() throws IOException {
        String weeks = Weeks.rows("2024-W40", "2025-W13");
        String outbreak = Weeks.rows("2025-W17", "2025-W17").replace("W17", "W14");
        String none = outbreak.replaceAll("(?m),\\d+(,[^,]*)$", ",0$1");
        String table = "disease," + Weeks.HEADER
                + (weeks + none + none.replace("W14", "W15")).replaceAll("(?m)^(?=.)", "flu,")
                + (weeks + outbreak).replaceAll("(?m)^(?=.)", "<b>mumps</b>,");
        Path out = folder.resolve("several");
        Cli.run("detect " + write("two.csv", table) + Weeks.FLAGS + " --by disease --from 2025-W14 --out " + out);
        browser.open(reportIn(out));
        browser.sees(".answer", "in 1 of 2 series, from 2025-W14 to 2025-W15", "In the last week: none");
        browser.sees("#view table", "<b>mumps</b>", "Edgecombe", "flu");

        browser.run("""
                addEventListener('beforeprint', () => window.printed = [...document.querySelectorAll('.paper article')]
                  .map(sheet => [sheet.querySelector('.crumbs').textContent, sheet.querySelector('.map').dataset.zoom,
                    sheet.querySelectorAll('.chart:empty').length].join(' ')))""");
        browser.driver.executeCdpCommand("Page.printToPDF", Map.of());
        assertThat(browser.run("return printed"))
                .isEqualTo(List.of("<b>mumps</b> · 2025-W14 1.00 0", "flu · 2025-W15 1.00 0"));
        assertThat(browser.texts(".paper")).isEmpty();

        browser.press("flu");
        browser.sees("#view", "No signal", "The whole report", "in 1 of 2 series");
    }

    @Test
    void bothReportsShowWhatIsStillToCome() throws IOException {
        String cases = Files.readString(EXAMPLE.resolve("simulated-cases.csv")).replace("Wake", "<b>Wake</b>")
                + "2025-04-22,2025-04-08,Nash\n".repeat(30);
        String flags =
                write("cases.csv", cases) + " --line-list --period onset --reported reported --interval week --out ";
        Path out = folder.resolve("nowcast");
        Cli.run("nowcast " + flags + out);
        browser.asPhone();
        browser.open(reportIn(out));
        browser.sees(".answer", "All areas", "2025-W17", "cases predicted", "as of 2025-04-24");
        browser.sees(".curve", "In the end:", "Cases known so far", "Predicted in the end");
        assertThat(browser.find(".curve path.final").getDomAttribute("d")).isNotEmpty();
        browser.fitsItsWidth();
        picture("nowcast-phone");
        assertThat(browser.download("Nowcast (CSV)", "nowcast.csv")).hasSameBinaryContentAs(out.resolve("nowcast.csv"));
        browser.choose("#area", "<b>Wake</b>");
        browser.sees(".answer", "<b>Wake</b>");
        assertThat(browser.requests()).hasSize(1);

        Cli.run("detect " + flags + folder.resolve("late"));
        browser.open(reportIn(folder.resolve("late")));
        browser.sees(".answer", "too many cases in Nash", "This week is unfinished");
        browser.sees(".signal .curve", "Complete:", "Predicted in the end");
        picture("signals-unfinished");
    }

    @Test
    void aPatternIsOneSignalInSeveralPlaces() throws IOException {
        Path table = write("scattered.csv", Weeks.upTo("2025-W13") + Weeks.scatteredInWeek14());
        Path out = folder.resolve("pattern");
        Cli.run("detect " + table + " --period week --alarm-rate 0.001 --from 2025-W13 --out " + out);
        int places = Files.readAllLines(out.resolve("signals.csv")).size() - 1;
        browser.open(reportIn(out));
        browser.sees("#view", "1 signal from 2025-W13 to 2025-W14", places + " places");
        browser.press("2025-W14");
        browser.sees(".answer", "Signal: too many cases in");
        assertThat(browser.texts(".signals li"))
                .singleElement()
                .asString()
                .contains(places + " separate areas, found only together");
        assertThat(browser.texts(".signal tbody tr")).hasSize(places);
        picture("signals-pattern");
    }

    @Test
    void pointsAreDrawnAndSmallCountsHidden() throws IOException {
        Path out = folder.resolve("points");
        Cli.run("detect " + write("list.csv", Addresses.lineList()) + Addresses.FLAGS
                + " --coordinates lat,lon --hide-below 5 --out " + out);
        browser.open(reportIn(out));
        browser.sees(".answer", "too many cases within", " N, 73.");
        browser.sees(".signals li", "10 to 14 cases", "A cluster of nearby cases");
        browser.sees(".signal-map", "No dot is a case");
        picture("signals-points");
    }

    @Test
    void oneAreaIsNoMapAndAVastExcessHasNoSpuriousDigits() throws IOException {
        StringBuilder table = new StringBuilder("week,id,cases,population\n");
        for (int week = 1; week <= 40; week++) {
            table.append("2024-W%02d,a,%d,1000\n".formatted(week, week == 40 ? 500 : 0));
        }
        Path out = folder.resolve("town");
        Cli.run("detect " + write("town.csv", table.toString()) + " --period week --out " + out);
        browser.open(reportIn(out));
        browser.sees(".answer", "Signal: a rise in cases");
        browser.sees(".signals li", "over 100 times as many", "less than once in 1,000 weeks", "had a rise as strong");
        assertThat(browser.texts(".signal-map")).isEmpty();
        picture("signals-one-area");
    }

    @Test
    void aSeriesIsUploadedFedAndFollowedToItsClosing() throws IOException {
        Api api = Serve.shared().api();
        origin = api.url() + "/";
        browser.open(origin + "studies/new");
        browser.upload(write("weeks.csv", Weeks.upTo("2025-W14")), EXAMPLE.resolve("boundaries.geojson"));
        browser.sees("#run", "Start watching");
        browser.sees(".understood", "Ready", "2024-W40 to 2025-W14");
        assertThat(browser.find("input[name=task][value=detect]").isSelected()).isTrue();
        browser.sees("#choices", "Series, such as the disease");
        picture("signals-upload");
        browser.press("Start watching");
        browser.sees(".answer", "2025-W14");
        String page = browser.driver.getCurrentUrl().replaceFirst("#.*", "");

        browser.press("Counts");
        browser.upload(write("next.csv", Weeks.only("2025-W17").replace("W17", "W15")));
        browser.press("Show what will change");
        browser.press("Save the counts");
        browser.sees(".preview", "Saved as version 1 of 2025-W15");
        browser.open(origin);
        browser.sees(
                ".feed:has(a[href$='" + page.substring(origin.length()) + "'])", "2025-W15", "say nothing of today");
        picture("signals-front");

        browser.open(page);
        browser.sees(".answer", "2025-W15", "too many cases in");
        browser.choose("#any-area", "Pitt");
        browser.until(() -> assertThat(browser.texts(".curve .reading")).hasSizeGreaterThanOrEqualTo(3));
        picture("signals-study");
        browser.asPhone();
        browser.until(browser::fitsItsWidth);
        picture("signals-study-phone");

        browser.press("Settings");
        browser.type("#min-cases", "4");
        browser.type("#longest", "6");
        browser.press("Save");
        browser.sees("#view", "Saved.");
        assertThat(api.get(page.substring(origin.length() - 1)).get("options").toString())
                .contains("\"min_cases\":4", "\"longest\":6");
        browser.choose("#replay-from", "2025-W12");
        browser.press("Replay");
        browser.sees("#view", "The replay has started");
        picture("signals-settings-phone");
        browser.open(page + "#period=2025-W12");
        browser.sees(".answer", "2025-W12");
    }

    @Test
    void aFileThatRemovesMuchIsQuestionedListedAndUndone() throws IOException {
        Api api = Serve.shared().api();
        origin = api.url() + "/";
        String list = IntStream.range(0, 600)
                .mapToObj(k -> "c" + k % 7 + "," + (k % 5 == 0 ? "measles" : "flu") + ","
                        + LocalDate.of(2024, 1, 1).plusDays(k / 5) + "\n")
                .collect(Collectors.joining("", "county,disease,onset\n", ""));
        String options = """
                {'task': 'detect', 'line_list': true, 'id': 'county', 'period': 'onset', 'interval': 'week', 'by': 'disease', 'zero': 'absent'}""";
        String study = "/studies/"
                + api.study(Map.of("table", list), options).get("id").asText();
        JsonNode before = api.get(study + "/counts?period=2024-W10").get("counts");
        browser.open(api.url() + study + "#view=data");
        browser.upload(write(
                "one-county.csv", list.replaceAll("(?m)^c[1-6].*\n", "") + "c0,Measels,2024-04-29\n,flu,2024-04-29\n"));
        browser.sees(".preview", "Is it the whole export?", "Measels", "only in spelling");
        browser.run("document.querySelector('.preview').scrollIntoView()");
        picture("uploads-preview");
        browser.press("Save all the same");
        browser.sees("#uploads", "one-county.csv", "1 without an area", "The first table");
        assertThat(api.get(study + "/counts?period=2024-W10").get("counts")).isNotEqualTo(before);
        browser.run("document.querySelector('#uploads').scrollIntoView()");
        picture("uploads");
        browser.asPhone();
        browser.until(browser::fitsItsWidth);
        browser.run("document.querySelector('#uploads').scrollIntoView()");
        picture("uploads-phone");
        browser.press("Undo");
        browser.sees("#uploads", "undone");
        assertThat(api.get(study + "/counts?period=2024-W10").get("counts")).isEqualTo(before);

        for (String disease : List.of("measles", "flu")) {
            browser.open(api.url() + study + "#view=data&series=" + disease);
            assertThat(browser.find("#counts-series").getDomProperty("value")).isEqualTo(disease);
            String link = browser.find("a[download^=counts]").getDomAttribute("href");
            assertThat(api.text(link.replace("/api/v1", "")).lines().skip(1))
                    .isNotEmpty()
                    .allMatch(row -> row.contains("," + disease + ","));
        }
    }

    private static void picture(String name) throws IOException {
        Files.write(
                Files.createDirectories(PICTURES).resolve(name + ".png"),
                browser.driver.getScreenshotAs(OutputType.BYTES));
    }
}
