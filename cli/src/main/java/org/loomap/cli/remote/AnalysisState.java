package org.loomap.cli.remote;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.Progress;
import org.loomap.formats.output.FitSummary;

/** What the commands read of a server's analysis. */
public record AnalysisState(
        UUID id,
        Status status,
        boolean official,
        @Nullable String stage,
        Count tiles,
        Count refits,
        @Nullable String reason,
        @Nullable Shortfall shortfall,
        @Nullable FitSummary summary) {
    public enum Status {
        QUEUED,
        RUNNING,
        DONE,
        FAILED,
        CANCELLED,
        SUPERSEDED
    }

    public record Count(long done, long total) {}

    /** Why counts have no result, where that is no failure. */
    public record Shortfall(String kind, int reported, int areas) {
        /** A period without cases, or one that is only starting to report. */
        public boolean isOrdinary() {
            return !kind.equals("unusable");
        }

        public String sentence() {
            return (kind.equals("no_cases") ? "No cases: " : "Waiting: ") + reported + " of " + areas + " reported.";
        }
    }

    public boolean isOver() {
        return status != Status.QUEUED && status != Status.RUNNING;
    }

    void show(Progress progress) {
        if ("refit".equals(stage) || "detect".equals(stage)) {
            progress.advanced(Progress.Stage.REFIT, refits.done, refits.total);
        } else if (stage != null) {
            progress.advanced(Progress.Stage.SAMPLE, tiles.done, tiles.total);
        }
    }
}
