package org.loomap.results.analysis;

import com.fasterxml.jackson.annotation.JsonRawValue;
import java.time.Instant;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Task;
import org.loomap.results.http.DeclaredSchemas;

/** An analysis as the API shows it. */
@Schema(name = "Analysis")
public record AnalysisView(
        UUID id,
        UUID studyId,
        @Nullable String period,
        int version,

        @Schema(description = "Whether it has the study's own options, and so stands for its period and raises alerts.")
        boolean official,

        Status status,

        @Schema(description = "From 0 to 1. It steps back when a fit is extended.")
        double progress,

        @Schema(description = "Null before the analysis starts, and once it is over.") @Nullable
        Stage stage,

        @Schema(description = "How often the fit has been extended.")
        int round,

        Count tiles,

        @Schema(description = "In areas; for the task detect, in tested periods.")
        Count refits,

        @Schema(description = "Why it failed.") @Nullable String reason,

        @Schema(description = "Set where the status is failed only because the counts allow no test.") @Nullable
        Shortfall shortfall,

        @Schema(description = "SHA-256 of the data as analysed.") @Nullable
        String dataHash,

        @Schema(ref = DeclaredSchemas.OPTIONS) @JsonRawValue String options,

        Instant createdAt,
        @Nullable Instant finishedAt,

        @Schema(ref = DeclaredSchemas.SUMMARY, description = "Null until it is done, and for the task detect.")
        @JsonRawValue
        @Nullable
        String summary) {

    /** How many of the tiles, or of the areas to refit, are done. */
    public record Count(long done, long total) {}

    public static AnalysisView of(Analysis analysis) {
        boolean detects = analysis.task == Task.DETECT;
        Count tiles = new Count(
                analysis.progress().tilesDone(), detects ? 0 : analysis.layout().tiles());
        Count refits =
                new Count(analysis.progress().refitsDone(), analysis.progress().refitsTotal());
        double fitShare = switch (analysis.settings().loocv()) {
            case NONE -> 0.99;
            case AUTO -> 0.8;
            case ALL -> 0.2;
        };
        double progress = detects ? 0.99 * share(refits) : fitShare * share(tiles) + (0.99 - fitShare) * share(refits);
        return new AnalysisView(
                analysis.id,
                analysis.studyId,
                analysis.period,
                analysis.version,
                analysis.official,
                analysis.status(),
                analysis.status() == Status.DONE ? 1 : Math.rint(1000 * progress) / 1000,
                analysis.status().isActive() && analysis.hasInput()
                        ? analysis.progress().stage()
                        : null,
                analysis.progress().round(),
                tiles,
                refits,
                analysis.failure(),
                analysis.shortfall(),
                analysis.hasInput() ? analysis.dataHash : null,
                analysis.options,
                analysis.createdAt,
                analysis.finishedAt(),
                analysis.summary());
    }

    /** The last word on an analysis that has gone with its study or period. */
    public AnalysisView deleted() {
        return new AnalysisView(
                id,
                studyId,
                period,
                version,
                official,
                Status.CANCELLED,
                progress,
                null,
                round,
                tiles,
                refits,
                "Its study or period was deleted.",
                null,
                dataHash,
                options,
                createdAt,
                Instant.now(),
                null);
    }

    private static double share(Count count) {
        return (double) count.done / (double) Math.max(1, count.total);
    }
}
