package org.loomap.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.loomap.it.Api;
import org.loomap.it.Notifications;

/** With sign-in, what a person has seen goes by their name. */
class ReadersIT {
    private static final LocalDate DRAWN = LocalDate.of(2025, 6, 4);

    @Test
    void aViewerSeesAnOutbreakForThemselvesAloneInEveryBrowser() throws IOException {
        Guarded guarded = Guarded.shared();
        Api viewer = guarded.as("viewer");
        String list = Notifications.of(List.of("flu"), DRAWN.minusWeeks(30), DRAWN)
                + Notifications.cases(25, "flu", "Dare", DRAWN.minusDays(6), DRAWN);
        JsonNode created = guarded.as("analyst").study(Map.of("table", list), Notifications.OPTIONS);
        String morning = "/morning?study=" + created.get("id").asText();
        viewer.done(created.get("analysis_id").asText());
        JsonNode outbreak = viewer.get(morning).at("/outbreaks/0");
        assertThat(outbreak.get("news").asText()).isEqualTo("new");

        String seen = "{'entries': [" + outbreak.get("last_entry") + "]}";
        assertThat(viewer.send("POST", "/api/v1/morning/seen?browser=1", seen).statusCode())
                .isEqualTo(204);

        Api elsewhere = guarded.second.withToken(Guarded.token("viewer"));
        assertThat(elsewhere.get(morning + "&browser=2").at("/outbreaks/0/news").isNull())
                .isTrue();
        assertThat(guarded.as("analyst")
                        .get(morning + "&browser=1")
                        .at("/outbreaks/0/news")
                        .asText())
                .isEqualTo("new");

        guarded.as("analyst").post("/outbreaks/" + outbreak.get("id").asText() + "/close", "{'verdict': 'dismissed'}");
        assertThat(viewer.get(morning).at("/outbreaks/0/news").asText()).isEqualTo("ended");
        assertThat(guarded.as("admin").get(morning).get("outbreaks")).isEmpty();
        guarded.as("admin")
                .send("DELETE", "/api/v1/studies/" + created.get("id").asText(), null);
    }
}
