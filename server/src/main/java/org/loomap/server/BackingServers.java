package org.loomap.server;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.loomap.embedded.BrokerAccount;
import org.loomap.embedded.DataDirectory;
import org.loomap.embedded.EmbeddedKafka;
import org.loomap.embedded.EmbeddedPostgres;

/** The broker and database behind the services: those that were named, or else embedded ones. */
final class BackingServers {
    /** The broker starts before Quarkus sets up logging. Held, since a logger that is collected forgets its level. */
    private static final List<Logger> BROKER_LOGS = Stream.of("kafka", "org.apache.kafka", "state.change.logger")
            .map(Logger::getLogger)
            .toList();

    private final Deque<AutoCloseable> started = new ConcurrentLinkedDeque<>();

    /** Starts what is needed, and points the services' settings at it. */
    void start(Path dataDir) throws IOException {
        DataDirectory directory = DataDirectory.lock(dataDir);
        started.push(directory);
        System.setProperty(
                "quarkus.http.body.uploads-directory",
                directory.privateFolder("uploads").toString());
        FutureTask<Boolean> database = new FutureTask<>(() -> {
            startDatabase(directory);
            return true;
        });
        new Thread(database, "loomap-postgres").start();
        try {
            startBroker(directory);
        } finally {
            await(database);
        }
    }

    void close() {
        for (AutoCloseable server : started) {
            try {
                server.close();
            } catch (Exception e) {
                System.err.println("loomap: " + e.getMessage());
            }
        }
    }

    private void startDatabase(DataDirectory directory) throws IOException {
        String url = System.getProperty("loomap.serve.jdbc-url");
        if (url == null) {
            EmbeddedPostgres postgres = EmbeddedPostgres.start(directory);
            started.push(postgres);
            postgres.keepRunning();
            url = postgres.jdbcUrl();
            System.setProperty("quarkus.datasource.username", EmbeddedPostgres.USER);
            System.setProperty("quarkus.datasource.password", postgres.password());
        } else {
            requireDatabase(url);
        }
        System.setProperty("quarkus.datasource.jdbc.url", url);
    }

    /** Says at once, and in one line, what the services would say after two minutes of trying. */
    private static void requireDatabase(String url) throws IOException {
        Properties account = new Properties();
        Map.of("user", "QUARKUS_DATASOURCE_USERNAME", "password", "QUARKUS_DATASOURCE_PASSWORD")
                .forEach((key, variable) ->
                        Optional.ofNullable(System.getenv(variable)).ifPresent(value -> account.put(key, value)));
        try {
            Class.forName("org.postgresql.Driver");
            DriverManager.getConnection(url, account).close();
        } catch (SQLException | ClassNotFoundException e) {
            throw new IOException(
                    "the database cannot be used ("
                            + String.valueOf(e.getMessage())
                                    .replace(url, "--jdbc-url")
                                    .replaceAll("(?s)\n.*", "")
                            + "). Check --jdbc-url, QUARKUS_DATASOURCE_USERNAME and QUARKUS_DATASOURCE_PASSWORD.",
                    e);
        }
    }

    private void startBroker(DataDirectory directory) throws IOException {
        String address = System.getProperty("loomap.serve.kafka");
        if (address == null) {
            BROKER_LOGS.forEach(log -> log.setLevel(Level.SEVERE));
            // Whatever the environment says about another cluster.
            System.setProperty("kafka.security.protocol", "PLAINTEXT");
            EmbeddedKafka kafka;
            if (BrokerAccess.needsPassword()) {
                BrokerAccount account = BrokerAccount.in(directory);
                account.clientSettings().forEach((name, value) -> System.setProperty("kafka." + name, value));
                BrokerAccess.closed(account);
                kafka = EmbeddedKafka.start(directory, account::require);
            } else {
                BrokerAccess.open();
                kafka = EmbeddedKafka.start(directory);
            }
            started.push(kafka);
            address = kafka.address();
            // One replica of each service: it needs a refit task for each thread, and resumes its place after a crash.
            int threads = Integer.getInteger(
                    "loomap.work.threads", Runtime.getRuntime().availableProcessors());
            System.setProperty("loomap.topics.partitions", Integer.toString(Math.max(4, threads + 2)));
            System.setProperty("mp.messaging.connector.smallrye-kafka.group.instance.id", "serve");
            System.setProperty("loomap.topics.replication", "1");
        }
        System.setProperty("kafka.bootstrap.servers", address);
    }

    private static void await(FutureTask<Boolean> task) throws IOException {
        try {
            task.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(String.valueOf(e.getCause()), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("the start was interrupted", e);
        }
    }
}
