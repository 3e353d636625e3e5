package org.loomap.results.analysis;

import jakarta.persistence.Embeddable;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import org.loomap.engine.step.Layout;

/**
 * How far an analysis has come in the pipeline.
 *
 * @param round 0 for the first fit, and one more for each extension
 * @param refitsTotal the work that was handed to the workers, in areas or tested periods
 * @param reissues how often its work was issued again since it last made progress
 */
@Embeddable
public record PipelineProgress(
        @Enumerated(EnumType.STRING) Stage stage,
        int round,
        int tracesDone,
        long tilesDone,
        int refitsDone,
        int refitsTotal,
        int reissues) {
    static final PipelineProgress NONE = new PipelineProgress(Stage.SAMPLE, 0, 0, 0, 0, 0, 0);

    public PipelineProgress withTraces(int done) {
        return new PipelineProgress(stage, round, done, tilesDone, refitsDone, refitsTotal, reissues);
    }

    public PipelineProgress withTiles(long done) {
        return new PipelineProgress(stage, round, tracesDone, done, refitsDone, refitsTotal, reissues);
    }

    public PipelineProgress withRefits(int done, int total) {
        return new PipelineProgress(stage, round, tracesDone, tilesDone, done, total, reissues);
    }

    PipelineProgress withReissues(int count) {
        return new PipelineProgress(stage, round, tracesDone, tilesDone, refitsDone, refitsTotal, count);
    }

    PipelineProgress in(Stage next) {
        return new PipelineProgress(next, round, tracesDone, tilesDone, refitsDone, refitsTotal, reissues);
    }

    PipelineProgress nextRound() {
        return new PipelineProgress(stage, round + 1, 0, 0, refitsDone, refitsTotal, reissues);
    }

    /** Whether all that the stage waits for has come. */
    boolean isStageComplete(Layout layout) {
        return switch (stage) {
            case SAMPLE -> tracesDone >= layout.traces();
            case ESTIMATE -> tilesDone >= layout.tiles();
            case REFIT, DETECT -> refitsDone >= refitsTotal;
        };
    }
}
