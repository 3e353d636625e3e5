package org.loomap.it.fault;

import static org.loomap.it.Program.eventually;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.loomap.embedded.DataDirectory;
import org.loomap.embedded.EmbeddedPostgres;
import org.loomap.it.Api;
import org.loomap.it.Program;
import org.loomap.it.Servers;
import org.loomap.it.Services;
import org.loomap.it.Sql;

/** A broker, a database, two results-services and one of each other service, every one a process to be killed. */
final class Cluster {
    enum Part {
        FIRST_RESULTS,
        SECOND_RESULTS,
        SAMPLER,
        ESTIMATOR,
        WORKER,
        BROKER,
        DATABASE
    }

    final Services services;
    final String kafka;
    final Sql sql;
    private final Program broker;
    private final DataDirectory databaseDirectory;
    private volatile EmbeddedPostgres database;

    /** Starts the broker and the database; {@link #revive} starts the rest. */
    Cluster(Path folder) throws IOException {
        List<String> command = Program.java(
                "-Djava.util.logging.config.file=" + System.getProperty("java.util.logging.config.file"),
                "-cp",
                System.getProperty("java.class.path"),
                BrokerProcess.class.getName(),
                folder.resolve("broker").toString());
        broker = new Program("broker", 0, command, Map.of());
        broker.launch();
        databaseDirectory = DataDirectory.lock(folder.resolve("database"));
        database = EmbeddedPostgres.start(databaseDirectory);
        Servers.closeAtExit(() -> database.close());
        sql = new Sql(database.jdbcUrl(), EmbeddedPostgres.USER, database.password());
        eventually().until(() -> !brokerGreetings().isEmpty());
        kafka = brokerGreetings().get(0).substring(BrokerProcess.READY.length());
        services = Services.of(kafka, sql);
    }

    List<Api> apis() {
        return services.results().stream().map(replica -> replica.api).toList();
    }

    /** The database's main process. */
    ProcessHandle postmaster() throws IOException {
        return database.process().orElseThrow();
    }

    /** kill -9, and returns when it is dead. */
    void kill(Part part) throws IOException {
        if (part == Part.DATABASE) {
            ProcessHandle main = database.process().orElseThrow();
            List<ProcessHandle> sessions = main.descendants().toList();
            main.destroyForcibly();
            sessions.forEach(ProcessHandle::destroyForcibly);
            eventually().until(() -> database.process().isEmpty());
        } else {
            program(part).kill();
        }
    }

    /** Starts what is dead, as a supervisor would. A service that has ended without being killed is a failure. */
    void revive(List<Part> dead) throws IOException {
        int greetings = brokerGreetings().size();
        for (Part part : Part.values()) {
            if (part != Part.DATABASE && dead.contains(part)) {
                program(part).launch();
            }
        }
        if (dead.contains(Part.DATABASE)) {
            database = EmbeddedPostgres.start(databaseDirectory);
        }
        if (dead.contains(Part.BROKER)) {
            eventually().until(() -> brokerGreetings().size() > greetings);
        }
        serviceParts().forEach(part -> program(part).awaitReady());
    }

    static List<Part> serviceParts() {
        return List.of(Part.FIRST_RESULTS, Part.SECOND_RESULTS, Part.SAMPLER, Part.ESTIMATOR, Part.WORKER);
    }

    Program program(Part part) {
        return switch (part) {
            case FIRST_RESULTS -> services.results().get(0);
            case SECOND_RESULTS -> services.results().get(1);
            case SAMPLER -> services.sampler();
            case ESTIMATOR -> services.estimators().get(0);
            case WORKER -> services.workers().get(0);
            case BROKER -> broker;
            case DATABASE -> throw new IllegalArgumentException("the database is no JVM");
        };
    }

    void stop() throws IOException {
        try {
            services.stop();
        } finally {
            broker.stop();
            database.close();
            databaseDirectory.close();
        }
    }

    private List<String> brokerGreetings() throws IOException {
        return broker.output()
                .lines()
                .filter(line -> line.startsWith(BrokerProcess.READY))
                .toList();
    }
}
