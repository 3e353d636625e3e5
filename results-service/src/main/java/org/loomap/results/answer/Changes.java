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

/** Follows an analysis: at once for a change made here, and within a second for one made by another replica. */
@Singleton
final class Changes {
    private final Analyses analyses;
    private final Map<UUID, CompletableFuture<Boolean>> awaited = new ConcurrentHashMap<>();

    Changes(Analyses analyses) {
        this.analyses = analyses;
    }

    /** Its state now, at each change and at least every second, until it is over. */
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
        wake(change.id());
    }

    private AnalysisView current(AnalysisView first) {
        try {
            return AnalysisView.of(analyses.get(first.id().toString()));
        } catch (Refusal gone) {
            return first.deleted();
        }
    }

    private CompletableFuture<Boolean> nextChange(UUID id) {
        return awaited.computeIfAbsent(id, unused -> {
            CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, Runnable::run)
                    .execute(() -> wake(id));
            return new CompletableFuture<>();
        });
    }

    private void wake(UUID id) {
        CompletableFuture<Boolean> change = awaited.remove(id);
        if (change != null) {
            change.complete(true);
        }
    }
}
