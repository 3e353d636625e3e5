package org.loomap.results.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.mailer.Mail;
import io.quarkus.mailer.reactive.ReactiveMailer;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Json;
import org.loomap.formats.Text;
import org.loomap.formats.signal.SignalRow;
import org.loomap.formats.signal.SignalWords;

/** Writes an outbreak's alert as a plain-text email, and sends it. */
@Singleton
final class Letters {
    private final MailSettings settings;
    private final ReactiveMailer mailer;

    Letters(
            MailSettings settings,
            ReactiveMailer mailer,
            @ConfigProperty(name = "quarkus.mailer.from") Optional<String> sender) {
        this.settings = settings;
        this.mailer = mailer;
        if (!settings.lists().isEmpty() && sender.isEmpty()) {
            throw new ConfigurationException("Email needs a sender: set QUARKUS_MAILER_FROM.");
        }
    }

    /** Returns what went wrong, in words that give no address away. */
    @Nullable
    String send(List<String> to, Deliveries.Attempt attempt) {
        Map<String, @Nullable Object> alert = Json.parseObject("alert", new String(attempt.payload(), UTF_8));
        SignalRow signal = SignalRow.fromJson(Json.compact(Json.object(alert.get("signal"))));
        String subject = ("raised".equals(alert.get("kind")) ? "Signal in " : "All clear in ") + alert.get("study_name")
                + (signal.series() == null ? "" : ", " + signal.series()) + ": " + SignalWords.shortPlace(signal);
        String link = settings.siteUrl()
                .map(site -> "\n" + site.toString().replaceAll("/+$", "") + "/studies/" + alert.get("study")
                        + "#view=outbreaks&outbreak=" + alert.get("outbreak") + "\n")
                .orElse("");
        // Mail programs put the messages of one outbreak in one conversation.
        Mail mail = Mail.withText(to.get(0), Text.printable(subject), alert.get("message") + "\n" + link)
                .setTo(to)
                .addHeader("References", "<" + alert.get("outbreak") + "@loomap>")
                .addHeader("Auto-Submitted", "auto-generated");
        try {
            mailer.send(mail).await().atMost(settings.timeout());
            return null;
        } catch (RuntimeException e) {
            return "the mail server did not take it: "
                    + (e.getCause() == null ? e : e.getCause()).getClass().getSimpleName();
        }
    }
}
