package org.loomap.results.outbreak;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** One step in an outbreak's thread. */
@Schema(name = "OutbreakEntry")
public record Entry(
        UUID id,
        Kind kind,
        @Nullable String period,
        String message,

        @Schema(description = "Null for what loomap wrote.") @Nullable
        String by,

        Instant at) {

    @Schema(name = "OutbreakEntryKind")
    public enum Kind {
        @JsonProperty("raised")
        RAISED,
        @JsonProperty("updated")
        UPDATED,
        @JsonProperty("cleared")
        CLEARED,
        @JsonProperty("no_reports")
        NO_REPORTS,
        @JsonProperty("note")
        NOTE,
        @JsonProperty("confirmed")
        CONFIRMED,
        @JsonProperty("dismissed")
        DISMISSED,
        @JsonProperty("assigned")
        ASSIGNED,
        @JsonProperty("opened")
        OPENED
    }
}
