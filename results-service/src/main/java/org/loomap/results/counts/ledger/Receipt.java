package org.loomap.results.counts.ledger;

import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.Warning;
import org.loomap.formats.Surface;
import org.loomap.formats.Text;
import org.loomap.formats.WarningValues;
import org.loomap.results.study.DataVersion;
import org.loomap.results.study.StudyPeriod;

/** The answer to an event that is stored. The first three members are those of its last period. */
public record Receipt(
        int version,

        @Schema(description = "It analyses this version or a later one, and is shared by the events of a burst.")
        UUID analysisId,

        @Nullable String period,
        String eventId,

        @Schema(description = "The event had come before; nothing has changed.")
        boolean duplicate,

        List<String> warnings,

        @Schema(description = "The same warnings, each with its code.")
        List<?> warningDetails,

        List<Stored> periods,

        @Schema(description = "The upload that it is listed as, and can be undone by.") @Nullable
        UUID upload) {

    /** What the event made of one period. */
    @Schema(name = "StoredVersion")
    public record Stored(@Nullable String period, int version, UUID analysisId) {}

    /** Must be called in a transaction. */
    static Receipt of(String eventId, List<DataVersion> versions, boolean duplicate, List<Warning> warnings) {
        WarningValues values = new WarningValues(warnings);
        List<Stored> stored = versions.stream()
                .map(version -> new Stored(
                        StudyPeriod.withId(version.periodId).label,
                        version.number,
                        Objects.requireNonNull(version.analysisId)))
                .toList();
        Stored last = stored.get(stored.size() - 1);
        return new Receipt(
                last.version,
                last.analysisId,
                last.period,
                eventId,
                duplicate,
                values.sentences(Surface.API),
                values.details(),
                stored,
                versions.get(0).uploadId);
    }

    public String describe() {
        return "event " + eventId + (duplicate ? " again" : "") + ": "
                + (period == null ? "" : "period " + period + ", ") + "version " + version
                + (periods.size() > 1 ? ", and " + Text.count(periods.size() - 1L, "other period") : "");
    }
}
