package org.loomap.service;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.Optional;

/** How missing topics are created. One that exists, and has any setting of its own, is left as it is. */
@ConfigMapping(prefix = "loomap.topics")
public interface TopicSettings {
    /** The most replicas of one service that can share the work. */
    @WithDefault("12")
    int partitions();

    /** The broker's default if absent. */
    Optional<Short> replication();
}
