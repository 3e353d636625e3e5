package org.loomap.results.study.version;

import com.fasterxml.jackson.annotation.JsonRawValue;
import java.time.Instant;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.loomap.results.study.DataVersion;
import org.loomap.results.study.StudyPeriod;

/** A version as the API shows it. */
@Schema(name = "Version")
public record VersionView(
        @Nullable String period,
        int version,
        @Nullable String eventId,
        @Nullable String mode,
        @Schema(enumeration = {"upload", "http", "kafka"}) String source,
        @Nullable String sender,
        @Nullable Instant asOf,

        @Schema(description = "The earlier version that it repeats.") @Nullable
        Integer restoredFrom,

        @Schema(description = "The upload that made it, or that it undoes.") @Nullable
        UUID upload,

        boolean undoes,
        @Schema(description = "How many areas it named.") int areas,

        @Schema(implementation = String[].class) @JsonRawValue
        String warnings,

        @Schema(description = "The first analysis of this version or a later one.") @Nullable
        UUID analysisId,

        Instant createdAt) {

    /** Must be called in a transaction. */
    public static VersionView of(DataVersion version) {
        return new VersionView(
                StudyPeriod.withId(version.periodId).label,
                version.number,
                version.eventId,
                version.mode,
                version.source,
                version.sender,
                version.asOf,
                version.restoredFrom,
                version.uploadId,
                version.undoes,
                version.areas,
                version.warnings,
                version.analysisId,
                version.createdAt);
    }
}
