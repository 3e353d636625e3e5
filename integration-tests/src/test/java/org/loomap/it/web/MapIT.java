package org.loomap.it.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.it.Tools;
import org.openqa.selenium.interactions.Actions;

/** What the map paints, read back from its pixels. */
class MapIT extends BrowserCase {
    private static final int SIDE = 5;

    /** A square of squares, with an outbreak in the north-east corner and no count in the south-west one. */
    @ParameterizedTest
    @CsvSource({
        "planar, 500000, 4000000, 1000, 1000, false",
        "planar and clockwise, 500000, 4000000, 1000, 1000, true",
        "degrees at 60 north, 10.01, 59.75, 0.2, 0.1, false",
        "degrees and clockwise, 10.01, 59.75, 0.2, 0.1, true",
        "across the date line, 179.6, 59.75, 0.2, 0.1, false"
    })
    void anyUnitsAndWindingGiveTheSamePicture(
            String name, double west, double south, double width, double height, boolean clockwise) throws IOException {
        StringBuilder table = new StringBuilder("id,observed,expected\n");
        List<String> features = new ArrayList<>();
        for (int k = 0; k < SIDE * SIDE; k++) {
            table.append("a" + k + "," + (k == 0 ? "" : k == SIDE * SIDE - 1 ? 400 : 50) + ",50\n");
            int row = k / SIDE;
            double x = west + k % SIDE * width;
            double wrap = x > 179.99 && x < 360 ? -360 : 0;
            List<String> ring = new ArrayList<>();
            for (int[] corner : new int[][] {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}}) {
                ring.add(String.format(
                        Locale.ROOT, "[%.4f,%.4f]", x + wrap + corner[0] * width, south + (row + corner[1]) * height));
            }
            if (clockwise) {
                Collections.reverse(ring);
            }
            features.add("{'type':'Feature','properties':{'id':'a" + k
                    + "'},'geometry':{'type':'Polygon','coordinates':[" + ring + "]}}");
        }
        Path map = write(
                "squares.geojson", ("{'type':'FeatureCollection','features':" + features + "}").replace('\'', '"'));
        browser.open(reportIn(analyze(write("squares.csv", table.toString()) + " --boundaries " + map
                + " --model iid --draws 200 --loocv none --max-extensions 0")));
        browser.press("SMR");
        browser.sees(".legend", "SMR", "No data");

        long side = (Long) browser.run("return Math.round(document.querySelector('canvas').height / 2 - 36)") / SIDE;
        browser.until(() -> assertThat(browser.pixels(DEEP_RED)).isCloseTo(4 * side * side, withinPercentage(12)));
        assertThat(browser.pixels(NEUTRAL)).isCloseTo(23 * 4 * side * side, withinPercentage(12));
        clickMap(2 * side, -2 * side);
        browser.sees(".chosen", "a24", "400 cases");
        browser.sees(".areas .marked", "a24");
        clickMap(-2 * side, 2 * side - side / 3);
        browser.sees(".chosen", "a0", "No count");
    }

    @Test
    void withoutBoundariesTheGraphIsLaidOut() throws IOException {
        browser.open(reportIn(analyze("examples/scotland/areas-missing.csv --draws 500")));
        browser.sees(".map-side", "placed by their neighbours", "No data");
        browser.type("input[type=search]", "Edinburgh");
        browser.until(() ->
                assertThat(browser.find(".map").getDomAttribute("data-zoom")).isNotIn(null, "1.00"));
        clickMap(0, 0);
        browser.sees(".chosen", "Edinburgh", "19 cases");
    }

    /** The time is printed, not asserted: a busy machine would fail it. */
    @Test
    void spainIsDrawnWholeWhileThePageStaysSmall() throws IOException {
        Path spain = Tools.shared("data/spain");
        browser.open(folder.toUri().toString());
        browser.open(
                reportIn(analyze(spain.resolve("areas.csv") + " --boundaries " + spain.resolve("boundaries.geojson")
                        + " --neighbours " + spain.resolve("neighbours.gal")
                        + " --chains 2 --warmup 50 --draws 50 --loocv none --max-extensions 0")));
        browser.find(".map[data-zoom]");
        System.out.println("Spain drawn after "
                + browser.run("return Math.round(performance.getEntriesByName('map-painted')[0].startTime)") + " ms");
        assertThat(browser.pixels(NEUTRAL)).isGreaterThan(50_000);
        assertThat((Long) browser.run("return document.querySelectorAll('*').length"))
                .isLessThan(5000);

        browser.click(".areas th button");
        browser.run("document.querySelector('.areas').scrollTop = 1e9");
        browser.sees(".areas [aria-rowindex='7908']", "Zuya");
    }

    /** At this offset from its middle. */
    private static void clickMap(long right, long down) {
        browser.run("document.querySelector('.surface').scrollIntoView({block: 'center'})");
        new Actions(browser.driver)
                .moveToElement(browser.find(".surface"), (int) right, (int) down)
                .click()
                .perform();
    }
}
