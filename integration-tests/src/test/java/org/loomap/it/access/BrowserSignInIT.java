package org.loomap.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
}
