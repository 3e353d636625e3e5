package org.loomap.results.webhook;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.loomap.results.background.AfterCommit;
import org.loomap.results.background.FreshGauge;
import org.loomap.results.background.Loop;
import org.loomap.results.mail.Failure;

/** Posts and mails alerts, at least once. Each webhook and mailing list has its own thread, so one that hangs delays no other. */
@Singleton
public final class Webhooks {
    private static final Logger LOG = Logger.getLogger(Webhooks.class);
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(15);

    /** Sets a mailing list's name apart from a webhook's. */
    private static final String MAIL = "mail:";

    private final WebhookSettings settings;
    private final MailSettings mail;
    private final Deliveries deliveries;
    private final AfterCommit afterCommit;
    private final Counter delivered;
    private final Counter retried;
    private final Counter failed;
    private final FreshGauge backlog;
    private final List<Loop> loops = new ArrayList<>();

    Webhooks(
            WebhookSettings settings,
            MailSettings mail,
            Letters letters,
            Deliveries deliveries,
            AfterCommit afterCommit,
            MeterRegistry metrics) {
        this.settings = settings;
        this.mail = mail;
        this.deliveries = deliveries;
        this.afterCommit = afterCommit;
        delivered = metrics.counter("loomap.webhook.deliveries", "outcome", "delivered");
        retried = metrics.counter("loomap.webhook.deliveries", "outcome", "retried");
        failed = metrics.counter("loomap.webhook.deliveries", "outcome", "failed");
        backlog = new FreshGauge(metrics, "loomap.webhook.backlog");
        settings.targets().forEach((name, target) -> {
            Receiver receiver = new Receiver(name, target.url(), target.secret());
            receiver.warning().ifPresent(LOG::warn);
            // It follows no redirect, which would take counts to an address that nobody configured.
            HttpClient http =
                    HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
            loops.add(new Loop(
                    "loomap-webhook-" + name,
                    () -> deliverOne(
                            name, settings.timeout().multipliedBy(2), attempt -> post(receiver, http, attempt))));
        });
        mail.lists()
                .forEach((name, list) -> loops.add(new Loop("loomap-mail-" + name, () -> {
                    deliveries.split(MAIL + name, list.to());
                    return deliverOne(
                            MAIL + name,
                            mail.timeout().multipliedBy(2).plus(Letters.PATIENCE),
                            attempt -> letters.send(list.to(), attempt));
                })));
        loops.add(new Loop("loomap-webhooks", this::tidy));
    }

    /** Must be called in a transaction. */
    public void queue(Notice notice) {
        queue(notice.study(), target -> true, notice.ofOutbreak(), name -> deliveries.add(name, notice));
    }

    /** Only webhooks that ask for silences get them, since others would take one for a signal or an all-clear. */
    public void queueSilence(UUID silence, UUID study, byte[] payload) {
        queue(
                study,
                WebhookSettings.Target::silences,
                true,
                name -> deliveries.addSilence(name, silence, study, payload));
    }

    private void queue(UUID study, Predicate<WebhookSettings.Target> posted, boolean mailed, Consumer<String> add) {
        Predicate<Optional<List<UUID>>> hears =
                studies -> studies.map(only -> only.contains(study)).orElse(true);
        settings.targets().forEach((name, target) -> {
            if (posted.test(target) && hears.test(target.studies())) {
                add.accept(name);
            }
        });
        mail.lists().forEach((name, list) -> {
            if (mailed && hears.test(list.studies())) {
                add.accept(MAIL + name);
            }
        });
        afterCommit.run(() -> loops.forEach(Loop::wake));
    }

    void start(@Observes StartupEvent start) {
        loops.forEach(Loop::start);
    }

    void stop(@Observes ShutdownEvent stop) {
        loops.forEach(Loop::close);
    }

    private Duration tidy() {
        Set<String> names = new HashSet<>(settings.targets().keySet());
        mail.lists().keySet().forEach(name -> names.add(MAIL + name));
        int expired = deliveries.expire(settings.giveUpAfter(), names);
        if (expired > 0) {
            LOG.errorf("Gave up on %d webhook deliveries", expired);
            failed.increment(expired);
        }
        backlog.set((double) deliveries.pending());
        return Loop.IDLE;
    }

    /** The sender returns what went wrong, if anything did. */
    private Duration deliverOne(String name, Duration lease, Function<Deliveries.Attempt, @Nullable Failure> sender) {
        Deliveries.Attempt attempt = deliveries.lease(name, lease).orElse(null);
        if (attempt == null) {
            return Loop.IDLE;
        }
        Failure failure = sender.apply(attempt);
        if (failure == null) {
            deliveries.delivered(attempt);
            delivered.increment();
        } else if (failure.kind() == Failure.Kind.FINAL
                // One repeat may save an alert. More would only fill the mailboxes behind a slow server.
                || (failure.kind() == Failure.Kind.UNCONFIRMED && attempt.unconfirmed() > 0)) {
            LOG.errorf("%s did not take alert %s (%s), and is not asked again", name, attempt.id(), failure.reason());
            deliveries.giveUp(attempt, failure);
            failed.increment();
        } else {
            Duration pause = Collections.min(List.of(
                    Duration.ofSeconds(1L << Math.min(attempt.number() - 1, 20)), LONGEST_PAUSE));
            LOG.warnf(
                    "Webhook %s did not take alert %s (%s); next attempt in %d s",
                    name, attempt.id(), failure.reason(), pause.toSeconds());
            deliveries.postpone(attempt, failure, pause);
            retried.increment();
        }
        return Duration.ZERO;
    }

    /** Returns what went wrong, in words that do not give the address away. */
    private @Nullable Failure post(Receiver receiver, HttpClient http, Deliveries.Attempt attempt) {
        HttpRequest request = receiver.request(
                        attempt.id().toString(), Instant.now().getEpochSecond(), attempt.payload())
                .timeout(settings.timeout())
                .build();
        try {
            // As a stream, since the timeout ends with the headers and a body might never end.
            HttpResponse<InputStream> response = http.send(request, HttpResponse.BodyHandlers.ofInputStream());
            response.body().close();
            return response.statusCode() / 100 == 2 ? null : Failure.passing("it answered " + response.statusCode());
        } catch (HttpTimeoutException e) {
            return Failure.passing("it did not answer in time");
        } catch (IOException e) {
            return Failure.passing("it could not be reached: " + e.getClass().getSimpleName());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
