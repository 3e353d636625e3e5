package org.loomap.results.answer;

import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.loomap.results.analysis.Analyses;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.AnalysisChanged;
import org.loomap.results.analysis.AnalysisView;
import org.loomap.results.http.Refusal;

/** Follows an analysis: its end at once if it comes here, and all else within a second. */
@Singleton
final class Changes {
    /** An analysis changes with every partial, and each look at it costs a query. */
    private static final long GATHERED_MILLIS = 300;

    private final Analyses analyses;
    private final Map<UUID, CompletableFuture<Boolean>> awaited = new ConcurrentHashMap<>();

    Changes(Analyses analyses) {
        this.analyses = analyses;
    }

    /** Its state now, after changes and at least every second, until it is over. */
    Multi<AnalysisView> follow(Analysis analysis) {
        UUID id = analysis.id;
        AnalysisView first = AnalysisView.of(analysis);
        AtomicReference<CompletableFuture<Boolean>> due =
                new AtomicReference<>(CompletableFuture.completedFuture(true));
        return Multi.createBy()
                .repeating()
                // A copy, since a client that leaves cancels what it waits for.
                .uni(() -> Uni.createFrom()
                        .completionStage(Objects.requireNonNull(due.get()).copy())
                        .emitOn(Infrastructure.getDefaultWorkerPool())
                        .map(unused -> {
                            due.set(nextChange(id));
                            return current(first);
                        }))
                .whilst(view -> view.status().isActive());
    }

    void committed(@Observes(during = TransactionPhase.AFTER_SUCCESS) AnalysisChanged change) {
        CompletableFuture<Boolean> next = awaited.get(change.id());
        if (next != null) {
            var unused = next.completeOnTimeout(
                    true, change.status().isActive() ? GATHERED_MILLIS : 0, TimeUnit.MILLISECONDS);
        }
    }

    private AnalysisView current(AnalysisView first) {
        try {
            return AnalysisView.of(analyses.get(first.id().toString()));
        } catch (Refusal gone) {
            return first.deleted();
        }
    }

    private CompletableFuture<Boolean> nextChange(UUID id) {
        CompletableFuture<Boolean> change = new CompletableFuture<>();
        CompletableFuture<Boolean> shared =
                awaited.merge(id, change, (waiting, fresh) -> waiting.isDone() ? fresh : waiting);
        var unused = change.completeOnTimeout(true, 1, TimeUnit.SECONDS).thenRun(() -> awaited.remove(id, change));
        return shared;
    }
}
