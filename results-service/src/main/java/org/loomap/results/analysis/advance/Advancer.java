package org.loomap.results.analysis.advance;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jboss.logging.Logger;
import org.loomap.results.analysis.Analyses;
import org.loomap.results.analysis.AnalysisChanged;
import org.loomap.service.Handler;
import org.loomap.service.Stops;

/** Takes an analysis's next step in the background: when a change allows one, and whenever the watchdog finds one due. */
@Singleton
public final class Advancer {
    private static final Logger LOG = Logger.getLogger(Advancer.class);

    private final Analyses analyses;
    private final Stops stops;
    private final ExecutorService pool = Executors.newFixedThreadPool(4, task -> new Thread(task, "loomap-advance"));
    private final StepQueue queue;

    Advancer(Analyses analyses, Steps steps, Stops stops) {
        this.analyses = analyses;
        this.stops = stops;
        this.queue = new StepQueue(pool, steps::takeNext, this::fail, Instant::now);
    }

    void committed(@Observes(during = TransactionPhase.AFTER_SUCCESS) AnalysisChanged change) {
        if (change.canAdvance()) {
            advanceSoon(change.id());
        }
    }

    public void advanceSoon(UUID id) {
        if (!stops.isShuttingDown()) {
            queue.ask(id);
        }
    }

    @PreDestroy
    void close() {
        pool.shutdownNow();
    }

    private void fail(UUID id, Throwable failure) {
        try {
            // A step also fails, and no matter, at a shutdown and when the study is deleted under it.
            if (!stops.isShuttingDown()
                    && analyses.fail(id, "Its results could not be combined: " + Handler.reason(failure))) {
                LOG.error("A step failed", failure);
            }
        } catch (RuntimeException outage) {
            LOG.warn("The watchdog will repeat the step", outage);
        }
    }
}
