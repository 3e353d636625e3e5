package org.loomap.it;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.loomap.embedded.EmbeddedPostgres;

/** {@code loomap serve} on its embedded servers, in a temporary folder. It is gone at the latest when the tests end. */
public final class Serve implements AutoCloseable {
    private static Serve shared;

    private final Program program;
    private final Api api;
    private final Path dataDir;
    private Broker broker;

    private Serve(Program program, Api api, Path dataDir) {
        this.program = program;
        this.api = api;
        this.dataDir = dataDir;
    }

    /** Returns once it is ready and has said so. The name is that of its log. */
    public static Serve start(String name, Map<String, String> environment, String... flags) throws IOException {
        Path dataDir = Files.createTempDirectory("loomap " + name);
        List<String> all = new ArrayList<>(List.of(flags));
        all.addAll(List.of("--data-dir", dataDir.toString()));
        Program program = Program.serve(name, environment, all.toArray(String[]::new));
        Serve serve = new Serve(program, program.api, dataDir);
        Runtime.getRuntime().addShutdownHook(new Thread(serve::close));
        serve.restart();
        return serve;
    }

    /**
     * One with default settings, for all tests that neither stop it nor mind other tests' studies. To use one that is
     * running, give {@code -Dloomap.serve=URL,DATA_DIR}.
     */
    public static synchronized Serve shared() throws IOException {
        if (shared == null) {
            String[] running = System.getProperty("loomap.serve", "").split(",", 2);
            shared = running.length == 2
                    ? new Serve(null, new Api(running[0]), Path.of(running[1]))
                    : start("serve-shared", Map.of());
        }
        return shared;
    }

    /** Starts it again after {@link Program#stop} or {@link Program#kill}. */
    public void restart() throws IOException {
        long before = greetings();
        program.start();
        Program.eventually().until(() -> greetings() > before);
    }

    public Program program() {
        return program;
    }

    public Api api() {
        return api;
    }

    public Path dataDir() {
        return dataDir;
    }

    /** The broker's HOST:PORT. */
    public String kafka() {
        return "127.0.0.1:" + read("kafka/port");
    }

    /** What a client needs to reach the broker, with the password if it asks for one. */
    public Map<String, Object> kafkaSettings() {
        return Broker.settings(kafka(), dataDir.resolve("kafka/client.properties"));
    }

    public synchronized Broker broker() {
        if (broker == null) {
            broker = new Broker(kafkaSettings());
        }
        return broker;
    }

    public Sql sql() {
        return new Sql(
                "jdbc:postgresql://127.0.0.1:" + read("postgres/port") + "/postgres",
                EmbeddedPostgres.USER,
                read("postgres/password"));
    }

    @Override
    public synchronized void close() {
        if (broker != null) {
            broker.close();
            broker = null;
        }
        program.stop();
        FileUtils.deleteQuietly(dataDir.toFile());
    }

    private long greetings() throws IOException {
        return program.output()
                .lines()
                .filter(line -> line.contains("loomap is ready"))
                .count();
    }

    private String read(String file) {
        try {
            return Files.readString(dataDir.resolve(file)).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
