package org.loomap.results.analysis.advance;

import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jboss.logging.Logger;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.step.RefitTask;
import org.loomap.formats.Json;
import org.loomap.formats.Task;
import org.loomap.formats.output.ResultDocument;
import org.loomap.results.analysis.Analyses;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.Stage;
import org.loomap.results.analysis.Status;
import org.loomap.results.analysis.finding.Detections;
import org.loomap.results.analysis.finding.Results;
import org.loomap.results.analysis.intake.Pieces;
import org.loomap.results.analysis.intake.RefitQueue;
import org.loomap.results.store.Database;

/**
 * Takes an analysis's next {@link Step}. It computes first and locks the row only to write, so that a long merge holds up
 * neither the intake nor a cancellation.
 */
@Singleton
final class Steps {
    private static final Logger LOG = Logger.getLogger(Steps.class);

    private final Database database;
    private final Analyses analyses;
    private final Pieces pieces;
    private final RefitQueue refitQueue;
    private final Results results;
    private final Detections detections;
    private final Event<AnalysisMetrics.Concluded> concluded;

    Steps(
            Database database,
            Analyses analyses,
            Pieces pieces,
            RefitQueue refitQueue,
            Results results,
            Detections detections,
            Event<AnalysisMetrics.Concluded> concluded) {
        this.database = database;
        this.analyses = analyses;
        this.pieces = pieces;
        this.refitQueue = refitQueue;
        this.results = results;
        this.detections = detections;
        this.concluded = concluded;
    }

    /** In one transaction. Does nothing if the analysis is over, still waits for something, or is in another replica's hands. */
    void takeNext(UUID id) {
        database.run(() -> {
            // Only the holder changes the stage or the round, so replicas never take the same step.
            if (!database.tryLock(id.getMostSignificantBits())) {
                return;
            }
            Analysis.withId(id).filter(Analysis::canAdvance).ifPresent(analysis -> {
                if (analysis.task == Task.DETECT) {
                    Analysis.getEntityManager().refresh(analysis, LockModeType.PESSIMISTIC_WRITE);
                    if (analysis.status().isActive()) {
                        detections.finish(analysis);
                    }
                    return;
                }
                Step step = Step.after(
                        analysis.progress(),
                        analysis.settings(),
                        new StoredEvidence(analysis, results, pieces, refitQueue));
                Analysis.getEntityManager().refresh(analysis, LockModeType.PESSIMISTIC_WRITE);
                if (analysis.status().isActive()) {
                    write(analysis, step);
                }
            });
        });
    }

    private void write(Analysis analysis, Step step) {
        if (step instanceof Step.Finish finish) {
            finish(analysis, finish);
            return;
        }
        if (step instanceof Step.Extend) {
            LOG.infof(
                    "Round %d has not converged, and is extended",
                    analysis.progress().round());
            pieces.dropTraces(analysis);
            analyses.extend(analysis);
        } else if (step instanceof Step.Estimate estimate) {
            results.store(analysis, estimate.convergence());
            open(analysis, estimate.early());
            analysis.enter(Stage.ESTIMATE, Instant.now());
        } else if (step instanceof Step.StartRefits refits) {
            results.store(analysis, refits.estimates());
            open(analysis, refits.tasks());
            analysis.enter(Stage.REFIT, Instant.now());
        } else {
            analysis.losePartials(((Step.AwaitLostPartials) step).left());
        }
        analyses.announce(analysis);
    }

    private void open(Analysis analysis, List<RefitTask> tasks) {
        if (!tasks.isEmpty()) {
            int made = analysis.progress().refitsDone();
            analysis.progressTo(
                    analysis.progress().withRefits(made, made + refitQueue.open(analysis, tasks)), Instant.now());
        }
    }

    private void finish(Analysis analysis, Step.Finish step) {
        AnalysisResult result = step.result();
        results.store(analysis, result);
        // On one line, as a server-sent event is easiest to read.
        analysis.summarise(
                step.summarisingSince(),
                Instant.now(),
                seconds -> Json.compact(ResultDocument.of(results.table(analysis), result, seconds)
                        .summary()));
        analyses.end(analysis, Status.DONE);
        concluded.fire(new AnalysisMetrics.Concluded(result));
        LOG.infof("Done, with %d refits", result.summary().refits());
    }
}
