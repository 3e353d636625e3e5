package org.loomap.results.analysis.advance;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jboss.logging.Logger;
import org.loomap.results.analysis.Analyses;
import org.loomap.results.analysis.AnalysisChanged;
import org.loomap.service.Handler;
import org.loomap.service.Retry;
import org.loomap.service.Stops;

/** Runs the {@link Steps} of analyses in the background, one at a time for each analysis. */
@Singleton
public final class Advancer {
    private static final Logger LOG = Logger.getLogger(Advancer.class);

    private final Analyses analyses;
    private final Steps steps;
    private final Stops stops;
    private final ExecutorService pool = Executors.newFixedThreadPool(4, task -> new Thread(task, "loomap-advance"));

    /** The analyses in hand, each with whether it was asked for again meanwhile. */
    private final Map<UUID, Boolean> inHand = new ConcurrentHashMap<>();

    Advancer(Analyses analyses, Steps steps, Stops stops) {
        this.analyses = analyses;
        this.steps = steps;
        this.stops = stops;
    }

    void committed(@Observes(during = TransactionPhase.AFTER_SUCCESS) AnalysisChanged change) {
        if (change.canAdvance()) {
            advanceSoon(change.id());
        }
    }

    public void advanceSoon(UUID id) {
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
            Retry.throughOutages(() -> steps.takeNext(id), stops::isShuttingDown);
        } catch (CancellationException shuttingDown) {
            LOG.debug("The step is left to the next start");
        } catch (RuntimeException | OutOfMemoryError | AssertionError e) {
            try {
                // The step also fails, and no matter, when the study is deleted under it.
                if (analyses.fail(id, "Its results could not be combined: " + Handler.reason(e))) {
                    LOG.error("A step failed", e);
                }
            } catch (RuntimeException outage) {
                LOG.warn("The watchdog will repeat the step", outage);
            }
        }
    }
}
