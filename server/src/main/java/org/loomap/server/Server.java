package org.loomap.server;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.annotations.QuarkusMain;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.smallrye.config.ConfigValidationException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.loomap.access.Tokens;
import org.loomap.embedded.Ports;

/** Starts Kafka and PostgreSQL unless others are named, then the services, and stops them in the opposite order. */
@QuarkusMain
public final class Server {
    private Server() {}

    public static void main(String[] arguments) {
        BackingServers backing = new BackingServers();
        CountDownLatch servicesStopped = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stopAfter(servicesStopped, backing), "loomap-stop"));
        int[] exitCode = {1};
        try {
            choosePort();
            chooseToken();
            backing.start(Path.of(System.getProperty("loomap.serve.data-dir", "loomap-data")));
            Quarkus.run(
                    Greeter.class,
                    (code, failure) -> {
                        exitCode[0] = code;
                        // Quarkus says nothing itself once it has this handler.
                        if (failure != null) {
                            System.err.println("loomap: " + reason(failure));
                        }
                    },
                    arguments);
        } catch (AccessDeniedException | FileAlreadyExistsException e) {
            System.err.println(
                    "loomap: " + e.getFile() + " is not a folder that you may write to; choose another --data-dir");
        } catch (IOException | RuntimeException e) {
            System.err.println("loomap: " + (e instanceof IOException ? e.getMessage() : e));
        } finally {
            servicesStopped.countDown();
        }
        System.exit(exitCode[0]);
    }

    private static String reason(Throwable failure) {
        if (failure instanceof ConfigurationException || failure instanceof ConfigValidationException) {
            return String.valueOf(failure.getMessage());
        }
        Throwable cause = failure.getCause();
        return cause == null ? failure.toString() : reason(cause);
    }

    private static void choosePort() throws IOException {
        String host = System.getProperty(
                "quarkus.http.host", System.getenv().getOrDefault("QUARKUS_HTTP_HOST", Ports.LOOPBACK));
        int wanted = Integer.getInteger("loomap.serve.port", 8080);
        try {
            InetAddress address = InetAddress.getByName(host);
            int port = Ports.claim(address, wanted);
            URI own =
                    new URI("http", null, address.isAnyLocalAddress() ? Ports.LOOPBACK : host, port, null, null, null);
            System.setProperty("quarkus.http.port", Integer.toString(port));
            System.setProperty("loomap.work.results-url", own.toString());
        } catch (IOException | URISyntaxException e) {
            throw new IOException(
                    "port " + wanted + " of " + host + " cannot be used (" + e.getMessage()
                            + "); choose another --port or --host",
                    e);
        }
    }

    /** The services in this process trust each other by a secret that nobody else has, unless the operator gave one. */
    private static void chooseToken() {
        if (Stream.of("LOOMAP_ACCESS_SERVICE_TOKEN", "LOOMAP_ACCESS_SERVICE_TOKEN_FILE")
                .allMatch(variable -> System.getenv().getOrDefault(variable, "").isEmpty())) {
            System.setProperty("loomap.access.service-token", Tokens.random());
        }
    }

    private static void stopAfter(CountDownLatch servicesStopped, BackingServers backing) {
        try {
            if (!servicesStopped.await(30, TimeUnit.SECONDS)) {
                System.err.println("loomap: the services are slow to stop; unfinished work resumes at the next start");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        backing.close();
    }
}
