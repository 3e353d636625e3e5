package org.loomap.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.loomap.messages.Topic;

/** The tests' own hand in the topics. */
public final class Broker implements AutoCloseable {
    private final Admin admin;
    private final KafkaProducer<String, byte[]> producer;
    private final KafkaConsumer<String, byte[]> consumer;

    public Broker(String address) {
        this(Map.of("bootstrap.servers", address));
    }

    public Broker(Map<String, Object> settings) {
        admin = Admin.create(settings);
        producer = new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
        consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer());
    }

    /** For a broker at this address, with the client's settings in this file if there is one. */
    public static Map<String, Object> settings(String address, Path clientFile) {
        Map<String, Object> settings = new HashMap<>(Map.of("bootstrap.servers", address));
        if (Files.exists(clientFile)) {
            try (var in = Files.newInputStream(clientFile)) {
                Properties client = new Properties();
                client.load(in);
                client.forEach((name, value) -> settings.put((String) name, value));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return settings;
    }

    /** A client without a password gets no answer, and one with the wrong password is told so. */
    public static void assertNeedsPassword(String address) {
        try (Admin anonymous = Admin.create(Map.of(
                        "bootstrap.servers", address, "default.api.timeout.ms", 1500, "request.timeout.ms", 1500));
                Admin mistaken = Admin.create(
                        Map.of(
                                "bootstrap.servers",
                                address,
                                "security.protocol",
                                "SASL_PLAINTEXT",
                                "sasl.mechanism",
                                "PLAIN",
                                "sasl.jaas.config",
                                "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"loomap\" password=\"wrong\";"))) {
            assertThatThrownBy(() -> anonymous.listTopics().names().get()).hasMessageContaining("TimeoutException");
            assertThatThrownBy(() -> mistaken.listTopics().names().get())
                    .hasMessageContaining("Invalid username or password");
        }
    }

    public int partitions(Topic topic) throws ExecutionException, InterruptedException {
        return admin.describeTopics(List.of(topic.topicName()))
                .allTopicNames()
                .get()
                .get(topic.topicName())
                .partitions()
                .size();
    }

    public String setting(Topic topic, String name) throws ExecutionException, InterruptedException {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.topicName());
        return admin.describeConfigs(List.of(resource))
                .all()
                .get()
                .get(resource)
                .get(name)
                .value();
    }

    /** Sends text, to the partition of its key. */
    public void send(Topic topic, String key, String value) throws ExecutionException, InterruptedException {
        send(topic, null, key, value.getBytes(UTF_8));
    }

    /** The text of the records that it holds with this key. */
    public List<String> texts(Topic topic, String key) {
        return read(topic, key).stream()
                .map(record -> new String(record.value(), UTF_8))
                .toList();
    }

    public void send(Topic topic, Integer partition, String key, byte[] value)
            throws ExecutionException, InterruptedException {
        producer.send(new ProducerRecord<>(topic.topicName(), partition, key, value))
                .get();
    }

    public synchronized Map<TopicPartition, Long> ends(Topic topic) {
        return consumer.endOffsets(consumer.partitionsFor(topic.topicName()).stream()
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList());
    }

    /** How many records it has ever had. */
    public long count(Topic topic) {
        return ends(topic).values().stream().mapToLong(Long::longValue).sum();
    }

    /** How many of them have not been deleted. */
    public synchronized long held(Topic topic) {
        Map<TopicPartition, Long> ends = ends(topic);
        return consumer.beginningOffsets(ends.keySet()).entrySet().stream()
                .mapToLong(start -> ends.get(start.getKey()) - start.getValue())
                .sum();
    }

    /** The records that it holds with this key, or all for null. */
    public synchronized List<ConsumerRecord<String, byte[]>> read(Topic topic, String key) {
        Map<TopicPartition, Long> ends = ends(topic);
        consumer.assign(ends.keySet());
        consumer.seekToBeginning(ends.keySet());
        List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            consumer.poll(Duration.ofMillis(100)).forEach(records::add);
            records.removeIf(record -> key != null && !key.equals(record.key()));
        }
        return records;
    }

    /** Deletes what lies before these offsets, as retention would. */
    public void expire(Map<TopicPartition, Long> ends) throws ExecutionException, InterruptedException {
        admin.deleteRecords(ends.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, end -> RecordsToDelete.beforeOffset(end.getValue()))))
                .all()
                .get();
    }

    public void configure(Topic topic, String setting, String value) throws ExecutionException, InterruptedException {
        admin.incrementalAlterConfigs(Map.of(
                        new ConfigResource(ConfigResource.Type.TOPIC, topic.topicName()),
                        List.of(new AlterConfigOp(new ConfigEntry(setting, value), AlterConfigOp.OpType.SET))))
                .all()
                .get();
    }

    public void delete(Topic topic) throws ExecutionException, InterruptedException {
        admin.deleteTopics(List.of(topic.topicName())).all().get();
    }

    public void awaitReaders(Topic topic, int readers) {
        Program.eventually().ignoreExceptions().until(() -> {
            var group = admin.describeConsumerGroups(List.of(topic.group()))
                    .all()
                    .get()
                    .get(topic.group());
            return group.groupState() == GroupState.STABLE && group.members().size() == readers;
        });
    }

    @Override
    public void close() {
        consumer.close();
        producer.close(Duration.ZERO);
        admin.close(Duration.ZERO);
    }
}
