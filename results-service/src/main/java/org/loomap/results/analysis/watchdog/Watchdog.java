package org.loomap.results.analysis.watchdog;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jboss.logging.Logger;
import org.loomap.results.analysis.Analyses;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.FitQueue;
import org.loomap.results.analysis.Stage;
import org.loomap.results.analysis.advance.Advancer;
import org.loomap.results.analysis.intake.Pieces;
import org.loomap.results.analysis.intake.WorkerTasks;
import org.loomap.results.outbox.Outbox;
import org.loomap.results.store.Database;
import org.loomap.service.Handler;
import org.loomap.service.Positions;
import org.loomap.service.Topics;

/**
 * Sees that no analysis stays running. No timeout can tell a slow refit from a lost one, but a {@link DeliveryCheck} can: an
 * analysis that has not changed when the check has passed has lost a message, and its work is issued again.
 */
@Singleton
final class Watchdog {
    private static final Logger LOG = Logger.getLogger(Watchdog.class);
    private static final int MOST_REISSUES = 3;

    /** The broker is asked only about analyses that have not changed for this long. */
    private static final Duration QUIET = Duration.ofSeconds(3);

    private final Database database;
    private final Analyses analyses;
    private final Advancer advancer;
    private final Pieces pieces;
    private final FitQueue fitQueue;
    private final WorkerTasks workerTasks;
    private final Outbox outbox;
    private final Topics topics;
    private final Duration patience;
    private final Counter reissued;

    /** NaN while the database is away. */
    private volatile double activeCount;

    /** Time during which this service could not reach the database or the broker does not count against them. */
    private volatile Instant watchingSince = Instant.now();

    private final Map<Unchanged, DeliveryCheck> checks = new ConcurrentHashMap<>();

    private record Unchanged(UUID id, long revision) {
        Unchanged(Analysis analysis) {
            this(analysis.id, analysis.revision());
        }
    }

    Watchdog(
            Database database,
            Analyses analyses,
            Advancer advancer,
            Pieces pieces,
            FitQueue fitQueue,
            WorkerTasks workerTasks,
            Outbox outbox,
            Topics topics,
            WatchdogSettings settings,
            MeterRegistry metrics) {
        this.database = database;
        this.analyses = analyses;
        this.advancer = advancer;
        this.pieces = pieces;
        this.fitQueue = fitQueue;
        this.workerTasks = workerTasks;
        this.outbox = outbox;
        this.topics = topics;
        this.patience = settings.giveUpAfter();
        this.reissued = metrics.counter("loomap.analyses.reissued");
        metrics.gauge("loomap.analyses.active", this, watchdog -> watchdog.activeCount);
    }

    @Scheduled(
            every = "2s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void watch() {
        try {
            List<Analysis> active = active();
            active.stream().filter(Analysis::canAdvance).forEach(analysis -> advancer.advanceSoon(analysis.id));
            if (watchingSince.plus(patience).isBefore(Instant.now())) {
                String reason =
                        "It made no progress for " + patience.toSeconds() + " s. Check that every service is running.";
                waitingFor(patience, active)
                        .forEach(seen -> ifUnchanged(seen, analysis -> analyses.fail(analysis, reason)));
            }
            checkDelivery(waitingFor(QUIET, active));
        } catch (RuntimeException e) {
            watchingSince = Instant.now();
            LOG.warnf("The analyses cannot be checked: %s", e.getMessage());
        }
    }

    @Scheduled(
            every = "5s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    void tidy() {
        try {
            database.run(() -> {
                pieces.dropSpent();
                workerTasks.dropSpent();
            });
        } catch (RuntimeException e) {
            LOG.warnf("Spent partials will be deleted later: %s", e.getMessage());
        }
    }

    private List<Analysis> active() {
        try {
            List<Analysis> active = database.call(Analysis::inPipeline);
            activeCount = active.size();
            return active;
        } catch (RuntimeException e) {
            activeCount = Double.NaN;
            throw e;
        }
    }

    private void checkDelivery(List<Analysis> quiet) {
        checks.keySet().retainAll(Set.copyOf(quiet.stream().map(Unchanged::new).toList()));
        if (quiet.isEmpty()) {
            return;
        }
        Set<String> unsent = outbox.unsentKeys();
        Positions positions = topics.positions(Topics.CONSUMED);
        for (Analysis seen : quiet) {
            if (!unsent.contains(seen.id.toString())
                    && checks.computeIfAbsent(
                                    new Unchanged(seen),
                                    unused -> new DeliveryCheck(
                                            seen.progress().stage(),
                                            Set.copyOf(fitQueue.partitions(seen, seen.position))))
                            .advance(positions)) {
                ifUnchanged(seen, this::reissue);
            }
        }
    }

    private void reissue(Analysis analysis) {
        if (analysis.progress().reissues() >= MOST_REISSUES) {
            analyses.fail(
                    analysis,
                    "Its messages were lost, also when issued " + MOST_REISSUES
                            + " more times. Check the topics' retention, and that no other installation shares them.");
            return;
        }
        LOG.warn("A message was lost, and the work is issued again");
        if (analysis.progress().stage() == Stage.REFIT) {
            workerTasks.reissue(analysis.id);
        } else {
            fitQueue.request(analysis);
        }
        analysis.countReissue();
        analyses.announce(analysis);
        reissued.increment();
    }

    private void ifUnchanged(Analysis seen, Consumer<Analysis> action) {
        Handler.about(
                seen.id,
                () -> database.run(() -> Analysis.lockIfActive(seen.id)
                        .filter(now -> now.revision() == seen.revision())
                        .ifPresent(action)));
    }

    private static List<Analysis> waitingFor(Duration duration, List<Analysis> active) {
        Instant then = Instant.now().minus(duration);
        return active.stream()
                .filter(analysis ->
                        !analysis.canAdvance() && analysis.updatedAt().isBefore(then))
                .toList();
    }
}
