package org.loomap.it.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.loomap.it.Program.eventually;
import static org.loomap.it.fault.Cluster.Part.BROKER;
import static org.loomap.it.fault.Cluster.Part.SECOND_RESULTS;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.it.Api;
import org.loomap.it.Broker;
import org.loomap.it.Cli;
import org.loomap.it.Services;
import org.loomap.messages.Topic;

/**
 * The part of the long fault run in which nothing dies. In each test an outbreak is reported under the fault, while a
 * second study is fed without pause. Each can be run alone.
 */
@EnabledIfSystemProperty(named = "loomap.full", matches = "true", disabledReason = "it takes minutes")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("fault")
class SilentFaultIT {
    private static final String TABLE = "scotland/areas.csv";
    private static final String OPTIONS = "{'covariates': 'aff', 'draws': 500, 'max_refits': 2}";
    private static final String FLAGS = " --covariates aff --draws 500 --max-refits 2 --format csv";
    private static final String OUTBREAK =
            "{'event_id': 'outbreak', 'mode': 'set', 'counts': [{'area': '44', 'observed': 60}]}";
    private static final Duration PROMISED = Duration.ofSeconds(90);

    /** Longer than the time-outs of the database's sockets and of Kafka's producer. */
    private static final Duration LONG_SILENCE = Duration.ofSeconds(50);

    @TempDir
    static Path folder;

    private static Cluster cluster;
    private static Broker broker;
    private static Rules rules;
    private static Api api;
    private static String expected;

    private String study;
    private String tally;
    private Feed feed;
    private String analysis;
    private String report = "";

    @BeforeAll
    static void start() throws IOException {
        cluster = new Cluster(folder);
        cluster.revive(Cluster.serviceParts());
        broker = new Broker(cluster.kafka);
        rules = Rules.watching(cluster.apis(), folder);
        api = cluster.apis().get(0);
        expected = Cli.run("analyze examples/scotland/areas-outbreak.csv" + FLAGS);
    }

    @AfterAll
    static void stop() throws IOException {
        broker.close();
        rules.prometheus().stop();
        cluster.stop();
    }

    @BeforeEach
    void startTwoStudies() throws IOException {
        JsonNode created = api.study(TABLE, OPTIONS);
        study = created.get("id").asText();
        api.done(created.get("analysis_id").asText());
        tally = api.study(TABLE, "{'draws': 50, 'loocv': 'none', 'max_extensions': 0}")
                .get("id")
                .asText();
        // As a load balancer would, the feed leaves out the replica that is frozen in one test.
        feed = new Feed(List.of(api), broker, tally, "1");
    }

    @AfterEach
    void nothingIsLostRepeatedOrChanged(TestInfo test) throws Exception {
        int fed = feed.stop();
        JsonNode period = eventually()
                .until(
                        () -> api.get("/studies/" + tally).at("/periods/0"),
                        latest -> latest.at("/result/version").asInt() > fed);
        assertThat(period.get("version").asInt()).isEqualTo(1 + fed);
        assertThat(api.csv(period.at("/result/analysis_id").asText())).contains("Skye-Lochalsh," + (9 + fed) + ",");
        assertThat(api.csv(analysis)).isEqualTo(expected);
        List<String> alerts = cluster.sql.run("select id from alert where study_id = ?::uuid and area = '44'", study);
        assertThat(alerts).hasSize(1);
        eventually().until(() -> broker.texts(Topic.ALERTS, study).toString().contains(alerts.get(0)));
        assertThat(cluster.sql.run("select failure from analysis where status = 'FAILED'"))
                .isEmpty();
        assertThat(broker.count(Topic.DEAD_LETTERS) + broker.count(Topic.COUNTS_DEAD_LETTERS))
                .isZero();
        System.out.printf("%s: %s%d events, each counted once%n", test.getDisplayName(), report, fed + 1);
    }

    /** The server takes new connections, so a way is open all along. */
    @Test
    void frozenConnections() throws Exception {
        List<Frozen> frozen = new ArrayList<>();
        try {
            for (String pid : cluster.sql.run(
                    "select pid from pg_stat_activity where application_name like 'loomap replica %'")) {
                // One that froze within a transaction would keep its locks, and no way would be open.
                eventually().until(() -> {
                    Frozen one = Frozen.of(ProcessHandle.of(Long.parseLong(pid)).stream());
                    frozen.add(one);
                    if (cluster.sql.number(
                                    "select count(*) from pg_stat_activity where pid = ?::int and state <> 'idle'", pid)
                            == 0) {
                        return true;
                    }
                    one.close();
                    return false;
                });
            }
            assertThat(frozen).hasSizeGreaterThan(3);
            Instant start = Instant.now();
            reportOutbreak();
            resumesFrom(start, this::isDone);
        } finally {
            for (Frozen one : frozen) {
                one.close();
            }
        }
    }

    @Test
    void frozenDatabase() throws Exception {
        reportOutbreak();
        ProcessHandle main = cluster.postmaster();
        try (Frozen unused = Frozen.of(Stream.concat(Stream.of(main), main.descendants()))) {
            isNoticed("LoomapDatabaseUnreachable", LONG_SILENCE);
            assertThat(api.send("GET", "/q/health/ready", null).statusCode()).isEqualTo(503);
            for (String gauge : List.of("outbox_backlog", "analyses_active", "counts_waiting", "webhook_backlog")) {
                assertThat(api.metric("loomap_" + gauge)).as(gauge).isNaN();
            }
        }
        resumesFrom(Instant.now(), this::isDone);
    }

    @Test
    void frozenBroker() throws Exception {
        try (Frozen unused = Frozen.of(Stream.of(cluster.program(BROKER).handle()))) {
            reportOutbreak();
            isNoticed("LoomapKafkaUnreachable", LONG_SILENCE);
        }
        resumesFrom(Instant.now(), this::isDone);
    }

    /** It freezes while it holds the lock on the fits' outbox. The other replica is the way that stays open. */
    @Test
    void frozenReplica() throws Exception {
        ProcessHandle second = cluster.program(SECOND_RESULTS).handle();
        String isSecond = " like 'loomap replica " + second.pid() + " %'";
        try (AutoCloseable unused =
                onSending("old.topic = 'FITS' and current_setting('application_name')" + isSecond, "pg_sleep(2)")) {
            eventually()
                    .until(() -> 0
                            < cluster.sql.number(
                                    "select count(*) from pg_stat_activity where wait_event = 'PgSleep' and application_name"
                                            + isSecond));
            try (Frozen alsoUnused = Frozen.of(Stream.of(second))) {
                Instant start = Instant.now();
                reportOutbreak();
                isNoticed("LoomapReplicaDown", Duration.ZERO);
                resumesFrom(start, this::isDone);
                assertThat(cluster.program(Cluster.Part.FIRST_RESULTS).output()).contains("its transactions are ended");
            }
        }
    }

    /**
     * The broker refuses the middle of a batch, and would refuse the others too if they came as one. Later the connection
     * breaks while the rest is struck off.
     */
    @Test
    void outboxFailsHalfway() throws Exception {
        broker.configure(Topic.ALERTS, "max.message.bytes", "10000");
        eventually()
                .untilAsserted(() -> assertThatThrownBy(() -> broker.send(Topic.ALERTS, 0, "probe", new byte[20_000]))
                        .hasMessageContaining("RecordTooLarge"));
        cluster.sql.run("create sequence once");
        String key = UUID.randomUUID().toString();
        String once =
                "case when old.key = '" + key + "' and position('30 ' in old.payload) = 1 then nextval('once') = 1 end";
        try (AutoCloseable unused = onSending(once, "pg_terminate_backend(pg_backend_pid())")) {
            cluster.sql.run("""
                    insert into outbox (topic, lane, key, payload)
                    select 'ALERTS', 0, ?, convert_to(n || repeat(' ', 800 + (n = 20)::int * 20000), 'UTF8')
                    from generate_series(1, 40) n""", key);
            reportOutbreak();
            api.done(analysis);
            eventually().until(() -> rules.holds("LoomapLoopFailing"));
            isNoticed("LoomapOutboxStuck", Duration.ZERO);
            assertThat(cluster.sql.number("select count(*) from outbox where key = ?", key))
                    .as("the refused record and all after it are kept")
                    .isGreaterThanOrEqualTo(21);

            broker.configure(Topic.ALERTS, "max.message.bytes", "1048588");
            resumesFrom(
                    Instant.now(), () -> cluster.sql.number("select count(*) from outbox where topic = 'ALERTS'") == 0);
        }
        assertThat(cluster.sql.number("select last_value from once"))
                .as("attempts to strike off row 30")
                .isEqualTo(2);
        assertThat(broker.texts(Topic.ALERTS, key).stream().map(text -> Integer.valueOf(text.strip())))
                .containsSubsequence(IntStream.rangeClosed(1, 40).boxed().toList());
    }

    /** Last, since the database stays on the small disk. */
    @Test
    @Order(Integer.MAX_VALUE)
    void fullDisk() throws Exception {
        SmallDisk disk = SmallDisk.under(cluster, folder);
        reportOutbreak();
        try (AutoCloseable unused = disk.fill()) {
            isNoticed("LoomapDatabaseRefuses", Duration.ofSeconds(30));
            assertThat(Services.sum(cluster.services.results(), "loomap_database_failures_total{cause=\"disk_full\"}"))
                    .isPositive();
        }
        resumesFrom(Instant.now(), this::isDone);
    }

    private void reportOutbreak() {
        analysis = Feed.post(List.of(api), study, OUTBREAK).get("analysis_id").asText();
    }

    private boolean isDone() throws SQLException {
        return cluster.sql.number("select count(*) from analysis where id = ?::uuid and status = 'DONE'", analysis)
                == 1;
    }

    /** The rule's condition comes to hold, still does when the fault has lasted this long, and no liveness probe fails. */
    private void isNoticed(String alert, Duration lasting) throws InterruptedException {
        Instant start = Instant.now();
        eventually().atMost(PROMISED).until(() -> rules.holds(alert));
        report += alert + " after " + Duration.between(start, Instant.now()).toSeconds() + " s; ";
        Thread.sleep(
                Math.max(0, Duration.between(Instant.now(), start.plus(lasting)).toMillis()));
        assertThat(rules.holds(alert)).isTrue();
        for (Cluster.Part part : Cluster.serviceParts()) {
            if (part != SECOND_RESULTS) {
                assertThat(cluster.program(part)
                                .api
                                .get("/q/health/live")
                                .get("status")
                                .asText())
                        .isEqualTo("UP");
            }
        }
    }

    private void resumesFrom(Instant wayOpen, Callable<Boolean> finished) {
        eventually().until(finished);
        Duration taken = Duration.between(wayOpen, Instant.now());
        report += "done " + taken.toSeconds() + " s after a way was open; ";
        assertThat(taken).isLessThan(PROMISED);
    }

    /** Until it is closed, the database does this as a sent row of the outbox that meets the condition is deleted. */
    private static AutoCloseable onSending(String condition, String action) throws SQLException {
        cluster.sql.run("create function on_sending() returns trigger language plpgsql as $$ begin if (" + condition
                + ") then perform " + action + "; end if; return old; end $$");
        cluster.sql.run("create trigger on_sending before delete on outbox for each row execute function on_sending()");
        return () -> cluster.sql.run("drop function on_sending cascade");
    }
}
