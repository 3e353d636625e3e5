package org.loomap.results.analysis.advance;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkus.runtime.Startup;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.result.AreaResult;
import org.loomap.engine.result.LooTest;
import org.loomap.formats.Text;
import org.loomap.results.analysis.AnalysisChanged;
import org.loomap.results.analysis.Status;
import org.loomap.service.Histograms;

/** Counts the analyses that end, and of those that are done the stages' times and how far they can be trusted. */
@Startup
@Singleton
final class AnalysisMetrics {
    private static final String UNRELIABLE = "unreliable";

    private final MeterRegistry metrics;
    private final Counter unconverged;

    /** Fired in the transaction that stores the result. */
    record Concluded(AnalysisResult result) {}

    AnalysisMetrics(MeterRegistry metrics) {
        this.metrics = metrics;
        this.unconverged = metrics.counter("loomap.analyses.unconverged");
        // A rate needs the series to exist before its first event.
        Arrays.stream(Status.values()).filter(status -> !status.isActive()).forEach(this::analyses);
        List.of("sample", "estimate", "refit", "summarise", "detect").forEach(this::stage);
        List.of("iis", "loocv", UNRELIABLE).forEach(this::areas);
    }

    void committed(@Observes(during = TransactionPhase.AFTER_SUCCESS) AnalysisChanged change) {
        if (!change.status().isActive()) {
            analyses(change.status()).increment();
        }
        if (change.status() == Status.DONE) {
            change.seconds()
                    .forEach((stage, seconds) -> stage(stage).record(Duration.ofMillis(Math.round(1000 * seconds))));
        }
    }

    void concluded(@Observes(during = TransactionPhase.AFTER_SUCCESS) Concluded concluded) {
        unconverged.increment(concluded.result.summary().converged() ? 0 : 1);
        for (AreaResult area : concluded.result.areas()) {
            LooTest test = area.test();
            if (test != null) {
                areas(test.reliable() ? Text.label(test.method()) : UNRELIABLE).increment();
            }
        }
    }

    private Counter analyses(Status outcome) {
        return metrics.counter("loomap.analyses", "outcome", Text.label(outcome));
    }

    private Counter areas(String method) {
        return metrics.counter("loomap.areas", "method", method);
    }

    private Timer stage(String stage) {
        return Histograms.timer(metrics, "loomap.stage.duration", "stage", stage);
    }
}
