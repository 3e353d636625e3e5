package org.loomap.it.surveillance;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.loomap.it.Api;

/** A webhook's receiver on loopback, which checks signatures as docs/surveillance.md says to. */
final class Inbox {
    static final String SECRET = "a secret for these tests only";

    /** The path of the webhook that asks for silences. */
    static final String QUIET = "/quiet";

    record Post(String path, String id, boolean signed, JsonNode alert, int answer) {}

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final List<Post> posts = new CopyOnWriteArrayList<>();
    private final Map<String, Integer> answers = new ConcurrentHashMap<>();

    Inbox() throws IOException {
        server.createContext("/", this::receive);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** The status for a study's alerts from now on. */
    void answer(String study, int status) {
        answers.put(study, status);
    }

    List<Post> of(String study) {
        return all(study).filter(post -> !post.path.equals(QUIET)).toList();
    }

    /** Whichever webhook got them. */
    List<Post> silences(String study) {
        return all(study).filter(post -> !post.alert.has("area")).toList();
    }

    private Stream<Post> all(String study) {
        return posts.stream().filter(post -> post.alert.get("study").asText().equals(study));
    }

    private void receive(HttpExchange exchange) throws IOException {
        String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
        String id = exchange.getRequestHeaders().getFirst("webhook-id");
        String time = exchange.getRequestHeaders().getFirst("webhook-timestamp");
        boolean signed = sign(id + "." + time + "." + body)
                        .equals(exchange.getRequestHeaders().getFirst("webhook-signature"))
                && Math.abs(Long.parseLong(time) - Instant.now().getEpochSecond()) < 300;
        JsonNode alert = Api.parse(body);
        int answer = answers.getOrDefault(alert.get("study").asText(), 204);
        posts.add(new Post(exchange.getRequestURI().getPath(), id, signed, alert, answer));
        exchange.getResponseHeaders().add("Location", url() + "/redirected");
        exchange.sendResponseHeaders(answer, -1);
        exchange.close();
    }

    private static String sign(String content) throws IOException {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(SECRET.getBytes(UTF_8), "HmacSHA256"));
            return "v1," + Base64.getEncoder().encodeToString(mac.doFinal(content.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        }
    }
}
