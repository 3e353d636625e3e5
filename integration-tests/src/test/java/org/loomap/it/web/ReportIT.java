package org.loomap.it.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.it.Api;
import org.loomap.it.Cli;
import org.openqa.selenium.Keys;

/** report.html, opened from disk. */
class ReportIT extends BrowserCase {
    private static Path periods;

    @Test
    void itNeedsNoOtherFileAndGivesItsDataBack() throws Exception {
        Path out = analyze("examples/nc-sids/areas.csv --boundaries examples/nc-sids/boundaries.geojson --draws 500");
        browser.open(reportIn(out));
        JsonNode summary = Api.parse(Files.readString(out.resolve("summary.json")));
        browser.sees(".answer", summary.at("/checks/flags/sentence").asText(), "Anson");
        browser.press("Methods and checks");
        browser.sees("#view", "--loocv all", "intercept");
        assertThat(browser.requests()).hasSize(1);

        browser.open(reportIn(out));
        assertThat(browser.download("Table (CSV)", "areas.csv")).hasSameBinaryContentAs(out.resolve("areas.csv"));
        JsonNode feature = Api.parse(Files.readString(browser.download("Map data (GeoJSON)", "areas.geojson")))
                .at("/features/0");
        assertThat(feature.at("/properties/name").asText()).isEqualTo("Alamance");
        assertThat(feature.at("/geometry/coordinates/0"))
                .isEqualTo(Api.parse(Api.example("nc-sids/boundaries.geojson")).at("/features/0/geometry/coordinates"));
        var picture = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(browser.download("Map picture (SVG)", "map.svg").toFile());
        assertThat(picture.getElementsByTagName("title").getLength()).isEqualTo(100);
    }

    @Test
    void theTableSortsAndSearchesAndTheKeyboardReachesEverything() throws IOException {
        browser.open(twoPeriods() + "#period=1974-78");
        browser.type(".areas th:nth-child(3) button", Keys.ENTER);
        browser.sees(".areas [data-id]:first-child", "Mecklenburg", "44");
        browser.type(".areas th:nth-child(7) button", Keys.TAB);
        browser.sees("#explanation", "adjusted for having tested every area");

        browser.type("input[name=measure]", Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
        browser.sees(".legend", "Relative risk");
        browser.type(".surface", "+");
        browser.find(".map[data-zoom='2.00']");

        browser.type("input[type=search]", "ANSO");
        browser.sees(".table-side .footnote", "1 of 100 areas");
        browser.type(".areas a", Keys.ENTER);
        browser.sees(".answer", "It had 15 cases");
        assertThat(browser.run("return document.activeElement.id")).isEqualTo("view");
        browser.sees(".limited", "1974-78", "1979-84");

        browser.driver.navigate().back();
        browser.choose("#period", "1979-84");
        browser.sees(".areas [data-id]", "Anson\t\t4\t");
    }

    @Test
    void aFitToFewOfTheAreasIsNotCalledTrustworthy() throws IOException {
        String table = Api.example("scotland/areas.csv").replaceAll("(?m)^((?:1[1-9]|[2-5]\\d),[^,]*),\\d+,", "$1,,");
        browser.open(reportIn(analyze(write("ten.csv", table) + " --model iid --loocv none")));
        browser.sees(".findings", "Use with care", "only 10 of 56 areas reported");
    }

    @Test
    void itFitsAPhoneAndPrintsWithItsTermsSpeltOut() throws IOException {
        browser.asPhone();
        for (String view : List.of("time", "checks", "area&area=37007", "result")) {
            browser.open(twoPeriods() + "#period=1974-78&view=" + view);
            browser.fitsItsWidth();
        }
        assertThat(browser.find(".areas td.name").getSize().width).isGreaterThan(80);
        assertThat(browser.find(".glossary").isDisplayed()).isFalse();
        browser.driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
        assertThat(browser.find(".glossary").isDisplayed()).isTrue();
        assertThat(browser.find(".explorer .print-only").getText()).contains("Flagged areas", "Anson");
        assertThat(browser.find(".tabs").isDisplayed()).isFalse();
    }

    @Test
    void anUnconvergedFitSaysSoFirst() throws IOException {
        browser.open(
                reportIn(analyze("examples/scotland/areas.csv --draws 40 --chains 2 --max-extensions 0 --loocv none")));
        browser.sees(".headline", "Do not act on this result");
        browser.sees(".findings", "The fit cannot be trusted", "not converged");
    }

    /** The page works out the distributions itself, so they are held against the engine's. */
    @ParameterizedTest
    @CsvSource({"1, poisson, expected", "300, poisson, expected", "1, binomial, trials"})
    void thePredictiveDistributionsAreTheEngines(int factor, String family, String exposure) throws IOException {
        StringBuilder table = new StringBuilder("id,observed," + exposure + "\n");
        int[] counts = {0, 30, 5, 9, 12, 7, 14, 3, 10, 8, 11, 6};
        for (int k = 0; k < counts.length; k++) {
            table.append(k + "," + (k == 2 ? "" : counts[k] * factor) + "," + (k == 0 ? 2 : 30 + k) * factor + "\n");
        }
        Path out = folder.resolve(family + factor);
        JsonNode result = Api.parse(Cli.run("analyze " + write("counts.csv", table.toString())
                + " --model iid --family " + family + " --draws 500 --predictive 0,1,2,3 --format json --out " + out));
        assertThat(result.get("predictive")).hasSize(4);
        for (JsonNode area : result.get("predictive")) {
            browser.open(reportIn(out) + "#view=area&area=" + area.get("id").asText());
            browser.find(".chart rect");
            String[] ends = browser.find(".key").getText().replace(",", "").split("95%: | to |\\)", -1);
            // Off by one only where a count is in the hundreds, and the distribution function then all but smooth.
            assertThat(Long.parseLong(ends[1])).isCloseTo(area.get("loo_lower").asLong(), within(factor / 300L));
            assertThat(Long.parseLong(ends[2])).isCloseTo(area.get("loo_upper").asLong(), within(factor / 300L));
            if (factor == 1) {
                assertSameMasses(browser.texts(".chart rect title"), area.get("masses"));
            }
        }
    }

    private static void assertSameMasses(List<String> bars, JsonNode masses) {
        int first = masses.at("/0/from").asInt();
        assertThat(bars).hasSizeGreaterThan(2).allSatisfy(bar -> {
            String[] words = bar.split(": |%|, ", -1);
            JsonNode mass = masses.get(Integer.parseInt(words[0]) - first);
            assertThat(Double.parseDouble(words[1]))
                    .isCloseTo(100 * mass.get("loo").asDouble(), within(0.007));
            assertThat(Double.parseDouble(words[3]))
                    .isCloseTo(100 * mass.get("full").asDouble(), within(0.007));
        });
    }

    private static String twoPeriods() throws IOException {
        if (periods == null) {
            periods = analyze(
                    "examples/nc-sids/periods.csv --period period --boundaries examples/nc-sids/boundaries.geojson --draws 500");
        }
        return reportIn(periods);
    }
}
