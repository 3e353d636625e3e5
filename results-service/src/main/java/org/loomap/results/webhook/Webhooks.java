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
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.loomap.results.background.AfterCommit;
import org.loomap.results.background.FreshGauge;
import org.loomap.results.background.Loop;

/** Posts alerts, at least once. Each webhook has its own thread, so one that hangs delays no other. */
@Singleton
public final class Webhooks {
    private static final Logger LOG = Logger.getLogger(Webhooks.class);
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(15);

    private final WebhookSettings settings;
    private final Deliveries deliveries;
    private final AfterCommit afterCommit;
    private final Counter delivered;
    private final Counter retried;
    private final Counter failed;
    private final FreshGauge backlog;
    private final List<Loop> loops = new ArrayList<>();

    Webhooks(WebhookSettings settings, Deliveries deliveries, AfterCommit afterCommit, MeterRegistry metrics) {
        this.settings = settings;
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
            loops.add(new Loop("loomap-webhook-" + name, () -> deliverOne(name, receiver, http)));
        });
        loops.add(new Loop("loomap-webhooks", this::tidy));
    }

    /** Must be called in a transaction. */
    public void queue(Notice notice) {
        settings.targets().forEach((name, target) -> {
            if (target.studies().map(only -> only.contains(notice.study())).orElse(true)) {
                deliveries.add(name, notice);
                afterCommit.run(() -> loops.forEach(Loop::wake));
            }
        });
    }

    void start(@Observes StartupEvent start) {
        loops.forEach(Loop::start);
    }

    void stop(@Observes ShutdownEvent stop) {
        loops.forEach(Loop::close);
    }

    private Duration tidy() {
        int expired =
                deliveries.expire(settings.giveUpAfter(), settings.targets().keySet());
        if (expired > 0) {
            LOG.errorf("Gave up on %d webhook deliveries", expired);
            failed.increment(expired);
        }
        backlog.set((double) deliveries.pending());
        return Loop.IDLE;
    }

    private Duration deliverOne(String name, Receiver receiver, HttpClient http) {
        Deliveries.Attempt attempt =
                deliveries.lease(name, settings.timeout().multipliedBy(2)).orElse(null);
        if (attempt == null) {
            return Loop.IDLE;
        }
        String failure = post(receiver, http, attempt);
        if (failure == null) {
            deliveries.delivered(attempt);
            delivered.increment();
        } else {
            Duration pause = Collections.min(List.of(
                    Duration.ofSeconds(1L << Math.min(attempt.number() - 1, 20)), LONGEST_PAUSE));
            LOG.warnf(
                    "Webhook %s did not take alert %s (%s); next attempt in %d s",
                    name, attempt.alert(), failure, pause.toSeconds());
            deliveries.postpone(attempt, failure, pause);
            retried.increment();
        }
        return Duration.ZERO;
    }

    /** Returns what went wrong, in words that do not give the address away. */
    private @Nullable String post(Receiver receiver, HttpClient http, Deliveries.Attempt attempt) {
        HttpRequest request = receiver.request(
                        attempt.alert().toString(), Instant.now().getEpochSecond(), attempt.payload())
                .timeout(settings.timeout())
                .build();
        try {
            // As a stream, since the timeout ends with the headers and a body might never end.
            HttpResponse<InputStream> response = http.send(request, HttpResponse.BodyHandlers.ofInputStream());
            response.body().close();
            return response.statusCode() / 100 == 2 ? null : "it answered " + response.statusCode();
        } catch (HttpTimeoutException e) {
            return "it did not answer in time";
        } catch (IOException e) {
            return "it could not be reached: " + e.getClass().getSimpleName();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
