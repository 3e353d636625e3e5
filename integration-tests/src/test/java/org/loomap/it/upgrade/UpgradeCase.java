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
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.loomap.embedded.DataDirectory;
import org.loomap.embedded.EmbeddedKafka;
import org.loomap.embedded.EmbeddedPostgres;
import org.loomap.it.Api;
import org.loomap.it.Broker;
import org.loomap.it.Cli;
import org.loomap.it.Serve;
import org.loomap.it.Servers;
import org.loomap.it.Sql;
import org.loomap.messages.Topic;

/** A database that a release wrote, by the script upgrade/make-fixture, opens whole and carries on. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
abstract class UpgradeCase {
    private static final String QUICK = " --chains 2 --draws 200 --max-extensions 0 --format csv";

    Path folder;
    Sql sql;
    Broker broker;
    String address;
    Serve serve;
    Api api;

    private final String release;
    private final Deque<AutoCloseable> running = new ArrayDeque<>();
    private List<String> underWay;
    private List<String> unsentAlerts;

    UpgradeCase(String release) {
        this.release = release;
    }

    /** Starts the release's database, and a broker with these settings. */
    void restore(Path temporary, Map<String, String> brokerSettings) throws Exception {
        folder = temporary;
        DataDirectory directory = DataDirectory.lock(folder.resolve("servers"));
        running.push(directory);
        EmbeddedPostgres postgres = EmbeddedPostgres.start(directory);
        running.push(postgres);
        Servers.closeAtExit(postgres);
        sql = new Sql(postgres.jdbcUrl(), EmbeddedPostgres.USER, postgres.password());
        try (Connection connection = sql.connect();
                Statement statement = connection.createStatement()) {
            statement.execute(fixture(".sql.gz"));
        }
        underWay = sql.run("""
                select a.id from analysis a join study s on s.id = a.study_id
                where s.name = 'small.csv' and a.finished_at is null order by a.position""");
        unsentAlerts = unsent(Topic.ALERTS);
        assertThat(sql.run("select distinct topic from outbox")).contains("ALERTS", "FITS", "REFITS");

        EmbeddedKafka kafka = EmbeddedKafka.start(directory, settings -> settings.putAll(brokerSettings));
        running.push(kafka);
        address = kafka.address();
        broker = new Broker(address);
        running.push(broker);
    }

    /** Starts this release on them. */
    void upgrade(Map<String, String> settings) throws IOException {
        Map<String, String> environment = new HashMap<>(sql.environment());
        environment.putAll(settings);
        environment.put("LOOMAP_TOPICS_PARTITIONS", "3");
        serve = Serve.start("serve-from-" + release, environment, "--kafka", address, "--jdbc-url", sql.jdbcUrl());
        running.push(serve);
        api = serve.api();
    }

    @AfterAll
    void stop() throws Exception {
        for (AutoCloseable server : running) {
            server.close();
        }
    }

    @Test
    @Order(1)
    void everyAnswerOfTheReleaseIsStillGiven() throws Exception {
        JsonNode released = Api.parse(fixture(".json.gz"));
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

        String study = "/studies/" + study("scotland.csv");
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

    String study(String name) throws SQLException {
        return sql.run("select id from study where name = ?", name).get(0);
    }

    List<String> unsent(Topic topic) throws SQLException {
        return sql.run("select convert_from(payload, 'UTF8') from outbox where topic = ? order by id", topic.name());
    }

    static String event(String id, int motherwell) {
        return "{'event_id': '%s', 'mode': 'set', 'counts': [{'area': '44', 'observed': %d}]}"
                .formatted(id, motherwell);
    }

    private String analyze(String table) throws IOException {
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

    String fixture(String ending) throws IOException {
        try (var in = new GZIPInputStream(UpgradeCase.class.getResourceAsStream("/upgrade/" + release + ending))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
