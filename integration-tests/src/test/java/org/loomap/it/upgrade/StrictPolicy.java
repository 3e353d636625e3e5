package org.loomap.it.upgrade;

import java.util.Map;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;

/** A hosted broker's rules for new topics: Confluent Cloud's least segment size, and a setting that is not for tenants. */
public final class StrictPolicy implements CreateTopicPolicy {
    @Override
    public void validate(RequestMetadata request) {
        if (Long.parseLong(request.configs().getOrDefault("segment.bytes", "104857600")) < 50 << 20
                || request.configs().containsKey("flush.messages")) {
            throw new PolicyViolationException("refused: " + request.configs());
        }
    }

    @Override
    public void configure(Map<String, ?> settings) {}

    @Override
    public void close() {}
}
