package org.loomap.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.loomap.embedded.DataDirectory;
import org.loomap.embedded.EmbeddedKafka;
import org.loomap.embedded.EmbeddedPostgres;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** Real Kafka and PostgreSQL: in containers where a Docker engine answers, else (or with -Dembedded) the embedded ones. */
public record Servers(String kafka, Sql sql, List<AutoCloseable> running) {
    public static Servers start(Path folder) throws IOException {
        if (!Boolean.getBoolean("embedded")
                && mayHaveDocker()
                && DockerClientFactory.instance().isDockerAvailable()) {
            System.out.println("Kafka and PostgreSQL run in containers");
            KafkaContainer kafka = new KafkaContainer("apache/kafka:4.1.2");
            PostgreSQLContainer postgres = new PostgreSQLContainer("postgres:17.12");
            kafka.start();
            postgres.start();
            return new Servers(
                    kafka.getBootstrapServers().replace("PLAINTEXT://", ""),
                    new Sql(postgres.getJdbcUrl(), postgres.getUsername(), postgres.getPassword()),
                    List.of(kafka, postgres));
        }
        System.out.println("Kafka and PostgreSQL are the embedded ones");
        DataDirectory directory = DataDirectory.lock(folder);
        EmbeddedKafka kafka = EmbeddedKafka.start(directory);
        EmbeddedPostgres postgres = EmbeddedPostgres.start(directory);
        closeAtExit(postgres);
        return new Servers(
                kafka.address(),
                new Sql(postgres.jdbcUrl(), EmbeddedPostgres.USER, postgres.password()),
                List.of(kafka, postgres, directory));
    }

    /** PostgreSQL would outlive a test run that is interrupted. */
    public static void closeAtExit(AutoCloseable database) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try {
                database.close();
            } catch (Exception e) {
                System.err.println("The database did not stop: " + e);
            }
        }));
    }

    public void stop() throws Exception {
        for (AutoCloseable server : running) {
            server.close();
        }
    }

    /** Spares a machine without any sign of Docker the search for it. */
    private static boolean mayHaveDocker() {
        Path home = Path.of(System.getProperty("user.home"));
        return System.getenv("DOCKER_HOST") != null
                || Stream.of(
                                Path.of("/var/run/docker.sock"),
                                home.resolve(".docker"),
                                home.resolve(".testcontainers.properties"),
                                Path.of(System.getenv().getOrDefault("XDG_RUNTIME_DIR", "/run"), "docker.sock"))
                        .anyMatch(Files::exists);
    }
}
