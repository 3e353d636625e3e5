package org.loomap.results.analysis.watchdog;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.loomap.formats.Task;
import org.loomap.results.analysis.Analyses;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.FitQueue;
import org.loomap.results.analysis.advance.Advancer;
import org.loomap.results.analysis.intake.WorkerTasks;
import org.loomap.results.background.FreshGauge;
import org.loomap.results.background.Loop;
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
    private final WorkingData leftovers;
    private final FitQueue fitQueue;
    private final WorkerTasks workerTasks;
    private final Outbox outbox;
    private final Topics topics;
    private final Duration patience;
    private final Counter reissued;

    private final FreshGauge activeCount;
    private final Loop loop = new Loop("loomap-watchdog", Duration.ofSeconds(2), this::watch);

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
            WorkingData leftovers,
            FitQueue fitQueue,
            WorkerTasks workerTasks,
            Outbox outbox,
            Topics topics,
            WatchdogSettings settings,
            MeterRegistry metrics) {
        this.database = database;
        this.analyses = analyses;
        this.advancer = advancer;
        this.leftovers = leftovers;
        this.fitQueue = fitQueue;
        this.workerTasks = workerTasks;
        this.outbox = outbox;
        this.topics = topics;
        this.patience = settings.giveUpAfter();
        this.reissued = metrics.counter("loomap.analyses.reissued");
        this.activeCount = new FreshGauge(metrics, "loomap.analyses.active");
    }

    void start(@Observes StartupEvent start) {
        loop.start();
    }

    void stop(@Observes ShutdownEvent stop) {
        loop.close();
    }

    private Duration watch() {
        try {
            List<Analysis> active = database.call(Analysis::inPipeline);
            activeCount.set(active.size());
            active.stream().filter(Analysis::isOutdated).forEach(seen -> ifUnchanged(seen, this::restart));
            active.stream().filter(Analysis::canAdvance).forEach(analysis -> advancer.advanceSoon(analysis.id));
            if (watchingSince.plus(patience).isBefore(Instant.now())) {
                String reason =
                        "It made no progress for " + patience.toSeconds() + " s. Check that every service is running.";
                unchangedFor(patience, active)
                        .forEach(seen -> ifUnchanged(seen, analysis -> analyses.fail(analysis, reason)));
            }
            checkDelivery(unchangedFor(QUIET, active)
                    .filter(analysis -> !analysis.canAdvance())
                    .toList());
            return Loop.UNTIL_WOKEN;
        } catch (RuntimeException e) {
            watchingSince = Instant.now();
            throw e;
        }
    }

    private void restart(Analysis analysis) {
        if (analysis.task == Task.DETECT) {
            // A test of the present is then tried again by itself.
            analyses.fail(analysis, "An earlier release began it. Start it again.");
            return;
        }
        LOG.info("An earlier release began it, so it starts afresh");
        leftovers.dropAllOf(analysis);
        analysis.startAfresh(Instant.now());
        fitQueue.request(analysis);
        analyses.announce(analysis);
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
        if (analysis.progress().stage().isOnWorkers()) {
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

    private static Stream<Analysis> unchangedFor(Duration duration, List<Analysis> active) {
        Instant then = Instant.now().minus(duration);
        return active.stream().filter(analysis -> analysis.updatedAt().isBefore(then));
    }
}
