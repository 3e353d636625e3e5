package org.loomap.results.analysis.advance;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.loomap.service.Attempts;
import org.loomap.service.Handler;

/**
 * Runs the steps of analyses, one at a time for each. A step that meets an outage gives its thread back and is tried again
 * when it is next asked for, so that analyses which are stuck hold up no others.
 */
final class StepQueue {
    private static final Logger LOG = Logger.getLogger(StepQueue.class);

    private final Executor threads;
    private final Consumer<UUID> step;
    private final BiConsumer<UUID, Throwable> giveUp;
    private final Supplier<Instant> clock;

    /** The analyses in hand, each with whether it was asked for again meanwhile. */
    private final Map<UUID, Boolean> inHand = new ConcurrentHashMap<>();

    /** The expiry forgets analyses that have ended meanwhile. */
    private final Cache<UUID, Stuck> stuck =
            Caffeine.newBuilder().expireAfterWrite(Duration.ofHours(2)).build();

    private record Stuck(Attempts attempts, Instant notBefore) {}

    StepQueue(Executor threads, Consumer<UUID> step, BiConsumer<UUID, Throwable> giveUp, Supplier<Instant> clock) {
        this.threads = threads;
        this.step = step;
        this.giveUp = giveUp;
        this.clock = clock;
    }

    void ask(UUID id) {
        if (!inHand.merge(id, false, (again, unused) -> true)) {
            threads.execute(() -> {
                do {
                    Handler.about(id, () -> attempt(id));
                } while (inHand.computeIfPresent(id, (unused, again) -> again ? false : null) != null);
            });
        }
    }

    private void attempt(UUID id) {
        Stuck before = stuck.getIfPresent(id);
        if (before != null && clock.get().isBefore(before.notBefore)) {
            return;
        }
        try {
            step.accept(id);
            stuck.invalidate(id);
        } catch (RuntimeException | Error e) {
            Attempts attempts = before == null ? new Attempts() : before.attempts;
            Optional<Duration> pause = attempts.after(e, clock.get());
            stuck.put(id, new Stuck(attempts, clock.get().plus(pause.orElse(Duration.ZERO))));
            if (pause.isPresent()) {
                LOG.warnf("A step will be tried again: %s", Handler.reason(e));
            } else {
                giveUp.accept(id, e);
            }
        }
    }
}
