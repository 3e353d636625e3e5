package org.loomap.it.surveillance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.it.Program.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.loomap.it.Api;
import org.loomap.it.Broker;
import org.loomap.it.Program;
import org.loomap.it.Serve;
import org.loomap.it.Tools;
import org.loomap.messages.Topic;

/** The public topics, as other systems use them. */
class KafkaIT {
    @Test
    void kcatSendsCountsAndReadsAlertsWithTheCommandsOfTheManual() throws Exception {
        Tools.path("kcat");
        Watched study = Watched.scotland();
        String manual = Files.readString(Program.ROOT.resolve("docs/surveillance.md"));
        List<String> commands = Pattern.compile("```sh\n([^`]*kcat[^`]*)```")
                .matcher(manual)
                .results()
                .map(block -> block.group(1))
                .toList();
        String variables = "set -e; BROKER=" + Watched.serve().kafka() + "; STUDY=" + study.id() + "\n";

        Tools.run("sh", "-c", variables + commands.get(0));

        List<JsonNode> alerts = eventually()
                .until(
                        () -> Tools.run("sh", "-c", variables + commands.get(1))
                                .lines()
                                .map(Api::parse)
                                .filter(alert -> alert.get("study").asText().equals(study.id()))
                                .toList(),
                        found -> !found.isEmpty());
        assertThat(alerts).hasSize(1);
        JsonNode stored = study.alerts("44").get(0);
        for (String member :
                List.of("id", "kind", "area", "period", "version", "analysis_id", "q", "message", "created_at")) {
            assertThat(alerts.get(0).get(member)).as(member).isNotNull().isEqualTo(stored.get(member));
        }
    }

    @Test
    void aTransactionalFeedLeavesNoLagOnceItsEventsAreRead() throws Exception {
        Watched study = Watched.small(Watched.QUICK);
        String lag = "loomap_consumer_lag{topic=\"loomap.counts\"}";
        Map<String, Object> settings = Watched.serve().kafkaSettings();
        settings.put("transactional.id", "feed");
        try (var feed = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
            feed.initTransactions();
            for (String event : List.of("kept", "aborted")) {
                feed.beginTransaction();
                String json = Watched.event(event, "add", "01", 2).replace('\'', '"');
                feed.send(new ProducerRecord<>(Topic.COUNTS.topicName(), study.id(), json))
                        .get();
                if (event.equals("kept")) {
                    feed.commitTransaction();
                }
            }
            eventually()
                    .until(() ->
                            study.counts("").contains("01,,5,4") && study.api().metric(lag) > 0);
            feed.abortTransaction();
        }

        eventually().until(() -> study.api().metric(lag) == 0);
        assertThat(study.all("/versions")).hasSize(2);
        study.settled();
    }

    @Test
    void anEventWaitsWhileTheDatabaseRefusesToStoreIt() throws Exception {
        Serve serve = Watched.serve();
        Watched study = Watched.small(Watched.QUICK);
        study.settled();
        serve.sql().run("alter table count_change rename to count_change_away");
        try {
            serve.broker()
                    .send(
                            Topic.COUNTS,
                            study.id(),
                            Watched.event("patient", "add", "01", 2).replace('\'', '"'));
            eventually().until(() -> serve.program().output().contains("counts cannot be stored"));
            assertThat(study.api().metric("loomap_database_failures_total{cause=\"missing_table\"}"))
                    .isPositive();
        } finally {
            serve.sql().run("alter table count_change_away rename to count_change");
        }
        eventually().until(() -> study.counts("").contains("01,,5,4"));
        assertThat(study.all("/rejected-events")).isEmpty();
        study.settled();
    }

    @Test
    void aBadRecordIsDeadLetteredWithItsReasonAndBlocksNothing() throws Exception {
        Watched study = Watched.small(Watched.QUICK);
        Watched other = Watched.small(Watched.QUICK);
        Broker broker = Watched.serve().broker();
        String good = Watched.event("good", "add", "01", 2).replace('\'', '"');
        String nobody = UUID.randomUUID().toString();

        broker.send(Topic.COUNTS, study.id(), "{\"event_id\": ");
        broker.send(Topic.COUNTS, null, study.id(), null);
        broker.send(Topic.COUNTS, null, study.id(), new byte[] {'{', -1, 0});
        broker.send(Topic.COUNTS, study.id(), "\u0001".repeat(900_000));
        broker.send(Topic.COUNTS, study.id(), good.replace("01", "99"));
        broker.send(Topic.COUNTS, study.id(), good);
        broker.send(Topic.COUNTS, study.id(), good.replace("2", "3"));
        broker.send(Topic.COUNTS, study.id(), good.replaceFirst("\\{", "{\"study\": \"" + other.id() + "\", "));
        broker.send(Topic.COUNTS, nobody, good);

        List<String> letters = eventually()
                .until(() -> broker.texts(Topic.COUNTS_DEAD_LETTERS, study.id()), found -> found.size() >= 6);
        assertThat(letters).hasSize(6);
        assertThat(Api.parse(letters.get(0)).get("reason").asText()).contains("not valid JSON");
        assertThat(Api.parse(letters.get(2)).get("reason").asText()).contains("not UTF-8");
        assertThat(Api.parse(letters.get(3)).get("truncated").asBoolean()).isTrue();
        assertThat(Api.parse(letters.get(4)).get("event").asText()).isEqualTo(good.replace("01", "99"));
        assertThat(Api.parse(letters.get(5)).get("reason").asText()).contains("other content");
        assertThat(study.all("/rejected-events")).hasSize(6);
        assertThat(study.counts("")).startsWith("01,,5,4");
        eventually()
                .untilAsserted(() -> assertThat(study.api().text("/rejected-events"))
                        .contains("There is no study '" + nobody, "key names another study"));
        assertThat(other.all("/versions")).hasSize(1);
        study.settled();
    }
}
