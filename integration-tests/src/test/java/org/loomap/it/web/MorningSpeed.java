package org.loomap.it.web;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.it.Notifications;
import org.loomap.it.Program;
import org.loomap.it.Serve;

/**
 * Prints how long the front page takes with 100 diseases and with one, from its request until its tiles are painted:
 * {@code integration-tests/run MorningSpeed -Dservices.skip}. Two servers take turns, so that both meet the same load.
 */
class MorningSpeed {
    private static final int WARM_UP = 5;
    private static final int MEASURED = 15;

    /** Runs in each page before its own scripts. */
    private static final String STOPWATCH = """
            window.painted = new Promise((resolve) => new MutationObserver(() => {
              if (document.querySelector('.tile')) requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
            }).observe(document, {childList: true, subtree: true}));""";

    @Test
    void measure(@TempDir Path folder) throws IOException {
        try (Serve one = serving(1);
                Serve hundred = serving(100);
                Browser browser = new Browser(folder)) {
            browser.driver.executeCdpCommand("Page.addScriptToEvaluateOnNewDocument", Map.of("source", STOPWATCH));
            List.of(one, hundred).forEach(serve -> browser.open(serve.api().url() + "/alerts"));
            System.out.printf(
                    "The first load ever: %.0f ms for one disease, %.0f ms for 100%n",
                    millis(browser, one), millis(browser, hundred));
            for (Serve serve : List.of(one, hundred)) {
                Program.eventually()
                        .atMost(Duration.ofMinutes(10))
                        .pollInterval(Duration.ofSeconds(1))
                        .until(() -> !serve.api()
                                .get("/morning")
                                .at("/studies/0/nowcasting")
                                .asBoolean());
            }
            List<Double> ones = new ArrayList<>();
            List<Double> hundreds = new ArrayList<>();
            for (int round = 0; round < WARM_UP + MEASURED; round++) {
                ones.add(millis(browser, one));
                hundreds.add(millis(browser, hundred));
            }
            System.out.printf(
                    "The median of %d loads: %.0f ms for one disease, %.0f ms for 100, which is %.2f times%n",
                    MEASURED, median(ones), median(hundreds), median(hundreds) / median(ones));
        }
    }

    /** Two years of each disease, and an outbreak in every tenth. */
    private static Serve serving(int diseases) throws IOException {
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        List<String> names =
                IntStream.range(0, diseases).mapToObj(k -> "Disease " + k).toList();
        StringBuilder list = new StringBuilder(Notifications.of(names, today.minusYears(2), today));
        for (int k = 0; k < diseases; k += 10) {
            list.append(Notifications.cases(25, names.get(k), "Dare", today.minusDays(6), today));
        }
        Serve serve = Serve.start("serve-morning-" + diseases, Map.of());
        serve.api()
                .done(serve.api()
                        .study(Map.of("table", list.toString()), Notifications.OPTIONS)
                        .get("analysis_id")
                        .asText());
        return serve;
    }

    private static double millis(Browser browser, Serve serve) {
        browser.open(serve.api().url());
        double millis = ((Number) browser.driver.executeAsyncScript("painted.then(arguments[0])")).doubleValue();
        browser.driver.get("about:blank");
        return millis;
    }

    private static double median(List<Double> all) {
        return all.stream().skip(WARM_UP).sorted().toList().get(MEASURED / 2);
    }
}
