package org.loomap.results.webhook;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Who gets email about outbreaks. No request can add to this. The mail server is set by {@code quarkus.mailer.*}. */
@ConfigMapping(prefix = "loomap.mail")
public interface MailSettings {
    /** By a name, which the API shows in place of the addresses. */
    Map<String, Recipients> lists();

    /** The older name of {@code loomap.site-url}. */
    Optional<URI> siteUrl();

    /** For handing one message over. */
    @WithDefault("30s")
    Duration timeout();

    /** One list. */
    interface Recipients {
        List<String> to();

        /** The ids of the studies whose outbreaks it hears of; all if absent. */
        Optional<List<UUID>> studies();
    }
}
