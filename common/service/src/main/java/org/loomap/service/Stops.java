package org.loomap.service;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jboss.logging.Logger;
import org.loomap.messages.MalformedMessageException;
import org.loomap.messages.MessageCodec;
import org.loomap.messages.MessageVersion;
import org.loomap.messages.PipelineMessage.Stop;
import org.loomap.messages.Run;

/** Knows which work is no longer wanted: that of stopped runs, and all of it once this process is shutting down. */
@Singleton
public final class Stops {
    private static final String CHANNEL = "stops";
    private static final Logger LOG = Logger.getLogger(Stops.class);

    private final Cache<UUID, Integer> lastStoppedRound =
            Caffeine.newBuilder().expireAfterWrite(Duration.ofDays(2)).build();
    private volatile boolean shuttingDown;

    @Incoming(CHANNEL)
    void note(ConsumerRecord<String, byte[]> record) {
        if (MessageVersion.isOutdated(Handler.payload(record))) {
            return;
        }
        try {
            Run run = MessageCodec.decode(Handler.payload(record), Stop.class).run();
            lastStoppedRound.asMap().merge(run.analysis(), run.round(), Math::max);
        } catch (MalformedMessageException e) {
            // Every replica reads this topic at every start, so a dead letter would be sent again and again.
            LOG.warnf("Skipped offset %d of %s: %s", record.offset(), record.topic(), e.getMessage());
        }
    }

    void shutDown(@Observes @Priority(1) ShutdownEvent event) {
        shuttingDown = true;
    }

    public boolean isShuttingDown() {
        return shuttingDown;
    }

    public boolean isStopped(Run run) {
        Integer round = lastStoppedRound.getIfPresent(run.analysis());
        return shuttingDown || (round != null && run.round() <= round);
    }
}
