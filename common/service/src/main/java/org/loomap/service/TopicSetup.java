package org.loomap.service;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.AlterConfigsOptions;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidPartitionsException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.jboss.logging.Logger;
import org.loomap.messages.Topic;

/** Creates missing topics, and mends those that a broker has made by itself for a producer. */
final class TopicSetup {
    private static final Logger LOG = Logger.getLogger(TopicSetup.class);
    private static final String RETENTION = "retention.ms";

    private final Admin admin;
    private final TopicSettings settings;
    private final Set<Topic> refused = ConcurrentHashMap.newKeySet();

    TopicSetup(Admin admin, TopicSettings settings) {
        this.admin = admin;
        this.settings = settings;
    }

    /**
     * Returns every topic as it then is. An outlet that the broker will not create is left out: a site that makes its own
     * topics has not made those that a new release adds, and must not lose its services for that.
     */
    Map<Topic, TopicDescription> createMissing() {
        Set<String> existing = Retry.await(admin.listTopics().names());
        List<Topic> present = new ArrayList<>(List.of(Topic.values()));
        List<Topic> missing = present.stream()
                .filter(topic -> !existing.contains(topic.topicName()))
                .toList();
        var creations = admin.createTopics(missing.stream()
                        .map(topic -> newTopic(topic, definition(topic).wanted()))
                        .toList())
                .values();
        for (Topic topic : missing) {
            try {
                if (!isAccepted(Objects.requireNonNull(creations.get(topic.topicName())))) {
                    createAsAllowed(topic);
                }
            } catch (IllegalStateException e) {
                if (Retry.isOutage(e)) {
                    throw e;
                }
                String reason = topic.topicName() + " is missing or hidden, and cannot be created. " + e.getMessage();
                if (!topic.isOutlet()) {
                    throw new IllegalStateException(reason, e.getCause());
                }
                present.remove(topic);
                if (refused.add(topic)) {
                    LOG.errorf("The records of a topic will wait in the database: %s", reason);
                }
            }
        }
        refused.removeAll(present);
        var described = Retry.await(
                admin.describeTopics(present.stream().map(Topic::topicName).toList())
                        .allTopicNames());
        return present.stream()
                .collect(Collectors.toMap(
                        topic -> topic, topic -> Objects.requireNonNull(described.get(topic.topicName()))));
    }

    /** Whether it was an outlet that could not be created, at the last attempt. */
    boolean isRefused(Topic topic) {
        return refused.contains(topic);
    }

    private void createAsAllowed(Topic topic) {
        Map<String, String> allowed = allowed(
                topic,
                some -> admin.createTopics(List.of(newTopic(topic, some)), new CreateTopicsOptions().validateOnly(true))
                        .all());
        await(admin.createTopics(List.of(newTopic(topic, allowed))).all());
        warnOfRefusedSettings(topic, allowed);
    }

    /**
     * Gives a topic that has no setting of its own the partitions and settings that it should have. Any other is left as
     * its operator made it. Returns false if this has to wait.
     *
     * @param mayGrow whether partitions may be added now
     */
    boolean mend(Topic topic, int partitions, BooleanSupplier mayGrow) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.topicName());
        Config config = Objects.requireNonNull(
                Retry.await(admin.describeConfigs(List.of(resource)).all()).get(resource));
        if (config.entries().stream()
                .anyMatch(entry -> entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)) {
            shrinkReleasedSegments(topic, resource, config);
            return true;
        }
        int wanted = definition(topic).partitions();
        if (partitions < wanted) {
            if (!mayGrow.getAsBoolean()) {
                return false;
            }
            await(admin.createPartitions(Map.of(topic.topicName(), NewPartitions.increaseTo(wanted)))
                    .all());
        }
        Map<String, String> allowed = allowed(topic, some -> alter(resource, some, true));
        warnOfRefusedSettings(topic, allowed);
        if (topic.isPublic() && keepsLonger(config, allowed)) {
            allowed.remove(RETENTION);
        }
        await(alter(resource, allowed, false));
        LOG.warnf(
                "%s had only the broker's defaults. It now has %d partitions and %s",
                topic.topicName(), Math.max(partitions, wanted), allowed);
        return true;
    }

    /** Whether it has the partitions that we would have given it, where those are not a broker's usual one. */
    boolean looksLikeOurs(Topic topic, int partitions) {
        return partitions > 1 && partitions == definition(topic).partitions();
    }

    /** A topic that still has the size of segments that release 0.1.0 gave it gets today's, if the broker allows it. */
    private void shrinkReleasedSegments(Topic topic, ConfigResource resource, Config config) {
        String name = TopicDefinition.SEGMENT_SIZE;
        String wanted = definition(topic).wanted().get(name);
        String now = config.get(name).value();
        if (wanted != null
                && !wanted.equals(now)
                && now.equals(Long.toString(TopicDefinition.USUAL_SEGMENT))
                && isAccepted(alter(resource, Map.of(name, wanted), true))) {
            await(alter(resource, Map.of(name, wanted), false));
        }
    }

    /** Shortening it would delete counts, alerts or signals. */
    private static boolean keepsLonger(Config config, Map<String, String> allowed) {
        long now = Long.parseLong(config.get(RETENTION).value());
        return now < 0 || now > Long.parseLong(allowed.getOrDefault(RETENTION, "0"));
    }

    private Map<String, String> allowed(Topic topic, Function<Map<String, String>, Future<?>> validation) {
        return definition(topic).allowedBy(some -> isAccepted(validation.apply(some)));
    }

    private void warnOfRefusedSettings(Topic topic, Map<String, String> allowed) {
        definition(topic).wanted().forEach((name, value) -> {
            if (!value.equals(allowed.get(name))) {
                LOG.warnf(
                        "The broker refuses %s=%s for %s, which gets %s",
                        name, value, topic.topicName(), allowed.getOrDefault(name, "its default"));
            }
        });
    }

    private Future<?> alter(ConfigResource topic, Map<String, String> values, boolean validateOnly) {
        List<AlterConfigOp> changes = values.entrySet().stream()
                .map(each ->
                        new AlterConfigOp(new ConfigEntry(each.getKey(), each.getValue()), AlterConfigOp.OpType.SET))
                .toList();
        return admin.incrementalAlterConfigs(
                        Map.of(topic, changes), new AlterConfigsOptions().validateOnly(validateOnly))
                .all();
    }

    private static boolean isAccepted(Future<?> answer) {
        try {
            await(answer);
            return true;
        } catch (IllegalStateException e) {
            if (e.getCause() instanceof PolicyViolationException
                    || e.getCause() instanceof InvalidConfigurationException) {
                return false;
            }
            throw e;
        }
    }

    /** Services that run together race to make the same change. */
    private static void await(Future<?> answer) {
        try {
            Retry.await(answer);
        } catch (IllegalStateException e) {
            if (!(e.getCause() instanceof TopicExistsException || e.getCause() instanceof InvalidPartitionsException)) {
                throw e;
            }
        }
    }

    private NewTopic newTopic(Topic topic, Map<String, String> values) {
        return new NewTopic(topic.topicName(), Optional.of(definition(topic).partitions()), settings.replication())
                .configs(values);
    }

    private TopicDefinition definition(Topic topic) {
        return TopicDefinition.of(topic, settings.partitions());
    }
}
