package org.loomap.results.webhook;

import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** The pages that messages lead to. Each is null unless the operator has said where readers reach the pages. */
@Singleton
public final class Links {
    private final Optional<String> site;

    Links(@ConfigProperty(name = "loomap.site-url") Optional<URI> site, MailSettings mail) {
        this.site = site.or(mail::siteUrl).map(url -> url.toString().replaceAll("/+$", ""));
    }

    /** To the outbreak if there is one, and else to the study. */
    public @Nullable String to(UUID study, @Nullable UUID outbreak) {
        return site.map(url -> url + (outbreak == null ? "/studies/" + study : "/outbreaks/" + outbreak))
                .orElse(null);
    }
}
