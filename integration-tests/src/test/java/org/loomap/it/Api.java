package org.loomap.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/**
 * A client that shares no code with the product. JSON is written with single quotes. {@code send} takes a whole path;
 * the other methods take one under /api/v1, or one that starts with /q/.
 */
public record Api(String url, Map<String, String> headers) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final ObjectMapper JSON = new ObjectMapper();

    public Api(String url) {
        this(url, Map.of());
    }

    public static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The text of a file under examples/. */
    public static String example(String file) throws IOException {
        return Files.readString(Program.ROOT.resolve("examples").resolve(file));
    }

    public static void assertProblem(HttpResponse<String> response, int status, String detail) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        assertThat(response.headers().firstValue("Content-Type").orElseThrow()).startsWith("application/problem+json");
        assertThat(parse(response.body()).get("status").asInt()).isEqualTo(status);
        assertThat(parse(response.body()).get("detail").asText()).contains(detail);
    }

    public Api withHeader(String name, String value) {
        Map<String, String> all = new HashMap<>(headers);
        all.put(name, value);
        return new Api(url, Map.copyOf(all));
    }

    public Api withToken(String token) {
        return withHeader("Authorization", "Bearer " + token);
    }

    public HttpResponse<String> send(String method, String path, String json) {
        return send(method, path, "application/json", json == null ? null : json.replace('\'', '"'));
    }

    /** The answer to a POST, which must succeed. */
    public JsonNode post(String path, String json) {
        HttpResponse<String> response = send("POST", "/api/v1" + path, json);
        assertThat(response.statusCode()).as(response.body()).isBetween(200, 299);
        return parse(response.body());
    }

    /** Posts a study, given the text of each part. */
    public HttpResponse<String> upload(Map<String, String> parts) {
        return upload("/studies", parts);
    }

    public HttpResponse<String> upload(String path, Map<String, String> parts) {
        StringBuilder body = new StringBuilder();
        parts.forEach((name, content) -> body.append("--cut\r\nContent-Disposition: form-data; name=\"" + name + "\""
                + (name.equals("options") ? "" : "; filename=\"" + name + ".txt\"") + "\r\n\r\n" + content + "\r\n"));
        return send("POST", "/api/v1" + path, "multipart/form-data; boundary=cut", body + "--cut--\r\n");
    }

    /** Creates a study, given the text of each file. */
    public JsonNode study(Map<String, String> files, String options) {
        Map<String, String> parts = new HashMap<>(files);
        parts.put("options", options.replace('\'', '"'));
        HttpResponse<String> response = upload(parts);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(201);
        return parse(response.body());
    }

    /** Creates a study from an example table. */
    public JsonNode study(String table, String options) throws IOException {
        return study(Map.of("table", example(table)), options);
    }

    /** Creates a study from an example table, and returns the id of its analysis. */
    public String analyse(String table, String options) throws IOException {
        return study(table, options).get("analysis_id").asText();
    }

    public String text(String path) {
        HttpResponse<String> response = send("GET", path.startsWith("/q/") ? path : "/api/v1" + path, null);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return response.body();
    }

    public JsonNode get(String path) {
        return parse(text(path));
    }

    public String status(String analysis) {
        return get("/analyses/" + analysis).get("status").asText();
    }

    /** The analysis, once it meets the condition or is over. */
    public JsonNode await(String analysis, Predicate<JsonNode> condition) {
        return Program.eventually()
                .until(() -> get("/analyses/" + analysis), condition.or(view -> view.hasNonNull("finished_at")));
    }

    /** The analysis, once it is done. Any other ending fails the test. */
    public JsonNode done(String analysis) {
        JsonNode view = await(analysis, unused -> false);
        assertThat(view.get("status").asText()).as(view.toString()).isEqualTo("done");
        return view;
    }

    /** Waits until it is done. */
    public String csv(String analysis) {
        done(analysis);
        return text("/analyses/" + analysis + "/areas?format=csv");
    }

    /** The value of a series, written as /q/metrics writes it. */
    public double metric(String series) {
        return text("/q/metrics")
                .lines()
                .filter(line -> line.startsWith(series + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .findAny()
                .orElseThrow(() -> new AssertionError("there is no series " + series));
    }

    public HttpResponse<String> send(String method, String path, String type, String body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path))
                .header("Content-Type", type)
                .timeout(Duration.ofMinutes(2))
                .method(method, body == null ? BodyPublishers.noBody() : BodyPublishers.ofString(body));
        headers.forEach(request::setHeader);
        try {
            return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
