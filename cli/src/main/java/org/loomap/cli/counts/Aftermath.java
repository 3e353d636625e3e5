package org.loomap.cli.counts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.loomap.cli.remote.AnalysisState;
import org.loomap.cli.remote.Connection;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Task;
import org.loomap.formats.Text;

/** Waits for the analyses of stored counts, and gathers what follows from them. */
final class Aftermath {
    private static final Duration POLL = Duration.ofMillis(250);

    private final Connection server;
    private final String studyPath;

    /** @param members for {@code --format json} */
    record News(List<String> sentences, Map<String, List<Object>> members) {}

    private record Subject(@Nullable String period, String createdAt, AnalysisOptions options) {
        boolean isWatched() {
            return Task.of(options) == Task.DETECT;
        }

        String query() {
            return "?limit=500&period=" + URLEncoder.encode(Objects.toString(period, ""), UTF_8);
        }
    }

    private record Alert(@Nullable UUID analysisId, String kind, String message, String createdAt) {}

    private record Outbreak(List<Step> entries) {}

    /** @param by null for what the server wrote */
    private record Step(
            String kind, String message, @Nullable String by, String at) {}

    /** An item of a list: what is read of it, and all of it for {@code --format json}. */
    private record Item<R>(R value, Object json) {}

    private record Page(List<Object> items, @Nullable String next) {}

    Aftermath(Connection server, String studyPath) {
        this.server = server;
        this.studyPath = studyPath;
    }

    /** Waits for the outcome of each version of a period, or of a later one. */
    News await(List<Receipt.Stored> periods) throws IOException, InterruptedException {
        List<String> sentences = new ArrayList<>();
        List<Item<Alert>> alerts = new ArrayList<>();
        List<Instant> testsAsked = new ArrayList<>();
        for (Receipt.Stored stored : periods) {
            Subject subject = server.get("/analyses/" + stored.analysisId(), Subject.class);
            AnalysisState analysis = answer(stored, subject);
            AnalysisState.Shortfall shortfall = analysis.shortfall();
            if (shortfall != null) {
                sentences.add((stored.period() == null ? "" : stored.period() + ": ") + shortfall.sentence());
            }
            if (subject.isWatched()) {
                testsAsked.add(Instant.parse(subject.createdAt));
            } else {
                alerts.addAll(all(
                        "/alerts" + subject.query(),
                        Alert.class,
                        alert -> analysis.id().equals(alert.analysisId)));
            }
        }
        if (!testsAsked.isEmpty()) {
            return outbreaksSince(Collections.min(testsAsked), sentences);
        }
        alerts.forEach(alert -> sentences.add(alert.value.kind + ": " + alert.value.message));
        if (alerts.isEmpty()) {
            sentences.add("Analysed; no alert was raised or cleared.");
        }
        return new News(sentences, Map.of("alerts", json(alerts)));
    }

    /** By time, since an outbreak's all-clear carries the period and the analysis of the alert that it clears. */
    private News outbreaksSince(Instant asked, List<String> sentences) throws IOException, InterruptedException {
        Predicate<Step> isNew =
                step -> step.by == null && !Instant.parse(step.at).isBefore(asked);
        List<Item<Outbreak>> outbreaks = all(
                "/outbreaks?limit=500",
                Outbreak.class,
                outbreak -> outbreak.entries.stream().anyMatch(isNew));
        outbreaks.stream()
                .flatMap(outbreak -> outbreak.value.entries.stream())
                .filter(isNew)
                .forEach(step -> sentences.add(step.kind + ": " + step.message));
        if (outbreaks.isEmpty()) {
            sentences.add("Tested; no outbreak began, changed or ended.");
        }
        List<Item<Alert>> alerts = all(
                "/alerts?limit=500",
                Alert.class,
                alert -> !Instant.parse(alert.createdAt).isBefore(asked));
        return new News(sentences, Map.of("alerts", json(alerts), "outbreaks", json(outbreaks)));
    }

    private AnalysisState answer(Receipt.Stored stored, Subject subject) throws IOException, InterruptedException {
        AnalysisState analysis = server.get("/analyses/" + stored.analysisId(), AnalysisState.class);
        while (!isAnswered(analysis)) {
            if (analysis.status() == AnalysisState.Status.SUPERSEDED) {
                List<Item<AnalysisState>> official =
                        all("/analyses" + subject.query(), AnalysisState.class, AnalysisState::official);
                analysis = official.get(official.size() - 1).value;
            } else if (analysis.isOver()) {
                throw new IOException("the counts are stored, but analysis " + analysis.id() + " ended as "
                        + Text.label(analysis.status()) + ". " + Objects.toString(analysis.reason(), ""));
            } else {
                Thread.sleep(POLL.toMillis());
                analysis = server.get("/analyses/" + analysis.id(), AnalysisState.class);
            }
        }
        return analysis;
    }

    private static boolean isAnswered(AnalysisState analysis) {
        AnalysisState.Shortfall shortfall = analysis.shortfall();
        return analysis.status() == AnalysisState.Status.DONE || (shortfall != null && shortfall.isOrdinary());
    }

    private static <R> List<Object> json(List<Item<R>> items) {
        return items.stream().map(Item::json).toList();
    }

    /** The oldest first. */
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
        Collections.reverse(items);
        return items;
    }
}
