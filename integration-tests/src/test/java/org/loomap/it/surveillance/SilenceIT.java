package org.loomap.it.surveillance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.it.Program.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.loomap.it.Weeks;
import org.loomap.messages.Topic;

class SilenceIT {
    @Test
    void eachSilenceIsToldOnceAndNeverAsAnAlert() throws Exception {
        Watched study = Watched.of(Weeks.files(Weeks.upTo("2025-W12")), Weeks.OPTIONS);
        study.sendTable("", Weeks.only("2025-W13"));
        study.idle();

        // The table came 19 days ago, and the next week's counts 12.
        Watched.serve()
                .sql()
                .run(
                        "update data_version set created_at = created_at - interval '1 day' * case source when 'upload' then 19 else 12 end where study_id = ?",
                        UUID.fromString(study.id()));
        JsonNode overdue = awaitActive(study, "overdue");
        assertThat(overdue.get("message").asText()).contains("for 12 days", "within 7 days");
        eventually()
                .untilAsserted(() -> assertThat(study.api().text("/q/metrics"))
                        .containsPattern("loomap_counts_age_seconds\\{study=\"" + study.id() + "\".*} 103\\d{4}\\.")
                        .containsPattern("loomap_silences\\{kind=\"overdue\"} [1-9]"));

        study.sendTable("", withoutCases("2025-W14"));
        assertThat(awaitActive(study, "few_reports").get("message").asText()).contains("0 cases in 2025-W14");
        study.sendTable("", withoutCases("2025-W15"));
        study.idle();
        study.sendTable("", Weeks.quiet("2025-W16"));
        awaitActive(study);

        assertThat(study.api().get("/silences?study=" + study.id()).get("items"))
                .hasSize(2);
        eventually().untilAsserted(() -> {
            assertThat(Watched.mailbox().naming(study.id()))
                    .filteredOn(mail -> mail.contains("neither a signal"))
                    .satisfiesExactly(
                            first -> assertThat(first).contains("Subject: No counts for"),
                            second -> assertThat(second).contains("Subject: Few reports in"));
            assertThat(Watched.inbox().silences(study.id()))
                    .map(post -> post.path() + " " + post.alert().get("kind").asText())
                    .containsExactly("/quiet overdue", "/quiet few_reports");
        });
        assertThat(study.all("/alerts").toString()
                        + Watched.serve().broker().texts(Topic.ALERTS, study.id())
                        + Watched.inbox().of(study.id()))
                .doesNotContain("overdue", "few_reports");
    }

    private static String withoutCases(String week) {
        return Weeks.quiet(week).replaceAll("(?m),\\d+(,\\d+)$", ",0$1");
    }

    /** Waits until just these kinds last, and returns the newest. */
    private static JsonNode awaitActive(Watched study, String... kinds) {
        return eventually()
                .until(
                        () -> study.api()
                                .get("/silences?active=true&study=" + study.id())
                                .get("items"),
                        items -> items.findValuesAsText("kind").equals(List.of(kinds)))
                .path(0);
    }
}
