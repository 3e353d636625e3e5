package org.loomap.results.alert;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.io.UncheckedIOException;
import java.util.List;
import org.loomap.messages.Topic;
import org.loomap.results.background.AfterCommit;
import org.loomap.results.outbox.Outbox;
import org.loomap.results.webhook.Links;
import org.loomap.results.webhook.Notice;
import org.loomap.results.webhook.Webhooks;

/** Queues a new alert for the topic and the webhooks, in the transaction that stores it. */
@Startup
@Singleton
final class Announcer {
    private final Outbox outbox;
    private final Webhooks webhooks;
    private final Links links;
    private final ObjectMapper mapper;
    private final AfterCommit afterCommit;
    private final Counter raised;
    private final Counter cleared;

    Announcer(
            Outbox outbox,
            Webhooks webhooks,
            Links links,
            ObjectMapper mapper,
            AfterCommit afterCommit,
            MeterRegistry metrics) {
        this.outbox = outbox;
        this.webhooks = webhooks;
        this.links = links;
        this.mapper = mapper;
        this.afterCommit = afterCommit;
        this.raised = metrics.counter("loomap.alerts", "kind", "raised");
        this.cleared = metrics.counter("loomap.alerts", "kind", "cleared");
    }

    void announce(Alert alert) {
        byte[] payload;
        try {
            payload = mapper.writeValueAsBytes(AlertView.of(alert, List.of(), links));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
        outbox.add(Topic.ALERTS, alert.studyId.toString(), payload);
        webhooks.queue(
                new Notice(alert.id, alert.studyId, alert.periodId, alert.area, alert.outbreakId != null, payload));
        afterCommit.run((alert.raised ? raised : cleared)::increment);
    }
}
