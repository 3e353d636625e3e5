package org.loomap.embedded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A PostgreSQL server fit for real data: durable, on loopback, and closed to anyone without its password. */
public final class EmbeddedPostgres implements AutoCloseable {
    public static final String USER = "loomap";

    private static final String PID_FILE = "postmaster.pid";
    private static final System.Logger LOG = System.getLogger(EmbeddedPostgres.class.getName());

    private final PostgresPrograms programs;
    private final Path data;
    private final int port;
    private final String password;
    private boolean closed;

    private EmbeddedPostgres(PostgresPrograms programs, Path data, int port, String password) {
        this.programs = programs;
        this.data = data;
        this.port = port;
        this.password = password;
    }

    public static EmbeddedPostgres start(DataDirectory directory) throws IOException {
        Path folder = directory.privateFolder("postgres");
        PostgresPrograms programs = PostgresPrograms.in(folder);
        Path data = folder.resolve("data");
        Path passwordFile = folder.resolve("password");
        if (!Files.exists(data)) {
            initialise(programs, data, passwordFile);
        }
        // The server outlives a killed JVM. We hold the directory's lock, so one that still runs is ours to stop.
        stop(programs, data);
        programs.deleteOthers(folder);
        int port = DataDirectory.rememberedPort(folder);
        Files.writeString(data.resolve("loomap.conf"), """
                # Written at every start. Put your own settings in postgresql.auto.conf.
                listen_addresses = '127.0.0.1'
                unix_socket_directories = ''
                fsync = on
                synchronous_commit = on
                """ + "port = " + port + "\n");
        launch(programs, data);
        return new EmbeddedPostgres(
                programs, data, port, Files.readString(passwordFile).strip());
    }

    public String jdbcUrl() {
        return "jdbc:postgresql://" + Ports.LOOPBACK + ":" + port + "/postgres";
    }

    public String password() {
        return password;
    }

    /** The server's main process, if it runs. */
    public Optional<ProcessHandle> process() throws IOException {
        return process(data);
    }

    /** From now on starts the server again whenever it has died, as when the system ran out of memory. */
    @SuppressWarnings("FutureReturnValueIgnored") // It runs until the server is closed.
    public void keepRunning() {
        ScheduledExecutorService watch = Executors.newSingleThreadScheduledExecutor(task -> {
            Thread thread = new Thread(task, "loomap-postgres");
            thread.setDaemon(true);
            return thread;
        });
        watch.scheduleWithFixedDelay(() -> revive(watch), 1, 1, TimeUnit.SECONDS);
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        stop(programs, data);
    }

    private synchronized void revive(ScheduledExecutorService watch) {
        try {
            if (closed) {
                watch.shutdown();
            } else if (process().isEmpty()) {
                LOG.log(System.Logger.Level.WARNING, "PostgreSQL has stopped, and is started again");
                launch(programs, data);
            }
        } catch (IOException e) {
            LOG.log(System.Logger.Level.ERROR, e.getMessage());
        }
    }

    private static void launch(PostgresPrograms programs, Path data) throws IOException {
        Path log = data.resolveSibling("server.log");
        Files.deleteIfExists(data.resolve(PID_FILE));
        // A killed server's sessions take a moment to notice, and a new one refuses to start until they are gone.
        for (int tries = 1; ; tries++) {
            try {
                programs.run("pg_ctl", "start", "-w", "-t", "300", "-D", data.toString(), "-l", log.toString());
                return;
            } catch (IOException e) {
                if (tries == 10 || process(data).isPresent()) {
                    throw new IOException("PostgreSQL did not start; see " + log, e);
                }
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
            }
        }
    }

    private static void initialise(PostgresPrograms programs, Path data, Path passwordFile) throws IOException {
        Passwords.writeNew(passwordFile);
        Path draft = data.resolveSibling("data.new");
        DataDirectory.deleteTree(draft);
        programs.run(
                "initdb",
                "-D",
                draft.toString(),
                "-U",
                USER,
                "--pwfile=" + passwordFile,
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C",
                "--data-checksums");
        Files.writeString(
                draft.resolve("postgresql.conf"),
                "include 'loomap.conf'\n",
                StandardOpenOption.APPEND,
                StandardOpenOption.SYNC);
        Files.move(draft, data);
    }

    private static Optional<ProcessHandle> process(Path data) throws IOException {
        List<String> lines;
        try {
            lines = Files.readAllLines(data.resolve(PID_FILE));
        } catch (NoSuchFileException stopped) {
            return Optional.empty();
        }
        // After a reboot, or in a copy of the directory, the number may be another process's.
        return lines.stream()
                .findFirst()
                .filter(line -> line.matches("[0-9]{1,18}"))
                .flatMap(line -> ProcessHandle.of(Long.parseLong(line)))
                .filter(process -> process.info().commandLine().orElse("").contains("postgres -D " + data));
    }

    private static void stop(PostgresPrograms programs, Path data) throws IOException {
        if (process(data).isPresent()) {
            programs.run("pg_ctl", "stop", "-w", "-m", "fast", "-D", data.toString());
        }
    }
}
