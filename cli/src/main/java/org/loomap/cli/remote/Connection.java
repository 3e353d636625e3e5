package org.loomap.cli.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.InputException;
import org.loomap.formats.Json;
import org.loomap.formats.Problem;
import org.loomap.formats.output.JsonRecords;

/** HTTP to one server, with its problem documents turned into exceptions. Paths are those under /api/v1. */
public final class Connection {
    /** Long, since a server may take minutes to read a very large map. */
    private static final Duration REQUEST_TIMEOUT = Duration.ofMinutes(10);

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private final String server;
    private final String token;

    /** The server is away, perhaps only while it restarts. */
    public static final class UnreachableException extends IOException {
        private static final long serialVersionUID = 1;

        UnreachableException(String message, @Nullable Throwable cause) {
            super(message, cause);
        }
    }

    public Connection(URI server) {
        this.token =
                Token.forServer(address(server.toString(), "--server", "http://localhost:8080"), Token.VARIABLE, null);
        this.server = server.toString().replaceAll("(/api/v1)?/*$", "");
    }

    /** A refusal does not quote it, since it may hold a password. */
    public static URI address(String given, String subject, String example) {
        InputException refusal =
                InputException.usage(subject + " is not the address of a server", "Give a URL such as " + example);
        URI server;
        try {
            server = new URI(given);
        } catch (URISyntaxException e) {
            throw refusal;
        }
        if (!String.valueOf(server.getScheme()).matches("(?i)https?")
                || server.getHost() == null
                || server.getPort() > 65_535
                || server.getUserInfo() != null
                || server.getQuery() != null
                || server.getFragment() != null) {
            throw refusal;
        }
        return server;
    }

    public Map<String, @Nullable Object> post(String path, String contentType, BodyPublisher body)
            throws IOException, InterruptedException {
        return object(send(request(path).header("Content-Type", contentType).POST(body)));
    }

    public Map<String, @Nullable Object> getObject(String path) throws IOException, InterruptedException {
        return object(get(path));
    }

    public <R extends Record> R get(String path, Class<R> type) throws IOException, InterruptedException {
        return read(type, getObject(path));
    }

    /** An answer, or a part of one, as a record. */
    public <R extends Record> R read(Class<R> type, @Nullable Object answer) throws IOException {
        try {
            return JsonRecords.read(type, answer);
        } catch (IllegalArgumentException | InputException e) {
            throw new IOException(
                    server + " does not answer as a loomap server of this version does: " + e.getMessage(), e);
        }
    }

    public byte[] get(String path) throws IOException, InterruptedException {
        return send(request(path));
    }

    /** Hands over server-sent events until their stream ends, breaks or has lasted half a minute. */
    void listen(String path, Consumer<Map<String, @Nullable Object>> listener) throws InterruptedException {
        var stream = http.sendAsync(
                request(path).build(), HttpResponse.BodyHandlers.fromLineSubscriber(new Events(listener)));
        try {
            stream.get(30, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException ended) {
            stream.cancel(true);
        }
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(server + "/api/v1" + path)).timeout(REQUEST_TIMEOUT);
        return token.isEmpty() ? request : request.header("Authorization", "Bearer " + token);
    }

    private byte[] send(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<byte[]> response;
        // The request's own time-out ends with the answer's headers, and a body might never end.
        var answer = http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        try {
            response = answer.get(2 * REQUEST_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException failure) {
            answer.cancel(true);
            Throwable e = Objects.requireNonNullElse(failure.getCause(), failure);
            throw new UnreachableException(
                    "cannot reach " + server + " (" + Objects.toString(e.getMessage(), "no connection")
                            + "). Is loomap serve running there?",
                    e);
        }
        int status = response.statusCode();
        if (status / 100 == 2) {
            return response.body();
        }
        boolean explained =
                response.headers().firstValue("Content-Type").orElse("").startsWith("application/problem+json");
        Refusal refusal = read(Refusal.class, explained ? object(response.body()) : Map.of());
        List<Problem> problems = refusal.problems;
        if (!problems.isEmpty()) {
            throw new InputException(problems);
        }
        if (status == 401) {
            throw new IOException(
                    token.isEmpty()
                            ? server + " needs an API token. Put yours in " + Token.VARIABLE + "."
                            : server + " does not accept the token in " + Token.VARIABLE + ".");
        }
        String message =
                server + " answered " + status + ". " + Objects.toString(refusal.detail, "Is it a loomap server?");
        throw status >= 502 && status <= 504 ? new UnreachableException(message, null) : new IOException(message);
    }

    private Map<String, @Nullable Object> object(byte[] body) throws IOException {
        try {
            return Json.parseObject("answer", new String(body, UTF_8));
        } catch (InputException e) {
            throw new IOException(server + " does not answer as a loomap server does", e);
        }
    }

    private record Refusal(@Nullable String detail, List<Problem> problems) {}

    private record Events(Consumer<Map<String, @Nullable Object>> listener) implements Flow.Subscriber<String> {
        @Override
        public void onSubscribe(Flow.Subscription subscription) {
            subscription.request(Long.MAX_VALUE);
        }

        @Override
        public void onNext(String line) {
            if (line.startsWith("data:")) {
                listener.accept(Json.parseObject("event", line.substring("data:".length())));
            }
        }

        @Override
        public void onError(Throwable failure) {}

        @Override
        public void onComplete() {}
    }
}
