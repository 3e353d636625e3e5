package org.loomap.it.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.it.Program.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.Resource;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.it.Api;
import org.loomap.it.Cli;
import org.loomap.it.Weeks;
import org.loomap.it.surveillance.Exported;
import org.loomap.it.surveillance.Mailbox;
import org.loomap.messages.Topic;

/**
 * It has a watched study with an open outbreak, a note, and mail that has not gone. To spare a server, the broker is also the
 * one of a site that has granted no right to the topic of signals.
 */
class UpgradeFrom020IT extends UpgradeCase {
    private static final AclBinding NO_SIGNALS =
            rule(ResourceType.TOPIC, Topic.SIGNALS.topicName(), AclOperation.ALL, AclPermissionType.DENY);

    private Mailbox mailbox;
    private List<String> unsentSignals;
    private String study;
    private String outbreak;

    UpgradeFrom020IT() {
        super("0.2.0");
    }

    @BeforeAll
    void start(@TempDir Path temporary) throws Exception {
        restore(
                temporary,
                Map.of(
                        "authorizer.class.name",
                        "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                        "allow.everyone.if.no.acl.found",
                        "true"));
        try (Admin admin = admin()) {
            // A right to create on the cluster would override the topic's own rule.
            for (AclBinding rule : List.of(
                    rule(ResourceType.CLUSTER, Resource.CLUSTER_NAME, AclOperation.ALL, AclPermissionType.ALLOW),
                    rule(ResourceType.CLUSTER, Resource.CLUSTER_NAME, AclOperation.CREATE, AclPermissionType.DENY),
                    NO_SIGNALS)) {
                admin.createAcls(List.of(rule)).all().get();
            }
        }
        try (Connection connection = sql.connect();
                Statement statement = connection.createStatement()) {
            statement.execute(fixture("-readings.sql.gz"));
        }
        study = study("watched.csv");
        outbreak = sql.run("select id from outbreak where not ended").get(0);
        unsentSignals = unsent(Topic.SIGNALS);
        assertThat(sql.run("select webhook from delivery where status = 'pending'"))
                .containsExactly("mail:duty");
        // As if the upgrade followed at once. Mail is given up after three days.
        sql.run("update delivery set created_at = now(), due_at = now()");

        mailbox = new Mailbox();
        upgrade(Map.of(
                "QUARKUS_MAILER_HOST", "127.0.0.1",
                "QUARKUS_MAILER_PORT", Integer.toString(mailbox.port()),
                "QUARKUS_MAILER_FROM", "loomap@example.org",
                "LOOMAP_MAIL_LISTS_DUTY_TO", "duty@example.org",
                "LOOMAP_COUNTS_QUIET_PERIOD", "300ms",
                "LOOMAP_COUNTS_RETRY_AFTER", "1s"));
    }

    @Test
    @Order(4)
    void theUndeliveredMailArrives() {
        assertThat(api.get("/outbreaks/" + outbreak + "/drawing").at("/figure/frames"))
                .isNotEmpty();
        eventually()
                .untilAsserted(() -> assertThat(mailbox.naming(outbreak))
                        .singleElement()
                        .asString()
                        .contains("RCPT TO:<duty@example.org>", "Subject: Signal in watched.csv, measles")
                        .contains("129 cases since 2025-W16, against 50.6 predicted"));
    }

    @Test
    @Order(5)
    void signalsWaitForTheirTopicAndHoldUpNothingElse() throws Exception {
        assertThat(unsent(Topic.SIGNALS)).isNotEmpty().containsAll(unsentSignals);
        assertThat(serve.program().output()).containsOnlyOnce("loomap.signals is missing or hidden");

        try (Admin admin = admin()) {
            admin.deleteAcls(List.of(NO_SIGNALS.toFilter())).all().get();
        }

        eventually().until(() -> unsent(Topic.SIGNALS).isEmpty());
        assertThat(unsentSignals).isNotEmpty();
        assertThat(broker.texts(Topic.SIGNALS, study)).containsSubsequence(unsentSignals);
    }

    @Test
    @Order(6)
    void aStoredTestIsStillDrawnAndExported() throws Exception {
        String analysis = api.get("/studies/" + study + "/alerts")
                .at("/items/0/analysis_id")
                .asText();

        assertThat(api.text("/analyses/" + analysis + "/report")).contains("Edgecombe");
        assertThat(api.text("/analyses/" + analysis + "/drawing")).contains("37147");
        assertThat(api.get("/analyses/" + analysis + "/curve?area=37147").get("curve"))
                .isNotEmpty();
        assertThat(api.text("/studies/" + study + "/watch")).contains(analysis);
        assertThat(api.get("/signals").get("items").findValuesAsText("outbreak"))
                .contains(outbreak);
        assertThat(api.text("/analyses/" + analysis + "/signals?format=table"))
                .contains("129 cases")
                .doesNotContain("as strong.");
        assertThat(api.text("/signals?format=csv"))
                .contains("names,study_name,study,outbreak,verdict,pattern,", outbreak + ",,,,");
        assertThat(Exported.of(api, analysis).get("results.csv")).contains(",129,50.58297,2.550265,0.00007070659,");
    }

    /** One had its answer stored, and one its task unsent. Either may be failed and tried again. */
    @Test
    @Order(7)
    void testsUnderWayEndWithThisReleasesNumbers() throws Exception {
        Path table = Files.writeString(folder.resolve("quiet.csv"), Weeks.HEADER + Weeks.rows("2025-W05", "2025-W14"));
        JsonNode expected = Api.parse(Cli.run("detect " + table
                + " --neighbours examples/nc-sids/neighbours.gal --period week --alarm-rate 0.001 --format json"));
        String tested = """
                select t.analysis_id from tested_period t join period p on p.id = t.period_id join study s on s.id = p.study_id
                where s.name = 'quiet.csv' and p.label = '2025-W14'""";

        for (String analysis : eventually().until(() -> sql.run(tested), found -> found.size() == 2)) {
            assertThat(api.get("/analyses/" + analysis + "/signals").get("tested"))
                    .isEqualTo(expected.get("tested"));
        }
    }

    @Test
    @Order(8)
    void theOutbreakGoesOnInItsThreadUntilItsAllClear() {
        // A late case has all the weeks of the outbreak tested again.
        List<String> alerts =
                api.get("/studies/" + study + "/alerts").get("items").findValuesAsText("id");
        String late = """
                {'event_id': 'late', 'mode': 'add', 'series': 'measles', 'period': '2025-W14', 'counts': [{'area': '37001', 'observed': 1}]}""";
        String analysis = api.post("/studies/" + study + "/counts", late)
                .get("analysis_id")
                .asText();
        api.done(analysis);
        assertThat(api.get("/analyses/" + analysis + "/signals").get("signals")).isNotEmpty();
        assertThat(api.get("/studies/" + study + "/alerts").get("items").findValuesAsText("id"))
                .isEqualTo(alerts);

        send("2025-W18", Weeks.only("2025-W17").replace("2025-W17", "2025-W18"));
        assertThat(api.get("/outbreaks/" + outbreak).at("/signals/0/period").asText())
                .isEqualTo("2025-W18");

        send("2025-W19", Weeks.afterTheOutbreak("2025-W19"));

        JsonNode thread = api.get("/outbreaks/" + outbreak);
        assertThat(thread.get("entries").findValuesAsText("kind"))
                .containsSubsequence("raised", "note", "updated", "cleared");
        assertThat(thread.at("/entries/1/message").asText()).isEqualTo("Samples are on their way");
        eventually().until(() -> mailbox.naming(outbreak).toString().contains("Subject: All clear in"));
    }

    @Test
    @Order(9)
    void aSeasonsWeeksKeepTheirLabelsAlsoInTheNextDownload() throws Exception {
        String season = "/studies/" + study("season.csv");
        String table = "area,season,week,cases,population\na,2030/31,52,8,900\n";

        var receipt = api.send("POST", "/api/v1" + season + "/counts?mode=set&event_id=again", "text/csv", table);

        assertThat(receipt.statusCode()).as(receipt.body()).isEqualTo(202);
        assertThat(observed(Api.parse(receipt.body()))).containsExactly("8", "3", "3", "3");
        assertThat(sql.run("select label from period where study_id = ?::uuid order by ordinal", study("season.csv")))
                .containsExactly("2030/31-01", "2030/31-52");
    }

    @Test
    @Order(10)
    void anEventStillCountsInAnAreaThatTheOptionsLeaveOut() throws Exception {
        JsonNode receipt = api.post(
                "/studies/" + study("left-out.csv") + "/counts",
                "{'event_id': 'next', 'mode': 'set', 'period': '2031-W02', 'counts': [{'area': 'a', 'observed': 4}]}");

        assertThat(observed(receipt)).containsExactly("4", "3", "3", "3", "5");
    }

    private List<String> observed(JsonNode receipt) {
        String analysis = receipt.get("analysis_id").asText();
        api.done(analysis);
        return api.get("/analyses/" + analysis + "/areas").get("areas").findValuesAsText("observed");
    }

    private void send(String id, String table) {
        String measles = table.replace("\n", ",measles\n").replaceFirst("measles", "disease");
        var receipt =
                api.send("POST", "/api/v1/studies/" + study + "/counts?mode=set&event_id=" + id, "text/csv", measles);
        assertThat(receipt.statusCode()).as(receipt.body()).isEqualTo(202);
        api.done(Api.parse(receipt.body()).get("analysis_id").asText());
    }

    private Admin admin() {
        return Admin.create(Map.of("bootstrap.servers", address));
    }

    private static AclBinding rule(
            ResourceType type, String name, AclOperation operation, AclPermissionType permission) {
        return new AclBinding(
                new ResourcePattern(type, name, PatternType.LITERAL),
                new AccessControlEntry("User:*", "*", operation, permission));
    }
}
