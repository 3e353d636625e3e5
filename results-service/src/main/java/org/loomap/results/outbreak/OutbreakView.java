package org.loomap.results.outbreak;

import com.fasterxml.jackson.annotation.JsonRawValue;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.loomap.results.alert.Ending;
import org.loomap.results.http.DeclaredSchemas;

/** An outbreak as the API shows it. */
@Schema(name = "Outbreak")
public record OutbreakView(
        UUID id,
        UUID study,
        String studyName,
        @Nullable String series,

        @Schema(description = "False once it has ended.") boolean active,

        @Schema(description = "Why it has ended.") @Nullable Ending ending,

        @Schema(
                enumeration = {"confirmed", "dismissed"},
                description = "Null until someone closes it.")
        @Nullable
        String verdict,

        @Schema(description = "Who looks into it.") @Nullable
        String assignee,

        @Schema(description = "The length of its periods.") String interval,

        @Schema(ref = DeclaredSchemas.SIGNALS, description = "Its last, the strongest first.") @JsonRawValue
        String signals,

        Instant createdAt,
        @Schema(description = "Oldest first.") List<Entry> entries) {}
