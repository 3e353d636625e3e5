package org.loomap.cli.counts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loomap.cli.remote.Connection;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Json;
import org.loomap.formats.Problem;
import org.loomap.formats.Text;

/** Sends one file of counts to a study. */
final class Feed {
    private final Connection server;
    private final InputFile file;
    private final boolean isEvent;
    private final String studyPath;

    Feed(Connection server, InputFile file, @Nullable String study) {
        this.server = server;
        this.file = file;
        String text = new String(file.bytes(), UTF_8);
        isEvent = Text.trimmed(text).startsWith("{");
        Object named =
                study == null && isEvent ? Json.parseObject(file.name(), text).get("study") : study;
        if (named == null || !named.toString().matches("[\\p{XDigit}-]{36}")) {
            throw InputException.usage(
                    named == null ? "no study is named" : Text.quoted(named.toString()) + " is not the id of a study",
                    "Give --study with the id that is in the address of the study's page");
        }
        studyPath = "/studies/" + named;
    }

    /** Returns the server's receipt. */
    Map<String, @Nullable Object> send(Map<String, String> parameters) throws IOException, InterruptedException {
        if (isEvent && !parameters.isEmpty()) {
            throw InputException.usage("a JSON event says everything itself", "Give only --study and --server with it");
        }
        String query = parameters.entrySet().stream()
                .map(parameter -> parameter.getKey() + "=" + URLEncoder.encode(parameter.getValue(), UTF_8))
                .collect(Collectors.joining("&"));
        try {
            return server.post(
                    studyPath + "/counts" + (query.isEmpty() ? "" : "?" + query),
                    isEvent ? "application/json" : "application/octet-stream",
                    HttpRequest.BodyPublishers.ofByteArray(file.bytes()));
        } catch (InputException refusal) {
            // The server does not know what the file is called.
            throw new InputException(refusal.problems().stream()
                    .map(problem -> new Problem(
                            file.name(), problem.row(), problem.column(), problem.cause(), problem.remedy()))
                    .toList());
        }
    }

    Aftermath aftermath() {
        return new Aftermath(server, studyPath);
    }
}
