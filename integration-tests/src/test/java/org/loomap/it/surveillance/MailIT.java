package org.loomap.it.surveillance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.it.Program.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.loomap.it.Weeks;

/** The list's first address is refused. What is said to a mail server is tested in results-service. */
class MailIT {
    @Test
    void anAddressHoldsUpNoOtherAndADismissalSaysWhoAndWhy() throws IOException {
        Watched.serve();
        String forGood = Watched.mailbox().forGone.getAndSet("452 4.2.2 Mailbox full");
        Watched study = Watched.of(Map.of("table", Weeks.upTo("2025-W13") + Weeks.scatteredInWeek14()), Weeks.OPTIONS);
        JsonNode alert;
        try {
            study.idle();
            alert = study.all("/alerts").get(0);
            study.api()
                    .post(
                            "/outbreaks/" + alert.get("outbreak").asText() + "/close",
                            "{'verdict': 'dismissed', 'reason': 'A laboratory sent its backlog.', 'note': 'Of patient X.'}");
            eventually()
                    .untilAsserted(() -> assertThat(study.mail())
                            .satisfiesExactly(
                                    first -> assertThat(first).contains("Subject: Signal in"),
                                    second -> assertThat(second)
                                            .contains("dismissed by local. Reason: A laboratory sent its backlog.")
                                            .doesNotContain("patient")));
        } finally {
            Watched.mailbox().forGone.set(forGood);
        }

        eventually()
                .untilAsserted(() -> assertThat(study.all("/alerts")).allSatisfy(each -> {
                    assertThat(each.at("/deliveries/0/status").asText()).isEqualTo("delivered");
                    assertThat(each.at("/deliveries/0/failure").asText())
                            .isEqualTo(
                                    "address 1 of 2: the mail server refused the address: 550 5.1.1 (address) no such user");
                }));
        assertThat(study.mail()).hasSize(2);
        String link =
                "https://loomap.example.org/outbreaks/" + alert.get("outbreak").asText();
        assertThat(alert.get("link").asText()).isEqualTo(link);
        eventually()
                .untilAsserted(() -> assertThat(Watched.inbox().of(study.id()))
                        .hasSize(2)
                        .allSatisfy(post ->
                                assertThat(post.alert().get("link").asText()).isEqualTo(link)));
    }
}
