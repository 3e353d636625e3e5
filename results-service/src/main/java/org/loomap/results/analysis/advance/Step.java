package org.loomap.results.analysis.advance;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.Settings;
import org.loomap.engine.pipeline.Decisions;
import org.loomap.engine.pipeline.Merger;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.step.Convergence;
import org.loomap.engine.step.Estimates;
import org.loomap.engine.step.Partial;
import org.loomap.engine.step.Refit;
import org.loomap.engine.step.RefitTask;
import org.loomap.engine.step.Trace;
import org.loomap.results.analysis.PipelineProgress;

/** What follows once an analysis has all that its stage waits for. */
sealed interface Step {
    /** The fit has not converged, and gets a longer round. */
    record Extend() implements Step {}

    /** The fit stands, converged or not. Refits that need no estimates start at once. */
    record Estimate(Convergence convergence, List<RefitTask> early) implements Step {}

    /** A crash of the database has emptied the table of partials. The watchdog asks for the fit again. */
    record AwaitLostPartials(long left) implements Step {}

    /** Also after the first refits, when they leave areas that need a second opinion; without tasks, to await early ones. */
    record StartRefits(Estimates estimates, List<RefitTask> tasks) implements Step {}

    record Finish(AnalysisResult result, Instant summarisingSince) implements Step {}

    /** What is stored of one analysis. Each part is read only in the stages that have it. */
    interface Evidence {
        Dataset dataset();

        List<Trace> traces();

        /** In the order in which they must be merged. */
        void eachPartial(Consumer<Partial> consumer);

        Convergence convergence();

        Estimates estimates();

        List<Refit> refits();
    }

    /** Computes, by the engine's {@link Decisions}, and changes nothing. */
    static Step after(PipelineProgress progress, Settings settings, Evidence evidence) {
        return switch (progress.stage()) {
            case SAMPLE -> judgeFit(progress, settings, evidence);
            case ESTIMATE -> merge(progress, settings, evidence);
            case DETECT -> throw new IllegalArgumentException("a detection takes no steps of a fit");
            case REFIT -> refitOrFinish(settings, evidence, evidence.estimates(), evidence.refits());
        };
    }

    private static Step judgeFit(PipelineProgress progress, Settings settings, Evidence evidence) {
        Convergence convergence =
                Decisions.convergence(evidence.dataset(), settings, progress.round(), evidence.traces());
        return Decisions.shouldExtend(settings, convergence)
                ? new Extend()
                : new Estimate(convergence, Decisions.earlyRefits(evidence.dataset(), settings, convergence));
    }

    private static Step merge(PipelineProgress progress, Settings settings, Evidence evidence) {
        Merger merger = Merger.of(evidence.dataset(), settings);
        AtomicLong merged = new AtomicLong();
        evidence.eachPartial(partial -> {
            merger.add(partial);
            merged.incrementAndGet();
        });
        if (merged.get() < progress.tilesDone()) {
            return new AwaitLostPartials(merged.get());
        }
        return progress.refitsTotal() > 0
                ? new StartRefits(merger.finish(), List.of())
                : refitOrFinish(settings, evidence, merger.finish(), List.of());
    }

    private static Step refitOrFinish(Settings settings, Evidence evidence, Estimates estimates, List<Refit> made) {
        Instant start = Instant.now();
        Convergence convergence = evidence.convergence();
        List<RefitTask> tasks = Decisions.refits(evidence.dataset(), settings, convergence, estimates, made);
        return tasks.isEmpty()
                ? new Finish(Decisions.conclude(evidence.dataset(), settings, convergence, estimates, made), start)
                : new StartRefits(estimates, tasks);
    }
}
