package org.loomap.it.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.loomap.it.Api;
import org.loomap.it.Serve;
import org.openqa.selenium.Keys;

class SignInIT extends BrowserCase {
    private static final String ANALYST = UUID.randomUUID().toString();
    private static final String VIEWER = UUID.randomUUID().toString();

    @Test
    void eachRoleSignsInAndSeesWhatItMayDo() throws IOException {
        String tokens = "analyst-1:analyst:" + ANALYST + ",viewer-1:viewer:" + VIEWER;
        try (Serve serve = Serve.start("serve-sign-in", Map.of("LOOMAP_ACCESS_TOKENS", tokens))) {
            Api api = serve.api().withToken(ANALYST);
            origin = api.url() + "/";
            JsonNode created = api.study("scotland/areas-outbreak.csv", "{'draws':500}");
            String alerts = origin + "studies/" + created.get("id").asText() + "#view=alerts";

            browser.open(alerts);
            browser.type("#token", "wrong", Keys.ENTER);
            browser.sees(".outcome [role=alert]", "token");
            assertThat(browser.errors()).singleElement().asString().contains("401");
            browser.find("#token").clear();
            browser.type("#token", VIEWER, Keys.ENTER);
            browser.sees(".alerts", "Motherwell", "Not yet acknowledged");
            // The page adds its period, which here has no label.
            assertThat(browser.driver.getCurrentUrl()).isEqualTo(alerts + "&period=");
            assertThat(browser.texts("main form")).isEmpty();
            browser.press("Studies");
            browser.sees(".studies", "new alert");
            assertThat(browser.texts("a")).doesNotContain("New study", "Audit");

            browser.press("Sign out");
            browser.find("#token");
            // Another origin on this same server.
            browser.open(origin + "sign-in?next=" + origin.replace("http://127.0.0.1", "//localhost") + "alerts");
            browser.type("#token", ANALYST, Keys.ENTER);
            browser.sees("#account", "analyst-1");
            assertThat(browser.driver.getCurrentUrl()).isEqualTo(origin);
            browser.open(alerts);
            browser.press("Acknowledge");
            browser.sees(".acknowledged", "Acknowledged by analyst-1");

            // An open page whose session has ended asks for it again.
            browser.driver.manage().deleteAllCookies();
            browser.find("#token");
            assertThat(browser.errors()).allMatch(error -> error.contains("401"));
        }
    }
}
