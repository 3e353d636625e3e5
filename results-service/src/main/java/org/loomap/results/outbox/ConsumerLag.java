package org.loomap.results.outbox;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import org.loomap.messages.Topic;
import org.loomap.results.background.FreshGauge;
import org.loomap.results.background.Loop;
import org.loomap.service.Positions;
import org.loomap.service.Topics;

/** Each topic's lag as the broker knows it. A consumer's own figure is missing just when there is no consumer. */
@Singleton
final class ConsumerLag {
    private final Topics topics;
    private final UnreadCounts unreadCounts;
    private final Map<Topic, FreshGauge> gauges = new EnumMap<>(Topic.class);
    private final Loop loop = new Loop("loomap-lag", Duration.ofSeconds(5), this::measure);

    ConsumerLag(Topics topics, UnreadCounts unreadCounts, MeterRegistry metrics) {
        this.topics = topics;
        this.unreadCounts = unreadCounts;
        for (Topic topic : Topics.CONSUMED) {
            gauges.put(topic, new FreshGauge(metrics, "loomap.consumer.lag", "topic", topic.topicName()));
        }
    }

    void start(@Observes StartupEvent start) {
        loop.start();
    }

    void stop(@Observes ShutdownEvent stop) {
        loop.close();
    }

    private Duration measure() {
        Positions positions = topics.positions(Topics.CONSUMED);
        gauges.forEach((topic, gauge) ->
                gauge.set((double) (topic == Topic.COUNTS ? unreadCounts.lag(positions) : positions.lag(topic))));
        return Loop.UNTIL_WOKEN;
    }
}
