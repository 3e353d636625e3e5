package org.loomap.cli.counts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loomap.cli.remote.Connection;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Json;
import org.loomap.formats.Problem;
import org.loomap.formats.Text;
import org.loomap.formats.dhis2.Replies;

/** Sends one file of counts to a study. */
final class Feed {
    private final Connection server;
    private final InputFile file;
    private final boolean isEvent;
    private final String studyPath;

    private record Version(@Nullable String eventId) {}

    private record Versions(List<Version> items) {}

    private record Effect(boolean isNew) {}

    private record Preview(List<Effect> periods) {}

    Feed(Connection server, InputFile file, @Nullable String study) {
        this.server = server;
        this.file = file;
        String text = new String(file.bytes(), UTF_8);
        isEvent = Text.trimmed(text).startsWith("{") && !Replies.holdValues(file);
        Object named =
                study == null && isEvent ? Json.parseObject(file.name(), text).get("study") : study;
        if (named == null || !named.toString().matches("[\\p{XDigit}-]{36}")) {
            throw InputException.usage(
                    named == null ? "no study is named" : Text.quoted(named.toString()) + " is not the id of a study",
                    "Give --study with the id that is in the address of the study's page");
        }
        studyPath = "/studies/" + named;
    }

    boolean isEvent() {
        return isEvent;
    }

    /**
     * An event id that makes the table a duplicate if it is what the study took last. Its content alone would not do: after
     * another table, an undoing or a deleted period it must count again.
     */
    String repeatableId(Map<String, String> parameters) throws IOException, InterruptedException {
        String content = "table-"
                + UUID.nameUUIDFromBytes((UUID.nameUUIDFromBytes(file.bytes()) + " " + parameters).getBytes(UTF_8));
        Version latest = server.get(studyPath + "/versions?limit=1", Versions.class)
                .items
                .get(0);
        if (latest.eventId != null
                && latest.eventId.startsWith(content)
                && server.read(Preview.class, post("/counts/preview", parameters)).periods.stream()
                        .noneMatch(Effect::isNew)) {
            return latest.eventId;
        }
        return content + "-" + UUID.randomUUID();
    }

    /** Returns the server's receipt. */
    Map<String, @Nullable Object> send(Map<String, String> parameters) throws IOException, InterruptedException {
        if (isEvent && !parameters.isEmpty()) {
            throw InputException.usage("a JSON event says everything itself", "Give only --study and --server with it");
        }
        return post("/counts", parameters);
    }

    Aftermath aftermath() {
        return new Aftermath(server, studyPath);
    }

    private Map<String, @Nullable Object> post(String route, Map<String, String> parameters)
            throws IOException, InterruptedException {
        String query = parameters.entrySet().stream()
                .map(parameter -> parameter.getKey() + "=" + URLEncoder.encode(parameter.getValue(), UTF_8))
                .collect(Collectors.joining("&"));
        try {
            return server.post(
                    studyPath + route + (query.isEmpty() ? "" : "?" + query),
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
}
