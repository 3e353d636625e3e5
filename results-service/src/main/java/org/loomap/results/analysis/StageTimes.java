package org.loomap.results.analysis;

import jakarta.persistence.Embeddable;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;

/** Wall time by stage. Estimating runs beside sampling, and counts only from when that has ended. */
@Embeddable
record StageTimes(
        double sampleSeconds,
        double estimateSeconds,
        double refitSeconds,
        double summariseSeconds,
        Instant stageStartedAt) {
    static StageTimes startingAt(Instant start) {
        return new StageTimes(0, 0, 0, 0, start);
    }

    /** With the stage's time added, and the next stage starting at its end. */
    StageTimes ended(Stage stage, Instant end) {
        double spent = secondsBetween(stageStartedAt, end);
        return new StageTimes(
                sampleSeconds + (stage == Stage.SAMPLE ? spent : 0),
                estimateSeconds + (stage == Stage.ESTIMATE ? spent : 0),
                refitSeconds + (stage.isOnWorkers() ? spent : 0),
                summariseSeconds,
                end);
    }

    /** Summarising follows the last stage. */
    StageTimes summarised(Instant end) {
        return new StageTimes(
                sampleSeconds, estimateSeconds, refitSeconds, secondsBetween(stageStartedAt, end), stageStartedAt);
    }

    /** Named as in summary.json. */
    Map<String, Double> byName() {
        Map<String, Double> seconds = new LinkedHashMap<>();
        seconds.put("sample", sampleSeconds);
        seconds.put("estimate", estimateSeconds);
        seconds.put("refit", refitSeconds);
        seconds.put("summarise", summariseSeconds);
        return seconds;
    }

    /** Never negative, although the replicas' clocks may differ. */
    private static double secondsBetween(Instant start, Instant end) {
        return Math.max(0, (double) Duration.between(start, end).toMillis() / 1000);
    }
}
