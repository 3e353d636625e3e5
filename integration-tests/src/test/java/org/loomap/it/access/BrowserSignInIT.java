package org.loomap.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.it.Api;
import org.loomap.it.Sentinel;
import org.loomap.it.web.Browser;

/** What only a real browser shows: which cookies and headers it sends between sites. */
class BrowserSignInIT {
    @Test
    void aLinkLeadsThroughTheProviderToItsPageAndAnotherPortCannotUseTheSession(@TempDir Path downloads)
            throws Exception {
        try (Browser browser = new Browser(downloads)) {
            Guarded guarded = Guarded.shared();
            guarded.issuer.user = MockIssuer.user("a browser user", "loomap-analyst");
            String page = guarded.first.url() + "/studies/" + guarded.study;
            String cancel = "/api/v1/analyses/" + guarded.analysis + "/cancel";

            browser.open(page + "#view=alerts");
            browser.press("Sign in with your organisation");
            browser.sees("#account", "a browser user", "analyst");
            // The page adds its period once it has loaded.
            assertThat(browser.driver.getCurrentUrl()).isIn(page + "#view=alerts", page + "#view=alerts&period=");
            assertThat(browser.run("return document.cookie")).isEqualTo("");

            // Cookies do not tell ports apart, so here only the check of the request's site protects.
            browser.open(guarded.second.url() + "/q/health/live");
            browser.run("""
                    const form = Object.assign(document.createElement('form'), {method: 'post', action: arguments[0]});
                    document.body.appendChild(form).submit();""", guarded.first.url() + cancel);
            browser.sees("body", "Requests from another site's pages are refused.");

            browser.open(page);
            browser.press("Sign out");
            browser.sees("h1", "Sign in");
            browser.open(page);
            browser.sees("h1", "Sign in");
        }
    }

    @Test
    void anOutbreaksLinkShowsAViewerNoCaseAndAnAnalystCanTakeIt(@TempDir Path downloads) throws Exception {
        try (Browser browser = new Browser(downloads)) {
            Guarded guarded = Guarded.shared();
            Api analyst = guarded.as("analyst");
            JsonNode study = analyst.study(
                    Map.of("table", new Sentinel().with(12, "Pitt", 12).upTo(12)), "{" + Sentinel.OPTIONS + "}");
            analyst.done(study.get("analysis_id").asText());
            String path = "/studies/" + study.get("id").asText();
            String outbreak = analyst.get(path + "/outbreaks").at("/items/0/id").asText();

            guarded.issuer.user = MockIssuer.user("a reader", "loomap-viewer");
            browser.open(guarded.first.url() + path + "#view=outbreaks&outbreak=" + outbreak);
            browser.press("Sign in with your organisation");
            browser.sees(".outbreak", "not assigned", "Counts by area");
            assertThat(browser.run("return document.querySelector('#cases, form, .closing')"))
                    .isNull();
            browser.press("Sign out");
            browser.sees("h1", "Sign in");

            guarded.issuer.user = MockIssuer.user("on duty", "loomap-analyst");
            browser.open(guarded.first.url() + "/outbreaks/" + outbreak);
            browser.press("Sign in with your organisation");
            browser.press("Take it");
            browser.sees(".outbreak", "assigned to on duty", "Show the case ids");
        }
    }
}
