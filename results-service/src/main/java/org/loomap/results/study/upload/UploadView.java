package org.loomap.results.study.upload;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** An event or a file that was accepted, as the API shows it. */
@Schema(name = "AcceptedUpload")
public record UploadView(
        UUID id,

        @Schema(description = "Null for a watched study's first table, which cannot be undone.") @Nullable
        String eventId,

        @Schema(enumeration = {"upload", "http", "kafka"}) String source,
        @Nullable String sender,
        @Nullable String file,
        List<String> series,

        @Schema(description = "The day or period up to which it reports, in a watched study.") @Nullable
        String asOf,

        @Schema(description = "Those in which it made a version, in order of time.")
        List<@Nullable String> periods,

        long casesAdded,
        long casesRemoved,

        @Schema(description = "Its cases without an area of the study.")
        long casesWithoutArea,

        Instant createdAt,
        @Nullable Instant undoneAt,
        @Nullable String undoneBy) {}
