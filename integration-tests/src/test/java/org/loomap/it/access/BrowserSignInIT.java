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
        Guarded guarded = Guarded.shared();
        guarded.issuer.user = MockIssuer.user("a browser user", "loomap-analyst");
        String page = guarded.first.url() + "/studies/" + guarded.study;
        String cancel = "/api/v1/analyses/" + guarded.analysis + "/cancel";
        try (Browser browser = new Browser(downloads)) {
            browser.open(page + "#view=alerts");
            browser.press("Sign in with your organisation");
            browser.sees("#account", "a browser user", "analyst");
            // The page adds its period once it has loaded.
            assertThat(browser.driver.getCurrentUrl()).isIn(page + "#view=alerts", page + "#view=alerts&period=");
            assertThat(browser.run("return document.cookie")).isEqualTo("");

            // Cookies do not tell ports apart, so here only the check of the request's site protects.
            browser.open(guarded.second.url() + "/q/health/live");
            browser.run(
                    "return fetch(arguments[0], {method: 'POST', mode: 'no-cors', credentials: 'include'})"
                            + ".then(() => true, () => false)",
                    guarded.first.url() + cancel);
            browser.until(() -> assertThat(guarded.serve
                            .sql()
                            .run("select action || ' ' || status from audit_entry order by id desc limit 1"))
                    .containsExactly("POST " + cancel + " 403"));

            browser.open(page);
            browser.press("Sign out");
            browser.sees("h1", "Sign in");
            browser.open(page);
            browser.sees("h1", "Sign in");
        }
    }
}
