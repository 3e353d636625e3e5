package org.loomap.embedded;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Consumer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A single-node Kafka broker in this JVM. */
public final class EmbeddedKafka implements AutoCloseable {
    private final KafkaRaftServer server;
    private final String address;

    private EmbeddedKafka(KafkaRaftServer server, String address) {
        this.server = server;
        this.address = address;
    }

    public static EmbeddedKafka start(DataDirectory directory) throws IOException {
        return start(directory, settings -> {});
    }

    /** The adjustment may change the broker's settings before it starts. */
    public static EmbeddedKafka start(DataDirectory directory, Consumer<Properties> adjustment) throws IOException {
        Path folder = directory.privateFolder("kafka");
        Path logs = folder.resolve("logs");
        if (logs.toString().contains(",")) {
            throw new IOException("Kafka cannot use a path with a comma in it; choose another --data-dir");
        }
        if (!Files.exists(logs)) {
            format(folder.resolve("logs.new"), logs);
        }
        String address = Ports.LOOPBACK + ":" + DataDirectory.rememberedPort(folder);
        String controller = Ports.LOOPBACK + ":" + Ports.free();
        Properties settings = new Properties();
        try (var defaults = EmbeddedKafka.class.getResourceAsStream("broker.properties")) {
            settings.load(Objects.requireNonNull(defaults));
        }
        settings.setProperty("log.dirs", logs.toString());
        settings.setProperty("listeners", "PLAINTEXT://" + address + ",CONTROLLER://" + controller);
        settings.setProperty("advertised.listeners", "PLAINTEXT://" + address);
        settings.setProperty("controller.quorum.voters", "1@" + controller);
        adjustment.accept(settings);
        KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
        server.startup();
        return new EmbeddedKafka(server, address);
    }

    /** As for {@code bootstrap.servers}. */
    public String address() {
        return address;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    private static void format(Path draft, Path logs) throws IOException {
        DataDirectory.deleteTree(draft);
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setNodeId(1)
                    .setClusterId(Uuid.randomUuid().toString())
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .setMetadataLogDirectory(draft.toString())
                    .addDirectory(draft.toString())
                    .run();
        } catch (Exception e) {
            throw new IOException("Kafka's storage could not be set up in " + draft + ": " + e.getMessage(), e);
        }
        Files.move(draft, logs);
    }
}
