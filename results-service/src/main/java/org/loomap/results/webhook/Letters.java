package org.loomap.results.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.mailer.runtime.Mailers;
import io.quarkus.mailer.runtime.MailersRuntimeConfig;
import io.quarkus.tls.TlsConfigurationRegistry;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Json;
import org.loomap.formats.signal.SignalRow;
import org.loomap.formats.signal.SignalWords;
import org.loomap.results.mail.Failure;
import org.loomap.results.mail.Letter;
import org.loomap.results.mail.Mailer;

/** Writes an outbreak's alert, or a silence, as a plain-text email, and sends it. */
@Singleton
final class Letters {
    /** For the answer to a whole message, which a server may scan first. With an attempt, it stays within the liveness check. */
    static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Links links;
    private final @Nullable Mailer mailer;

    Letters(
            MailSettings settings,
            Links links,
            MailersRuntimeConfig servers,
            TlsConfigurationRegistry tls,
            Vertx vertx) {
        this.links = links;
        mailer = settings.lists().isEmpty()
                ? null
                : new Mailer(
                        Objects.requireNonNull(servers.mailers().get(Mailers.DEFAULT_MAILER_NAME)),
                        tls,
                        vertx,
                        settings.timeout(),
                        PATIENCE);
    }

    @Nullable
    Failure send(List<String> to, Deliveries.Attempt attempt) {
        int place = to.indexOf(attempt.recipient());
        if (place < 0) {
            return new Failure(Failure.Kind.FINAL, "an address was taken off the list");
        }
        Failure failure = Objects.requireNonNull(mailer).send(letter(to, attempt), attempt.recipient());
        return failure == null || to.size() == 1
                ? failure
                : new Failure(failure.kind(), "address " + (place + 1) + " of " + to.size() + ": " + failure.reason());
    }

    private Letter letter(List<String> to, Deliveries.Attempt attempt) {
        Map<String, @Nullable Object> alert = Json.parseObject("alert", new String(attempt.payload(), UTF_8));
        if (alert.get("outbreak") == null) {
            String what = "overdue".equals(alert.get("kind")) ? "No counts for " : "Few reports in ";
            return letter(attempt, to, alert, what + alert.get("study_name"), null);
        }
        SignalRow signal = SignalRow.fromJson(Json.compact(Json.object(alert.get("signal"))));
        String subject = heading(alert) + alert.get("study_name")
                + (signal.series() == null ? "" : ", " + signal.series()) + ": " + SignalWords.shortPlace(signal);
        return letter(attempt, to, alert, subject, UUID.fromString(String.valueOf(alert.get("outbreak"))));
    }

    private Letter letter(
            Deliveries.Attempt attempt,
            List<String> to,
            Map<String, @Nullable Object> alert,
            String subject,
            @Nullable UUID outbreak) {
        String link = links.to(UUID.fromString(String.valueOf(alert.get("study"))), outbreak);
        return new Letter(
                attempt.id().toString(),
                Objects.requireNonNullElse(outbreak, attempt.id()).toString(),
                to,
                subject,
                alert.get("message") + "\n" + (link == null ? "" : "\n" + link + "\n"));
    }

    private static String heading(Map<String, @Nullable Object> alert) {
        return switch (Objects.toString(alert.get("ending"), String.valueOf(alert.get("kind")))) {
            case "raised" -> "Signal in ";
            case "withdrawn" -> "Signal withdrawn in ";
            case "no_reports" -> "No reports in ";
            case "merged" -> "Outbreaks merged in ";
            case "unwatched" -> "No longer watched in ";
            default -> "All clear in ";
        };
    }
}
