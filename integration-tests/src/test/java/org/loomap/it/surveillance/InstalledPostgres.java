package org.loomap.it.surveillance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loomap.it.ReservedPorts;
import org.loomap.it.Tools;

/** A server from the machine's own PostgreSQL programs. The embedded one has no pg_dump, and an older pg_dump refuses it. */
final class InstalledPostgres implements AutoCloseable {
    private static final String USER = "loomap";
    private static final String PASSWORD = UUID.randomUUID().toString();

    private final Path programs;
    private final Path data;
    private final String port = Integer.toString(ReservedPorts.take());

    InstalledPostgres(Path folder) throws IOException, InterruptedException {
        Stream<Path> debian =
                IntStream.rangeClosed(14, 30).mapToObj(version -> Path.of("/usr/lib/postgresql/" + version + "/bin"));
        programs = Tools.find("initdb", debian).toRealPath().getParent();
        data = folder.resolve("data");
        Path password = Files.writeString(folder.resolve("password"), PASSWORD);
        server(
                "initdb",
                "--no-sync",
                "--auth=scram-sha-256",
                "--pwfile=" + password,
                "--username",
                USER,
                "--encoding=UTF8",
                "--locale=C");
        Files.writeString(
                data.resolve("postgresql.auto.conf"),
                "port=" + port + "\nlisten_addresses='127.0.0.1'\nunix_socket_directories=''\n");
        server("pg_ctl", "--log", folder.resolve("log").toString(), "start");
        client("createdb", "loomap");
    }

    String url(String database) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database;
    }

    Map<String, String> environment() {
        return Map.of("QUARKUS_DATASOURCE_USERNAME", USER, "QUARKUS_DATASOURCE_PASSWORD", PASSWORD);
    }

    void client(String program, String... arguments) throws IOException, InterruptedException {
        run(
                List.of("env", "PGHOST=127.0.0.1", "PGPORT=" + port, "PGUSER=" + USER, "PGPASSWORD=" + PASSWORD),
                program,
                arguments);
    }

    @Override
    public void close() throws IOException, InterruptedException {
        server("pg_ctl", "--mode=immediate", "stop");
    }

    private void server(String program, String... arguments) throws IOException, InterruptedException {
        List<String> prefix = new ArrayList<>(List.of("env", "PGDATA=" + data));
        // As for the embedded server: PostgreSQL does not run as root, but does in a user namespace.
        if (System.getProperty("user.name").equals("root")) {
            prefix.addAll(List.of("unshare", "-U"));
        }
        run(prefix, program, arguments);
    }

    private void run(List<String> prefix, String program, String... arguments)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(prefix);
        command.add(programs.resolve(program).toString());
        command.addAll(List.of(arguments));
        Tools.run(new ProcessBuilder(command));
    }
}
