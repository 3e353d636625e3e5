package org.loomap.it.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.it.Program.eventually;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loomap.it.Broker;
import org.loomap.it.surveillance.Exported;
import org.loomap.messages.Topic;

/**
 * The migration meets a replica that is still at work. To spare a server, the broker is also the one with a hosted broker's
 * habits: it has a policy, and creates topics on demand.
 */
class UpgradeFrom010IT extends UpgradeCase {
    UpgradeFrom010IT() {
        super("0.1.0");
    }

    @BeforeAll
    void start(@TempDir Path temporary) throws Exception {
        restore(
                temporary,
                Map.of(
                        "auto.create.topics.enable",
                        "true",
                        "create.topic.policy.class.name",
                        StrictPolicy.class.getName()));
        FutureTask<?> upgrading = new FutureTask<>(() -> {
            upgrade(Map.of());
            return null;
        });
        // Its long transaction has written to a table that V7 must lock, and no earlier migration must.
        try (Connection replica = sql.connect();
                Statement longTransaction = replica.createStatement()) {
            replica.setAutoCommit(false);
            longTransaction.execute("lock table refit_task in row exclusive mode");
            new Thread(upgrading).start();
            eventually().until(() -> upgrading.isDone() || waitsInV7());
            assertThat(upgrading).isNotDone();
            assertThatOthersStillRead();
        }
        upgrading.get();
    }

    @Test
    @Order(0)
    void theMigrationSaysWhyItWaited() throws Exception {
        assertThat(serve.program().output()).contains("The migration waits for a table that is in use");
    }

    @Test
    @Order(4)
    void anExportSaysThatAnEarlierReleaseMadeTheResult() throws Exception {
        String analysis = sql.run("select id from analysis where status = 'DONE' and message_version = 1")
                .get(0);
        assertThat(Exported.of(api, analysis).get("README.txt")).contains("An earlier release");
    }

    @Test
    @Order(5)
    void settingsThatTheBrokersPolicyRefusesFallBack() throws Exception {
        assertThat(broker.setting(Topic.TILES, "segment.bytes")).isEqualTo(Long.toString(64 << 20));
        assertThat(broker.setting(Topic.TILES, "retention.ms")).isEqualTo("3600000");
        assertThat(broker.setting(Topic.ALERTS, "retention.ms")).isEqualTo("2592000000");
    }

    @Test
    @Order(6)
    void aLostTopicThatAProducerBringsBackIsMended() throws Exception {
        String study = study("scotland.csv");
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

    /** By then it holds the table of analyses, which every replica needs. */
    private boolean waitsInV7() throws Exception {
        return sql.number("""
                        select count(*) from pg_locks waiting join pg_locks held using (pid)
                        where not waiting.granted and waiting.relation = 'refit_task'::regclass
                          and held.mode = 'AccessExclusiveLock' and held.relation = 'analysis'::regclass""") > 0;
    }

    /** Within the time for which a replica waits for a lock. */
    private void assertThatOthersStillRead() throws Exception {
        try (Connection other = sql.connect();
                Statement statement = other.createStatement()) {
            statement.execute("set lock_timeout = '20s'");
            assertThat(statement.executeQuery("select from analysis").next()).isTrue();
        }
    }
}
