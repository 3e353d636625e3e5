package org.loomap.results.outbox;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.loomap.messages.Topic;
import org.loomap.service.Positions;
import org.loomap.service.Topics;

/** Each topic's lag as the broker knows it. A consumer's own figure is missing just when there is no consumer. */
@Startup
@Singleton
final class ConsumerLag {
    private static final Logger LOG = Logger.getLogger(ConsumerLag.class);

    private final Topics topics;
    private volatile @Nullable Positions latest;

    ConsumerLag(Topics topics, MeterRegistry metrics) {
        this.topics = topics;
        for (Topic topic : Topics.CONSUMED) {
            Gauge.builder("loomap.consumer.lag", () -> lag(topic))
                    .tag("topic", topic.topicName())
                    .register(metrics);
        }
    }

    @Scheduled(
            every = "5s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void measure() {
        try {
            latest = topics.positions(Topics.CONSUMED);
        } catch (RuntimeException e) {
            latest = null;
            LOG.warnf("The topics cannot be looked at: %s", e.getMessage());
        }
    }

    private double lag(Topic topic) {
        Positions positions = latest;
        return positions == null ? Double.NaN : (double) positions.lag(topic);
    }
}
