package org.loomap.results.analysis;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import org.jboss.logging.Logger;
import org.loomap.engine.pipeline.Decisions;
import org.loomap.engine.pipeline.Merger;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.step.Convergence;
import org.loomap.engine.step.Estimates;
import org.loomap.engine.step.RefitTask;
import org.loomap.formats.Json;
import org.loomap.formats.output.ResultDocument;
import org.loomap.messages.PipelineMessage.Stop;
import org.loomap.messages.Topic;
import org.loomap.results.analysis.AnalysisMetrics.Concluded;
import org.loomap.results.outbox.Outbox;
import org.loomap.results.store.Database;
import org.loomap.service.Handler;
import org.loomap.service.Retry;
import org.loomap.service.Stops;

/**
 * Takes an analysis to its next stage, by the engine's {@link Decisions}. A step computes first and locks the row only
 * to write, so that a long merge holds up neither the intake nor a cancellation.
 */
@Singleton
final class Advancer {
    private static final Logger LOG = Logger.getLogger(Advancer.class);

    private final Database database;
    private final Analyses analyses;
    private final Pieces pieces;
    private final RefitQueue refitQueue;
    private final Results results;
    private final Stops stops;
    private final Outbox outbox;
    private final Event<Concluded> concluded;
    private final ExecutorService pool = Executors.newFixedThreadPool(4, task -> new Thread(task, "loomap-advance"));

    /** The analyses in hand, each with whether it was asked for again meanwhile. */
    private final Map<UUID, Boolean> inHand = new ConcurrentHashMap<>();

    Advancer(
            Database database,
            Analyses analyses,
            Pieces pieces,
            RefitQueue refitQueue,
            Results results,
            Stops stops,
            Outbox outbox,
            Event<Concluded> concluded) {
        this.database = database;
        this.analyses = analyses;
        this.pieces = pieces;
        this.refitQueue = refitQueue;
        this.results = results;
        this.stops = stops;
        this.outbox = outbox;
        this.concluded = concluded;
    }

    void committed(@Observes(during = TransactionPhase.AFTER_SUCCESS) AnalysisChanged change) {
        if (change.canAdvance()) {
            advanceSoon(change.id());
        }
    }

    void advanceSoon(UUID id) {
        if (!stops.isShuttingDown() && !inHand.merge(id, false, (again, unused) -> true)) {
            pool.execute(() -> {
                do {
                    Handler.about(id, () -> advance(id));
                } while (inHand.computeIfPresent(id, (unused, again) -> again ? false : null) != null);
            });
        }
    }

    @PreDestroy
    void close() {
        pool.shutdownNow();
    }

    private void advance(UUID id) {
        try {
            Retry.throughOutages(() -> database.run(() -> step(id)), stops::isShuttingDown);
        } catch (CancellationException shuttingDown) {
            LOG.debug("The step is left to the next start");
        } catch (RuntimeException | OutOfMemoryError | AssertionError e) {
            try {
                // The step also fails, and no matter, when the study is deleted under it.
                database.run(() -> Analysis.lockIfActive(id).ifPresent(analysis -> {
                    LOG.error("A step failed", e);
                    analyses.fail(analysis, "Its results could not be combined: " + Handler.reason(e));
                }));
            } catch (RuntimeException outage) {
                LOG.warn("The watchdog will repeat the step", outage);
            }
        }
    }

    private void step(UUID id) {
        // Only the holder changes the stage or the round, so replicas never take the same step.
        database.lock(id.getMostSignificantBits());
        Analysis.withId(id).filter(Analysis::canAdvance).ifPresent(analysis -> {
            switch (analysis.stage) {
                case SAMPLE -> judge(analysis);
                case ESTIMATE -> merge(analysis);
                case REFIT -> finish(analysis, results.estimates(analysis));
            }
        });
    }

    private void judge(Analysis analysis) {
        Convergence convergence = Decisions.convergence(
                results.dataset(analysis), analysis.settings(), analysis.round, pieces.traces(analysis));
        if (!lockedAndActive(analysis)) {
            return;
        }
        if (Decisions.shouldExtend(analysis.settings(), convergence)) {
            LOG.infof("Round %d has not converged, and is extended", analysis.round);
            pieces.dropTraces(analysis);
            analyses.extend(analysis);
        } else {
            results.store(analysis, convergence);
            analysis.enter(Stage.ESTIMATE);
        }
        analyses.progressed(analysis);
    }

    private void merge(Analysis analysis) {
        Merger merger = Merger.of(results.dataset(analysis), analysis.settings());
        AtomicLong merged = new AtomicLong();
        pieces.eachPartial(analysis, partial -> {
            merger.add(partial);
            merged.incrementAndGet();
        });
        if (merged.get() < analysis.tilesDone) {
            // A crash of the database empties the table. The watchdog asks for the fit again.
            if (lockedAndActive(analysis)) {
                analysis.tilesDone = merged.get();
                analyses.announce(analysis);
            }
            return;
        }
        Estimates estimates = merger.finish();
        List<RefitTask> tasks = Decisions.refits(
                results.dataset(analysis), analysis.settings(), results.convergence(analysis), estimates);
        if (tasks.isEmpty()) {
            finish(analysis, estimates);
        } else if (lockedAndActive(analysis)) {
            results.store(analysis, estimates);
            refitQueue.open(analysis, tasks);
            analysis.enter(Stage.REFIT);
            analyses.progressed(analysis);
        }
    }

    private void finish(Analysis analysis, Estimates estimates) {
        Instant start = Instant.now();
        AnalysisResult result = results.conclude(analysis, estimates);
        if (!lockedAndActive(analysis)) {
            return;
        }
        results.store(analysis, result);
        analysis.summarisedSince(start);
        // On one line, as a server-sent event is easiest to read.
        analysis.summary = Json.compact(ResultDocument.of(results.table(analysis), result, analysis.seconds())
                .summary());
        analyses.end(analysis, Status.DONE);
        // After a crash or a rebalance, copies of its tasks may still be running.
        outbox.add(Topic.STOPS, Stop.everyRound(analysis.id));
        concluded.fire(new Concluded(result));
        LOG.infof("Done, with %d refits", result.summary().refits());
    }

    private static boolean lockedAndActive(Analysis analysis) {
        Analysis.getEntityManager().refresh(analysis, LockModeType.PESSIMISTIC_WRITE);
        return analysis.status.isActive();
    }
}
