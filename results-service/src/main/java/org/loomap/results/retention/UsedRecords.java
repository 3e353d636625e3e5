package org.loomap.results.retention;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import org.jboss.logging.Logger;
import org.loomap.messages.Topic;
import org.loomap.results.background.Loop;
import org.loomap.service.Handler;
import org.loomap.service.Retry;
import org.loomap.service.Topics;

/** Frees the broker's disk of tiles and partials once they are used: they are nearly all that an analysis sends. */
@Singleton
final class UsedRecords {
    private static final Logger LOG = Logger.getLogger(UsedRecords.class);

    private final Topics topics;
    private final Loop loop = new Loop("loomap-used-records", Duration.ofSeconds(10), this::delete);
    private boolean told;

    UsedRecords(Topics topics) {
        this.topics = topics;
    }

    void start(@Observes StartupEvent start) {
        loop.start();
    }

    void stop(@Observes ShutdownEvent stop) {
        loop.close();
    }

    private Duration delete() {
        try {
            topics.deleteHandled(List.of(Topic.TILES, Topic.PARTIALS));
            told = false;
        } catch (RuntimeException e) {
            if (!told && !Retry.isOutage(e)) {
                told = true;
                LOG.warnf(
                        "Used tiles and partials cannot be deleted, and stay until they expire: %s", Handler.reason(e));
            }
        }
        return Loop.UNTIL_WOKEN;
    }
}
