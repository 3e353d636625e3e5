package org.loomap.results.webhook;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Where alerts are posted. No request can add to this. */
@ConfigMapping(prefix = "loomap.webhook")
public interface WebhookSettings {
    /** By a name, which the API shows in place of the address. */
    Map<String, Target> targets();

    /** For one attempt. */
    @WithDefault("10s")
    Duration timeout();

    @WithDefault("72h")
    Duration giveUpAfter();

    /** One receiver. */
    interface Target {
        String url();

        /** The key of the signature: text, or {@code whsec_} and base64. */
        String secret();

        /** The ids of the studies whose alerts it gets; all if absent. */
        Optional<List<UUID>> studies();

        /** Whether it also hears when counts stop coming. */
        @WithDefault("false")
        boolean silences();
    }
}
