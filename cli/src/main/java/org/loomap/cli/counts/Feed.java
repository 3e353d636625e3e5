package org.loomap.cli.counts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loomap.cli.remote.AnalysisState;
import org.loomap.cli.remote.Connection;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Json;
import org.loomap.formats.Problem;
import org.loomap.formats.Text;

/** Sends one file of counts to a study, and waits for what follows from it. */
final class Feed {
    private static final Duration POLL = Duration.ofMillis(250);

    private final Connection server;
    private final InputFile file;
    private final boolean isEvent;
    private final String studyPath;

    record Alert(@Nullable UUID analysisId, String kind, String message) {}

    /** An item of a list: what is read of it, and all of it for {@code --format json}. */
    record Item<R>(R value, Object json) {}

    /** The alerts are the oldest first. */
    record Outcome(AnalysisState.@Nullable Shortfall shortfall, List<Item<Alert>> alerts) {}

    private record Page(List<Object> items, @Nullable String next) {}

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

    /** Waits for the outcome of this version of a period or a later one. */
    Outcome await(Receipt.Stored stored) throws IOException, InterruptedException {
        String inPeriod = "?limit=500&period=" + URLEncoder.encode(Objects.toString(stored.period(), ""), UTF_8);
        AnalysisState analysis = server.get("/analyses/" + stored.analysisId(), AnalysisState.class);
        while (!isAnswered(analysis)) {
            if (analysis.status() == AnalysisState.Status.SUPERSEDED) {
                analysis = all("/analyses" + inPeriod, AnalysisState.class, AnalysisState::official)
                        .get(0)
                        .value;
            } else if (analysis.isOver()) {
                throw new IOException("the counts are stored, but analysis " + analysis.id() + " ended as "
                        + Text.label(analysis.status()) + ". " + Objects.toString(analysis.reason(), ""));
            } else {
                Thread.sleep(POLL.toMillis());
                analysis = server.get("/analyses/" + analysis.id(), AnalysisState.class);
            }
        }
        UUID id = analysis.id();
        List<Item<Alert>> alerts = all("/alerts" + inPeriod, Alert.class, alert -> id.equals(alert.analysisId));
        Collections.reverse(alerts);
        return new Outcome(analysis.shortfall(), alerts);
    }

    private static boolean isAnswered(AnalysisState analysis) {
        AnalysisState.Shortfall shortfall = analysis.shortfall();
        return analysis.status() == AnalysisState.Status.DONE || (shortfall != null && shortfall.isOrdinary());
    }

    private <R extends Record> List<Item<R>> all(String list, Class<R> type, Predicate<R> wanted)
            throws IOException, InterruptedException {
        List<Item<R>> items = new ArrayList<>();
        String next = null;
        do {
            Page page = server.get(studyPath + list + (next == null ? "" : "&cursor=" + next), Page.class);
            for (Object json : page.items) {
                R value = server.read(type, json);
                if (wanted.test(value)) {
                    items.add(new Item<>(value, json));
                }
            }
            next = page.next;
        } while (next != null);
        return items;
    }
}
