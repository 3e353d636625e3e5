package org.loomap.cli.serve;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Reads the flags and hands this process over to the server. The launcher puts the server on the class path for this
 * command alone, so the others never load Quarkus, Kafka or PostgreSQL.
 */
@Command(name = "serve", description = "Runs the whole pipeline and its HTTP API on this machine.")
public final class ServeCommand implements Callable<Integer> {
    private static final String ENTRY_POINT = "io.quarkus.bootstrap.runner.QuarkusEntryPoint";

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Address to listen on (default 127.0.0.1). Any beyond loopback needs access control.")
    private @Nullable String host;

    @Option(names = "--port", paramLabel = "N", description = "Port to listen on (default 8080; 0 takes a free one).")
    private int port = 8080;

    @Option(names = "--data-dir", paramLabel = "DIR", description = "Where studies are kept (default ./loomap-data).")
    private Path dataDir = Path.of("loomap-data");

    @Option(
            names = "--demo",
            description = "Load an invented health department, and the Scotland and North Carolina examples.")
    private boolean demo;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads of each computing service (default: all cores).")
    private @Nullable Integer threads;

    @Option(names = "--kafka", paramLabel = "HOST:PORT", description = "Use this broker, and not the embedded one.")
    private @Nullable String kafka;

    @Option(
            names = "--jdbc-url",
            paramLabel = "URL",
            description = "Use this PostgreSQL, and not the embedded one. Its account"
                    + " comes from QUARKUS_DATASOURCE_USERNAME and QUARKUS_DATASOURCE_PASSWORD.")
    private @Nullable String jdbcUrl;

    @Override
    public Integer call() throws IOException, ReflectiveOperationException {
        require(port >= 0 && port <= 65_535, "--port cannot be " + port, "Give a number from 0 to 65535");
        require(
                threads == null || (threads >= 1 && threads <= 1024),
                "--threads cannot be " + threads,
                "Give a number from 1 to 1024");
        require(
                kafka == null || kafka.matches("[^/]+:[0-9]{1,5}"),
                "--kafka is not a broker's address",
                "Give HOST:PORT");
        require(
                jdbcUrl == null || jdbcUrl.startsWith("jdbc:postgresql:"),
                "--jdbc-url does not name a PostgreSQL database",
                "Give jdbc:postgresql://HOST:PORT/DATABASE");
        pass("quarkus.http.host", host);
        pass("loomap.serve.port", port);
        pass("loomap.serve.data-dir", dataDir);
        pass("loomap.serve.demo", demo);
        pass("loomap.serve.kafka", kafka);
        pass("loomap.serve.jdbc-url", jdbcUrl);
        pass("loomap.work.threads", threads);
        try {
            Class.forName(ENTRY_POINT).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        } catch (ClassNotFoundException e) {
            throw new IOException(
                    "the server is not on the class path; start it through the launcher, as loomap serve", e);
        }
        return 0;
    }

    private static void require(boolean condition, String cause, String remedy) {
        if (!condition) {
            throw InputException.usage(cause, remedy);
        }
    }

    private static void pass(String property, @Nullable Object value) {
        if (value != null) {
            System.setProperty(property, value.toString());
        }
    }
}
