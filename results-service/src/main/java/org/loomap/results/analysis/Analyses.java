package org.loomap.results.analysis;

import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.study.StudyInput;
import org.loomap.messages.DatasetCodec;
import org.loomap.messages.PipelineMessage.Stop;
import org.loomap.messages.Topic;
import org.loomap.results.http.Page;
import org.loomap.results.http.Paging;
import org.loomap.results.http.Refusal;
import org.loomap.results.outbox.Outbox;
import org.loomap.results.store.Contents;
import org.loomap.results.store.Database;

/** Starts, finds and ends analyses. */
@Singleton
public final class Analyses {
    private static final Logger LOG = Logger.getLogger(Analyses.class);

    private final Database database;
    private final Contents contents;
    private final Outbox outbox;
    private final FitQueue fitQueue;
    private final Event<AnalysisChanged> changed;

    Analyses(Database database, Contents contents, Outbox outbox, FitQueue fitQueue, Event<AnalysisChanged> changed) {
        this.fitQueue = fitQueue;
        this.database = database;
        this.contents = contents;
        this.outbox = outbox;
        this.changed = changed;
    }

    /** With every setting, so that a change of defaults never alters an analysis. */
    public static AnalysisOptions spelledOut(AnalysisOptions options, int areas) {
        return options.forReading().overriddenBy(AnalysisOptions.of(options.settings(areas)));
    }

    /** Stores the exact input and asks for the fit, in the caller's transaction if there is one. */
    public UUID start(Subject subject, StudyInput input, AnalysisOptions options, boolean official) {
        // Refuses options that this map does not allow.
        input.settings(options);
        Analysis analysis = Analysis.queued(subject, options, input.dataset().size(), official, Instant.now());
        database.run(() -> issue(analysis, input));
        return analysis.id;
    }

    void issue(Analysis analysis, StudyInput input) {
        byte[] areas = input.areas().toJson().getBytes(StandardCharsets.UTF_8);
        analysis.enterPipeline(
                contents.put(analysis.studyId, Contents.Kind.DATASET, DatasetCodec.encode(input.dataset())),
                contents.put(analysis.studyId, Contents.Kind.AREAS, areas),
                Instant.now());
        announce(analysis);
        analysis.persist();
        fitQueue.request(analysis);
    }

    /** The analysis as it is now; refuses an unknown id. */
    public Analysis get(String id) {
        UUID parsed = Refusal.id("analysis", id);
        return database.call(() -> Analysis.withId(parsed)).orElseThrow(() -> Refusal.notFound("analysis", id));
    }

    /** Ends it as cancelled or superseded, unless it is over already. */
    public void stop(UUID id, Status outcome) {
        database.run(() -> Analysis.lockIfActive(id).ifPresent(analysis -> end(analysis, outcome)));
    }

    /** Cancels all of a study's analyses that are not over, in the caller's transaction. */
    public void cancelAllOf(UUID study) {
        database.list(
                        "select id from analysis where study_id = ? and finished_at is null",
                        row -> row.getObject(1, UUID.class),
                        study)
                .forEach(id -> stop(id, Status.CANCELLED));
    }

    /** The same for one period. */
    public void cancelAllIn(UUID period) {
        database.list(
                        "select id from analysis where period_id = ? and finished_at is null",
                        row -> row.getObject(1, UUID.class),
                        period)
                .forEach(id -> stop(id, Status.CANCELLED));
    }

    /** Gives a period's analyses its new label, in the caller's transaction. */
    public void relabel(UUID period, String label) {
        database.update("update analysis set period = ? where period_id = ?", label, period);
    }

    /** The filter gives fields' values, and runs in the transaction. */
    public Page<AnalysisView> list(Supplier<Map<String, Object>> filter, Paging paging) {
        return paging.page(
                database.call(() -> paging.rows(Analysis.class, filter.get())),
                analysis -> analysis.position,
                AnalysisView::of);
    }

    /** Returns false, and does nothing, if it is over already. */
    public boolean fail(UUID id, String reason) {
        return database.call(() -> {
            Optional<Analysis> active = Analysis.lockIfActive(id);
            active.ifPresent(analysis -> fail(analysis, reason));
            return active.isPresent();
        });
    }

    // The rest take an analysis whose row the caller has locked.

    public void fail(Analysis analysis, String reason) {
        LOG.warnf("Analysis %s failed: %s", analysis.id, reason);
        end(analysis, Status.FAILED, reason);
    }

    public void end(Analysis analysis, Status outcome) {
        end(analysis, outcome, null);
    }

    /** Stops the current round of the fit, and asks for a longer one. */
    public void extend(Analysis analysis) {
        outbox.add(Topic.STOPS, new Stop(analysis.run()));
        analysis.startNextRound(Instant.now());
        fitQueue.request(analysis);
    }

    /** Tells the observers of {@link AnalysisChanged}. Every change of state ends with this. */
    public void announce(Analysis analysis) {
        analysis.countChange(Instant.now());
        changed.fire(new AnalysisChanged(analysis.id, analysis.status(), analysis.canAdvance(), analysis.seconds()));
    }

    private void end(Analysis analysis, Status outcome, @Nullable String reason) {
        analysis.end(outcome, reason, Instant.now());
        // Also for one that is done: after a crash or a rebalance, copies of its tasks may still be running.
        if (analysis.hasInput()) {
            outbox.add(Topic.STOPS, Stop.everyRound(analysis.id));
        }
        announce(analysis);
    }
}
