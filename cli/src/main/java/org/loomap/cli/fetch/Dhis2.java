package org.loomap.cli.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Findings;
import org.loomap.formats.Json;
import org.loomap.formats.dhis2.Replies;

/** HTTP to one DHIS2. Every address is made from the one that was given, so no redirect or link leads the token away. */
final class Dhis2 {
    private static final Duration TIMEOUT = Duration.ofMinutes(10);
    private static final String ROW_LIMIT = "E7128";

    /** The reply would be past the server's limit of rows. */
    static final class TooManyRowsException extends IOException {
        private static final long serialVersionUID = 1;

        TooManyRowsException(String message) {
            super(message);
        }
    }

    final String address;

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .connectTimeout(Duration.ofSeconds(30))
            .build();
    private final String token;

    /** @param token a personal access token, or user:password */
    Dhis2(URI server, String token) {
        address = server.toString().replaceFirst("(/api(/\\d+)?)?/*$", "");
        this.token = token;
    }

    /** Every page of a reply. The path lies under /api, and has a query. */
    List<Map<String, @Nullable Object>> pages(String path) throws IOException, InterruptedException {
        List<Map<String, @Nullable Object>> pages = new ArrayList<>(List.of(get(path)));
        while (pages.size() < Replies.pageCount(pages.get(0))) {
            pages.add(get(path + "&page=" + (pages.size() + 1)));
        }
        return pages;
    }

    /** For whatever a server has said, which may quote the request. */
    String withoutToken(String text) {
        String secret = token.substring(token.indexOf(':') + 1);
        return text.replace(encoded(), "***").replace(secret.isEmpty() ? token : secret, "***");
    }

    private Map<String, @Nullable Object> get(String path) throws IOException, InterruptedException {
        HttpResponse<String> response = send(path);
        int status = response.statusCode();
        if (status / 100 == 3) {
            String target = response.headers().firstValue("Location").orElse("").replaceFirst("[?;#].*", "");
            throw new IOException(
                    address + " redirects to " + withoutToken(target) + ", which is not followed. If that is its"
                            + " sign-in page, it does not accept the token; if it has moved, give its new address.");
        }
        if (status == 401) {
            throw new IOException(
                    address + " does not accept the token. It may have expired, or be limited to other addresses.");
        }
        Map<String, @Nullable Object> reply = new Findings().attempt(() -> Json.parseObject(address, response.body()));
        if (status == 200 && reply != null && !reply.containsKey("httpStatusCode")) {
            return reply;
        }
        if (reply == null) {
            throw new IOException(address + " answered " + status
                    + (status == 200 ? ", but not with whole JSON. Is it DHIS2's address?" : "."));
        }
        String code = Objects.toString(reply.get("errorCode"), "");
        String message = withoutToken(address + " answered " + status + (code.isEmpty() ? "" : " (" + code + ")") + ": "
                + Objects.toString(reply.get("message"), "no reason was given"));
        throw code.equals(ROW_LIMIT) ? new TooManyRowsException(message) : new IOException(message);
    }

    private HttpResponse<String> send(String path) throws IOException, InterruptedException {
        var answer = http.sendAsync(
                HttpRequest.newBuilder(URI.create(address + "/api/" + path))
                        .header("Accept", "application/json")
                        .header("Authorization", token.contains(":") ? "Basic " + encoded() : "ApiToken " + token)
                        .build(),
                HttpResponse.BodyHandlers.ofString(UTF_8));
        try {
            return answer.get(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException failure) {
            answer.cancel(true);
            Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
            String reason = failure instanceof TimeoutException
                    ? "it took over " + TIMEOUT.toMinutes() + " minutes"
                    : Objects.toString(cause.getMessage(), "no connection");
            throw new IOException("no whole answer came from " + address + " (" + withoutToken(reason) + ")", cause);
        }
    }

    private String encoded() {
        return Base64.getEncoder().encodeToString(token.getBytes(UTF_8));
    }
}
