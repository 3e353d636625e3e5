package org.loomap.it.upgrade;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.it.Program.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.embedded.DataDirectory;
import org.loomap.embedded.EmbeddedKafka;
import org.loomap.embedded.EmbeddedPostgres;
import org.loomap.it.Api;
import org.loomap.it.Broker;
import org.loomap.it.Cli;
import org.loomap.it.Serve;
import org.loomap.it.Servers;
import org.loomap.it.Sql;
import org.loomap.it.surveillance.Exported;
import org.loomap.messages.Topic;

/**
 * A database that release 0.1.0 wrote, by the script upgrade/make-fixture beside it, opens whole and carries on. To spare
 * a server, its broker is also the one with a hosted broker's habits: it has a policy, and creates topics on demand.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class UpgradeIT {
    private static final String QUICK = " --chains 2 --draws 200 --max-extensions 0 --format csv";

    @TempDir
    static Path folder;

    private static final Deque<AutoCloseable> RUNNING = new ArrayDeque<>();
    private static Sql sql;
    private static Broker broker;
    private static Api api;
    private static String address;
    private static List<String> underWay;
    private static List<String> unsentAlerts;

    @BeforeAll
    static void start() throws Exception {
        DataDirectory directory = DataDirectory.lock(folder.resolve("servers"));
        RUNNING.push(directory);
        EmbeddedPostgres postgres = EmbeddedPostgres.start(directory);
        RUNNING.push(postgres);
        Servers.closeAtExit(postgres);
        sql = new Sql(postgres.jdbcUrl(), EmbeddedPostgres.USER, postgres.password());
        try (Connection connection = sql.connect();
                Statement statement = connection.createStatement()) {
            statement.execute(fixture("0.1.0.sql.gz"));
        }
        underWay = sql.run("select id from analysis where finished_at is null order by position");
        unsentAlerts = sql.run("select convert_from(payload, 'UTF8') from outbox where topic = 'ALERTS' order by id");
        assertThat(sql.run("select distinct topic from outbox")).containsExactlyInAnyOrder("ALERTS", "FITS", "REFITS");

        EmbeddedKafka kafka = EmbeddedKafka.start(
                directory,
                settings -> settings.putAll(Map.of(
                        "auto.create.topics.enable",
                        "true",
                        "create.topic.policy.class.name",
                        StrictPolicy.class.getName())));
        RUNNING.push(kafka);
        address = kafka.address();
        broker = new Broker(address);
        RUNNING.push(broker);
        Map<String, String> environment = new HashMap<>(sql.environment());
        environment.put("LOOMAP_TOPICS_PARTITIONS", "3");
        Serve serve =
                Serve.start("serve-upgraded", environment, "--kafka", kafka.address(), "--jdbc-url", sql.jdbcUrl());
        RUNNING.push(serve);
        api = serve.api();
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable server : RUNNING) {
            server.close();
        }
    }

    @Test
    @Order(1)
    void everyAnswerOfTheReleaseIsStillGiven() throws Exception {
        JsonNode released = Api.parse(fixture("0.1.0.json.gz"));
        assertThat(released.toString()).contains("\"note\":\"Seen\"", "unknown-area", "1974-78");
        List<String> differences = new ArrayList<>();
        released.forEachEntry((path, answer) -> {
            // Later entries are those of the analyses under way.
            String asked = path.equals("/audit")
                    ? path + "?cursor=" + (answer.get("items").size() + 1)
                    : path;
            compare(path, answer, api.get(asked), differences);
        });
        assertThat(differences).isEmpty();

        String analysis = sql.run("select id from analysis where status = 'DONE' and message_version = 1")
                .get(0);
        assertThat(Exported.of(api, analysis).get("README.txt")).contains("An earlier release");
    }

    @Test
    @Order(2)
    void analysesUnderWayEndWithThisReleasesNumbers() throws Exception {
        String table = Api.example("scotland/areas.csv")
                .lines()
                .limit(11)
                .map(line -> line.replaceAll("(,[^,]*){2}$", "\n"))
                .collect(Collectors.joining());
        assertThat(underWay).hasSize(6);
        String expected = analyze(table);
        for (String analysis : underWay.subList(0, 4)) {
            assertThat(api.csv(analysis)).isEqualTo(expected);
        }
        // The fifth is superseded by the sixth, which was waiting for more events.
        assertThat(api.csv(underWay.get(5))).isEqualTo(analyze(table.replace("Buchan,39", "Buchan,60")));
        assertThat(broker.count(Topic.DEAD_LETTERS)).isZero();
    }

    @Test
    @Order(3)
    void unsentAlertsAreSentAndAnOldAlertIsClearedByNewCounts() throws Exception {
        assertThat(unsentAlerts).isNotEmpty();
        eventually()
                .untilAsserted(
                        () -> assertThat(broker.texts(Topic.ALERTS, null)).containsSubsequence(unsentAlerts));

        String study = "/studies/" + scotland();
        assertThat(api.post(study + "/counts", event("outbreak", 200))
                        .get("duplicate")
                        .asBoolean())
                .isTrue();
        String analysis = api.post(study + "/counts", event("correction", 6))
                .get("analysis_id")
                .asText();
        assertThat(api.csv(analysis))
                .isEqualTo(Cli.run("analyze examples/scotland/areas.csv --covariates aff --max-refits 2" + QUICK));
        assertThat(api.get(study + "/alerts").get("items"))
                .filteredOn(alert -> alert.get("area").asText().equals("44"))
                .map(alert -> alert.get("kind").asText() + " "
                        + alert.at("/acknowledgement/note").asText())
                .containsExactly("cleared ", "raised Seen");
    }

    @Test
    @Order(4)
    void settingsThatTheBrokersPolicyRefusesFallBack() throws Exception {
        assertThat(broker.setting(Topic.TILES, "segment.bytes")).isEqualTo(Long.toString(64 << 20));
        assertThat(broker.setting(Topic.TILES, "retention.ms")).isEqualTo("3600000");
        assertThat(broker.setting(Topic.ALERTS, "retention.ms")).isEqualTo("2592000000");
    }

    @Test
    @Order(5)
    void aLostTopicThatAProducerBringsBackIsMended() throws Exception {
        String study = scotland();
        // The service's own look for missing topics may come first.
        eventually().ignoreExceptions().until(() -> {
            broker.delete(Topic.COUNTS);
            try (Broker feed = new Broker(address)) {
                feed.send(Topic.COUNTS, study, event("to-a-lost-topic", 7).replace('\'', '"'));
            }
            return broker.partitions(Topic.COUNTS) == 1;
        });

        eventually().until(() -> broker.partitions(Topic.COUNTS) == 3);
        eventually().until(() -> broker.setting(Topic.COUNTS, "retention.ms").equals("2592000000"));
        eventually().until(() -> api.text("/studies/" + study + "/versions").contains("to-a-lost-topic"));
    }

    private static String scotland() throws SQLException {
        return sql.run("select id from study where name = 'scotland.csv'").get(0);
    }

    private static String event(String id, int motherwell) {
        return "{'event_id': '%s', 'mode': 'set', 'counts': [{'area': '44', 'observed': %d}]}"
                .formatted(id, motherwell);
    }

    private static String analyze(String table) throws IOException {
        return Cli.run("analyze " + Files.writeString(folder.resolve("small.csv"), table) + " --model iid --loocv all"
                + QUICK);
    }

    /** Later releases may add members to an object, but change nothing that was there. */
    private static void compare(String place, JsonNode then, JsonNode now, List<String> differences) {
        if (then.isObject()) {
            then.forEachEntry((name, value) -> compare(place + "." + name, value, now.path(name), differences));
        } else if (then.isArray() && then.size() == now.size()) {
            for (int k = 0; k < then.size(); k++) {
                compare(place + "[" + k + "]", then.get(k), now.path(k), differences);
            }
        } else if ((then.isNumber() && now.isNumber()) ? then.asDouble() != now.asDouble() : !then.equals(now)) {
            differences.add(place + " was " + then + " and is " + now);
        }
    }

    private static String fixture(String name) throws IOException {
        try (var in = new GZIPInputStream(UpgradeIT.class.getResourceAsStream("/upgrade/" + name))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
