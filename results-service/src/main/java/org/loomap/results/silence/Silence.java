package org.loomap.results.silence;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.loomap.results.webhook.Delivery;

/** That a watched study's counts have stopped coming, as the API shows it. */
public record Silence(
        UUID id,
        Kind kind,
        UUID study,
        String studyName,

        @Schema(description = "Empty where it concerns the whole study.")
        List<String> series,

        String message,
        Instant createdAt,

        @Schema(description = "False once all its series report again.")
        boolean active,

        List<Delivery> deliveries,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String link) {
    @Schema(name = "SilenceKind")
    public enum Kind {
        @JsonProperty("overdue")
        OVERDUE,
        @JsonProperty("few_reports")
        FEW_REPORTS
    }
}
